package unpack

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/thedatashed/xlsxreader"

	"mislab/data/graphfile/internal/words"
)

// Sheet says where the text of a sheet came from. Line n of the text is row n.
type Sheet struct {
	Flaws []Flaw // by row

	text   []byte
	margin int    // empty columns at the left, which the text leaves out
	spans  []span // of each row, from row 1
	whole  span
}

// span is the columns from the first filled cell to just past the last. Column A is 0.
type span struct{ from, to int }

// A Flaw is a cell whose text does not say what its author meant.
type Flaw struct {
	Row, Column int // Column counts from the margin, as in the text
	Kind        FlawKind
	detail      string

	moreRows, moreColumns int // that a merge covers too
}

// Covers reports whether the flaw is in a column.
func (f Flaw) Covers(column int) bool { return f.Column <= column && column <= f.Column+f.moreColumns }

type FlawKind int

const (
	Uncomputed FlawKind = iota // a formula with no value
	Failed                     // an error such as #N/A
	Merged                     // a cell that another covers
)

func (f Flaw) String() string {
	switch f.Kind {
	case Uncomputed:
		return "the formula has not been computed: open the workbook in a spreadsheet program, and save it"
	case Failed:
		return "the cell has the error " + words.Quote(f.detail) + ": correct it, or empty it"
	}
	return "the cell is merged into " + f.detail + ", so it is empty: unmerge the cells and fill each in (in pandas, to_excel takes merge_cells=False)"
}

// WholeRow stands for all the columns of a row.
const WholeRow = math.MinInt32

// Place names a cell of the text, or the cells of a whole row, or for row 0 all.
func (s *Sheet) Place(row, column int) string {
	top, bottom, columns := row, row, span{s.margin + column, s.margin + column + 1}
	switch {
	case row == 0:
		top, bottom, columns = 1+max(slices.IndexFunc(s.spans, span.isFilled), 0), len(s.spans), s.whole
	case column == WholeRow && row <= len(s.spans):
		columns = s.spans[row-1]
	}
	first, last := cellName(top, max(columns.from, 0)), cellName(max(top, bottom), max(columns.to-1, 0))
	if first == last {
		return "cell " + first
	}
	return "cells " + first + ":" + last
}

func (s span) isFilled() bool { return s.to > 0 }

func cellName(row, column int) string {
	letters := ""
	for column++; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters + strconv.Itoa(row)
}

// A cell stays on its line, so that line numbers are row numbers.
var cellEscaper = strings.NewReplacer(`"`, `""`, "\n", " ", "\r", " ")

// add writes a row as tab-separated text, unless the text outgrows the room.
func (s *Sheet) add(row xlsxreader.Row, room int64) error {
	if row.Error != nil {
		return errWorkbook
	}
	cells := slices.DeleteFunc(row.Cells, func(cell xlsxreader.Cell) bool { return cell.Value == "" })
	if len(cells) == 0 {
		return nil
	}
	for len(s.spans) < row.Index-1 {
		s.text, s.spans = append(s.text, '\n'), append(s.spans, span{})
	}
	column := 0
	for _, cell := range cells {
		for ; column < cell.ColumnIndex(); column++ {
			s.text = append(s.text, '\t')
		}
		if cell.Type == xlsxreader.TypeString {
			cell.Value = `"` + cellEscaper.Replace(cell.Value) + `"`
		}
		if s.text = append(s.text, cell.Value...); int64(len(s.text)) > room {
			return errTooLarge
		}
	}
	filled := span{cells[0].ColumnIndex(), column + 1}
	s.whole = cmp.Or(s.whole, filled)
	s.whole = span{min(s.whole.from, filled.from), max(s.whole.to, filled.to)}
	s.text, s.spans = append(s.text, '\n'), append(s.spans, filled)
	return nil
}

// finish takes off the margin, and notes the flaws.
func (s *Sheet) finish(flaws []Flaw) {
	s.margin = s.whole.from
	margin, text := bytes.Repeat([]byte{'\t'}, s.margin), make([]byte, 0, len(s.text))
	for line := range bytes.Lines(s.text) {
		text = append(text, bytes.TrimPrefix(line, margin)...)
	}
	s.text = text
	var filled []int
	for i, columns := range s.spans {
		if columns.isFilled() {
			filled = append(filled, i+1)
		}
	}
	for _, flaw := range flaws {
		if flaw.Kind == Merged { // a row with nothing of its own in it loses nothing
			next, _ := slices.BinarySearch(filled, flaw.Row)
			if next == len(filled) || filled[next] > flaw.Row+flaw.moreRows {
				continue
			}
			flaw.Row = filled[next]
		}
		flaw.Column -= s.margin
		s.Flaws = append(s.Flaws, flaw)
	}
	slices.SortStableFunc(s.Flaws, func(a, b Flaw) int { return cmp.Compare(a.Row, b.Row) })
}
