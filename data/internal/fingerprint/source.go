package fingerprint

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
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
	compiled   time.Time
	positions  *token.FileSet
	moduleDirs map[string]string         // of the local modules, by path
	versions   map[string][]string       // that are asked for of published modules, by path
	packages   map[string]*sourcePackage // by folder
	units      []*unit                   // all declarations, in an order that depends on no folder
	isInDoubt  bool                      // the files may not show what was compiled
}

type sourcePackage struct {
	name, dir  string
	importPath string             // "" for the one that asks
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

// sources are read once, and nil if in doubt.
var sources = make(map[string]*source)

// sourceOf returns the package of a frame as it was compiled, or nil.
func sourceOf(f runtime.Frame) *source {
	dir := dirOf(f)
	if _, isRead := sources[dir]; !isRead && filepath.IsAbs(dir) {
		sources[dir] = readSource(dir, strings.HasSuffix(f.File, "_test.go"), compiled())
	}
	return sources[dir]
}

func readSource(dir string, withTests bool, compiled time.Time) *source {
	s := &source{
		compiled: compiled, positions: token.NewFileSet(), packages: make(map[string]*sourcePackage),
		moduleDirs: make(map[string]string), versions: make(map[string][]string),
	}
	s.readModules(modulesFile(dir))
	s.readPackage("", dir, withTests)
	if s.isInDoubt {
		return nil
	}
	slices.SortStableFunc(s.units, func(a, b *unit) int { return strings.Compare(a.file.pkg.importPath, b.file.pkg.importPath) })
	return s
}

func (s *source) doubtIf(hasReason bool) { s.isInDoubt = s.isInDoubt || hasReason }

func (s *source) readAsCompiled(path string) []byte {
	content, changed, err := readFile(path)
	s.doubtIf(err != nil || changed.After(s.compiled))
	return content
}

var (
	foreignCode     = regexp.MustCompile(`\.(c|cc|cpp|s|S|syso)$`)
	buildConstraint = regexp.MustCompile(`(?m)^//go:build (.*)`)
)

func (s *source) readPackage(importPath, dir string, withTests bool) {
	if s.packages[dir] != nil {
		return
	}
	pkg := &sourcePackage{dir: dir, importPath: importPath, byName: make(map[string][]*unit), declared: make(map[string]bool)}
	s.packages[dir] = pkg
	entries, err := os.ReadDir(dir)
	s.doubtIf(err != nil)
	for i := 0; i < len(entries) && !s.isInDoubt; i++ {
		switch name := entries[i].Name(); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") || strings.HasSuffix(name, "_test.go") && !withTests:
		case strings.HasSuffix(name, ".go"):
			s.readFile(pkg, filepath.Join(dir, name))
		default:
			s.doubtIf(foreignCode.MatchString(name))
		}
	}
}

func (s *source) readFile(pkg *sourcePackage, name string) {
	text := s.readAsCompiled(name)
	if constraint := buildConstraint.FindSubmatch(text); constraint != nil {
		s.doubtIf(string(constraint[1]) != "ignore")
		return
	}
	parsed, err := parser.ParseFile(s.positions, name, text, 0)
	if s.doubtIf(err != nil); s.isInDoubt {
		return
	}
	f := &sourceFile{File: parsed, pkg: pkg, text: text, imports: make(map[string]string)}
	pkg.name = cmp.Or(pkg.name, f.Name.Name)
	for _, spec := range f.Imports {
		s.addImport(f, spec)
	}
	for _, declaration := range f.Decls {
		s.addDeclaration(f, declaration)
	}
	for name := range f.Scope.Objects { //nolint:staticcheck // see isLocal
		name = f.Name.Name + "." + name
		s.doubtIf(pkg.declared[name]) // of two files that declare one name, only one was compiled
		pkg.declared[name] = true
	}
	s.sumEmbedded(f)
}

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

func (s *source) addImport(f *sourceFile, spec *ast.ImportSpec) {
	importPath, _ := strconv.Unquote(spec.Path.Value)
	name, dir := path.Base(majorVersion.ReplaceAllString(importPath, "")), s.packageDir(importPath)
	if dir != "" {
		s.readPackage(importPath, dir, false)
		name = s.packages[dir].name
	}
	if spec.Name != nil {
		name = spec.Name.Name
	}
	f.imports[name] = importPath
	// A published package must have a version, and the name that its path suggests.
	isNamed := spec.Name != nil || slices.ContainsFunc(f.Unresolved, func(used *ast.Ident) bool { return used.Name == name }) //nolint:staticcheck // see isLocal
	isUnknown := dir == "" && strings.Contains(importPath, ".") && (s.versionOf(importPath) == nil || !isNamed)
	hidesState := name == "." && (dir != "" || !statelessPackage.MatchString(importPath)) // as its names look like the file's own
	s.doubtIf(isUnknown || hidesState || importPath == "C")
}

func (s *source) addDeclaration(f *sourceFile, declaration ast.Decl) {
	add := func(node ast.Node, names ...string) {
		u := &unit{node, f}
		s.units = append(s.units, u)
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

func (s *source) sumEmbedded(f *sourceFile) {
	folder := os.DirFS(f.pkg.dir)
	add := func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			f.embedded = append(f.embedded, name, sum(s.readAsCompiled(filepath.Join(f.pkg.dir, name))))
		}
		return err
	}
	for _, line := range embedLine.FindAllSubmatch(f.text, -1) {
		for pattern := range strings.FieldsSeq(string(line[1])) {
			matches, _ := fs.Glob(folder, strings.TrimPrefix(strings.Trim(pattern, "\"`"), "all:"))
			s.doubtIf(len(matches) == 0)
			for _, match := range matches {
				s.doubtIf(fs.WalkDir(folder, match, add) != nil)
			}
		}
	}
}
