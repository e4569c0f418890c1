package workspace

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A Resolver guesses missing imports for one cell. It looks in the plugin, the
// standard library, the user's local modules and then the modules that those
// require, and never at the network.
type Resolver struct {
	w            *Workspace
	plugin       *catalog
	local        *catalog
	dependencies func() *catalog
}

// Resolver returns a resolver for the workspace as it is now.
func (w *Workspace) Resolver(ctx context.Context) *Resolver {
	plugin := w.usedPlugin()
	others := slices.DeleteFunc(slices.Concat(w.local, w.replaced), func(m module) bool { return m == plugin })
	return &Resolver{
		w: w, plugin: newCatalog(plugin), local: newCatalog(others...),
		dependencies: func() *catalog { return w.dependencyCatalog(ctx) },
	}
}

// Find returns the import path of the first package with the given name that
// exports the most of the symbols, or "" if there is none.
//
// Once one symbol is the plugin's, the name means the plugin's package. Otherwise
// a slip such as graph.Node would turn every graph.Graph into gonum's.
func (r *Resolver) Find(name string, symbols []string) string {
	plugin := r.plugin.named(name)
	if path, exported := r.best(plugin, symbols); exported > 0 {
		return path
	}
	near := slices.Concat(plugin, r.w.standard.named(name), r.local.named(name))
	path, exported := r.best(near, symbols)
	if exported < len(symbols) {
		path, exported = r.best(slices.Concat(near, r.dependencies().named(name)), symbols)
	}
	if exported == 0 && len(near) > 0 {
		return near[0].path // so that the error names the symbol
	}
	return path
}

// best returns the first of the packages that exports the most of the symbols, and how many.
func (r *Resolver) best(packages []pkg, symbols []string) (path string, most int) {
	for _, p := range packages {
		if most == len(symbols) {
			break
		}
		exports, exported := r.w.exports.of(p), 0
		for _, symbol := range symbols {
			if slices.Contains(exports, symbol) {
				exported++
			}
		}
		if exported > most {
			path, most = p.path, exported
		}
	}
	return path, most
}

// Exports returns the exported names of a package that has been provided.
func (r *Resolver) Exports(path string) []string {
	if p, ok := r.w.locate(path); ok {
		return r.w.exports.of(p)
	}
	return nil
}

// Names returns the sorted names that start with prefix among the packages of
// the plugin, the standard library and the local modules.
func (r *Resolver) Names(prefix string) []string {
	names := map[string]bool{}
	for _, c := range []*catalog{r.plugin, r.w.standard, r.local} {
		for name := range c.byName() {
			if strings.HasPrefix(name, prefix) && len(c.named(name)) > 0 {
				names[name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// dependencyCatalog lists the required modules that are in the module cache.
func (w *Workspace) dependencyCatalog(ctx context.Context) *catalog {
	if w.dependencies != nil {
		return w.dependencies
	}
	const format = "{{if and .Dir (not .Main)}}{{.Path}} {{.Dir}}{{end}}"
	out, _, err := w.runTool(ctx, append(w.GoEnv(), "GOPROXY=off"), w.goTool, "list", "-mod=readonly", "-m", "-e", "-f", format, "all")
	if err != nil {
		return newCatalog() // the build will say what is wrong
	}
	var modules []module
	for line := range strings.SplitSeq(out, "\n") {
		if path, dir, ok := strings.Cut(line, " "); ok {
			modules = append(modules, module{path: path, dir: dir})
		}
	}
	w.dependencies = newCatalog(modules...)
	return w.dependencies
}

// Snapshot returns when each file that the user can edit was last changed:
// go.work, and the go.mod and Go files of the local modules.
func (w *Workspace) Snapshot() map[string]time.Time {
	times := map[string]time.Time{}
	files := []string{w.workFile()}
	for _, m := range slices.Concat(w.local, w.replaced) {
		files = append(files, m.file())
		m.walk(false, func(p pkg, file fs.DirEntry) { files = append(files, filepath.Join(p.dir, file.Name())) })
	}
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			times[file] = info.ModTime()
		}
	}
	return times
}
