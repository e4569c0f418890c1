package workspace

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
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
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(p.dir, base), nil, parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		for _, d := range file.Decls {
			names = append(names, declared(d)...)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !token.IsExported(name) })
}

func declared(d ast.Decl) (names []string) {
	switch d := d.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			names = append(names, d.Name.Name)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, s.Name.Name)
			case *ast.ValueSpec:
				for _, id := range s.Names {
					names = append(names, id.Name)
				}
			}
		}
	}
	return names
}
