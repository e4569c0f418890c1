package tabular

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Shape is where the entries of an adjacency matrix are in a table.
type Shape struct {
	table.Layout
	FirstColumn int // 1 if the rows have names, and otherwise 0
	Order       int

	// These hold for the entries in the sample.
	Symmetric, Binary bool
	Hollow            bool // the diagonal is zero
	Zeros, Entries    int

	mark   string // what the diagonal has in place of numbers, if anything
	strays []stray
}

// IsUsual reports whether the entries could be those of a simple graph.
func (m Shape) IsUsual() bool      { return m.Symmetric && m.Hollow }
func (m Shape) HasRowNames() bool  { return m.FirstColumn > 0 }
func (m Shape) HasBothNames() bool { return m.HasRowNames() && m.HasHeader() }
func (m Shape) HasNoNames() bool   { return !m.HasRowNames() && !m.HasHeader() }

func (m Shape) ColumnNames() table.Column {
	if !m.HasHeader() {
		return nil
	}
	return m.Header.Cells[len(m.Header.Cells)-m.Order:]
}

// NamesAgree reports whether the rows and the columns have the same names, which are not just their numbers.
func (m Shape) NamesAgree() bool {
	rows, columns := m.Body.Column(0), m.ColumnNames()
	numbered := rows.IsCounter() && columns.IsCounter()
	return m.HasBothNames() && len(rows) > 0 && rows.Shared(columns) == len(rows) && !numbered
}

// FindMatrix returns the table in a file, and its likeliest shape as a matrix.
func FindMatrix(in *input.File) (t *table.Table, m Shape, found bool) {
	t = table.New(in)
	rows, _ := t.FirstRows(table.SampleRows)
	if len(rows) > 1 && lists.All(rows[1:], func(r table.Row) bool { return len(r.Cells) == 1 && table.IsBits(r.Cells[0]) }) {
		t.Notation = table.BitRows
		rows, _ = t.FirstRows(table.SampleRows)
	}
	m, found = FindShape(in.Choice, rows, in.Whole && len(rows) < table.SampleRows, 0)
	t.Layout = m.Layout
	return t, m, found
}

// FindShape returns the way to cut a square from the rows that looks most like
// an adjacency matrix. Unless the rows are complete, more may follow.
// Up to mostStrays entries may be no numbers.
func FindShape(chosen input.Choice, rows table.Rows, complete bool, mostStrays int) (best Shape, found bool) {
	_, width := rows[len(rows)/2:].Widths()
	highest := 0
	for start, r := range rows[:min(len(rows), table.MaxTitle)] {
		for _, m := range shapesOf(chosen, rows[start:], start > 0) {
			if m.Title = rows[:start]; m.measure(mostStrays) && m.rank(complete) > highest {
				best, highest = m, m.rank(complete)
			}
		}
		if len(r.Cells) == width && r.HasNumber() { // a title is narrower, or is words: `3 / 0 1 0 / 1 0 1 / 0 1 0`
			break
		}
	}
	return best, highest > 0
}

func shapesOf(chosen input.Choice, rows table.Rows, belowTitle bool) (shapes []Shape) {
	_, width := rows.Widths()
	header, bare, headed := rows[0].Cells, table.Layout{Body: rows}, table.Layout{Header: rows[0], Body: rows[1:]}
	if (!chosen.WantsHeader() || belowTitle) && header[0] != "" {
		shapes = []Shape{{Layout: bare, Order: width}, {Layout: bare, Order: width - 1, FirstColumn: 1}}
	}
	switch {
	case chosen.ForbidsHeader() || len(rows) == 1:
		return shapes
	case width > len(header): // R leaves out the corner: `a b c / a 0 1 0 / b 1 0 1 / c 0 1 0`
		return append(shapes, Shape{Layout: headed, Order: len(header), FirstColumn: 1})
	case !words.IsDecimal(header[0]) && !startsDiagonal(rows) || chosen.WantsHeader() && len(header) > 3:
		shapes = append(shapes, Shape{Layout: headed, Order: len(header) - 1, FirstColumn: 1})
	}
	return append(shapes, Shape{Layout: headed, Order: len(header)})
}

var diagonalMark = regexp.MustCompile(`^([-–—]+|[xX×*/\\])$`)

// startsDiagonal reports whether a mark in the corner is an entry: `-,5,3 / 5,-,2 / 3,2,-`.
// It is not, if names or the nodes' numbers follow it.
func startsDiagonal(rows table.Rows) bool {
	corner, rest := rows[0].Cell(0), rows[0].Values()[1:]
	return diagonalMark.MatchString(corner) && rows[1].Cell(1) == corner && rest.Any(words.IsDecimal) && (len(rest) < 3 || !rest.IsCounter())
}

