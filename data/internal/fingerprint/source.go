package fingerprint

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// source is a package of the user's, with all the local ones that it imports.
type source struct {
	compiled  time.Time
	positions *token.FileSet
	modules   modules
	packages  map[string]*sourcePackage // by folder
	units     []*unit
	written   map[string]bool // the names that are assigned to, or pointed at, anywhere
}

type sourcePackage struct {
	name, dir string
	byName    map[string][]*unit // a type's name leads to its methods too
}

type sourceFile struct {
	*ast.File
	pkg     *sourcePackage
	text    []byte
	imports map[string]string // paths by name
}

// unit is a top-level declaration, a statement of main, or a part of either.
type unit struct {
	node     ast.Node
	file     *sourceFile
	embedded []string // checksums of the files of a go:embed line
	sum      string   // once it is known
}

// errDoubt means that the files do not show what was compiled.
var errDoubt = errors.New("the source is in doubt")

func readSource(dir string, withTests bool, compiled time.Time) (*source, error) {
	s := &source{compiled: compiled, positions: token.NewFileSet(), packages: make(map[string]*sourcePackage), written: make(map[string]bool)}
	var err error
	if s.modules, err = readModules(dir, compiled); err != nil {
		return nil, err
	}
	return s, s.readPackage(dir, withTests)
}

func (s *source) readAsCompiled(path string) ([]byte, error) {
	content, changed, err := readFile(path)
	if err == nil && changed.After(s.compiled) {
		err = errDoubt
	}
	return content, err
}

var (
	foreignCode     = regexp.MustCompile(`\.(c|cc|cpp|s|S|syso)$`)
	buildConstraint = regexp.MustCompile(`(?m)^//go:build (.*)`)
)

func (s *source) readPackage(dir string, withTests bool) error {
	if s.packages[dir] != nil {
		return nil
	}
	pkg := &sourcePackage{dir: dir, byName: make(map[string][]*unit)}
	s.packages[dir] = pkg
	entries, err := os.ReadDir(dir)
	for i := 0; i < len(entries) && err == nil; i++ {
		switch name := entries[i].Name(); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") || strings.HasSuffix(name, "_test.go") && !withTests:
		case foreignCode.MatchString(name):
			err = errDoubt
		case strings.HasSuffix(name, ".go"):
			err = s.readFile(pkg, filepath.Join(dir, name))
		}
	}
	return err
}

func (s *source) readFile(pkg *sourcePackage, name string) error {
	text, err := s.readAsCompiled(name)
	if found := buildConstraint.FindSubmatch(text); err != nil || found != nil && string(found[1]) == "ignore" {
		return err
	} else if found != nil {
		return errDoubt
	}
	f := &sourceFile{pkg: pkg, text: text, imports: make(map[string]string)}
	if f.File, err = parser.ParseFile(s.positions, name, text, parser.ParseComments); err != nil {
		return err
	}
	pkg.name = cmp.Or(pkg.name, f.Name.Name)
	for _, spec := range f.Imports {
		err = cmp.Or(err, s.addImport(f, spec))
	}
	for _, declaration := range f.Decls {
		err = cmp.Or(err, s.addDeclaration(f, declaration))
	}
	s.noteWrites(f)
	return err
}

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

func (s *source) addImport(f *sourceFile, spec *ast.ImportSpec) error {
	importPath, _ := strconv.Unquote(spec.Path.Value)
	name, dir := path.Base(majorVersion.ReplaceAllString(importPath, "")), s.modules.dirOf(importPath)
	if dir != "" {
		if err := s.readPackage(dir, false); err != nil {
			return err
		}
		name = s.packages[dir].name
	}
	if spec.Name != nil {
		name = spec.Name.Name
	}
	isUnknown := dir == "" && strings.Contains(importPath, ".") && s.modules.versionOf(importPath) == nil
	if f.imports[name] = importPath; isUnknown || importPath == "C" || name == "." && (dir != "" || isOutside(importPath)) {
		return errDoubt
	}
	return nil
}

