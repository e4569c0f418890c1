package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// endPairs name the ends of an edge only when they stand side by side: `ego,alter / a,b`.
var endPairs = []string{
	"u v", "i j", "head tail", "ego alter", "parent child", "left right", "first second",
	"sender receiver", "sender recipient", "caller callee", "citing cited", "follower followee", "follower followed",
	"node neighbor", "node neighbour", "node neighbors", "node neighbours", "vertex neighbor", "vertex neighbors",
	"user friend", "person friend", "user item", "row col", "row column", "bait prey", "regulator target", "tf target",
	"subject object", "who whom",
}

// endStem matches what a header numbers or letters: EndNodes_1, "Gene A".
var endStem = regexp.MustCompile(`^(end ?nodes?|end|endpoint|node|vertex|point|id|name|item|var|col|column|x|v|` +
	`person|user|actor|author|character|member|gene|protein|participant|interactor|entity|word|city|country|site|station|sensor)([ _]?id)?$`)

// IsEndPair reports whether two columns, side by side, are named as the ends of an edge.
func IsEndPair(a, b string) bool {
	known := func(a, b string) bool { return slices.Contains(endPairs, strings.ToLower(a+" "+b)) }
	return known(a, b) || known(b, a) || isDirectedPair(a, b) || IsNumberedPair(a, b) && endStem.MatchString(Stem(a))
}

// isDirectedPair recognizes `from_city,to_city / a,b`.
func isDirectedPair(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	for _, pair := range [][2]string{{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"start", "end"}, {"origin", "destination"}} {
		before, after, found := strings.Cut(a, pair[0])
		if found && b == before+pair[1]+after {
			return true
		}
	}
	return false
}

// IsNumberedPair recognizes the first and second of a series: `Gene A,Gene B / p53,brca`.
func IsNumberedPair(a, b string) bool {
	if len(a) < 2 || len(a) != len(b) || a[:len(a)-1] != b[:len(b)-1] || Stem(a) == strings.ToLower(a) {
		return false
	}
	return slices.Contains([]string{"01", "12", "ab"}, strings.ToLower(a[len(a)-1:]+b[len(b)-1:]))
}

// EndsIn finds the columns that a header names as the ends of an edge.
func EndsIn(header []string) (source, target int, found bool) {
	named := RolesOf(header)
	if named.NameEdges() {
		return named.Column(Source), named.Column(Target), true
	}
	// A pair must come first, after any ids, weights and kinds.
	var others []int
	for i, name := range header[:min(len(header), 6)] {
		if name != "" && named[i] != Weight && named[i] != Type && (len(others) > 0 || !startsWithRowID(header[i:])) {
			others = append(others, i)
		}
	}
	if len(others) < 2 || !IsEndPair(header[others[0]], header[others[1]]) {
		return 0, 0, false
	}
	return others[0], others[1], true
}

// startsWithRowID recognizes a column of ids before the ends: `key,u,v / 7,a,b`.
func startsWithRowID(header []string) bool {
	if len(header) < 3 {
		return false
	}
	beforePair := IsEndPair(header[1], header[2]) && !IsEndPair(header[0], header[1])
	return roleOf(header[0]) == RowNumber || beforePair && (roleOf(header[0]) == ID || !IsNumberedPair(header[1], header[2]))
}

// NamesEnds reports whether [EndsIn] finds them.
func NamesEnds(header []string) bool {
	_, _, found := EndsIn(header)
	return found
}

// ColumnNames returns those that the user gave, or a header's, or those of
// the comment that NumPy and gnuplot put above a table: `# id u v / 7 1 2`.
func (t *Table) ColumnNames() []string {
	switch {
	case t.Columns != nil:
		return t.Columns
	case t.HasHeader() || len(t.Body) == 0:
		return t.Header.Cells
	}
	var comment []byte
	for line := range bytes.Lines(t.Sample) {
		if line = bytes.TrimSpace(line); len(line) > 0 && !words.IsComment(line) {
			break
		} else if len(line) > 0 {
			comment = line
		}
	}
	if names, _ := CellsOf(bytes.TrimLeft(comment, "#%/"), t.Separator); len(names) == len(t.Body[0].Cells) {
		return names
	}
	return nil
}

// NamesAreNodes tells a header from an edge between nodes that happen to have such names.
func (t *Table) NamesAreNodes(l Layout) bool {
	from, to, found := EndsIn(l.Header.Cells)
	source, target, usual := l.Header.Cell(from), l.Header.Cell(to), RolesOf(l.Header.Cells).NameEdges()
	isLikeTitle := len(l.Title) > 0 && l.Title[len(l.Title)-1].filled() == l.Header.filled()
	switch {
	case !found:
		return false
	case !usual && isLikeTitle: // a row like the one above it: `a,b / i,j`
		return true
	case !usual && slices.ContainsFunc(l.Header.Cells[from+1:], IsValue): // a row with a weight: `u v 5 / a b 2`
		return true
	case len(l.Body) == 0: // the only row: `u v`
		return !usual && (t.Separator == Blanks || IsNumberedPair(source, target))
	case t.Separator != Blanks && strings.EqualFold(source, "source") && strings.EqualFold(target, "target"):
		return false // Gephi's header, whatever follows: `Source,Target / Target,1`
	}
	isAlike := func(cell string) bool {
		letters := !usual && t.Separator == Blanks && len(source) == 1 && len(cell) == 1 && !words.IsDecimal(cell)          // `u v / a b`
		inSeries := (usual || IsNumberedPair(source, target)) && (root(cell) == root(source) || root(cell) == root(target)) // `v1 v2 / v3 v4`
		return letters || inSeries || cell == source || cell == target
	}
	return looksLikeData(l.Title, l.Body) || slices.ContainsFunc(slices.Concat(l.Title, l.Body), func(r Row) bool {
		couldBeEdge := len(r.Cells) == len(l.Header.Cells) || r.Line > l.Header.Line
		return couldBeEdge && !slices.Equal(r.Cells, l.Header.Cells) && slices.ContainsFunc(r.Cells, isAlike)
	})
}

// hasRowNames recognizes R's and pandas' header, which has no cell above the names of the rows.
func hasRowNames(header Row, body Rows) bool {
	if fewest, most := body.Widths(); len(header.Cells) < 2 || fewest != most || most != len(header.Cells)+1 {
		return false
	}
	first, second, third := body.Column(0), body.Column(1), body.Column(2)
	if first.Distinct() != len(body) || header.HasNumber() && !header.IsQuoted(0) {
		return false
	}
	if header.IsQuoted(0) && lists.All(body, func(r Row) bool { return r.IsQuoted(0) }) { // `"from" "to" / "7" "a" "b"`
		return true
	}
	// Unquoted ones count the rows: `V1 V2 / 1 1 2 / 2 2 3`. But the header may merely lack a name for the weights.
	isPath := len(header.Cells) == 2 && IsChain(first, second) && !slices.Concat(second, third).IsGapless() // `u v / 1 2 7 / 2 3 9`
	return first.IsCounter() && (!NamesEnds(header.Cells) || second.Kind() == third.Kind() && !isPath)
}

var unnamed = regexp.MustCompile(`(?i)^(V|X|Var|A|\[,)?\d+\]?$`)

// IsUnnamed recognizes what R and MATLAB call a column that has no name.
func IsUnnamed(name string) bool { return unnamed.MatchString(name) }
