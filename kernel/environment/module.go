package environment

import (
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"

	"mislab/internal/files"
	"mislab/internal/project"
	"mislab/kernel/internal/goenv"
)

// goCommand runs go on the unpacked module, whatever the user has set for other work.
func (e *Environment) goCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := command(ctx, filepath.Join(e.goBin, "go"), args...)
	cmd.Dir = e.module
	cmd.Env = append(goenv.Corrected(cmd.Environ()), "GOWORK=off")
	return cmd
}

// ensureModule unpacks the module's source, which cells import, unless it is in a
// folder already. It mends file by file and needs no lock, so it never disturbs a
// running kernel.
func (e *Environment) ensureModule() error {
	if pin, isPinned := e.source.(project.Pin); isPinned {
		e.module, e.project = pin.Source, pin.Project()
		return nil
	}
	sources, err := project.SourceFiles(e.source)
	if err != nil {
		return err
	}
	var items []string
	for _, file := range sources {
		items = append(items, file.Name, file.Content)
	}
	e.module = filepath.Join(e.root, "modules", contentName(items...))
	for _, file := range sources {
		if err := files.Update(filepath.Join(e.module, file.Name), []byte(file.Content), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// downloadDependencies fills Go's module cache. It runs at every start, since
// that cache can be cleaned; when it is full, go asks no one.
func (e *Environment) downloadDependencies(ctx context.Context) error {
	download := []string{"-C", cmp.Or(e.project, e.module), "mod", "download"}
	offline := e.goCommand(ctx, download...)
	offline.Env = append(offline.Env, "GOPROXY=off")
	if _, err := output(ctx, offline); err != nil && ctx.Err() == nil {
		e.logf("Downloading the Go modules that the plugin needs")
		if _, err := output(ctx, e.goCommand(ctx, download...)); err != nil {
			return fmt.Errorf("go mod download: %w", err)
		}
	}
	// The toolchain's own folder holds nothing that could hide a user's program.
	goRoot, err := output(ctx, e.goCommand(ctx, "env", "GOROOT"))
	if err != nil {
		return fmt.Errorf("go env: %w", err)
	}
	if bin := filepath.Join(goRoot, "bin"); files.Exists(filepath.Join(bin, "go")) {
		e.goBin = bin
	}
	return nil
}
