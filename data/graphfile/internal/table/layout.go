package table

import (
	"slices"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Layout is how a table starts.
type Layout struct {
	Title   Rows // skipped
	Header  Row  // has no cells if there is none
	Body    Rows // the first rows of data
	Counted int  // the line that counts the nodes and edges, if any
}

func (l *Layout) HasHeader() bool { return l.Header.Cells != nil }

// LastLine returns the line after which the data starts.
func (l *Layout) LastLine() int {
	last := max(l.Header.Line, l.Counted)
	if len(l.Title) > 0 {
		last = max(last, l.Title[len(l.Title)-1].Line)
	}
	return last
}

// UsedColumns lists those that have a name, or with no header, a value.
func (l *Layout) UsedColumns() []int {
	if l.HasHeader() {
		return Rows{l.Header}.UsedColumns()
	}
	return l.Body.UsedColumns()
}

// HasSplitNames finds NetworkX's dictionary further right than two nodes explain: `New York Rome {}`.
func (l *Layout) HasSplitNames() bool {
	return !l.HasHeader() && slices.ContainsFunc(l.Body, func(r Row) bool {
		return len(r.Cells) > 3 && r.EndsInDictionary() && !lists.All(r.Cells[:len(r.Cells)-1], words.IsDecimal)
	})
}

// FindLayout looks for a header, by the names that are known or else as words above numbers.
func (t *Table) FindLayout(all Rows, known func(header []string) bool) Layout {
	if len(all) == 0 || t.ForbidsHeader() {
		return Layout{Body: all}
	}
	rows := all[:min(len(all), SampleRows)]
	headerAt := func(i int, below Rows) Layout {
		header := rows[i]
		if hasRowNames(header, rows[i+1:]) {
			header = Row{header.Line, append([]string{""}, header.Cells...), header.quoted << 1}
		}
		return Layout{Title: rows[:i], Header: header, Body: below[i+1:]}
	}
	for i, r := range rows[:min(len(rows), MaxTitle)] {
		if known(r.Cells) && (t.WantsHeader() || !t.NamesAreNodes(headerAt(i, rows))) {
			return headerAt(i, all)
		}
	}
	start := dataStart(rows)
	switch {
	case start > 0 && rows[start-1].filled() > 1 && len(rows[start-1].Cells) == len(rows[start].Cells): // words above numbers: `p,q / 1,2`
		return headerAt(start-1, all)
	case (rows[0].IsQuoted(0) || t.WantsHeader()) && hasRowNames(rows[0], rows[1:]): // R's write.table: `"p" "q" / "1" "a" "b"`
		return headerAt(0, all)
	case t.WantsHeader() && (start == 0 || !rows[start].HasNumber()):
		return headerAt(start, all)
	case isFrameHeader(rows[0], rows[1:]):
		return headerAt(0, all)
	}
	return Layout{Title: rows[:start], Body: all[start:]}
}

// isFrameHeader recognizes the header of one of pandas' data frames.
func isFrameHeader(first Row, rest Rows) bool {
	corner := first.Cell(0)
	switch {
	case corner == "" && len(first.Cells) > 2 && len(rest) > 0 && lists.All(rest, func(r Row) bool { return r.Cell(0) != "" }):
		return true // a gap above the row names: `,p,q / x,a,b`
	case corner == "" || roleOf(corner) == ID || roleOf(corner) == RowNumber:
		return first.Cell(1) == "0" && first.Cell(2) == "1" // numbered columns after the index: `id,0,1 / 0,a,b / 1,b,c`
	}
	return corner == "0" && first.Cell(1) == "1" && len(rest) > 0 && !rest.Ends().Any(words.IsDecimal) // or above words: `0,1 / a,b`
}

// dataStart counts the rows at the top that lack a number in a column which, in
// all the rows below, holds numbers: `The links of the lab / 1 2`. To those it
// adds any that have a single word: `Links / a b`.
func dataStart(rows Rows) int {
	start := 0
	for column := range min(len(rows[len(rows)-1].Cells), 20) {
		top := len(rows)
		for top > 0 && (words.IsNumeric(rows[top-1].Cell(column)) || rows[top-1].Cell(column) == "" && rows[top-1].filled() > 1) {
			top--
		}
		if top > MaxTitle || !rows[top:].Has(column, func(cell string) bool { return !words.IsMissing(cell) }) || looksLikeData(rows[:top], rows[top:]) {
			continue
		}
		if !slices.ContainsFunc(rows[:top], rows[top].hasNumbersLike) {
			start = max(start, top)
		}
	}
	for start < min(len(rows)-1, MaxTitle) && rows[start].filled() == 1 {
		start++
	}
	return start
}

// hasNumbersLike reports whether two rows have numbers in the same columns.
func (r Row) hasNumbersLike(other Row) bool {
	return slices.EqualFunc(r.Cells, other.Cells, func(a, b string) bool { return words.IsNumeric(a) == words.IsNumeric(b) })
}

// looksLikeData reports whether rows above share a node with one another or
// with those below, which a title and a header do not: `hub x / hub 1 / hub 2`.
func looksLikeData(above, below Rows) bool {
	for i, r := range above {
		sharesNode := func(other Row) bool {
			isShared := func(cell string) bool { return cell != "" && slices.Contains(other.Cells[:2], cell) }
			return len(other.Cells) == len(r.Cells) && !slices.Equal(r.Cells, other.Cells) && slices.ContainsFunc(r.Cells[:2], isShared)
		}
		if r.filled() > 1 && len(r.Cells) == len(below[0].Cells) && slices.ContainsFunc(slices.Concat(above[i+1:], below), sharesNode) {
			return true
		}
	}
	return false
}
