// Package table describes a table once, and writes it as HTML, LaTeX, Markdown,
// plain text and CSV.
package table

import (
	"bytes"
	"encoding/csv"
	"slices"

	"mislab/charts/internal/label"
	"mislab/internal/csvtext"
)

// Table is a grid in which every row has a cell for every column.
type Table struct {
	Title, Note label.Text
	Columns     []Column
	Rows        []Row
}

// Column describes a column.
type Column struct {
	Key      string     // its name in CSV, which leaves it out if it has none
	Head     label.Text // its name elsewhere
	Group    label.Text // a heading shared with adjacent columns
	Left     bool       // aligned as text, not as numbers
	Wrap     bool       // holds long text
	Muted    bool       // set in gray
	DataOnly bool       // appears only in CSV
}

// Row is a row of cells.
type Row struct {
	Cells     []Cell
	Highlight bool
	RuleAbove bool
}

// Cell is a value as it is shown, and as CSV holds it.
type Cell struct {
	Text label.Text
	Data string
}

// CSV returns the table's data, with formulas defused.
func (t *Table) CSV() ([]byte, error) {
	records := make([][]string, 1+len(t.Rows))
	for i, c := range t.Columns {
		if c.Key == "" {
			continue
		}
		records[0] = append(records[0], csvtext.Escape(c.Key))
		for r, row := range t.Rows {
			records[r+1] = append(records[r+1], csvtext.Escape(row.Cells[i].Data))
		}
	}
	var b bytes.Buffer
	err := csv.NewWriter(&b).WriteAll(records)
	return b.Bytes(), err
}

// shown returns the table without the columns that only CSV has.
func (t *Table) shown() *Table {
	s := &Table{Title: t.Title, Note: t.Note, Rows: slices.Clone(t.Rows)}
	for r := range s.Rows {
		s.Rows[r].Cells = nil
	}
	for i, c := range t.Columns {
		if c.DataOnly {
			continue
		}
		s.Columns = append(s.Columns, c)
		for r, row := range t.Rows {
			s.Rows[r].Cells = append(s.Rows[r].Cells, row.Cells[i])
		}
	}
	return s
}

// group is a run of columns under one heading, which may be empty.
type group struct {
	head         label.Text
	first, count int
}

// groups returns the upper tier of the header, or nil if there is none.
func (t *Table) groups() []group {
	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Group != "" }) {
		return nil
	}
	var groups []group
	for i, c := range t.Columns {
		if i == 0 || c.Group != t.Columns[i-1].Group {
			groups = append(groups, group{head: c.Group, first: i})
		}
		groups[len(groups)-1].count++
	}
	return groups
}
