package cell

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// A Resolver knows the packages that a program can import.
type Resolver interface {
	// Find returns the import path of a package with the given name, best
	// one that exports the symbols, or "" if there is none.
	Find(name string, symbols []string) string
	// Exports returns the exported names of a package.
	Exports(path string) []string
}

// Program returns the Go file made of m's declarations, and the imports in it.
// Unused imports are left out, since a cell waits for all that is linked, and
// missing ones are added. Positions in the file are those of the cells.
func (m Memory) Program(r Resolver) (string, []Import) {
	body := render(m.decls)
	if !slices.Contains(m.Keys(token.FUNC), "main") {
		body = "func main() {}\n" + body
	}
	for _, d := range m.initializers() {
		body += fmt.Sprintf("\n//line %s:%d\nfunc init() { %s() }\n", d.at.Filename, d.at.Line, d.names[0].key)
	}
	imports := m.importsFor(freeNames(body), r)
	return preamble(imports) + body, imports
}

func render(decls []decl) string {
	var b strings.Builder
	for _, d := range decls {
		fmt.Fprintf(&b, "\n%s//line %s:%d:1\n%s%s%s\n", d.doc, d.at.Filename, d.at.Line, d.keyword, directive(d.at), d.text)
	}
	return b.String()
}

// initializers returns the functions named init_..., in name order.
func (m Memory) initializers() []decl {
	var inits []decl
	for _, d := range m.decls {
		if d.kind == token.FUNC && len(d.names) > 0 &&
			strings.HasPrefix(d.names[0].key, "init_") && !strings.Contains(d.names[0].key, "~") {
			inits = append(inits, d)
		}
	}
	slices.SortFunc(inits, func(a, b decl) int { return strings.Compare(a.names[0].key, b.names[0].key) })
	return inits
}

// directive returns the comment that gives the text after it a position.
func directive(at token.Position) string { return "/*line " + at.String() + "*/" }

func preamble(imports []Import) string {
	var b strings.Builder
	b.WriteString("package main\n\n")
	for _, im := range imports {
		b.WriteString("import ")
		if im.At.IsValid() {
			b.WriteString(directive(im.At))
		}
		fmt.Fprintf(&b, "%s\n", strings.TrimSpace(fmt.Sprintf("%s %q", im.Alias, im.Path)))
	}
	return b.String()
}

// uses maps each name that code does not declare to what is selected from it.
type uses map[string][]string

func freeNames(body string) uses {
	free := uses{}
	// The cells have parsed already. A name's Obj is nil if the file lacks it.
	file, _ := parser.ParseFile(token.NewFileSet(), "", "package main\n"+body, 0)
	for _, id := range file.Unresolved { //nolint:staticcheck // go/types needs the imports that are being sought.
		free[id.Name] = nil
	}
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if id, ok := selector.X.(*ast.Ident); ok && id.Obj == nil {
				free[id.Name] = append(free[id.Name], selector.Sel.Name)
			}
		}
	}
	return free
}

// importsFor returns the remembered imports that free needs, then guesses.
func (m Memory) importsFor(free uses, r Resolver) []Import {
	var imports []Import
	missing := maps.Clone(free)
	for _, im := range m.imports {
		provides := []string{im.key()}
		if im.Alias == "." {
			provides = r.Exports(im.Path)
		}
		used := im.Alias == "_"
		for _, name := range provides {
			_, wanted := free[name]
			used = used || wanted
			delete(missing, name)
		}
		if used {
			imports = append(imports, im)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(missing)) {
		switch symbols := missing[name]; {
		case name == flagAlias:
			imports = append(imports, Import{Path: "flag", Alias: name})
		case len(symbols) > 0 && types.Universe.Lookup(name) == nil:
			if path := r.Find(name, symbols); path != "" {
				imports = append(imports, Import{Path: path, Name: name})
			}
		}
	}
	return imports
}
