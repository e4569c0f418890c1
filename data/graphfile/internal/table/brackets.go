package table

import (
	"bytes"
	"strings"
)

func isOpening(c byte) bool { return c == '(' || c == '[' || c == '{' }
func isClosing(c byte) bool { return c == ')' || c == ']' || c == '}' }

// nesting follows the brackets of a value as Python prints it, a byte at a time.
type nesting struct {
	depth    int
	quote    byte // the mark that opened the current string, if any
	previous byte
}

func (n *nesting) step(c byte) {
	switch {
	case n.quote != 0 && n.previous == '\\':
		c = 0 // which escapes nothing in turn
	case n.quote != 0:
		if c == n.quote {
			n.quote = 0
		}
	case (c == '"' || c == '\'') && strings.IndexByte("\x00([{,: \t\n", n.previous) >= 0: // not in O'Neil
		n.quote = c
	case isOpening(c):
		n.depth++
	case isClosing(c):
		n.depth--
	}
	n.previous = c
}

func (n *nesting) isOutside() bool { return n.depth == 0 && n.quote == 0 }

// groupEnd returns the length of the brackets that start text, or 0 if they are not closed.
func groupEnd(text []byte) int {
	var n nesting
	for i, c := range text {
		if n.step(c); n.depth == 0 {
			return i + 1
		}
	}
	return 0
}

// IsTuple also accepts a list or a dictionary.
func IsTuple(group []byte) bool {
	return bytes.IndexByte(group, ',') >= 0 || IsDictionary(string(group))
}

// IsDictionary recognizes one that Python printed.
func IsDictionary(cell string) bool {
	return cell == "{}" || strings.HasPrefix(cell, "{'") || strings.HasPrefix(cell, `{"`)
}

// IsUnbalanced reports whether a cell is a piece of something in brackets.
func IsUnbalanced(cell string) bool {
	var n nesting
	for i := range len(cell) {
		n.step(cell[i])
	}
	return n.depth != 0
}

// withoutTuples replaces each tuple by a word, so that its commas separate nothing.
func withoutTuples(line []byte) []byte {
	var plain []byte
	for i := 0; i < len(line); i++ {
		if !isOpening(line[i]) || i > 0 && strings.IndexByte(" \t,;|", line[i-1]) < 0 {
			plain = append(plain, line[i])
			continue
		}
		group := line[i : i+groupEnd(line[i:])]
		if !IsTuple(group) || bytes.ContainsAny(group, "\t\"") && !IsDictionary(string(group)) {
			return append(plain, line[i:]...)
		}
		plain = append(plain, "text"...)
		i += len(group) - 1
	}
	return plain
}
