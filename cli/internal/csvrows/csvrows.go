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
	cells, err := Cells(rows)
	if err != nil {
		return err
	}
	return WriteCells(w, slices.Values(cells))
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

// Cells returns the header and the rows as text.
func Cells[Row any](rows []Row) ([][]string, error) {
	var cells grid
	err := gocsv.MarshalCSV(rows, &cells)
	return cells, err
}

// grid collects what gocsv writes, free of its global settings.
type grid [][]string

func (g *grid) Write(row []string) error {
	*g = append(*g, slices.Clone(row))
	return nil
}

func (*grid) Flush()       {}
func (*grid) Error() error { return nil }
