package workspace

import (
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
)

// An exportCache spares each cell the parsing of the packages that it uses.
type exportCache map[pkg]cachedExports

type cachedExports struct {
	stamp string
	names []string
}

// of returns the exported names of p.
func (c exportCache) of(p pkg) []string {
	stamp, _ := source{path: p.dir}.stamp()
	if c[p].stamp != stamp {
		c[p] = cachedExports{stamp, p.parseExports()}
	}
	return c[p].names
}

func (p pkg) parseExports() []string {
	info, _ := build.ImportDir(p.dir, 0)
	var names []string
	for _, base := range slices.Concat(info.GoFiles, info.CgoFiles) {
		if file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(p.dir, base), nil, 0); err == nil {
			names = slices.AppendSeq(names, maps.Keys(file.Scope.Objects)) //nolint:staticcheck // go/types would compile all that p imports.
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !token.IsExported(name) })
}
