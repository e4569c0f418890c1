package session

import (
	_ "embed"
	"errors"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"mislab/kernel/internal/cell"
	"mislab/kernel/internal/displaypipe"
	"mislab/kernel/internal/goenv"
)

//go:embed help.md
var help string

// A handler carries out a special line.
type handler func(e *execution, c cell.Command) error

var handlers = map[string]handler{
	"!":             (*execution).shell,
	"!*":            (*execution).shell,
	"%%bash":        (*execution).script,
	"%%sh":          (*execution).script,
	"%%script":      (*execution).script,
	"%%writefile":   (*execution).writeFile,
	cell.Parameters: (*execution).setParameters,
	"%exec":         (*execution).callFunction,
	"%%":            withWords((*execution).setArgs),
	"%args":         withWords((*execution).setArgs),
	"%autoget":      func(e *execution, _ cell.Command) error { e.workspace.AutoGet = true; return nil },
	"%noautoget":    func(e *execution, _ cell.Command) error { e.workspace.AutoGet = false; return nil },
	"%cd":           withWords((*execution).changeDir),
	"%env":          withWords((*execution).setVariable),
	"%goflags":      withWords((*execution).setGoFlags),
	"%help":         (*execution).showHelp,
	"%list":         (*execution).list,
	"%ls":           (*execution).list,
	"%remove":       withWords((*execution).remove),
	"%rm":           withWords((*execution).remove),
	"%reset":        withWords((*execution).reset),
	"%version":      func(e *execution, _ cell.Command) error { e.printf("%s", e.Banner()); return nil },
	// What these three ask of GoNB happens here unasked.
	"%goworkfix": func(*execution, cell.Command) error { return nil },
	"%track":     func(*execution, cell.Command) error { return nil },
	"%untrack":   func(*execution, cell.Command) error { return nil },
}

// refusals are GoNB's commands that would do harm if ignored, with advice.
var refusals = map[string]string{
	"%test":          "put tests in a package and run !go test",
	"%capture":       "write the file from Go",
	"%with_inputs":   "cells have no standard input",
	"%with_password": "cells have no standard input",
	"%wasm":          "cells run as native programs",
	"%widgets":       "there are no widgets",
	"%widgets_hb":    "there are no widgets",
	"%%gx":           "cells are written in Go",
}

func withWords(f func(e *execution, words []string) error) handler {
	return func(e *execution, c cell.Command) error {
		words, err := c.Words()
		if err != nil {
			return err
		}
		return f(e, words)
	}
}

// runCommands runs the cell's special lines in order, if all are acceptable.
func (e *execution) runCommands() error {
	mains := 0
	for _, c := range e.cell.Commands {
		if c.Name == "%%" || c.Name == "%exec" {
			mains++
		}
		if err := e.checkCommand(c, mains); err != nil {
			return e.failureAt("UsageError", place{cell: e.cell.Name, line: c.Line}, err.Error())
		}
	}
	for _, c := range e.cell.Commands {
		if err := e.ctx.Err(); err != nil {
			return err
		}
		run, ok := handlers[c.Name]
		if !ok {
			e.warnf("%s is not a command, and was skipped; %%help lists them", c.Name)
		} else if err := run(e, c); err != nil {
			return e.failureAt("CommandError", place{cell: e.cell.Name, line: c.Line}, err.Error())
		}
	}
	return nil
}

func (e *execution) checkCommand(c cell.Command, mains int) error {
	switch advice, refused := refusals[c.Name]; {
	case refused:
		return fmt.Errorf("%s is not supported by the built-in kernel: %s", c.Name, advice)
	case mains > 1:
		return errors.New("a cell has one main, so one %% or %exec")
	case !c.TakesCell():
		return nil
	case handlers[c.Name] == nil:
		return fmt.Errorf("%s is not a command; %%help lists them", c.Name)
	case len(e.cell.Commands) > 1 || strings.TrimSpace(e.cell.Code) != "":
		return fmt.Errorf("%s must be the first line of its cell", c.Name)
	}
	return nil
}