// entry takes an empty, missing or infinite value for no edge. So it does the
// diagonal's mark, and if that is a dash, a dash anywhere: `,a,b,c / a,-,1,- / b,1,-,1 / c,-,1,-`.
func (m *Shape) entry(u, v int, cell string) (x float64, ok bool) {
	if x, ok := words.Decimal(cell); ok {
		return x, true
	}
	switch strings.ToLower(cell) {
	case "true":
		return 1, true
	case "", "false", "inf", ".":
		return 0, true
	}
	return 0, words.IsMissing(cell) || cell == m.mark && (u == v || strings.ContainsAny(cell, "-–—"))
}

// measure finds the facts, and reports whether the shape holds numbers under distinct names.
func (m *Shape) measure(mostStrays int) bool {
	names, first := m.ColumnNames(), m.FirstColumn
	if m.Order < 1 || len(m.Body) > m.Order || names.Repeats() || slices.Contains(names, "") || m.HasRowNames() && !m.Body.AreNamedBy(0) {
		return false
	}
	if corner := m.Body[0].Cell(first); m.Order > 1 && len(m.Body) > 1 && diagonalMark.MatchString(corner) && m.Body[1].Cell(first+1) == corner {
		m.mark = corner
	}
	m.Symmetric, m.Hollow, m.Binary = true, true, true
	for i, r := range m.Body {
		if len(r.Cells) > first+m.Order || len(r.Cells) < first+m.Order && !m.HasBothNames() {
			return false
		}
		for j := range min(m.Order, table.SampleRows) {
			x, ok := m.entry(i, j, r.Cell(first+j))
			if !ok {
				if m.strays = append(m.strays, stray{r, i, j}); len(m.strays) > mostStrays {
					return false
				}
				continue
			}
			if m.Entries++; x == 0 {
				m.Zeros++
			}
			m.Binary = m.Binary && (x == 0 || x == 1)
			m.Hollow = m.Hollow && (i != j || x == 0)
			if j < i {
				mirror, ok := m.entry(j, i, m.Body[j].Cell(first+i))
				m.Symmetric = m.Symmetric && (x == mirror || !ok)
			}
		}
	}
	return true
}

// rank is 0 for a shape that is ruled out. Otherwise the higher is the likelier.
func (m Shape) rank(complete bool) int {
	short := complete && len(m.Body) < m.Order
	if short && !m.IsUsual() {
		return 0
	}
	const several = 5
	usual := m.IsUsual() && len(m.Body) > 1
	numbersRows := m.HasRowNames() && len(m.Body) > several && m.Body.Column(0).IsCounter()
	weightiestFirst := []bool{m.NamesAgree(), numbersRows, m.Hollow && !short, usual, !short, m.Symmetric, m.HasBothNames()}
	rank := 1
	for _, holds := range weightiestFirst {
		if rank *= 2; holds {
			rank++
		}
	}
	return rank
}

// stray is an entry of a matrix that is no number.
type stray struct {
	row  table.Row
	u, v int
}

// findStrayCell finds the square that would be a matrix but for a few cells: `,a,b,c / a,0,1,N/A / b,1,0,1 / c,0,1,0`.
func findStrayCell(t *table.Table) (m Shape, found bool) {
	rows, _ := t.FirstRows(table.SampleRows)
	complete := t.Whole && len(rows) < table.SampleRows
	m, found = FindShape(t.Choice, rows, complete, max(len(rows)/2, 1))
	fewest, _ := m.Body.Widths()
	isFull := fewest >= m.Order || m.HasHeader() && m.Header.Cells[0] == "" // which lists of neighbors are not
	isSquare := m.Order > 2 && len(m.Body) > 2 && (len(m.Body) == m.Order || !complete)
	return m, found && isFull && isSquare && len(m.strays) > 0
}

// failAtStray names the row and the column, by their names if they have any. The advice ends the error.
func (m Shape) failAtStray(in *input.File, s stray, advice string) {
	row, column := strconv.Itoa(s.u+1), strconv.Itoa(s.v+1)
	if m.HasRowNames() {
		row = words.Quote(s.row.Cell(0))
	}
	if m.HasHeader() {
		column = words.Quote(m.ColumnNames()[s.v])
	}
	in.FailIn(s.row.Line, m.FirstColumn+s.v, "the matrix has the stray value %s in row %s, column %s: write a number, or 0 for no edge%s",
		words.Quote(s.row.Cell(m.FirstColumn+s.v)), row, column, advice)
}
