// Package environment sets up, in the cache folder, all that notebooks need, and
// runs Jupyter from there.
//
// Plumbing: it is exported only for the mislab command, and may change.
//
// Each entry of the cache is a folder named for its content, so that several
// versions of mislab can share the cache. Files are replaced atomically, and a
// slow entry is built under its own lock and counts only once it is marked
// complete, so an interrupted set-up is done again.
package environment

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"sync"

	"mislab/internal/cachedir"
	"mislab/kernel/internal/kernelspec"
)

// An Environment is a cache folder that is ready to run notebooks.
type Environment struct {
	source fs.FS
	log    io.Writer
	root   string // the cache folder

	goBin   string // folder of the go command
	module  string // the unpacked mislab module
	project string // the user's project, if that is where the module is pinned
	venv    string // the Python virtual environment
	kernels string // Jupyter data folder that holds the private kernelspec

	compiled sync.Once // the library, ahead of notebooks that would each compile it
}

// Prepare sets up whatever the cache folder lacks, telling log what it does.
// Source holds the module, environment.yml and its lock: the command's own, or
// those that a user has pinned. Once Prepare has succeeded, it needs no network.
func Prepare(ctx context.Context, source fs.FS, log io.Writer) (*Environment, error) {
	choice, err := kernelspec.Choose(ctx, "")
	if err != nil {
		return nil, err
	}
	e, err := open(ctx, source, log)
	if err != nil {
		return nil, err
	}
	if err := e.ensureVenv(ctx); err != nil {
		return nil, err
	}
	if err := e.ensureECharts(ctx); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(e.jupyterDir("ipython"), 0o755); err != nil {
		return nil, err
	}
	if e.project == "" {
		e.link("module", e.module)
	}
	if choice.GoNB != "" {
		e.logf("Back end: %v", choice)
	}
	return e, e.ensurePrivateKernel(ctx, choice)
}

// open sets up the part of an environment that needs only Go.
func open(ctx context.Context, source fs.FS, log io.Writer) (*Environment, error) {
	root, err := cachedir.Path()
	if err != nil {
		return nil, err
	}
	goCommand, err := exec.LookPath("go")
	if err != nil {
		return nil, errors.New("the go command is not on PATH, and it compiles every cell: install Go 1.26 or newer (https://go.dev/dl)")
	}
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, fmt.Errorf("cannot make the cache folder (%s moves it): %w", cachedir.Variable, err)
	}
	e := &Environment{source: source, log: log, root: root, goBin: filepath.Dir(goCommand)}
	if err := e.ensureModule(); err != nil {
		return nil, err
	}
	return e, e.downloadDependencies(ctx)
}

func (e *Environment) logf(format string, args ...any) {
	_, _ = fmt.Fprintf(e.log, format+"\n", args...)
}

// optional turns the failure of a step that notebooks can do without into a warning.
func (e *Environment) optional(ctx context.Context, err error, consequence string) error {
	if err != nil && ctx.Err() == nil {
		e.logf("warning: %s: %v", consequence, err)
	}
	return ctx.Err()
}
