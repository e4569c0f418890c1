package workspace

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mislab/internal/files"

	gomodule "golang.org/x/mod/module"
)

// Provide makes the package at path importable and returns its name. If the
// workspace lacks it, it tries the module that holds the folder near, a folder
// named by a replace line, and last the network, which it announces.
func (w *Workspace) Provide(ctx context.Context, path, near string, announce func(string)) (string, error) {
	if path == "C" {
		return "", errors.New(`import "C" is not supported in cells: put cgo code in a local module`)
	}
	if err := gomodule.CheckImportPath(path); err != nil {
		return "", err
	}
	if slices.Contains(strings.Split(path, "/"), "internal") && !strings.HasPrefix(path, cellModule+"/") {
		return "", fmt.Errorf("use of internal package %s not allowed", path)
	}
	p, ok := w.locate(path)
	if !ok {
		var err error
		if p, err = w.obtain(ctx, path, near, announce); err != nil {
			return "", err
		}
	}
	if name := p.name(); name != "" {
		return name, nil
	}
	return "", fmt.Errorf("%s is not a package that can be imported", path)
}

// locate finds a package without running the go command.
func (w *Workspace) locate(path string) (pkg, bool) {
	if p, ok := w.listed[path]; ok {
		return p, true
	}
	if p := (pkg{path, filepath.Join(w.goSource, path)}); files.Exists(p.dir) {
		return p, true
	}
	for _, m := range w.local {
		if p := (pkg{path, filepath.Join(m.dir, strings.TrimPrefix(path, m.path))}); m.holds(path) && files.Exists(p.dir) {
			return p, true
		}
	}
	return pkg{}, false
}

func (w *Workspace) obtain(ctx context.Context, path, near string, announce func(string)) (pkg, error) {
	p, err := w.list(ctx, path)
	if err == nil || ctx.Err() != nil {
		return p, err
	}
	holds := func(m module) bool { return m.holds(path) }
	if i := slices.IndexFunc(w.replaced, holds); i >= 0 {
		return w.attempt(ctx, path, func() error {
			_, err := w.run(ctx, "mod", "edit", "-require="+w.replaced[i].path+"@"+placeholderVersion(w.replaced[i].path))
			return err
		})
	}
	if i := slices.IndexFunc(w.local, holds); i >= 0 {
		return p, fmt.Errorf("module %s has no package %s", w.local[i].path, path)
	}
	if m, err := readModule(files.Above(near, "go.mod")); err == nil && m.holds(path) {
		return w.attempt(ctx, path, func() error { return w.Use(m.dir) })
	}
	if host, _, _ := strings.Cut(path, "/"); !strings.Contains(host, ".") {
		return p, fmt.Errorf("package %s is not in the standard library or a module of the workspace", path)
	}
	if !w.AutoGet {
		return p, fmt.Errorf("no module provides package %s, and %%noautoget is on: run !*go get %[1]s", path)
	}
	announce("go get " + path)
	return w.attempt(ctx, path, func() error {
		_, err := w.run(ctx, "get", path)
		return err
	})
}

// attempt changes go.mod or go.work to provide a package, and undoes the change
// if that fails, since a broken requirement would fail every later cell.
func (w *Workspace) attempt(ctx context.Context, path string, change func() error) (p pkg, err error) {
	mod, modErr := os.ReadFile(w.modFile())
	work, workErr := os.ReadFile(w.workFile())
	if err := errors.Join(modErr, workErr); err != nil {
		return p, err
	}
	if err = errors.Join(change(), w.Refresh()); err == nil {
		p, err = w.list(ctx, path)
	}
	if err != nil {
		err = errors.Join(err, os.WriteFile(w.modFile(), mod, 0o600), os.WriteFile(w.workFile(), work, 0o600), w.Refresh())
	}
	return p, err
}

// list asks the go command where a package is.
func (w *Workspace) list(ctx context.Context, path string) (pkg, error) {
	out, err := w.run(ctx, "list", "-mod=readonly", "-find", "-json=Dir", "--", path)
	if err != nil {
		return pkg{}, err
	}
	var found struct{ Dir string }
	if err := json.Unmarshal([]byte(out), &found); err != nil {
		return pkg{}, fmt.Errorf("%s is not one package", path)
	}
	w.listed[path] = pkg{path, found.Dir}
	return w.listed[path], nil
}

// placeholderVersion returns a version at which to require a replaced module.
func placeholderVersion(modulePath string) string {
	_, major, _ := gomodule.SplitPathVersion(modulePath)
	return gomodule.ZeroPseudoVersion(gomodule.PathMajorPrefix(major))
}
