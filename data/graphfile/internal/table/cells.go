package table

import (
	"bytes"
	"strings"
	"unicode"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// splitter cuts a line into cells. It follows RFC 4180, but trims cells, lets
// blanks separate them, and keeps a tuple whole. encoding/csv does none of that.
type splitter struct {
	Cells [][]byte
	quoted
	flat bool // a bracket opened no tuple, so the line's others are plain text too
}

// CellsOf returns the cells of one line.
func CellsOf(line []byte, separator byte) (cells []string, closed bool) {
	var s splitter
	closed = s.splitAt(line, separator)
	return s.Texts(), closed
}

// Texts returns a copy of the cells.
func (s *splitter) Texts() []string {
	return lists.Map(s.Cells, func(cell []byte) string { return string(cell) })
}

// QuoteCell quotes a label that would not be read back as one cell, between blanks or any other separators.
func QuoteCell(label string, separator byte) string {
	isSpecial := func(r rune) bool {
		return strings.ContainsRune(`",;|{`, r) || unicode.IsSpace(r) && (r != ' ' || separator == Blanks)
	}
	startsOddly := label == "" || words.IsComment(label) || isOpening(label[0]) || isRule([]byte(label))
	if startsOddly || strings.ContainsFunc(label, isSpecial) || words.IsMissing(label) && separator != Blanks {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

func (s *splitter) reset() { *s = splitter{Cells: s.Cells[:0]} }

// splitAt reports whether every quotation mark is closed.
func (s *splitter) splitAt(line []byte, separator byte) (closed bool) {
	if s.reset(); separator == Blanks {
		return s.splitAtBlanks(line)
	}
	for more := true; more; {
		var whole, cell []byte // the first part may have separators in it
		for len(line) > 0 && line[0] == ' ' {
			line = line[1:]
		}
		if len(line) > 0 && line[0] == '"' {
			if whole, line, closed = s.cutQuoted(line); !closed {
				return false
			}
		} else if len(line) > 0 && isOpening(line[0]) {
			end := s.tupleEnd(line, separator)
			whole, line = line[:end:end], line[end:]
		}
		cell, line, more = cutAt(line, separator)
		if whole != nil {
			cell = append(whole, cell...)
		}
		s.Cells = append(s.Cells, bytes.TrimSpace(cell))
	}
	return true
}

// cutAt is bytes.Cut for one byte, and quicker on a short cell.
func cutAt(line []byte, separator byte) (before, after []byte, found bool) {
	for i, c := range line {
		if c == separator {
			return line[:i], line[i+1:], true
		}
	}
	return line, nil, false
}

func (s *splitter) splitAtBlanks(line []byte) (closed bool) {
	for line = bytes.TrimSpace(line); len(line) > 0; line = bytes.TrimSpace(line) {
		var cell []byte
		switch {
		case line[0] == '"':
			if cell, line, closed = s.cutQuoted(line); !closed {
				return false
			}
		case len(s.Cells) >= 2 && (line[0] == '#' || line[0] == '%'):
			return true
		case len(s.Cells) >= 2 && line[0] == '{': // NetworkX's dictionary of edge data
			cell, line = line, nil
		default:
			end := 0
			if isOpening(line[0]) {
				end = s.tupleEnd(line, Blanks)
			}
			end += wordEnd(line[end:])
			cell, line = line[:end], line[end:]
		}
		s.Cells = append(s.Cells, cell)
	}
	return true
}

// wordEnd finds the first blank, a no-break space included.
func wordEnd(line []byte) int {
	for i, c := range line {
		if c == ' ' || c == '\t' || c == 0xc2 && bytes.HasPrefix(line[i:], []byte("\u00a0")) {
			return i
		}
	}
	return len(line)
}

// cutQuoted copies the text in the quotation marks at the start of line, where
// a doubled mark stands for one.
func (s *splitter) cutQuoted(line []byte) (text, rest []byte, closed bool) {
	s.quoted |= 1 << len(s.Cells)
	text, rest = []byte{}, line
	for {
		var part []byte
		if part, rest, closed = bytes.Cut(rest[1:], []byte{'"'}); !closed {
			return nil, nil, false
		}
		if text = append(text, part...); len(rest) == 0 || rest[0] != '"' {
			return text, rest, true
		}
		text = append(text, '"')
	}
}

// tupleEnd returns the length of the tuple or dictionary that starts line, or 0.
func (s *splitter) tupleEnd(line []byte, separator byte) int {
	if s.flat {
		return 0
	}
	group := line[:groupEnd(line)]
	// Python would put a space after the comma, so this has two labels: `from,to / (a,b)`.
	isRow := separator == ',' && len(s.Cells) == 0 && len(group) == len(line) && !bytes.Contains(group, []byte(", "))
	crossesCells := separator != ',' && separator != Blanks && bytes.IndexByte(group, separator) >= 0
	if s.flat = !IsTuple(group) || isRow || crossesCells; s.flat {
		return 0
	}
	return len(group)
}
