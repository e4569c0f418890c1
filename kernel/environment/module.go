package environment

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"mislab/internal/files"
	"mislab/kernel/internal/goenv"
)

func findGo() (string, error) {
	path, err := exec.LookPath("go")
	if err != nil {
		return "", errors.New("the go command is not on PATH, and it compiles every cell: install Go 1.26 or newer (https://go.dev/dl)")
	}
	return path, nil
}

// goCommand runs go on the unpacked module, whatever the user has set for other work.
func (e *Environment) goCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := command(ctx, filepath.Join(e.goBin, "go"), args...)
	cmd.Dir = e.module
	cmd.Env = append(goenv.Corrected(cmd.Environ()), "GOWORK=off")
	return cmd
}

type sourceFile struct{ name, content string }

// moduleFiles returns, in order, the files of source that a cell's build can need.
func moduleFiles(source fs.FS) (files []sourceFile, err error) {
	err = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == notebooksDir || entry.Name() == "testdata"):
			return fs.SkipDir
		case entry.IsDir() || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		content, err := fs.ReadFile(source, name)
		files = append(files, sourceFile{name, string(content)})
		return err
	})
	return files, err
}

// ensureModule unpacks the module's source, which cells import. It mends file
// by file and needs no lock, so it never disturbs a running kernel.
func (e *Environment) ensureModule() error {
	sources, err := moduleFiles(e.source)
	if err != nil {
		return err
	}
	var items []string
	for _, file := range sources {
		items = append(items, file.name, file.content)
	}
	e.module = filepath.Join(e.root, "modules", contentName(items...))
	for _, file := range sources {
		path := filepath.Join(e.module, file.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := files.Update(path, []byte(file.content), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// downloadDependencies fills Go's module cache. It runs at every start, since
// that cache can be cleaned; when it is full, go asks no one.
func (e *Environment) downloadDependencies(ctx context.Context) error {
	offline := e.goCommand(ctx, "mod", "download")
	offline.Env = append(offline.Env, "GOPROXY=off")
	if _, err := output(ctx, offline); err != nil && ctx.Err() == nil {
		e.logf("Downloading the Go modules that the plugin needs")
		if _, err := output(ctx, e.goCommand(ctx, "mod", "download")); err != nil {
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
