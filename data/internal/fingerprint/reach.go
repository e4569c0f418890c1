package fingerprint

import (
	"go/ast"
	"go/token"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// code is what of a source counts for a study, by the rule in the package's comment.
type code struct {
	*source
	functions  []*unit // the parts' own, in their order
	statements []*unit // of main
	covered    map[*unit]bool
	hasState   bool // the functions may depend on more than their text
}

// initFunction is how the runtime names the initializers of package main, and its init functions.
var initFunction = regexp.MustCompile(`^main\.init(\.\d+)?$`)

func (s *source) reach(functions []runtime.Frame, caller runtime.Frame, callee string) *code {
	c := &code{source: s, covered: make(map[*unit]bool)}
	for _, f := range functions {
		found := s.functionsAt(f)
		// With several on a line, or in a generic function, something else has chosen.
		c.hasState = c.hasState || len(found) != 1 || strings.Contains(f.Function, "[")
		c.functions = append(c.functions, found...)
	}
	c.cover(c.functions...)
	if !c.hasState {
		return c
	}
	main := s.packages[dirOf(caller)]
	c.statements = s.statementsUpTo(caller, callee)
	c.cover(c.statements...)
	isInInit := initFunction.MatchString(caller.Function)
	isPlaced := isInInit || c.statements != nil
	for _, u := range s.units {
		if !isPlaced || u.file.pkg != main || u.actsBeforeMain() || isInInit && s.spans(u.file, u.node, caller) {
			c.cover(u)
		}
	}
	return c
}

// functionsAt returns the functions that the line of a frame may be in.
func (s *source) functionsAt(f runtime.Frame) (found []*unit) {
	for _, u := range s.units {
		if !s.spans(u.file, u.node, f) {
			continue
		}
		for node := range ast.Preorder(u.node) {
			_, isLiteral := node.(*ast.FuncLit)
			_, isDeclared := node.(*ast.FuncDecl)
			if (isLiteral || isDeclared) && isLiteral == isClosure(f) && s.spans(u.file, node, f) {
				found = append(found, &unit{node, u.file})
			}
		}
	}
	return found
}

// spans reports whether a node has a frame's line.
func (s *source) spans(file *sourceFile, node ast.Node, f runtime.Frame) bool {
	first, last := s.positions.Position(node.Pos()), s.positions.Position(node.End())
	return first.Line <= f.Line && f.Line <= last.Line && filepath.Base(first.Filename) == filepath.Base(f.File) && file.pkg.dir == dirOf(f)
}

// statelessPackage has nothing that a program sets, or that comes from outside it.
var statelessPackage = regexp.MustCompile(`^(cmp|container|context|errors|fmt|gonum\.org|iter|maps|math|mislab|slices|sort|strconv|strings|sync)(/|$)`)

// cover adds units, with all the declarations that they name.
func (c *code) cover(units ...*unit) {
	for _, u := range units {
		if c.covered[u] {
			continue
		}
		c.covered[u] = true
		if _, isVariable := u.node.(*ast.ValueSpec); isVariable {
			c.hasState = true
		}
		for importPath, name := range u.names() {
			c.hasState = c.hasState || settings[name.Name] != ""
			switch pkg := c.packages[c.packageDir(importPath)]; {
			case u.file.isLocal(name): // which the unit has captured
				c.hasState = true
			case importPath == "":
				c.cover(u.file.pkg.byName[name.Name]...)
			case pkg != nil:
				c.cover(pkg.byName[name.Name]...)
			case !statelessPackage.MatchString(importPath):
				c.hasState = true
			}
		}
	}
}

// actsBeforeMain reports whether a declaration can change a variable other than its own.
func (u *unit) actsBeforeMain() bool {
	if d, isFunction := u.node.(*ast.FuncDecl); isFunction {
		return d.Recv == nil && d.Name.Name == "init"
	}
	_, isVariable := u.node.(*ast.ValueSpec)
	return isVariable && u.file.acts(u.node)
}

// acts reports whether evaluating a node receives from a channel or calls anything.
// Calls of mislab's and of package context do not count, as they set no variable of a user's.
func (f *sourceFile) acts(node ast.Node) (acts bool) {
	ast.Inspect(node, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.FuncLit:
			return false
		case *ast.UnaryExpr:
			acts = acts || n.Op == token.ARROW
		case *ast.CallExpr:
			importPath := f.importOf(chainStart(n))
			acts = acts || !isLibraryPackage(importPath) && importPath != "context"
		}
		return true
	})
	return acts
}

// chainStart returns the x of x.y(…).z(…).
func chainStart(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.CallExpr:
		return chainStart(e.Fun)
	case *ast.SelectorExpr:
		return chainStart(e.X)
	}
	return e
}

// text has the covered code in the order in which it runs.
func (c *code) text() string {
	var words []string
	for _, u := range slices.Concat(c.functions, c.units, c.statements) {
		if !c.covered[u] {
			continue
		}
		words = append(words, u.file.pkg.name, u.tokens())
		for importPath := range u.names() {
			words = append(append(words, importPath), c.versionOf(importPath)...)
		}
		if c.hasState { // as only a variable can hold a file
			words = append(words, u.file.embedded...)
		}
	}
	return sum(words...)
}
