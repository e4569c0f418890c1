package environment

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"

	"mislab/internal/files"
)

// A tool is a Go program that a kernel runs.
type tool struct{ pkg, version string }

var (
	gopls     = tool{"golang.org/x/tools/gopls", "v0.23.0"}
	goimports = tool{"golang.org/x/tools/cmd/goimports", "v0.53.0"}
)

func (t tool) name() string { return path.Base(t.pkg) }

func (e *Environment) toolDir(t tool) string {
	return filepath.Join(e.root, "tools", t.name()+"-"+t.version)
}

func (e *Environment) toolPath(t tool) string { return filepath.Join(e.toolDir(t), t.name()) }

// ensureTool reports whether it had to build the tool. It puts it in its place in
// one step, as a running kernel may be looking for it.
func (e *Environment) ensureTool(ctx context.Context, t tool) (built bool, err error) {
	err = e.ensure(ctx, cacheEntry{
		dir:    e.toolDir(t),
		intact: func() bool { return files.Exists(e.toolPath(t)) },
		build: func(held *lock) error {
			e.logf("Building %s %s (first start only)", t.name(), t.version)
			built = true
			return e.inScratch(func(scratch string) error {
				install := e.spareGoCommand(ctx, scratch, "install", "-ldflags=-s -w", t.pkg+"@"+t.version)
				if err := held.run(ctx, install); err != nil {
					return fmt.Errorf("go install %s: %w", t.pkg, err)
				}
				return os.Rename(filepath.Join(scratch, t.name()), e.toolPath(t))
			})
		},
	})
	return built, err
}

// offerCompletion readies gopls, which only interactive use needs.
func (e *Environment) offerCompletion(ctx context.Context) error {
	built, err := e.ensureTool(ctx, gopls)
	if err == nil {
		e.link("gopls", e.toolDir(gopls))
	}
	if err == nil && built {
		e.logf("Completion and Shift-Tab help are ready")
	}
	return e.optional(ctx, err, "no completion or Shift-Tab help until gopls can be built")
}
