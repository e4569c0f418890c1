package tabular

import (
	"strconv"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// stray is an entry of a matrix that is no number.
type stray struct {
	row  table.Row
	u, v int
}

// findStrayCell finds the square that would be a matrix but for a few cells: `,a,b,c / a,0,1,N/A / b,1,0,1 / c,0,1,0`.
func findStrayCell(t *table.Table) (m Shape, found bool) {
	rows, _ := t.FirstRows(table.SampleRows)
	complete := t.Whole && len(rows) < table.SampleRows
	m, found = findShape(t.Choice, rows, complete, max(len(rows)/2, 1))
	fewest, _ := m.Body.Widths()
	isFull := fewest >= m.Order || m.HasHeader() && m.Header.Cells[0] == "" // which lists of neighbors are not
	return m, found && isFull && m.strays > 0 && m.Order > 2 && len(m.Body) > 2 && (len(m.Body) == m.Order || !complete)
}

// failAtStray names the row and the column, by their names if they have any. The advice ends the error.
func (m Shape) failAtStray(in *input.File, advice string) {
	s := m.stray
	row, column := strconv.Itoa(s.u+1), strconv.Itoa(s.v+1)
	if m.RowNames {
		row = words.Quote(s.row.Cell(0))
	}
	if m.HasHeader() {
		column = words.Quote(m.ColumnNames()[s.v])
	}
	in.FailIn(s.row.Line, m.FirstColumn()+s.v, "the matrix has the stray value %s in row %s, column %s: write a number, or 0 for no edge%s",
		words.Quote(s.row.Cell(m.FirstColumn()+s.v)), row, column, advice)
}
