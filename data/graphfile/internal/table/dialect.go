package table

import (
	"bytes"
	"regexp"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Dialect is how the lines of a table are cut into cells.
type Dialect struct {
	Notation    Notation
	Separator   byte
	TitleRows   int  // rows above the first that is in the notation
	spacedNames bool // in a notation, only commas part names
	terminated  bool // rows end in a comma or a semicolon, as in a program
	hinted      int  // the line "sep=;" that Excel understands, if any
}

// SNAPCounts matches the comment in which SNAP's files state their size.
var SNAPCounts = regexp.MustCompile(`(?im)^#\s*Nodes:\s*(\d+)[\s,]+Edges:\s*(\d+)`)

// HasSNAPCounts recognizes `# Nodes: 2 Edges: 1 / 1 2`.
func HasSNAPCounts(sample []byte) bool { return SNAPCounts.Match(sample[:min(len(sample), 4096)]) }

var separatorHint = regexp.MustCompile(`(?i)^"?sep=([\t;,|:])"?\s*$`)

// findDialect looks at the first rows, unless a line names the separator: `sep=: / a:b / b:c`.
func findDialect(sample []byte) Dialect {
	var lines, trimmed [][]byte
	var hinted Dialect
	number := 0
	for line := range bytes.Lines(sample) {
		number++
		if hint := separatorHint.FindSubmatch(line); hint != nil && len(lines) == 0 {
			hinted = Dialect{Separator: hint[1][0], hinted: number}
			continue
		}
		if len(line) > input.MaxRow { // only an edge index may have such a row, and its start will do
			line = line[:input.SampleSize]
		}
		if text := bytes.TrimSpace(line); len(text) > 0 && !words.IsComment(text) {
			lines = append(lines, withoutTuples(line))
			if len(bytes.Trim(text, ",;")) > 0 {
				trimmed = append(trimmed, text)
			}
		}
		if len(lines) == SampleRows {
			break
		}
	}
	// A file with SNAP's counts is plain, whatever its labels look like.
	if d, found := findNotation(trimmed); found && !HasSNAPCounts(sample) {
		d.hinted = hinted.hinted
		return d
	}
	if hinted.hinted > 0 {
		return hinted
	}
	if len(lines) > 1 && lists.All(lines[:len(lines)-1], isTerminated) {
		return Dialect{Separator: findSeparator(lists.Map(lines, trimTerminator)), terminated: true}
	}
	return Dialect{Separator: findSeparator(lines)}
}

func trimTerminator(line []byte) []byte { return bytes.TrimRight(bytes.TrimSpace(line), ",;") }

// isTerminated recognizes a last mark that separates nothing: `1 2; / 2 3;`.
func isTerminated(line []byte) bool {
	line = bytes.TrimSpace(line)
	rest := trimTerminator(line)
	return len(line) == len(rest)+1 && bytes.IndexByte(rest, line[len(rest)]) < 0 && (hasBlank(bytes.TrimSpace(rest)) || hasSeparator(rest))
}

// findSeparator returns the first candidate that splits most of the lines.
func findSeparator(lines [][]byte) byte {
	if lists.All(lines, isNumbersAndBlanks) {
		return Blanks
	}
	const candidates = "\t;,|"
	for _, separator := range []byte(candidates) { // a header outweighs the rows: `from,to / a;b,c / c,d`
		if cells, _ := CellsOf(lines[0], separator); RolesOf(cells).NameEdges() {
			return separator
		}
	}
	for _, separator := range []byte(candidates) {
		votes, run := 0, 0
		for _, line := range lines {
			if run++; splits(line, separator) {
				votes++
			} else {
				run = 0
			}
		}
		// A title may outnumber the rows of a tiny file, but it never comes last: `My net / made today / Ann Lee,Bo / Bo,Cy`.
		if 2*votes > len(lines) || run >= 2 && len(lines)-run <= MaxTitle {
			return separator
		}
		// In an adjacency list, the nodes with no further neighbors may be the many: `a,b,c / b / c`.
		if votes > 0 && lists.All(lines, func(line []byte) bool { return splits(line, separator) || !hasBlank(bytes.TrimSpace(line)) }) {
			return separator
		}
	}
	return Blanks
}

// isNumbersAndBlanks recognizes a line whose commas, if any, mark decimals: `1 2 0,5 / 2 3 1,5`.
func isNumbersAndBlanks(line []byte) bool {
	fields := strings.Fields(string(line))
	return len(fields) > 1 && lists.All(fields, isOneNumber)
}

// isOneNumber accepts "0,5", but not the "1," of "1, 2".
func isOneNumber(word string) bool { return words.IsDecimal(word) && strings.Trim(word, ",") == word }

// splits reports whether the separator divides the line, not counting the
// commas of `a b 0,5`, of `a "b,c"` and of `a b {'weight': 1, 'color': 'red'}`.
func splits(line []byte, separator byte) bool {
	var unquoted []byte
	for i, part := range bytes.Split(line, []byte{'"'}) {
		if i%2 == 1 {
			part = []byte("text")
		}
		unquoted = append(unquoted, part...)
	}
	fields := bytes.Fields(unquoted)
	if separator == '\t' || len(fields) < 2 {
		return bytes.IndexByte(unquoted, separator) >= 0
	}
	for i, word := range fields {
		if i >= 2 && (word[0] == '{' || len(word) == 1 && words.IsComment(word)) {
			break
		}
		if bytes.IndexByte(word, separator) >= 0 && !isOneNumber(string(word)) {
			return true
		}
	}
	return false
}
