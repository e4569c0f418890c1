// Package markup reads the formats that nest nodes and edges in tags or
// brackets: GraphML, GEXF, GML, DOT and JSON.
package markup

import "mislab/data/graphfile/internal/input"

const maxDepth = 100

func checkDepth(in *input.File, depth int) {
	if depth > maxDepth {
		in.Failf("nested deeper than the limit of %d", maxDepth)
	}
}

// lexer is what the readers of GML and DOT share: they are free-form, so they
// read bytes and not lines.
type lexer struct {
	*input.File
	token []byte
}

// endOfText is safe as a marker because text has no zero bytes.
const endOfText = 0

func newLexer(in *input.File) lexer {
	in.Line = 1
	return lexer{File: in}
}

// peek returns the byte that is i after the next.
func (l *lexer) peek(i int) byte {
	ahead, _ := l.Text.Peek(i + 1)
	if len(ahead) <= i {
		return endOfText
	}
	return ahead[i]
}

func (l *lexer) skip() byte {
	c, err := l.Text.ReadByte()
	if err != nil {
		return endOfText
	}
	if c == '\n' {
		l.Line++
	}
	return c
}

func (l *lexer) keep(c byte) {
	if l.token = append(l.token, c); len(l.token) > input.MaxToken {
		l.Failf("a name or a string is longer than the limit of %d MiB", input.MaxToken>>20)
	}
}

func (l *lexer) keepWhile(belongs func(c byte) bool) {
	for c := l.peek(0); c != endOfText && belongs(c); c = l.peek(0) {
		l.keep(l.skip())
	}
}

// keepWord is like keepWhile, but stops at a no-break space.
func (l *lexer) keepWord(belongs func(c byte) bool) {
	l.keepWhile(func(c byte) bool { return belongs(c) && (c < 0x80 || !l.atNoBreakSpace()) })
}

func (l *lexer) atNoBreakSpace() bool { return l.peek(0) == 0xc2 && l.peek(1) == 0xa0 }

func (l *lexer) skipLine() {
	for c := l.skip(); c != '\n' && c != endOfText; {
		c = l.skip()
	}
}

// skipBlanks also skips comments from # to the end of the line. It returns the byte that is then next.
func (l *lexer) skipBlanks() byte {
	for {
		switch c := l.peek(0); {
		case c == '#':
			l.skipLine()
		case c >= 0x80 && l.atNoBreakSpace():
			l.skip()
			l.skip()
		case c == endOfText || c > ' ':
			return c
		default:
			l.skip()
		}
	}
}

// skipInside is skip, inside something that starts on a line and must be closed.
func (l *lexer) skipInside(what string, line int) byte {
	c := l.skip()
	if c == endOfText {
		l.FailAt(line, "%s that starts here is not closed: the file is truncated", what)
	}
	return c
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNameStart(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c >= 0x80
}