func (s *source) addDeclaration(f *sourceFile, declaration ast.Decl) (err error) {
	add := func(node ast.Node, names ...*ast.Ident) *unit {
		u := &unit{node: node, file: f}
		s.units = append(s.units, u)
		for _, name := range names {
			// Of two files that declare one name, only one was compiled.
			isRival := func(other *unit) bool {
				return other.file != f && other.file.Name.Name == f.Name.Name && !isMethod(other.node) && !isMethod(node)
			}
			if name.Name != "_" && name.Name != "init" && slices.ContainsFunc(f.pkg.byName[name.Name], isRival) {
				err = errDoubt
			}
			f.pkg.byName[name.Name] = append(f.pkg.byName[name.Name], u)
		}
		return u
	}
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if isMethod(d) {
			add(d, identifiers(d.Recv.List[0].Type)...)
		} else {
			add(d, d.Name)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				add(spec, spec.Name)
			case *ast.ValueSpec:
				if d.Tok == token.CONST { // whose value may depend on its place in the group
					add(d, spec.Names...)
					continue
				}
				embedded, embedErr := s.sumEmbedded(f.pkg.dir, cmp.Or(spec.Doc, d.Doc, new(ast.CommentGroup)))
				add(spec, spec.Names...).embedded = embedded
				err = cmp.Or(err, embedErr)
			}
		}
	}
	return err
}

func (s *source) noteWrites(f *sourceFile) {
	for node := range ast.Preorder(f.File) {
		var targets []ast.Expr
		switch n := node.(type) {
		case *ast.AssignStmt:
			if n.Tok != token.DEFINE {
				targets = n.Lhs
			}
		case *ast.RangeStmt:
			if n.Tok == token.ASSIGN {
				targets = []ast.Expr{n.Key, cmp.Or(n.Value, n.Key)}
			}
		case *ast.IncDecStmt:
			targets = []ast.Expr{n.X}
		case *ast.UnaryExpr:
			if _, isLiteral := n.X.(*ast.CompositeLit); n.Op == token.AND && !isLiteral {
				targets = []ast.Expr{n.X}
			}
		}
		for _, target := range targets {
			s.written[lastName(target)] = true
		}
	}
}

func (s *source) sumEmbedded(dir string, doc *ast.CommentGroup) (sums []string, err error) {
	folder := os.DirFS(dir)
	for _, comment := range doc.List {
		patterns, isEmbed := strings.CutPrefix(comment.Text, "//go:embed ")
		if !isEmbed {
			continue
		}
		for pattern := range strings.FieldsSeq(patterns) {
			matches, _ := fs.Glob(folder, strings.TrimPrefix(strings.Trim(pattern, "\"`"), "all:"))
			if len(matches) == 0 {
				return nil, errDoubt
			}
			for _, match := range matches {
				err = cmp.Or(err, fs.WalkDir(folder, match, func(name string, entry fs.DirEntry, err error) error {
					if err != nil || entry.IsDir() {
						return err
					}
					content, err := s.readAsCompiled(filepath.Join(dir, name))
					sums = append(sums, name, sum(content))
					return err
				}))
			}
		}
	}
	return sums, err
}

// tokens returns a unit's text without its comments and layout.
func (u *unit) tokens() string {
	text := u.file.text[u.node.Pos()-u.file.FileStart : u.node.End()-u.file.FileStart]
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	var words []string
	for {
		_, kind, word := s.Scan()
		if kind.IsOperator() || kind == token.EOF {
			word = kind.String()
		}
		if last := len(words) - 1; last >= 0 && (words[last] == ";" || words[last] == ",") && (word == "}" || word == ")" || kind == token.EOF) {
			words = words[:last]
		}
		if kind == token.EOF {
			return strings.Join(words, " ")
		}
		words = append(words, word)
	}
}

func isMethod(node ast.Node) bool {
	d, isFunction := node.(*ast.FuncDecl)
	return isFunction && d.Recv != nil && len(d.Recv.List) > 0
}

func identifiers(node ast.Node) (found []*ast.Ident) {
	for n := range ast.Preorder(node) {
		if name, isName := n.(*ast.Ident); isName {
			found = append(found, name)
		}
	}
	return found
}

// lastName returns the y of y, of x.y and of x.y[T], or "".
func lastName(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.IndexExpr:
		return lastName(e.X)
	}
	return ""
}
