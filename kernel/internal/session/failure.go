package session

import (
	"cmp"
	"errors"
	"fmt"
	"go/scanner"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mislab/kernel/internal/cell"
	"mislab/kernel/internal/workspace"
)

// A Failure is why a cell failed, in the form of a Jupyter error. Notebooks show
// the traceback alone, and scripts tend to read the value, so each is complete.
type Failure struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

func (f *Failure) Error() string { return f.Name + ": " + f.Value }

func newFailure(name, value string) *Failure {
	return &Failure{name, value, []string{name + ": " + value}}
}

// A place is a position in a cell. The column counts bytes, and is 0 if unknown.
type place struct {
	cell         string
	line, column int
}

func (p place) String() string { return fmt.Sprintf("%s, line %d", p.cell, p.line) }

// placePattern matches a cell's position as Go's tools print it, at times with
// the position in the generated file after it.
var placePattern = regexp.MustCompile(`(?:\./)?(` + namePattern.String() + `):(\d+)(?::(\d+))?(?:\[[^]]*\])?`)

// findPlace returns the first place in text, and the text after it.
func findPlace(text string) (p place, rest string, ok bool) {
	m := placePattern.FindStringSubmatch(text)
	if m == nil {
		return p, text, false
	}
	p.cell = m[1]
	p.line, _ = strconv.Atoi(m[2])
	p.column, _ = strconv.Atoi(m[3])
	_, rest, _ = strings.Cut(text, m[0])
	return p, strings.TrimPrefix(rest, ": "), true
}

// quote returns p, moved into its cell if it is past the end, and the lines that
// show it.
func (s sources) quote(p place) (place, []string) {
	lines := strings.Split(strings.TrimRight(s.texts[p.cell], " \t\r\n"), "\n")
	if p.line < 1 || p.line > len(lines) {
		p.line, p.column = len(lines), 0
	}
	line := strings.TrimSuffix(lines[p.line-1], "\r")
	quoted := []string{"    " + line}
	if p.column > 0 && p.column <= len(line)+1 {
		margin := strings.Map(func(r rune) rune {
			if r == '\t' {
				return r
			}
			return ' '
		}, line[:p.column-1])
		quoted = append(quoted, "    "+margin+"^")
	}
	return p, quoted
}

// report adds a complaint about a place to f.
func (e *execution) report(f *Failure, p place, message string) {
	p, quoted := e.sources.quote(p)
	f.add(fmt.Sprintf("%v: %s", p, placePattern.ReplaceAllString(message, "$1, line $2")))
	f.Traceback = append(f.Traceback, quoted...)
}

func (f *Failure) add(line string) {
	if f.Value == "" {
		*f = *newFailure(f.Name, line)
		return
	}
	f.Value += "\n" + line
	f.Traceback = append(f.Traceback, line)
}

func (e *execution) failureAt(name string, p place, message string) *Failure {
	f := &Failure{Name: name}
	e.report(f, p, message)
	return f
}

var (
	// misplaced matches the parser's message, followed by the line, for a
	// declaration among statements.
	misplaced = regexp.MustCompile(`^expected statement, found 'import'|^expected '\(', found \S+\s+func \w`)
	// indentedSpecial matches a quoted line, which has a margin of four blanks.
	indentedSpecial = regexp.MustCompile(`^ {4}[\s\pZ]+[%!]`)
	undefined       = regexp.MustCompile(`(?m): undefined: (\w+)$`)
)

// syntaxFailure reports the first syntax error, as the rest tend to follow from it.
func (e *execution) syntaxFailure(err error) error {
	var list scanner.ErrorList
	if !errors.As(err, &list) {
		return err
	}
	first := list[0]
	at := place{e.cell.Name, first.Pos.Line, first.Pos.Column}
	f := e.failureAt("SyntaxError", at, first.Msg)
	_, quoted := e.sources.quote(at)
	switch {
	case indentedSpecial.MatchString(quoted[0]):
		f.add("A line such as %%, %env or !ls is special only if it starts in the first column: remove the blanks before it.")
	case strings.HasPrefix(first.Msg, "expected declaration") && !strings.Contains(first.Msg, "'}'"):
		f.add("Statements go below a line with only %%, or in a function.")
	case misplaced.MatchString(first.Msg + quoted[0]):
		f.add("Imports and named functions go above the %% line, outside any function.")
	}
	return f
}

func (e *execution) buildFailure(err error, imports []cell.Import) error {
	var tool *workspace.ToolError
	if !errors.As(err, &tool) {
		return err
	}
	f := &Failure{Name: "CompileError"}
	earlier := false
	for line := range strings.SplitSeq(tool.Output, "\n") {
		if p, message, ok := findPlace(line); ok && !strings.HasPrefix(line, "\t") {
			e.report(f, p, message)
			earlier = earlier || p.cell != e.cell.Name
		} else if !strings.HasPrefix(line, "# ") {
			f.add(placePattern.ReplaceAllString(line, "$1, line $2"))
		}
	}
	if f.Value == "" {
		return err
	}
	if earlier {
		f.add("Earlier cells are compiled with this one: declare the name again here, or forget it with %rm.")
	}
	if m := undefined.FindStringSubmatch(tool.Output); m != nil && e.wasLocal(m[1]) {
		f.add(m[1] + " was a local variable of an earlier cell. Values do not outlive a cell: compute it again, or save it to a file.")
	}
	for _, im := range imports {
		if im.At.IsValid() && im.At.Filename != e.cell.Name && e.isMistakenFor(im, tool.Output) {
			name := cmp.Or(im.Alias, im.Name)
			f.add(fmt.Sprintf("%s is %q here, as %v imported it. Import the one that you mean, or forget this one with %%rm %[1]s.",
				name, im.Path, place{cell: im.At.Filename, line: im.At.Line}))
		}
	}
	return f
}

// isMistakenFor reports whether the compiler's complaints suggest that another
// package of the same name was meant, as with math/rand and math/rand/v2.
func (e *execution) isMistakenFor(im cell.Import, complaints string) bool {
	name, resolver := cmp.Or(im.Alias, im.Name), e.workspace.Resolver(e.ctx)
	for _, m := range regexp.MustCompile(`undefined: `+regexp.QuoteMeta(name)+`\.(\w+)`).FindAllStringSubmatch(complaints, -1) {
		if other := resolver.Find(name, m[1:]); other != "" && slices.Contains(resolver.Exports(other), m[1]) {
			return true
		}
	}
	// The compiler writes out a type's path only if its package's name is ambiguous.
	return strings.Contains(complaints, strconv.Quote(im.Path)+".")
}

// wasLocal reports whether another cell seems to have declared name with :=.
func (e *execution) wasLocal(name string) bool {
	declaration := regexp.MustCompile(`(?m)^(\w+, )*` + name + `(, \w+)* :=`)
	if declaration.MatchString(e.sources.texts[e.cell.Name]) {
		return false
	}
	for _, source := range e.sources.texts {
		if declaration.MatchString(source) {
			return true
		}
	}
	return false
}
