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

// field is a column that takes its cells from items of type T.
type field[T any] struct {
	table.Column
	cell func(T) table.Cell
}

// tabulate makes a row of each item.
func tabulate[T any](items []T, fields ...[]field[T]) *table.Table {
	t := &table.Table{Rows: make([]table.Row, len(items))}
	for _, f := range slices.Concat(fields...) {
		t.Columns = append(t.Columns, f.Column)
		for r, item := range items {
			t.Rows[r].Cells = append(t.Rows[r].Cells, f.cell(item))
		}
	}
	return t
}

// lookedUp turns the fields of items into those of rows that each find one. A row that
// finds none has empty cells.
func lookedUp[Row, T any](fields []field[*T], find func(Row) *T) []field[Row] {
	return lists.Map(fields, func(f field[*T]) field[Row] {
		return field[Row]{f.Column, func(row Row) table.Cell {
			if item := find(row); item != nil {
				return f.cell(item)
			}
			return table.Cell{}
		}}
	})
}

// dataField is a column of numbers that only CSV has.
func dataField[T any](key string, value func(T) float64) field[T] {
	return field[T]{table.Column{Key: key, DataOnly: true}, func(item T) table.Cell { return dataCell(value(item)) }}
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
	used := make(map[int]bool)
	for i := range first {
		used[i] = true
	}
	for i, c := range other.Columns {
		places[i] = slices.IndexFunc(t.Columns, func(ours table.Column) bool { return ours.Key == c.Key })
		if places[i] < 0 || used[places[i]] {
			places[i] = len(t.Columns)
			t.Columns = append(t.Columns, c)
		}
		used[places[i]] = true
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
