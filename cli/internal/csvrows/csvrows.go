// Package csvrows writes structs as the rows of a table.
package csvrows

import (
	"encoding/csv"
	"io"
	"slices"

	"github.com/gocarina/gocsv"

	"mislab/internal/csvtext"
)

// Write writes a header and the rows, which are structs with csv tags, with each
// cell escaped.
func Write[Row any](w io.Writer, rows []Row) error {
	cells, err := Cells(rows, csvtext.Escape)
	if err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(cells)
}

// Cells returns the header and the rows as text, with change applied to each cell.
func Cells[Row any](rows []Row, change func(string) string) ([][]string, error) {
	var cells grid
	if err := gocsv.MarshalCSV(rows, &cells); err != nil {
		return nil, err
	}
	for _, row := range cells {
		for i, cell := range row {
			row[i] = change(cell)
		}
	}
	return cells, nil
}

// grid collects what gocsv writes, free of its global settings.
type grid [][]string

func (g *grid) Write(row []string) error {
	*g = append(*g, slices.Clone(row))
	return nil
}

func (*grid) Flush()       {}
func (*grid) Error() error { return nil }
