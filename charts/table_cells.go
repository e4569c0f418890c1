package charts

import (
	"math"
	"slices"
	"strconv"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
)

// row is a row in the making, with the column of each of its cells.
type row struct {
	table.Row
	columns []table.Column
	section any // a rule is drawn where this changes
}

// tabulate makes a row of each item. Every row must be given the same columns.
func tabulate[T any](items []T, fill func(*row, T)) *table.Table {
	t := &table.Table{}
	var above row
	for i, item := range items {
		var r row
		fill(&r, item)
		r.RuleAbove = i > 0 && r.section != above.section
		t.Columns, t.Rows = r.columns, append(t.Rows, r.Row)
		above = r
	}
	return t
}

func (r *row) put(c table.Column, cell table.Cell) {
	r.columns, r.Cells = append(r.columns, c), append(r.Cells, cell)
}

// putData adds a number that only CSV has.
func (r *row) putData(key string, x float64) {
	r.put(table.Column{Key: key, DataOnly: true}, dataCell(x))
}

// group returns [row.put] for columns that share a heading, and in CSV a prefix. Their
// cells are left empty if what they describe was not found.
func (r *row) group(prefix string, heading label.Text, found bool) func(table.Column, table.Cell) {
	return func(c table.Column, cell table.Cell) {
		c.Key, c.Group = prefix+"_"+c.Key, heading
		r.put(c, keepIf(found, cell))
	}
}

func textCell(s string) table.Cell { return table.Cell{Text: label.Of(s), Data: s} }

func intCell(n int) table.Cell { return table.Cell{Text: label.Int(n), Data: strconv.Itoa(n)} }

// shareCell shows a count as a fraction of its total.
func shareCell(count, total int) table.Cell {
	return table.Cell{Text: label.Int(count) + "/" + label.Int(total), Data: strconv.Itoa(count)}
}

func boolCell(b bool) table.Cell { return textCell(strconv.FormatBool(b)) }

// dataCell is a number that only CSV has. It is empty for NaN.
func dataCell(x float64) table.Cell {
	return table.Cell{Data: keepIf(!math.IsNaN(x), strconv.FormatFloat(x, 'f', -1, 64))}
}

// cellAt is empty if there are no values.
func cellAt(values []float64, i int) table.Cell {
	if len(values) == 0 {
		return table.Cell{}
	}
	return dataCell(values[i])
}

// numberCell leaves the data empty for NaN.
func numberCell(x float64, decimals int) table.Cell {
	return table.Cell{Text: label.Fixed(x, decimals), Data: dataCell(x).Data}
}

// dataTable starts a table that is only written as CSV.
func dataTable(keys ...string) *table.Table {
	return &table.Table{Columns: lists.Map(keys, func(key string) table.Column { return table.Column{Key: key} })}
}

func addRow(t *table.Table, cells ...table.Cell) { t.Rows = append(t.Rows, table.Row{Cells: cells}) }

// addColumns adds a row for each value of the first column, each after the same cells.
func addColumns(t *table.Table, first []table.Cell, columns ...[]float64) {
	for i := range columns[0] {
		addRow(t, slices.Concat(first, lists.Map(columns, func(column []float64) table.Cell { return cellAt(column, i) }))...)
	}
}

// appendRows adds to t the rows of another table of data, each after some cells,
// and the columns that t lacks.
func appendRows(t, other *table.Table, first ...table.Cell) *table.Table {
	places := make([]int, len(other.Columns))
	for i, c := range other.Columns {
		places[i] = slices.IndexFunc(t.Columns, func(ours table.Column) bool { return ours.Key == c.Key })
		if isFree := places[i] >= len(first) && !slices.Contains(places[:i], places[i]); !isFree {
			places[i] = len(t.Columns)
			t.Columns = append(t.Columns, c)
		}
	}
	for r := range t.Rows {
		t.Rows[r].Cells = append(t.Rows[r].Cells, make([]table.Cell, len(t.Columns)-len(t.Rows[r].Cells))...)
	}
	for _, row := range other.Rows {
		cells := make([]table.Cell, len(t.Columns))
		copy(cells, first)
		for i, cell := range row.Cells {
			cells[places[i]] = cell
		}
		addRow(t, cells...)
	}
	return t
}

// extendData puts more rows after those of a figure's CSV.
func extendData(f *figure.Figure, more func() *table.Table) {
	first := f.Data
	f.Data = func() *table.Table { return appendRows(first(), more()) }
}