func (e *execution) setArgs(words []string) error {
	e.args = words
	return nil
}

func (e *execution) callFunction(c cell.Command) error {
	words, err := c.Words()
	if err != nil || len(words) == 0 || !token.IsIdentifier(words[0]) {
		return errors.Join(err, errors.New("usage: %exec FUNCTION [ARGUMENT...]"))
	}
	e.cell.Call(words[0], c.Line)
	return e.setArgs(words[1:])
}

func (e *execution) changeDir(words []string) error {
	if len(words) > 0 {
		dir := e.path(strings.Join(words, " "))
		// The trailing dot makes a file an error too.
		if _, err := os.Stat(dir + "/."); err != nil {
			return fmt.Errorf("%%cd %s: %w", dir, errors.Unwrap(err))
		}
		e.dir = dir
		e.setenv("GONB_DIR", dir)
	}
	e.printf("%s", e.dir)
	return nil
}

// path expands ~ and $VARIABLE in name and makes it absolute.
func (s *Session) path(name string) string {
	if name == "~" || strings.HasPrefix(name, "~/") {
		name = "${HOME}" + name[1:]
	}
	name = os.Expand(name, func(key string) string {
		if value, ok := goenv.Lookup(s.workspace.Env, key); ok {
			return value
		}
		return "$" + key // an empty value would name some other file
	})
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(s.dir, name)
}

func (e *execution) setVariable(words []string) error {
	if len(words) == 2 && !strings.Contains(words[0], "=") {
		words = []string{words[0] + "=" + words[1]}
	}
	if len(words) != 1 || !e.assign(words[0]) {
		return errors.New(`usage: %env NAME VALUE or %env NAME=VALUE, with "quotes" around blanks`)
	}
	return nil
}

func (e *execution) setParameters(c cell.Command) error {
	words, err := c.Assignments()
	for _, word := range words {
		if !e.assign(word) {
			return fmt.Errorf("parameter %q is not NAME=value: give papermill --language bash, and single values", word)
		}
	}
	return err
}

func (e *execution) assign(assignment string) bool {
	key, value, ok := strings.Cut(assignment, "=")
	if ok = ok && key != "" && !strings.ContainsRune(assignment, 0); ok {
		e.setenv(key, value)
	}
	return ok
}

func (e *execution) setGoFlags(words []string) error {
	switch {
	case len(words) == 0:
		e.printf("%%goflags is %q", e.workspace.Flags)
	case len(words) == 1 && words[0] == "":
		e.workspace.Flags = nil
	default:
		e.workspace.Flags = words
	}
	return nil
}

func (e *execution) showHelp(cell.Command) error {
	text := help + "\n" + e.Banner() + "\n"
	return e.out.Display(displaypipe.Message{Data: map[string]any{"text/markdown": text, "text/plain": text}})
}

func (e *execution) list(cell.Command) error {
	var lines []string
	for _, kind := range []token.Token{token.IMPORT, token.CONST, token.TYPE, token.VAR, token.FUNC} {
		if keys := e.memory.Keys(kind); len(keys) > 0 {
			lines = append(lines, fmt.Sprintf("%-6s %s", kind, strings.Join(keys, " ")))
		}
	}
	if len(lines) == 0 {
		lines = []string{"Nothing is declared."}
	}
	e.printf("%s", strings.Join(lines, "\n"))
	return nil
}

func (e *execution) remove(keys []string) error {
	if len(keys) == 0 {
		return errors.New("%rm needs a name, of those that %ls lists")
	}
	for _, key := range keys {
		// A cell that starts with %rm must run the first time too.
		var found bool
		if e.memory, found = e.memory.Without(key); !found {
			e.warnf("%%rm: %s is not declared", key)
		}
	}
	return nil
}

func (e *execution) reset(words []string) error {
	switch {
	case len(words) == 0:
		e.memory = cell.Memory{}
	case len(words) > 1 || words[0] != "go.mod":
		return errors.New("usage: %reset or %reset go.mod")
	}
	return e.workspace.ResetModule()
}
