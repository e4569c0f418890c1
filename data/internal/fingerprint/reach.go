package fingerprint

import (
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// code is what of a source can reach a study.
//
// Functions that read no variable are decided by their own text, with the declarations
// that it names. Otherwise it matters how the variables got their values. Then the code
// also has the expression that gives the study, and whatever has run before the call and
// may have changed a variable that the code names. Names are followed without types, so
// a mention counts as a change unless it surely is none.
type code struct {
	*source
	statements []*unit // of main
	statement  int     // the one with the call

	functions []string // the parts' own, in their order
	hasState  bool
	reached   map[*unit]bool
	actions   []*unit // those that count because of what they do, in order
}

// outside stands for the state beyond the user's Go: files, arguments and the environment.
var outside = new(unit)

var outsidePackage = regexp.MustCompile(`^(flag|io/ioutil|net|os|syscall|[^/]*\.[^/]*)(/|$)`)

func isOutside(importPath string) bool {
	return outsidePackage.MatchString(importPath) && !strings.HasPrefix(importPath, "gonum.org/")
}

// sources are read once, and nil if in doubt.
var sources = make(map[string]*source)

func reach(functions []runtime.Frame) (_ *code, hasSource bool) {
	caller, callee := callers()
	dir := dirOf(caller)
	if _, isRead := sources[dir]; !isRead && caller.File != "" && filepath.IsAbs(dir) {
		var err error
		if sources[dir], err = readSource(dir, strings.HasSuffix(caller.File, "_test.go"), compiled()); err != nil {
			sources[dir] = nil
		}
	}
	if sources[dir] == nil {
		return nil, false
	}
	return sources[dir].reach(functions, caller, callee), true
}

func (s *source) reach(functions []runtime.Frame, caller runtime.Frame, callee string) *code {
	c := &code{source: s, reached: make(map[*unit]bool)}
	giving, earlier := c.split(caller, callee)
	for _, f := range functions {
		found := c.functionsAt(f)
		// With several on a line, or in a generic function, something else has chosen.
		c.hasState = c.hasState || len(found) != 1 || strings.Contains(f.Function, "[")
		for _, u := range found {
			c.functions = append(c.functions, u.tokens())
			c.add(u)
		}
	}
	if !c.hasState {
		return c
	}
	c.add(giving...)
	candidates := slices.Concat(slices.DeleteFunc(slices.Clone(c.units), func(u *unit) bool { return !runsFirst(u) }), earlier)
	for count := -1; count != len(c.reached); {
		count = len(c.reached)
		c.actions = slices.DeleteFunc(slices.Clone(candidates), func(u *unit) bool { return !c.mayChange(u, make(map[*unit]bool)) })
		c.add(c.actions...)
	}
	return c
}

// runsFirst reports whether a unit runs before main. A kernel runs init_… too.
func runsFirst(u *unit) bool {
	_, isVariable := u.node.(*ast.ValueSpec)
	d, isFunction := u.node.(*ast.FuncDecl)
	return isVariable || isFunction && d.Recv == nil && (d.Name.Name == "init" || strings.HasPrefix(d.Name.Name, "init_"))
}

// functionsAt returns the functions that the line of a frame may be in.
func (c *code) functionsAt(f runtime.Frame) (found []*unit) {
	for _, u := range c.units {
		if !c.spans(u.file, u.node.Pos(), u.node.End(), f) {
			continue
		}
		for node := range ast.Preorder(u.node) {
			_, isLiteral := node.(*ast.FuncLit)
			_, isDeclared := node.(*ast.FuncDecl)
			if (isLiteral || isDeclared) && isLiteral == isClosure(f) && c.spans(u.file, node.Pos(), node.End(), f) {
				found = append(found, &unit{node: node, file: u.file})
			}
		}
	}
	return found
}

func (c *code) add(units ...*unit) {
	for _, u := range units {
		if c.reached[u] {
			continue
		}
		c.reached[u], c.hasState = true, c.hasState || c.isVariable(u)
		if u != outside {
			c.mentions(u, false, func(used *unit) {
				// A closure that names something of the function around it has captured that.
				c.hasState = c.hasState || used != outside && used.node != u.node && used.node.Pos() <= u.node.Pos() && u.node.End() <= used.node.End()
				c.add(used)
			})
		}
	}
}

// mayChange reports whether running a unit may change a variable that has been reached.
func (c *code) mayChange(u *unit, seen map[*unit]bool) (may bool) {
	seen[u] = true
	c.mentions(u, true, func(used *unit) {
		if c.isVariable(used) {
			may = may || c.reached[used] && used != u
		} else if !seen[used] {
			may = may || c.mayChange(used, seen)
		}
	})
	return may
}

// isVariable is false for a number or a context that keeps its first value.
func (c *code) isVariable(u *unit) bool {
	spec, isSpec := u.node.(*ast.ValueSpec)
	if !isSpec {
		_, isStatement := u.node.(ast.Stmt)
		return isStatement || u == outside
	}
	if len(spec.Values) != 1 || len(spec.Names) != 1 || spec.Type != nil || c.written[spec.Names[0].Name] {
		return true
	}
	switch value := spec.Values[0].(type) {
	case *ast.BasicLit:
		return value.Kind == token.STRING // which the linker can set
	case *ast.CallExpr:
		return !slices.Contains([]string{"context.Background", "mislab/misplug.SeedOr", "mislab/misplug.TrialsOr"}, u.file.qualified(value.Fun))
	}
	return true
}

// qualified returns the path and the name of another package's x.Y, or "".
func (f *sourceFile) qualified(e ast.Expr) string {
	if selector, isSelector := e.(*ast.SelectorExpr); isSelector {
		if x, isName := selector.X.(*ast.Ident); isName && x.Obj == nil && f.imports[x.Name] != "" { //nolint:staticcheck // go/types would need every import's source.
			return f.imports[x.Name] + "." + selector.Sel.Name
		}
	}
	return ""
}

// reader is a function that neither changes its arguments nor calls them, but as a study's parts.
var reader = regexp.MustCompile(`^(fmt\.Print|mislab/(data|charts)\.|mislab/misplug[/\w]*\.(New|Func))`)

// mentions visits the units that a unit names: with onlyChanges, not where it surely only reads them.
func (c *code) mentions(u *unit, onlyChanges bool, visit func(*unit)) {
	isRead := make(map[ast.Node]bool)
	ast.Inspect(u.node, func(node ast.Node) bool {
		var read []ast.Expr
		var named []*unit
		switch n := node.(type) {
		case *ast.CallExpr:
			if reader.MatchString(u.file.qualified(n.Fun)) {
				read = n.Args
			}
		case *ast.CompositeLit: // such as []*algo.Algorithm{mine}, whose items cannot be changed
			if list, isList := n.Type.(*ast.ArrayType); isList && slices.Contains([]string{"Algorithm", "Family", "Measurer", "Quantity", "Scheduler", "Fault"}, lastName(list.Elt)) {
				read = n.Elts
			}
		case *ast.SelectorExpr:
			if isRead[n.Sel] = true; u.file.qualified(n) != "" {
				named, isRead[n.X] = c.imported(u.file.imports[lastName(n.X)], n.Sel.Name), true
			}
		case *ast.Ident:
			named = c.declaring(n, u)
		}
		for _, e := range read {
			_, isFunction := e.(*ast.FuncLit)
			_, isName := e.(*ast.Ident)
			isRead[e] = onlyChanges && (isFunction || isName || u.file.qualified(e) != "")
		}
		for i := 0; i < len(named) && !isRead[node]; i++ {
			visit(named[i])
		}
		return !isRead[node]
	})
}

func (c *code) imported(importPath, name string) []*unit {
	if pkg := c.packages[c.modules.dirOf(importPath)]; pkg != nil {
		return pkg.byName[name]
	} else if isOutside(importPath) {
		return []*unit{outside}
	}
	return nil
}

// declaring returns the units that declare what a name in a unit stands for.
func (c *code) declaring(name *ast.Ident, in *unit) []*unit {
	topLevel := in.file.pkg.byName[name.Name]
	object := name.Obj //nolint:staticcheck // as above
	if object == nil { // not declared in the same file
		return topLevel
	}
	declares := func(u *unit) bool { return u.node.Pos() <= object.Pos() && object.Pos() < u.node.End() }
	if in.file.Scope.Lookup(name.Name) == object { //nolint:staticcheck // as above
		return topLevel
	}
	if declares(in) {
		return nil
	}
	for _, u := range slices.Concat(c.statements, c.units) {
		if declares(u) {
			return []*unit{u}
		}
	}
	return nil
}

// text is the same wherever a kernel puts the declarations.
func (c *code) text() string {
	var ordered, sorted []string
	describe := func(u *unit) string {
		if u.sum != "" {
			return u.sum
		}
		words := append([]string{u.file.pkg.name, u.tokens()}, u.embedded...)
		for _, name := range identifiers(u.node) {
			if importPath := u.file.imports[name.Name]; importPath != "" && name.Obj == nil { //nolint:staticcheck // as above
				words = append(append(words, importPath), c.modules.versionOf(importPath)...)
			}
		}
		u.sum = sum(words...)
		return u.sum
	}
	for _, u := range slices.Concat(c.statements, c.actions) {
		if c.reached[u] {
			ordered = append(ordered, describe(u))
		}
	}
	for u := range c.reached {
		if u != outside {
			sorted = append(sorted, describe(u))
		}
	}
	slices.Sort(sorted)
	return sum(sum(c.functions...), sum(ordered...), sum(sorted...))
}

// argumentReader is what can read the arguments.
var argumentReader = regexp.MustCompile(`^(os\.Args|flag\.|github\.com/)`)

// inputs returns a checksum of the environment variables that the code names, and of
// the arguments if it may read any.
func (c *code) inputs() string {
	var texts []string
	calls, readsArguments := make(map[string]bool), false
	for u := range c.reached {
		if u == outside {
			continue
		}
		for node := range ast.Preorder(u.node) {
			if literal, isLiteral := node.(*ast.BasicLit); isLiteral && literal.Kind == token.STRING {
				text, _ := strconv.Unquote(literal.Value)
				texts = append(texts, text)
			} else if selector, isSelector := node.(*ast.SelectorExpr); isSelector {
				name := u.file.qualified(selector)
				calls[name], readsArguments = true, readsArguments || argumentReader.MatchString(name)
			}
		}
	}
	var inputs []string
	for _, variable := range slices.Sorted(slices.Values(os.Environ())) {
		name, _, _ := strings.Cut(variable, "=")
		if c.reached[outside] && slices.Contains(texts, name) || calls["os.Environ"] || calls["os.ExpandEnv"] ||
			name == "MISLAB_SEED" && calls["mislab/misplug.SeedOr"] || name == "MISLAB_TRIALS" && calls["mislab/misplug.TrialsOr"] {
			inputs = append(inputs, variable)
		}
	}
	if readsArguments {
		inputs = append(inputs, arguments()...)
	}
	return sum(inputs...)
}
