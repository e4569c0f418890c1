package environment

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"
)

// inBackground marks the context of a job that nobody is waiting for.
type inBackground struct{}

// meanwhile starts a job. The function that it returns ends the job, and waits for it.
func meanwhile(ctx context.Context, job func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(context.WithValue(ctx, inBackground{}, true))
	var running sync.WaitGroup
	running.Go(func() { job(ctx) })
	return func() {
		cancel()
		running.Wait()
	}
}

// compileLibrary fills Go's build cache ahead of the first cell. What it leaves
// undone falls to that cell, which will also report any error.
func (e *Environment) compileLibrary(ctx context.Context) {
	_ = e.inScratch(func(scratch string) error {
		_, err := output(ctx, e.spareGoCommand(ctx, scratch, "build", "./misplug/...", "./charts", "./data/..."))
		return err
	})
}

// spareGoCommand is a go command that keeps its temporary files, and what it installs, in
// scratch. In the background it gives way to the user's cells.
func (e *Environment) spareGoCommand(ctx context.Context, scratch string, args ...string) *exec.Cmd {
	cmd := e.goCommand(ctx, args...)
	cmd.Env = append(cmd.Env, "GOTMPDIR="+scratch, "GOBIN="+scratch)
	if nice, err := exec.LookPath("nice"); err == nil && ctx.Value(inBackground{}) != nil {
		cmd.Path, cmd.Args = nice, append([]string{nice}, cmd.Args...)
	}
	return cmd
}

// inScratch lends do a folder in the cache. An interrupted go command would
// otherwise leave its files in the system's temporary folder.
func (e *Environment) inScratch(do func(scratch string) error) error {
	parent := filepath.Join(e.root, "scratch")
	if err := os.MkdirAll(parent, 0o755); err != nil {
		return err
	}
	removeOlder(parent, time.Now().Add(-24*time.Hour)) // left by a mislab that was killed
	scratch, err := os.MkdirTemp(parent, "")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	return do(scratch)
}
