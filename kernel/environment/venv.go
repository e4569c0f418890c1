package environment

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"mislab/internal/files"
)

// slowExtra is an optional checker of IRIs that jsonschema imports if it can.
// It builds a parser on import, which adds seconds to every start of Jupyter.
const slowExtra = "rfc3987-syntax"

func (e *Environment) ensureVenv(ctx context.Context) error {
	r, err := readRequirements(e.source)
	if err != nil {
		return err
	}
	e.venv = filepath.Join(e.root, "venvs", contentName(r.locked, slowExtra))
	err = e.ensure(ctx, cacheEntry{
		dir:    e.venv,
		intact: func() bool { return e.venvHas(ctx, r.direct) },
		build:  func(held *lock) error { return e.buildVenv(ctx, held, r) },
	})
	if err != nil {
		return err
	}
	e.link("venv", e.venv)
	return nil
}

func (e *Environment) buildVenv(ctx context.Context, held *lock, r requirements) error {
	e.logf("Setting up Jupyter in %s (first start only)", e.root)
	defer meanwhile(ctx, e.compileLibrary)() // pip leaves a core free
	if err := r.makeVenv(ctx, held, e.venv); err != nil {
		return err
	}
	if err := e.installPackages(ctx, held, r); err != nil {
		return fmt.Errorf("pip could not install Jupyter (the first start needs the network): %w", err)
	}
	if err := held.run(ctx, pip(ctx, e.venv, "uninstall", "--yes", slowExtra)); err != nil {
		return err
	}
	return makeScriptsMovable(filepath.Join(e.venv, "bin"))
}

// installPackages installs the locked wheels. A newer Python or a rarer platform
// may lack one, and then pip chooses the indirect packages.
func (e *Environment) installPackages(ctx context.Context, held *lock, r requirements) error {
	if err := os.WriteFile(filepath.Join(e.venv, lockFile), []byte(r.locked), 0o644); err != nil {
		return err
	}
	lockedErr := held.run(ctx, pip(ctx, e.venv, "install", "--no-compile", "--no-deps", "--only-binary=:all:", "-r", lockFile))
	if lockedErr == nil || !strings.Contains(lockedErr.Error(), "No matching distribution") {
		return lockedErr
	}
	unlocked := slices.Concat([]string{"install", "--no-compile", "--prefer-binary"}, r.direct)
	if err := held.run(ctx, pip(ctx, e.venv, unlocked...)); err != nil {
		return err
	}
	e.logf("warning: Jupyter's indirect packages are not the locked ones, which pip could not install: %v", lockedErr)
	return nil
}

// venvHas fails when the environment's base Python was removed or upgraded.
func (e *Environment) venvHas(ctx context.Context, packages []string) bool {
	const probe = `import importlib.metadata as m, sys
for pin in sys.argv[1:]: m.distribution(pin.split("==")[0])`
	_, err := output(ctx, command(ctx, venvPython(e.venv), append([]string{"-I", "-c", probe}, packages...)...))
	return err == nil
}

// pipHeader matches the start of a script in which pip has named Python by its
// whole path: through sh if the path is long or has a blank, or else directly.
var pipHeader = regexp.MustCompile(`\A(#!/bin/sh\n'''exec' .*\n' '''|#!.*/python[\d.]*)\n`)

// movableHeader runs the Python beside the script. To Python it is a string.
const movableHeader = `#!/bin/sh
'''true'
script=$(command -p readlink -f -- "$0" 2>/dev/null) || script=$0
exec "${script%/*}/python" "$0" "$@"
'''
`

// makeScriptsMovable lets papermill and the like run after the cache has moved.
func makeScriptsMovable(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if !entry.Type().IsRegular() {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		script, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if err := files.Update(path, pipHeader.ReplaceAllLiteral(script, []byte(movableHeader)), 0o755); err != nil {
			return err
		}
	}
	return nil
}
