// Package csvrows writes structs as the rows of a table.
package csvrows

import (
	"encoding/csv"
	"io"
	"iter"
	"slices"

	"github.com/gocarina/gocsv"

	"mislab/internal/csvtext"
	"mislab/internal/lists"
)

// Write writes a header and the rows, which are structs with csv tags.
func Write[Row any](w io.Writer, rows []Row) error {
	return WriteCells(w, Cells(slices.Values(rows)))
}

// WriteCells escapes each cell, so that a spreadsheet takes none for a formula.
func WriteCells(w io.Writer, rows iter.Seq[[]string]) error {
	out := csv.NewWriter(w)
	for row := range rows {
		_ = out.Write(lists.Map(row, csvtext.Escape)) // Error reports any failure
	}
	out.Flush()
	return out.Error()
}

// Cells yields the header and the rows as text, holding only a few at a time.
func Cells[Row any](rows iter.Seq[Row]) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		var held []Row
		marshal := gocsv.MarshalCSV
		flush := func() bool {
			var cells grid
			if err := marshal(held, &cells); err != nil {
				panic(err) // Row is no struct of plain fields
			}
			held, marshal = held[:0], gocsv.MarshalCSVWithoutHeaders
			return !slices.ContainsFunc(cells, func(row []string) bool { return !yield(row) })
		}
		for row := range rows {
			if held = append(held, row); len(held) == 1024 && !flush() {
				return
			}
		}
		flush()
	}
}

// grid collects what gocsv writes, free of its global settings.
type grid [][]string

func (g *grid) Write(row []string) error {
	*g = append(*g, slices.Clone(row))
	return nil
}

func (*grid) Flush()       {}
func (*grid) Error() error { return nil }
