package fingerprint

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"mislab/internal/lists"
)

// source is a package of the user's, with all the local ones that it imports.
type source struct {
	compiled  time.Time
	positions *token.FileSet
	modules   modules
	packages  map[string]*sourcePackage // by folder
}

type sourcePackage struct {
	name, dir  string
	importPath string // "" for the one that asks
	units      []*unit
	byName     map[string][]*unit // a type's name leads to its methods too
	declared   map[string]bool
}

type sourceFile struct {
	*ast.File
	pkg      *sourcePackage
	text     []byte
	imports  map[string]string // paths by name
	embedded []string          // the names and checksums of the files of its go:embed lines
}

// errDoubt means that the files do not show what was compiled.
var errDoubt = errors.New("the source is in doubt")

// sources are read once, and nil if in doubt.
var sources = make(map[string]*source)

// sourceOf returns the package of a frame as it was compiled, or nil.
func sourceOf(f runtime.Frame) *source {
	dir := dirOf(f)
	if _, isRead := sources[dir]; !isRead && filepath.IsAbs(dir) {
		var err error
		if sources[dir], err = readSource(dir, strings.HasSuffix(f.File, "_test.go"), compiled()); err != nil {
			sources[dir] = nil
		}
	}
	return sources[dir]
}

func readSource(dir string, withTests bool, compiled time.Time) (*source, error) {
	s := &source{compiled: compiled, positions: token.NewFileSet(), packages: make(map[string]*sourcePackage)}
	var err error
	if s.modules, err = readModules(dir, compiled); err != nil {
		return nil, err
	}
	return s, s.readPackage("", dir, withTests)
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

func (s *source) readPackage(importPath, dir string, withTests bool) error {
	if s.packages[dir] != nil {
		return nil
	}
	pkg := &sourcePackage{dir: dir, importPath: importPath, byName: make(map[string][]*unit), declared: make(map[string]bool)}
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
	if f.File, err = parser.ParseFile(s.positions, name, text, 0); err != nil {
		return err
	}
	pkg.name = cmp.Or(pkg.name, f.Name.Name)
	for _, spec := range f.Imports {
		err = cmp.Or(err, s.addImport(f, spec))
	}
	for _, declaration := range f.Decls {
		f.addDeclaration(declaration)
	}
	for name := range f.Scope.Objects { //nolint:staticcheck // see isLocal
		// Of two files that declare one name, only one was compiled.
		if name = f.Name.Name + "." + name; pkg.declared[name] {
			return errDoubt
		}
		pkg.declared[name] = true
	}
	return cmp.Or(err, s.sumEmbedded(f))
}

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

func (s *source) addImport(f *sourceFile, spec *ast.ImportSpec) error {
	importPath, _ := strconv.Unquote(spec.Path.Value)
	name, dir := path.Base(majorVersion.ReplaceAllString(importPath, "")), s.modules.dirOf(importPath)
	if dir != "" {
		if err := s.readPackage(importPath, dir, false); err != nil {
			return err
		}
		name = s.packages[dir].name
	}
	if spec.Name != nil {
		name = spec.Name.Name
	}
	f.imports[name] = importPath
	// A published package must have a version, and the name that its path suggests.
	isNamed := spec.Name != nil || slices.ContainsFunc(f.Unresolved, func(used *ast.Ident) bool { return used.Name == name }) //nolint:staticcheck // see isLocal
	isUnknown := dir == "" && strings.Contains(importPath, ".") && (s.modules.versionOf(importPath) == nil || !isNamed)
	if isUnknown || importPath == "C" || name == "." && (dir != "" || !statelessPackage.MatchString(importPath)) {
		return errDoubt
	}
	return nil
}

func (f *sourceFile) addDeclaration(declaration ast.Decl) {
	add := func(node ast.Node, names ...string) {
		u := &unit{node, f}
		f.pkg.units = append(f.pkg.units, u)
		for _, name := range names {
			f.pkg.byName[name] = append(f.pkg.byName[name], u)
		}
	}
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if d.Recv.NumFields() > 0 {
			add(d, lastName(d.Recv.List[0].Type))
		} else {
			add(d, d.Name.Name)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				if spec.Assign.IsValid() { // an alias may declare methods for its type
					add(spec, spec.Name.Name, lastName(spec.Type))
				} else {
					add(spec, spec.Name.Name)
				}
			case *ast.ValueSpec:
				names := lists.Map(spec.Names, (*ast.Ident).String)
				if d.Tok == token.CONST { // whose value may depend on its place in the group
					add(d, names...)
				} else {
					add(spec, names...)
				}
			}
		}
	}
}

var embedLine = regexp.MustCompile(`(?m)^\s*//go:embed (.*)`)

func (s *source) sumEmbedded(f *sourceFile) (err error) {
	folder := os.DirFS(f.pkg.dir)
	add := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := s.readAsCompiled(filepath.Join(f.pkg.dir, name))
		f.embedded = append(f.embedded, name, sum(content))
		return err
	}
	for _, line := range embedLine.FindAllSubmatch(f.text, -1) {
		for pattern := range strings.FieldsSeq(string(line[1])) {
			matches, _ := fs.Glob(folder, strings.TrimPrefix(strings.Trim(pattern, "\"`"), "all:"))
			if len(matches) == 0 {
				return errDoubt
			}
			for _, match := range matches {
				err = cmp.Or(err, fs.WalkDir(folder, match, add))
			}
		}
	}
	return err
}

// units returns all declarations, in an order that depends on no path.
func (s *source) units() (all []*unit) {
	byImportPath := func(a, b *sourcePackage) int { return strings.Compare(a.importPath, b.importPath) }
	for _, pkg := range slices.SortedFunc(maps.Values(s.packages), byImportPath) {
		all = append(all, pkg.units...)
	}
	return all
}
