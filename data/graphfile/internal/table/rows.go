package table

import (
	"math"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Row is a copy of one of the first rows, from which the reading is worked out.
type Row struct {
	Line  int
	Cells []string
	quoted
}

// quoted has bit i set if cell i was in quotation marks.
type quoted uint64

func (q quoted) IsQuoted(column int) bool { return q>>column&1 == 1 }

// Cell returns "" if the row has none there.
func (r Row) Cell(column int) string { return at(r.Cells, column) }

// at returns what a row has in a column, or the zero value if it has no such column.
func at[T any](row []T, column int) (item T) {
	if column < 0 || column >= len(row) {
		return item
	}
	return row[column]
}

// Values returns the cells, with whole numbers spelled plainly.
func (r Row) Values() Column { return lists.Map(r.Cells, words.Plain) }

// Naturals returns the row's numbers, if it holds nothing else.
func (r Row) Naturals() (numbers []int) {
	for word := range strings.FieldsSeq(strings.Join(r.Cells, " ")) {
		n, ok := words.Natural(word)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

func (r Row) HasNumber() bool { return slices.ContainsFunc(r.Cells, words.IsDecimal) }
func (r Row) String() string  { return words.Quote(strings.Join(r.Cells, " ")) }

// EndsInDictionary recognizes NetworkX's data of an edge.
func (r Row) EndsInDictionary() bool {
	return len(r.Cells) > 1 && IsDictionary(r.Cells[len(r.Cells)-1])
}

// filled counts the cells that are not empty.
func (r Row) filled() int { return Column(r.Cells).Count(func(cell string) bool { return cell != "" }) }

// Rows are some of the first rows.
type Rows []Row

// Column returns the cells of column i, less the empty and missing ones.
func (rows Rows) Column(i int) (c Column) {
	for _, r := range rows {
		if cell := r.Cell(i); cell != "" && !words.IsMissing(cell) {
			c = append(c, words.Plain(cell))
		}
	}
	return c
}

// Ends returns the first two columns as one: the nodes, if the rows are edges.
func (rows Rows) Ends() Column { return slices.Concat(rows.Column(0), rows.Column(1)) }

// Values returns those of all rows.
func (rows Rows) Values() Column { return slices.Concat(lists.Map(rows, Row.Values)...) }

// Has reports whether some cell of a column is of a kind.
func (rows Rows) Has(column int, is func(cell string) bool) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return is(r.Cell(column)) })
}

// HasAnywhere reports whether some cell is of a kind.
func (rows Rows) HasAnywhere(is func(cell string) bool) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return slices.ContainsFunc(r.Cells, is) })
}

// AreNamedBy reports whether each row has a cell of its own in a column.
func (rows Rows) AreNamedBy(column int) bool {
	_, repeats := words.FirstRepeat(len(rows), func(i int) string { return rows[i].Cell(column) })
	return !repeats && !rows.Has(column, func(cell string) bool { return cell == "" })
}

// Widths returns the fewest and the most cells in a row.
func (rows Rows) Widths() (fewest, most int) {
	fewest = math.MaxInt
	for _, r := range rows {
		fewest, most = min(fewest, len(r.Cells)), max(most, len(r.Cells))
	}
	return fewest, most
}

// UsedColumns lists those in which some row has a cell.
func (rows Rows) UsedColumns() (used []int) {
	for _, r := range rows {
		for column, cell := range r.Cells {
			if cell != "" {
				used = append(used, column)
			}
		}
	}
	slices.Sort(used)
	return slices.Compact(used)
}

// BelowHeader leaves out a first row that names the ends of edges.
func (rows Rows) BelowHeader() Rows {
	if len(rows) > 0 && NamesEnds(rows[0].Cells) {
		return rows[1:]
	}
	return rows
}
