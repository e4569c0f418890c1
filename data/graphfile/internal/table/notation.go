package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Notation is how a table's lines are written.
type Notation int

const (
	Plain   Notation = iota // cells with a separator between them
	Printed                 // `(1, 2) / (2, 3)`, or in other brackets
	Arrows                  // `a -> b / b - c / c-d`
	Colons                  // `1: 2 3 / 2: 3 / 3:`
	BitRows                 // `010 / 101 / 010`, in a matrix
)

// findNotation returns the dialect of lines that are nearly all in one notation.
func findNotation(lines [][]byte) (d Dialect, found bool) {
	const mostTitle = 3
	for _, n := range []Notation{Printed, Colons, Arrows} {
		title := slices.IndexFunc(lines, n.matches)
		if title < 0 || title > mostTitle || 2*title > len(lines) || !lists.All(lines[:title], couldBeTitle) {
			continue
		}
		fits := func(line []byte) bool {
			return n.matches(line) || n == Arrows && !hasBlank(line) && !hasSeparator(line)
		}
		startsSpaced := func(line []byte) bool {
			head, _, _ := n.cut(line)
			return hasBlank(withoutTuples(head)) && !isOneString(head)
		}
		if lists.All(lines[title:], fits) {
			return Dialect{Notation: n, TitleRows: title, Separator: Blanks, spacedNames: slices.ContainsFunc(lines, startsSpaced)}, true
		}
	}
	return d, false
}

func hasSeparator(line []byte) bool { return bytes.ContainsAny(line, "\t,;|") }

// couldBeTitle rules out a row of tuples, and a header that names the ends of edges.
func couldBeTitle(line []byte) bool {
	names := strings.FieldsFunc(string(line), func(r rune) bool { return strings.ContainsRune("\t,;|", r) })
	return line[0] != '(' && !NamesEnds(names) && (!hasSeparator(line) || bytes.ContainsAny(line, " ["))
}

// cut parts a line into the node that starts it, if the notation has one, and the rest.
func (n Notation) cut(line []byte) (head, rest []byte, ok bool) {
	switch n {
	case Printed:
		rest, ok = unwrapped(line)
	case Arrows:
		head, rest, ok = cutArrow(line)
	case Colons:
		head, rest, ok = cutColon(line)
	}
	if !ok {
		return nil, nil, false
	}
	return head, rest, true
}

func (n Notation) matches(line []byte) bool {
	_, _, ok := n.cut(line)
	return ok
}

// splitAs cuts a line in a notation other than plain. A line that is not in it is one cell.
func (s *splitter) splitAs(d Dialect, line []byte) {
	s.reset()
	line = trimTerminator(line)
	head, rest, ok := d.Notation.cut(line)
	s.addValue(head)
	switch {
	case d.Notation == BitRows && IsBits(string(line)):
		s.Cells = slices.AppendSeq(s.Cells, slices.Chunk(line, 1))
	case !ok:
		s.addValue(line)
	case hasOuter(rest, ';'): // `a: b; c / b: c / c:`
		s.addValues(rest, ";")
	case d.spacedNames || hasOuter(rest, ','):
		s.addValues(rest, ",")
	default:
		s.addValues(rest, " \t")
	}
}

// IsBits reports whether a cell could be a row of a matrix, with nothing between its entries.
func IsBits(cell string) bool { return len(cell) > 1 && strings.Trim(cell, "01") == "" }

// hasOuter reports whether text has c outside brackets and strings.
func hasOuter(text []byte, c byte) bool {
	var n nesting
	for _, b := range text {
		if n.step(b); b == c && n.isOutside() {
			return true
		}
	}
	return false
}

func hasBlank(text []byte) bool { return wordEnd(text) < len(text) }

func isOneString(text []byte) bool {
	return len(text) > 1 && (text[0] == '\'' || text[0] == '"') && bytes.IndexByte(text[1:], text[0]) == len(text)-2
}

