package markup

import (
	"slices"

	"mislab/data/graphfile/internal/words"
)

// Kinds of DOT token, besides punctuation, which stands for itself.
const (
	dotID      = 'i'
	dotKeyword = 'k'
	dotEdge    = '-' // either -- or ->
	dotInvalid = '?'
)

var dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// dotLexer holds one token of https://graphviz.org/doc/info/lang.html.
type dotLexer struct {
	lexer
	kind byte
}

// advance reads the next token.
func (l *dotLexer) advance() {
	l.skipComments()
	l.token, l.kind = l.token[:0], dotID
	switch c := l.peek(0); {
	case c == '"':
		l.quoted()
	case c == '<':
		l.markup()
	case c == '-' && (l.peek(1) == '-' || l.peek(1) == '>'):
		l.token, l.kind = append(l.token, l.skip(), l.skip()), dotEdge
	case c == '-' || c == '.' || isDigit(c):
		l.numeral()
	case isNameStart(c):
		l.keepWord(func(c byte) bool { return isNameStart(c) || isDigit(c) })
		if slices.ContainsFunc(dotKeywords, func(keyword string) bool { return words.Is(l.token, keyword) }) {
			l.kind = dotKeyword
		}
	default:
		l.token, l.kind = append(l.token, l.skip()), c
	}
}

func (l *dotLexer) skipComments() {
	for l.skipBlanks() == '/' {
		switch start := l.Line; l.peek(1) {
		case '/':
			l.skipLine()
		case '*':
			l.skip()
			l.skip()
			for l.skipInside("the comment", start) != '*' || l.peek(0) != '/' {
			}
			l.skip()
		default:
			return
		}
	}
}

// quoted reads a string, and those joined to it by +. As in Graphviz, \\ stays
// two characters.
func (l *dotLexer) quoted() {
	start := l.Line
	l.skip()
	for {
		switch c, next := l.skipInside("the string", start), l.peek(0); {
		case c == '\\' && next == '\n':
			l.skip()
		case c == '\\' && next == '"':
			l.keep(l.skip())
		case c == '\\' && next == '\\':
			l.keep(c)
			l.keep(l.skip())
		case c != '"':
			l.keep(c)
		default:
			if l.skipComments(); l.peek(0) != '+' {
				return
			}
			l.skip()
			if l.skipComments(); l.skip() != '"' {
				l.token, l.kind = append(l.token[:0], '+'), dotInvalid
				return
			}
		}
	}
}

// markup reads an HTML string, whose angle brackets match.
func (l *dotLexer) markup() {
	start := l.Line
	l.skip()
	for open := 1; ; {
		c := l.skipInside("the HTML string", start)
		switch c {
		case '<':
			open++
		case '>':
			if open--; open == 0 {
				return
			}
		}
		l.keep(c)
	}
}

// numeral refuses 1a, which Graphviz splits in two with a warning.
func (l *dotLexer) numeral() {
	l.keep(l.skip())
	l.keepWord(func(c byte) bool { return isNameStart(c) || isDigit(c) || c == '.' })
	if last := l.token[len(l.token)-1]; (last == 'e' || last == 'E') && (l.peek(0) == '-' || l.peek(0) == '+') && isDigit(l.peek(1)) {
		l.keep(l.skip()) // not in the grammar, but programs print 1e-05
		l.keepWhile(isDigit)
	}
	if !words.IsNatural(l.token) && !words.IsDecimal(string(l.token)) {
		l.Failf("%s is neither a number nor a name: put it in quotation marks", words.Quote(l.token))
	}
}
