package cell

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"iter"
	"strconv"
)

// A Source is the Go part of a cell.
type Source struct {
	Imports []Import
	// ID, if not empty, is the same for every version of a notebook's cell.
	ID string

	decls []decl
}

// An Import is one imported package.
type Import struct {
	Path  string
	Alias string // as written: a name, "_", "." or nothing
	Name  string // the package's own, which the caller of Parse fills in
	At    token.Position
}

// key is what the import is remembered by.
func (m Import) key() string {
	switch m.Alias {
	case "":
		return m.Name
	case "_", ".":
		return m.Alias + "~" + m.Path
	}
	return m.Alias
}

// A decl is a function, or a constant group, or one specification of a type or
// variable group.
type decl struct {
	kind    token.Token
	doc     string // may hold compiler directives
	keyword string // what text needs in front to stand alone
	text    string
	at      token.Position
	names   []name // empty if it declares only blanks
	cellID  string
}

// A name is something that a decl declares.
type name struct {
	key        string // Type~Method for a method
	start, end int    // of the identifier in the text
}

// Empty reports whether there is nothing to build.
func (s *Source) Empty() bool { return len(s.Imports)+len(s.decls) == 0 }

// Parse parses the cell's code. With a syntax error, a [scanner.ErrorList], it
// also returns what it could make out.
func (c Cell) Parse() (*Source, error) {
	p := cellParser{
		files: token.NewFileSet(),
		text:  fmt.Sprintf("package main\n//line %s:1:1\n%s", c.Name, c.closedCode()),
	}
	file, err := parser.ParseFile(p.files, "", p.text, parser.ParseComments|parser.SkipObjectResolution)
	for _, d := range file.Decls {
		switch d := d.(type) {
		case *ast.FuncDecl:
			p.addFunc(d)
		case *ast.GenDecl:
			p.addGroup(d)
		}
	}
	return &p.Source, err
}

// closedCode returns the code with main closed and no package clause.
func (c Cell) closedCode() string {
	code := c.Code
	var clause []lexeme
	for l := range lexemes(code) {
		if clause = append(clause, l); len(clause) == 3 {
			break
		}
	}
	if len(clause) == 3 && clause[0].token == token.PACKAGE && clause[1].token == token.IDENT {
		start, end := clause[0].offset, clause[1].end()
		code = code[:start] + blank(code[start:end]) + code[end:]
	}
	if c.hasBody {
		code += "\n}"
	}
	return code
}

// blank returns spaces in the shape of text.
func blank(text string) string {
	spaces := []byte(text)
	for i, b := range spaces {
		if b != '\n' {
			spaces[i] = ' '
		}
	}
	return string(spaces)
}

type cellParser struct {
	Source
	files *token.FileSet
	text  string
}

func (p *cellParser) offset(pos token.Pos) int { return min(max(int(pos)-1, 0), len(p.text)) }

func (p *cellParser) textOf(n ast.Node) string {
	start := p.offset(n.Pos())
	return p.text[start:max(start, p.offset(n.End()))]
}

func (p *cellParser) add(d decl, n ast.Node, doc *ast.CommentGroup, prefix string, idents ...*ast.Ident) {
	d.text, d.at = p.textOf(n), p.files.Position(n.Pos())
	if doc != nil {
		for _, comment := range doc.List {
			d.doc += comment.Text + "\n"
		}
	}
	for _, id := range idents {
		if id.Name != "_" {
			d.names = append(d.names, name{prefix + id.Name, int(id.Pos() - n.Pos()), int(id.End() - n.Pos())})
		}
	}
	p.decls = append(p.decls, d)
}

func (p *cellParser) addFunc(f *ast.FuncDecl) {
	prefix := ""
	if f.Recv != nil && len(f.Recv.List) > 0 {
		// The first identifier of *T or T[K, V] is T.
		for n := range ast.Preorder(f.Recv.List[0].Type) {
			if id, ok := n.(*ast.Ident); ok {
				prefix = id.Name + "~"
				break
			}
		}
	}
	p.add(decl{kind: token.FUNC}, f, f.Doc, prefix, f.Name)
}

func (p *cellParser) addGroup(g *ast.GenDecl) {
	single := decl{kind: g.Tok, keyword: g.Tok.String()}
	docOf := func(own *ast.CommentGroup) *ast.CommentGroup {
		if g.Lparen.IsValid() {
			return own
		}
		return g.Doc
	}
	var constants []*ast.Ident
	for _, spec := range g.Specs {
		switch s := spec.(type) {
		case *ast.ImportSpec:
			p.addImport(s)
		case *ast.TypeSpec:
			p.add(single, s, docOf(s.Doc), "", s.Name)
		case *ast.ValueSpec:
			if g.Tok == token.CONST {
				constants = append(constants, s.Names...)
			} else {
				p.add(single, s, docOf(s.Doc), "", s.Names...)
			}
		}
	}
	if len(constants) > 0 { // kept whole, for iota and implicit repetition
		p.add(decl{kind: token.CONST}, g, g.Doc, "", constants...)
	}
}

func (p *cellParser) addImport(s *ast.ImportSpec) {
	path, err := strconv.Unquote(s.Path.Value)
	if err != nil {
		return
	}
	m := Import{Path: path, At: p.files.Position(s.Pos())}
	if s.Name != nil {
		m.Alias = s.Name.Name
	}
	p.Imports = append(p.Imports, m)
}

type lexeme struct {
	offset  int
	token   token.Token
	literal string
}

func (l lexeme) end() int { return l.offset + len(l.literal) }

// lexemes yields the tokens of code, which need not be valid, without comments.
func lexemes(code string) iter.Seq[lexeme] { return scan(code, 0) }

func scan(code string, mode scanner.Mode) iter.Seq[lexeme] {
	return func(yield func(lexeme) bool) {
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(code))
		s.Init(file, []byte(code), nil, mode)
		for {
			pos, tok, literal := s.Scan()
			if tok == token.EOF || !yield(lexeme{file.Offset(pos), tok, literal}) {
				return
			}
		}
	}
}