// addValues cuts text at the separators that are outside brackets and strings.
func (s *splitter) addValues(text []byte, separators string) {
	var n nesting
	start := 0
	for i, c := range text {
		if n.step(c); n.isOutside() && strings.IndexByte(separators, c) >= 0 {
			s.addValue(text[start:i])
			start = i + 1
		}
	}
	s.addValue(text[start:])
}

// addValue takes off the quotation marks of a string, and NumPy's np.int64( ).
func (s *splitter) addValue(value []byte) {
	value = bytes.TrimSpace(value)
	if open := bytes.IndexByte(value, '('); open > 0 && bytes.HasPrefix(value, []byte("np.")) {
		value = bytes.TrimSuffix(value[open+1:], []byte(")"))
	}
	if isOneString(value) {
		s.quoted |= 1 << len(s.Cells)
		value = value[1 : len(value)-1]
	}
	if len(value) > 0 {
		s.Cells = append(s.Cells, value)
	}
}

// unwrapped returns the inside of a line that is all in one pair of brackets.
func unwrapped(line []byte) (inside []byte, ok bool) {
	line = bytes.TrimRight(line, " ,;")
	if len(line) == 0 || !isOpening(line[0]) || groupEnd(line) != len(line) {
		return nil, false
	}
	return line[1 : len(line)-1], true
}

// arrowSigns has each sign before those that are part of it. A lone dash may
// belong to a name, so cutArrow asks more of it.
var arrowSigns = []string{"<-->", "<->", "<=>", "-->", "<--", "---", "->", "<-", "--", "=>", "→", "←", "↔", "⟷", "—", "–", "-"}

func cutArrow(line []byte) (from, to []byte, ok bool) {
	line = bytes.TrimRight(line, " ,;")
	if edge, weight, found := bytes.Cut(line, []byte(": ")); found && words.IsDecimal(string(weight)) {
		line = edge
	}
	for _, sign := range arrowSigns {
		spaced := []byte(" " + sign + " ")
		from, to, ok = bytes.Cut(line, spaced)
		if ok && (!bytes.Contains(to, spaced) || isArrow(sign)) {
			return bytes.TrimSpace(from), to, !hasSeparator(withoutTuples(line)) || isArrow(sign) && !hasSeparator(withoutTuples(from))
		}
	}
	for _, sign := range arrowSigns {
		from, to, ok = bytes.Cut(line, []byte(sign))
		if !ok {
			continue
		}
		bare := withoutTuples(line)
		if isArrow(sign) {
			bare = withoutTuples(bytes.TrimSpace(from))
		}
		ok = len(from) > 0 && len(to) > 0 && !hasBlank(bare) && !hasSeparator(bare) && !bytes.Contains(to, []byte(sign))
		return bytes.TrimSpace(from), to, ok
	}
	return nil, nil, false
}

// isArrow tells a sign that no name holds from a dash.
func isArrow(sign string) bool { return sign != "-" && sign != "--" && sign != "–" && sign != "—" }

// IsArrowSign reports whether a cell is a sign that joins two nodes.
func IsArrowSign(cell string) bool { return cell != "-" && slices.Contains(arrowSigns, cell) }

// A colon parts a node from its neighbors if a blank follows it, or in a line of numbers.
var colonLine = regexp.MustCompile(`^("[^"]*"|'[^']*'|\([^()]*\)|[^:,;\t"(\[{]+?)\s*:(\s.*|\[.*|)$|^(\d+):([\d, ]+;?)$`)

func cutColon(line []byte) (head, list []byte, ok bool) {
	match := colonLine.FindSubmatch(line)
	if match == nil {
		return nil, nil, false
	}
	head, list = match[1], match[2]
	if head == nil {
		head, list = match[3], match[4]
	}
	list = bytes.TrimSpace(bytes.TrimRight(list, " ,;"))
	if inside, wrapped := unwrapped(list); wrapped && (list[0] != '(' || head[0] != '(') {
		list = inside
	}
	// In "(1, 2): 5", "a b: 5" and "a -> b: 5", an edge comes before its weight.
	weighted := words.IsDecimal(string(list)) && (hasBlank(head) || bytes.ContainsAny(head[1:], "->") && !isOneString(head))
	return head, list, !weighted && !hasOuter(list, ':')
}
