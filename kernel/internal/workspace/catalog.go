package workspace

import (
	"cmp"
	"go/build"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"mislab/internal/files"
)

// A pkg is a package on disk.
type pkg struct{ path, dir string }

// name returns the name in the package clause, or "" if p cannot be imported.
func (p pkg) name() string {
	info, _ := build.ImportDir(p.dir, 0)
	if info.Name == "main" || len(info.GoFiles)+len(info.CgoFiles)+len(info.InvalidGoFiles) == 0 {
		return ""
	}
	return info.Name
}

// A catalog lists the public packages of some modules by their likely names.
// It walks the folders at its first use.
type catalog struct{ byName func() map[string][]pkg }

func newCatalog(modules ...module) *catalog {
	return &catalog{sync.OnceValue(func() map[string][]pkg {
		byName := map[string][]pkg{}
		for _, m := range modules {
			m.walk(true, func(p pkg, _ fs.DirEntry) {
				if name := LikelyName(p.path); !slices.Contains(byName[name], p) {
					byName[name] = append(byName[name], p)
				}
			})
		}
		return byName
	})}
}

// named returns the packages called name, shortest path first.
func (c *catalog) named(name string) []pkg {
	packages := slices.SortedFunc(slices.Values(c.byName()[name]), func(a, b pkg) int {
		return cmp.Or(len(a.path)-len(b.path), strings.Compare(a.path, b.path))
	})
	return slices.DeleteFunc(packages, func(p pkg) bool { return p.name() != name })
}

// walk visits the Go files of m, or only those that other modules can import.
func (m module) walk(public bool, visit func(p pkg, file fs.DirEntry)) {
	entries, _ := os.ReadDir(m.dir)
	for _, e := range entries {
		name := e.Name()
		sub := module{path: path.Join(m.path, name), dir: filepath.Join(m.dir, name)}
		switch {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_"):
		case !e.IsDir():
			if strings.HasSuffix(name, ".go") {
				visit(pkg{m.path, m.dir}, e)
			}
		case name == "testdata" || name == "vendor" || name == "node_modules" || public && name == "internal":
		case !files.Exists(filepath.Join(sub.dir, "go.mod")) && !files.Exists(filepath.Join(sub.dir, "pyvenv.cfg")):
			sub.walk(public, visit)
		}
	}
}

var versionSuffix = regexp.MustCompile(`[./]v[0-9]+$`)

// LikelyName returns the usual name of the package at an import path.
func LikelyName(importPath string) string {
	name := strings.TrimPrefix(path.Base(versionSuffix.ReplaceAllString(importPath, "")), "go-")
	return name[:strings.IndexAny(name+"-", "-.")]
}
