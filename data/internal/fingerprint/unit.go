package fingerprint

import (
	"go/ast"
	"go/scanner"
	"go/token"
	"iter"
	"strings"
)

// unit is a top-level declaration, a statement of main, or a part of either.
type unit struct {
	node ast.Node
	file *sourceFile
}

// names yields the names that a unit uses, but for its local ones, each with the path of
// the import that it is from, or "". It may yield a field's name too, which is harmless.
func (u *unit) names() iter.Seq2[string, *ast.Ident] {
	return func(yield func(string, *ast.Ident) bool) {
		selected := make(map[*ast.Ident]bool)
		for node := range ast.Preorder(u.node) {
			switch n := node.(type) {
			case *ast.SelectorExpr:
				selected[n.Sel] = true
				if importPath := u.file.importOf(n.X); importPath != "" && !yield(importPath, n.Sel) {
					return
				}
			case *ast.Ident:
				if !selected[n] && !u.hasLocal(n) && !yield("", n) {
					return
				}
			}
		}
	}
}

// hasLocal reports whether a name is that of one of the unit's own local declarations.
func (u *unit) hasLocal(name *ast.Ident) bool {
	return u.file.isLocal(name) && u.node.Pos() <= name.Obj.Pos() && name.Obj.Pos() < u.node.End() //nolint:staticcheck // see isLocal
}

// isLocal reports whether a name is declared inside a function.
func (f *sourceFile) isLocal(name *ast.Ident) bool {
	return name.Obj != nil && name.Obj != f.Scope.Lookup(name.Name) //nolint:staticcheck // go/types would need every import's source.
}

// importOf returns the path of the package that an expression names, or "".
func (f *sourceFile) importOf(e ast.Expr) string {
	if name, isName := e.(*ast.Ident); isName && !f.isLocal(name) {
		return f.imports[name.Name]
	}
	return ""
}

// tokens returns a unit's text without its comments and spacing.
func (u *unit) tokens() string {
	text := u.file.text[u.node.Pos()-u.file.FileStart : u.node.End()-u.file.FileStart]
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	var words []string
	for _, kind, word := s.Scan(); kind != token.EOF; _, kind, word = s.Scan() {
		if kind.IsOperator() {
			word = kind.String()
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// lastName returns the y of y, x.y, *y and y[T], or "".
func lastName(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.StarExpr:
		return lastName(e.X)
	case *ast.IndexExpr:
		return lastName(e.X)
	case *ast.IndexListExpr:
		return lastName(e.X)
	}
	return ""
}
