// Package session executes and completes the cells of one notebook.
package session

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/internal/project"
	"mislab/kernel/internal/cell"
	"mislab/kernel/internal/displaypipe"
	"mislab/kernel/internal/proc"
	"mislab/kernel/internal/workspace"
)

// Output receives what a cell prints and shows. Calls may overlap.
type Output interface {
	Stream(name, text string) // name is "stdout" or "stderr"
	Display(displaypipe.Message) error
}

// A Session is the state that the cells of a notebook share. It is not safe for
// concurrent use.
type Session struct {
	supervisor *proc.Supervisor
	workspace  *workspace.Workspace
	memory     cell.Memory
	sources    sources
	dir        string   // the working directory of cells
	warnings   []string // that are given only once
	assistant
}

// New starts a session in the current directory. The plugin's module is in the
// folder module, and gopls is the preferred path of that program. In a project,
// cells can use its packages without importing them.
func New(ctx context.Context, module, gopls string) (*Session, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	supervisor, err := proc.NewSupervisor()
	if err != nil {
		return nil, err
	}
	w, err := workspace.New(ctx, supervisor, module)
	if root := project.PinAbove(dir).Project(); err == nil && root != "" {
		err = w.Use(root)
	}
	if err != nil {
		return nil, errors.Join(err, supervisor.Close())
	}
	s := &Session{supervisor: supervisor, workspace: w, sources: newSources(), dir: dir, assistant: assistant{preferredGopls: gopls}}
	// A kernel started from a cell must not hand on that cell's pipe.
	w.Env = slices.DeleteFunc(w.Env, func(v string) bool { return strings.HasPrefix(v, "GONB_PIPE") })
	s.setenv("GONB_DIR", dir)
	s.setenv("GONB_TMP_DIR", w.Dir)
	return s, nil
}

// Close stops gopls and removes the session's temporary folder.
func (s *Session) Close() error {
	s.stopGopls()
	return s.supervisor.Close()
}

// GoVersion returns the version of Go that builds the cells, such as go1.26.8.
func (s *Session) GoVersion() string { return s.workspace.GoVersion }

func (s *Session) setenv(key, value string) {
	others := slices.DeleteFunc(s.workspace.Env, func(v string) bool { return strings.HasPrefix(v, key+"=") })
	s.workspace.Env = append(others, key+"="+value)
}

// A Cell is a request to execute.
type Cell struct {
	Source string
	Count  int    // the number that the notebook shows beside it
	ID     string // the notebook's lasting name for it, if known
}

// An execution is one cell on its way through the session.
type execution struct {
	*Session
	ctx  context.Context
	out  Output
	cell cell.Cell
	args []string // of the program
}

// Execute runs the special lines of c, then builds and runs its Go code.
// Canceling ctx interrupts it. It returns nil if all went well.
func (s *Session) Execute(ctx context.Context, c Cell, out Output) *Failure {
	e := &execution{Session: s, ctx: ctx, out: out}
	e.cell = cell.Split(s.sources.add(c.Count, c.Source), c.Source)
	err := e.runCommands()
	if err == nil {
		err = e.runCode(c.ID)
	}
	if err == nil {
		return nil
	}
	f := e.explain(err)
	return &Failure{f.Name, s.sources.renumber(f.Value), lists.Map(f.Traceback, s.sources.renumber)}
}

func (e *execution) explain(err error) *Failure {
	if e.ctx.Err() != nil {
		return newFailure("Interrupted", e.cell.Name+" was interrupted")
	}
	if failure, ok := errors.AsType[*Failure](err); ok {
		return failure
	}
	return newFailure("Error", e.cell.Name+": "+err.Error())
}

func (e *execution) runCode(cellID string) error {
	source, err := e.cell.Parse()
	if err != nil {
		return e.syntaxFailure(err)
	}
	if source.Empty() {
		return nil
	}
	source.ID = cellID
	binary, err := e.build(source)
	if err != nil {
		return err
	}
	return e.runProgram(binary)
}

// build compiles source with what is remembered, and remembers it on success.
func (e *execution) build(source *cell.Source) (binary string, err error) {
	if err := e.workspace.Refresh(); err != nil {
		return "", err
	}
	if err := e.provide(source.Imports); err != nil {
		return "", err
	}
	memory := e.memory.With(source)
	program, imports := memory.Program(e.workspace.Resolver(e.ctx))
	// The module of a remembered import is gone after %reset go.mod.
	if err := e.provide(imports); err != nil {
		return "", err
	}
	for _, warning := range e.workspace.UnheededReplaces(e.dir) {
		if !slices.Contains(e.warnings, warning) {
			e.warnings = append(e.warnings, warning)
			e.warnf("warning: %s", warning)
		}
	}
	binary, remarks, err := e.workspace.Build(e.ctx, program, lists.Map(imports, func(im cell.Import) string { return im.Path }))
	if err != nil {
		return "", e.buildFailure(err, imports)
	}
	if remarks != "" {
		e.out.Stream("stderr", e.sources.renumber(remarks))
	}
	e.memory, _ = memory.Without("main")
	return binary, nil
}

// provide makes the imports available and fills in their names.
func (e *execution) provide(imports []cell.Import) error {
	for i, im := range imports {
		if !im.At.IsValid() {
			continue // a guess, which was found among what is there
		}
		name, err := e.workspace.Provide(e.ctx, im.Path, e.dir, func(action string) { e.warnf("%s", action) })
		if err != nil {
			return e.failureAt("ImportError", place{im.At.Filename, im.At.Line, im.At.Column}, err.Error())
		}
		imports[i].Name = name
	}
	return nil
}

func (e *execution) runProgram(binary string) error {
	var crash crashLog
	cmd := exec.Command(binary, e.args...)
	streams, err := proc.Capture(cmd, func(name, text string) {
		if name == "stderr" {
			crash.write(text)
			text = e.sources.renumber(text)
		}
		e.out.Stream(name, text)
	})
	if err != nil {
		return err
	}
	// The program waits while an output is shown, so whatever it has printed
	// by then came first.
	show := func(m displaypipe.Message) error {
		streams.Sync()
		return e.out.Display(m)
	}
	pipe, err := displaypipe.Open(e.supervisor.Dir, show, func(err error) { e.warnf("an output could not be shown: %v", err) })
	if err != nil {
		streams.Close()
		return err
	}
	cmd.Dir, cmd.Env = e.dir, append(e.environment(), pipe.Env()...)
	err = e.supervisor.Run(e.ctx, cmd)
	pipe.Close()
	streams.Close()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return e.exitFailure(exit, &crash)
	}
	if errors.Is(err, os.ErrPermission) {
		return fmt.Errorf("%w: if programs cannot run from that folder, name another with go env -w GOTMPDIR=DIR and restart the kernel", err)
	}
	return err
}

// environment returns the environment of a command in the working directory.
func (s *Session) environment() []string {
	return append(slices.Clone(s.workspace.Env), "PWD="+s.dir)
}

func (e *execution) printf(format string, args ...any) {
	e.out.Stream("stdout", fmt.Sprintf(format+"\n", args...))
}

func (e *execution) warnf(format string, args ...any) {
	e.out.Stream("stderr", fmt.Sprintf(format+"\n", args...))
}
