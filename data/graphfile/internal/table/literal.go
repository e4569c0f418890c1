package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"

	"mislab/data/graphfile/internal/input"
)

// These match the start of a whole table that is written as one value.
var (
	// `edges = [(1, 2), (2, 3)]`
	listOfLists = regexp.MustCompile(`^\s*(\w+\s*=\s*)?([\w.]+\()?(\[\s*[(\[]|\{\s*(\{|\(\(|\([^()]*\)\s*[,}])|\[\s*\{\s*(\d|'[^']*',))`)
	// `{'a': ['b'], 'b': ['a']}`
	listsByNode = regexp.MustCompile(`^\s*(\w+\s*=\s*)?\{\s*("[^"]*"|'[^']*'|-?\d+|\([^()]*\))\s*:\s*\[\s*[^{\s]`)
	// `A = [0 1 0; 1 0 1; 0 1 0]`
	matlabRows = regexp.MustCompile(`^\s*(\w+\s*=\s*)?\[\s*[-\d][-+.e\d, \t]*[;\n]`)
	// `(1,2), (2,3), (3,1)`
	barePairs = regexp.MustCompile(`^\s*(\([^()]*\),\s*){2,}\([^()]*\),?\s*$`)

	jsonGraphKey = regexp.MustCompile(`^\s*\{(?s:.*)"(nodes|links|edges|elements|columns|source|from)"\s*:`)
)

// Unfold gives each row a line of its own, if the text is such a value.
func Unfold(in *input.File) {
	text := in.Head()
	s := &listSplitter{source: in.Text, separator: ','}
	in.IsDictionary = listsByNode.Match(text) && !jsonGraphKey.Match(text)
	switch {
	case in.Whole && barePairs.Match(in.Sample):
		s.source = bufio.NewReader(strings.NewReader("[" + string(in.Sample) + "]"))
	case matlabRows.Match(text):
		s.separator = ';'
	case !in.IsDictionary && (!listOfLists.Match(text) || !isOneValue(text)):
		return
	}
	in.SetText(s)
}

// isOneValue rules out a file with a list on each line: `[(0, 0), (0, 1)] / [(0, 1), (1, 1)]`.
func isOneValue(text []byte) bool {
	list := text[bytes.IndexAny(text, "[{"):]
	end := groupEnd(list)
	next := bytes.TrimSpace(list[end:])
	return end == 0 || len(next) == 0 || !isOpening(next[0])
}

// listSplitter gives each item of a bracketed list a line of its own.
type listSplitter struct {
	source    *bufio.Reader
	separator byte // of the items
	nesting
	opened, closed bool
	inItem         bool
}

func (s *listSplitter) Read(p []byte) (n int, err error) {
	for n < len(p) {
		c, err := s.source.ReadByte()
		if err == io.EOF && !s.closed {
			err = errors.New("the list is not closed: the file is truncated")
		}
		if err != nil {
			return n, err
		}
		if s.closed && isOpening(c) {
			return n, errors.New("a second list follows the first: a file holds one")
		}
		if p[n] = s.translate(c); p[n] != 0 {
			n++
		}
	}
	return n, nil
}

// translate returns 0 for a byte that is left out.
func (s *listSplitter) translate(c byte) byte {
	if s.closed || !s.opened && c != '[' && c != '{' {
		return 0
	}
	s.step(c)
	between := s.depth == 1 && s.quote == 0
	switch {
	case !s.opened:
		s.opened = true
		return 0
	case s.depth == 0, between && (c == s.separator || c == '\n'):
		s.closed = s.depth == 0
		if !s.inItem {
			return 0
		}
		s.inItem = false
		return '\n'
	case c == '\n':
		return ' '
	case (c == ' ' || c == '\t') && !s.inItem:
		return 0
	}
	s.inItem = true
	return c
}
