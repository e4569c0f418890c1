// Package workspace keeps the temporary Go module in which cells are built, and
// finds the packages that they import.
//
// A go.work file joins that module to the plugin's. Users may edit both go.work
// and go.mod from their cells, so the files are read again before each use.
package workspace

import (
	"context"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"mislab/internal/files"
	"mislab/kernel/internal/goenv"
	"mislab/kernel/internal/proc"
)

const cellModule = "mislab_cells"

// A Workspace is the cells' module. It is not safe for concurrent use.
type Workspace struct {
	Dir       string   // of the cells' module
	GoVersion string   // such as go1.26.8
	Env       []string // for every command; later entries win
	Flags     []string // added to go build
	AutoGet   bool     // whether to fetch modules that imports need

	supervisor *proc.Supervisor
	goTool     string
	goSource   string // the standard library's folder
	plugin     module
	standard   *catalog
	exports    exportCache
	compiled   compiled
	binaries   []string // that are kept, the last used last

	// What follows is derived from go.mod and go.work.
	files        string // their text
	local        []module
	replaced     []module // by a folder, in any of the local modules
	unheeded     []string // what replace lines put in the plugin's place in vain
	dependencies *catalog
	listed       map[string]pkg
}

// A module is a tree of packages.
type module struct{ path, dir, goVersion string }

func (m module) file() string { return filepath.Join(m.dir, "go.mod") }

func (m module) holds(importPath string) bool {
	return importPath == m.path || strings.HasPrefix(importPath, m.path+"/")
}

func readModule(dir string) (module, error) {
	file := filepath.Join(dir, "go.mod")
	text, err := os.ReadFile(file)
	if err != nil {
		return module{}, err
	}
	f, err := modfile.ParseLax(file, text, nil)
	if err != nil {
		return module{}, err
	}
	if f.Module == nil {
		return module{}, fmt.Errorf("%s has no module line", file)
	}
	m := module{path: f.Module.Mod.Path, dir: dir, goVersion: "1.21"}
	if f.Go != nil {
		m.goVersion = f.Go.Version
	}
	return m, nil
}

// New makes a workspace in the supervisor's folder, with the module in the
// folder plugin.
func New(ctx context.Context, supervisor *proc.Supervisor, plugin string) (*Workspace, error) {
	// The go command compares folders by name, and macOS links its /var.
	root, err := filepath.EvalSymlinks(supervisor.Dir)
	if err != nil {
		return nil, err
	}
	w := &Workspace{Dir: filepath.Join(root, "cells"), Env: os.Environ(), AutoGet: true, supervisor: supervisor, exports: exportCache{}}
	if w.plugin, err = readModule(plugin); err != nil {
		return nil, fmt.Errorf("the plugin's module: %w", err)
	}
	if w.goTool, err = exec.LookPath("go"); err != nil {
		return nil, fmt.Errorf("cells are built with Go, which https://go.dev/dl has: %w", err)
	}
	if err := w.Refresh(); err != nil {
		return nil, err
	}
	out, err := w.run(ctx, "env", "GOROOT", "GOVERSION")
	if err != nil {
		return nil, err
	}
	goRoot, goVersion, _ := strings.Cut(strings.TrimSpace(out), "\n")
	w.GoVersion = goVersion
	w.goSource = filepath.Join(goRoot, "src")
	w.standard = newCatalog(module{dir: w.goSource})
	return w, nil
}

func (w *Workspace) modFile() string  { return filepath.Join(w.Dir, "go.mod") }
func (w *Workspace) workFile() string { return filepath.Join(w.Dir, "go.work") }
func (w *Workspace) scratch() string  { return filepath.Join(filepath.Dir(w.Dir), "build") }

// GoEnv returns the environment for a go command run in Dir. It overrides what
// the user may have set for other work, such as cross-compiling.
func (w *Workspace) GoEnv() []string {
	return append(goenv.Corrected(w.Env), "PWD="+w.Dir, "GOWORK="+w.workFile(), "GOTMPDIR="+w.scratch())
}

// ResetModule writes go.mod afresh. It leaves go.work alone.
func (w *Workspace) ResetModule() error {
	if err := os.MkdirAll(w.Dir, 0o700); err != nil {
		return err
	}
	return os.WriteFile(w.modFile(), fmt.Appendf(nil, "module %s\n\ngo %s\n", cellModule, w.plugin.goVersion), 0o600)
}

// restore makes what is missing. Systems clear out old temporary files, and a
// kernel may sit idle for days.
func (w *Workspace) restore() error {
	if err := os.MkdirAll(w.scratch(), 0o700); err != nil || files.Exists(w.modFile()) {
		return err
	}
	return w.ResetModule()
}

// Refresh reads go.mod and go.work again, and puts the cells' module and the
// plugin back in go.work if they are gone.
func (w *Workspace) Refresh() error {
	if err := w.restore(); err != nil {
		return err
	}
	work, mod, text, err := w.readFiles()
	if err != nil {
		return err
	}
	if text != w.files {
		w.files, w.dependencies, w.listed = text, nil, map[string]pkg{}
	}
	w.local = nil
	for _, use := range work.Use {
		// The go command reports a folder that is no module.
		if m, err := readModule(files.Resolve(w.Dir, use.Path)); err == nil {
			w.local = append(w.local, m)
		}
	}
	for _, m := range []module{{mod.Module.Mod.Path, w.Dir, w.plugin.goVersion}, w.plugin} {
		if !w.uses(m.path) {
			if err := w.join(work, m); err != nil {
				return err
			}
		}
	}
	w.noteReplaces()
	return nil
}

func (w *Workspace) readFiles() (work *modfile.WorkFile, mod *modfile.File, text string, err error) {
	workText, err := os.ReadFile(w.workFile())
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, nil, "", err
	}
	if work, err = modfile.ParseWork(w.workFile(), workText, nil); err != nil {
		return nil, nil, "", err
	}
	modText, err := os.ReadFile(w.modFile())
	if err == nil {
		mod, err = modfile.Parse(w.modFile(), modText, nil)
	}
	if err == nil && mod.Module == nil {
		err = errors.New("go.mod has no module line")
	}
	if err != nil {
		return nil, nil, "", fmt.Errorf("%w (%%reset go.mod writes a new one)", err)
	}
	return work, mod, string(workText) + string(modText), nil
}

func (w *Workspace) uses(modulePath string) bool {
	return slices.ContainsFunc(w.local, func(m module) bool { return m.path == modulePath })
}

// Use adds the module in a folder to the workspace.
func (w *Workspace) Use(dir string) error {
	m, err := readModule(dir)
	if err != nil {
		return err
	}
	work, _, _, err := w.readFiles()
	if err != nil {
		return err
	}
	return w.join(work, m)
}

// join adds m to go.work.
func (w *Workspace) join(work *modfile.WorkFile, m module) error {
	if work.Go == nil || version.Compare("go"+work.Go.Version, "go"+m.goVersion) < 0 {
		if err := work.AddGoStmt(m.goVersion); err != nil {
			return err
		}
	}
	dir := m.dir
	if dir == w.Dir {
		dir = "."
	}
	if err := work.AddUse(dir, ""); err != nil {
		return err
	}
	w.local = append(w.local, m)
	return os.WriteFile(w.workFile(), modfile.Format(work.Syntax), 0o600)
}
