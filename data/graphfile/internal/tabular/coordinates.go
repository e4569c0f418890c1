package tabular

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

type pointList struct {
	*table.Table
	raw    *raw.Graph
	id     int   // a column, or -1 if the nodes are numbered from 1
	axes   []int // the columns of x, y and perhaps z
	weight int   // a column, or -1
	width  int   // of the first row

	// The first number with each mark, as proof of what the marks mean.
	point, comma, doubtful input.Cell
}

const noPoints = "no nodes in the file: it is truncated, or not coordinates"

// ReadCoordinates reads a table with a row for each node.
func ReadCoordinates(in *input.File) {
	if in.Radius == nil {
		in.FailAt(0, "coordinates need a radius %s", input.RadiusOption)
	}
	r := &pointList{Table: table.New(in), raw: raw.Keyed(in)}
	rows, _ := r.FirstRows(table.SampleRows)
	r.Layout = r.FindLayout(rows, func(header []string) bool { return table.RolesOf(header).NamePoints() })
	r.chooseColumns()
	r.weight = slices.IndexFunc(r.ColumnNames(), in.IsWeight)
	r.IsData = r.hasHashID
	r.CheckCells(r.LastLine(), append([]int{r.id, r.weight}, r.axes...)...)
	r.EachRow(r.row)
	r.checkMarks()
	r.raw.Finish()
}

// hasHashID reports whether a line that starts like a comment is a node called, say, #12.
func (r *pointList) hasHashID() bool {
	fitsHeader := r.Line > r.LastLine() && r.Separator != table.Blanks && len(r.Cells) == len(r.Header.Cells)
	return fitsHeader && r.id == 0 && len(r.Cells[0]) > 1 && r.Cells[0][1] != ' ' && words.IsDecimal(string(r.Cell(r.axes[0])))
}

func (r *pointList) row() {
	r.width = cmp.Or(r.width, len(r.Cells))
	r.CheckWidth("")
	if !r.HasHeader() && r.Columns == nil && len(r.Cells) != r.width {
		r.Failf("%d columns, but the first row has %d: a value is missing or extra, or the file is truncated", len(r.Cells), r.width)
	}
	var at [3]float64
	for axis, column := range r.axes {
		at[axis] = r.coordinate("xyz"[axis], column)
	}
	v := r.raw.Order
	if r.NoteUnended(); r.id < 0 {
		r.raw.Declare(strconv.Itoa(v + 1))
	} else {
		declare(r.Table, r.raw, r.id)
	}
	r.raw.Positions[v] = graph.Point{X: at[0], Y: at[1], Z: at[2]}
	r.raw.WeighIn(v, r.weight, string(r.Cell(r.weight)))
}

func (r *pointList) coordinate(axis byte, column int) float64 {
	text := string(r.Cell(column))
	x, ok := words.Decimal(text)
	switch here := r.Here(column, text); {
	case text == "":
		r.FailIn(r.Line, column, "%s has no %c: the value is missing, or the file is truncated", words.Quote(r.Current), axis)
	case !ok:
		r.FailIn(r.Line, column, "%c is %s, which is not a plain number such as 1234.5", axis, words.Quote(text))
	case strings.Contains(text, "."):
		r.point = cmp.Or(r.point, here)
	case !strings.Contains(text, ","):
	case r.Separator != ';' && words.DoubtfulComma.MatchString(text):
		r.doubtful = cmp.Or(r.doubtful, here)
	default:
		r.comma = cmp.Or(r.comma, here)
	}
	return x
}

// checkMarks refuses a file in which a comma or a point may group thousands.
func (r *pointList) checkMarks() {
	switch {
	case r.raw.Order == 0:
		r.FailAt(0, noPoints)
	case r.comma.Line > 0 && r.point.Line > 0:
		r.FailIn(r.comma.Line, r.comma.Column, "%s has a decimal comma, but %s %s has a point: use one decimal mark, and no thousands separator",
			words.Quote(r.comma.Text), words.Quote(r.point.Text), r.On(r.point.Line, r.point.Column))
	case r.doubtful.Line > 0 && r.comma.Line == 0:
		r.FailIn(r.doubtful.Line, r.doubtful.Column, "the comma in %s may mark decimals or thousands: use a decimal point, and no thousands separator", words.Quote(r.doubtful.Text))
	}
}

func (r *pointList) chooseColumns() {
	switch named := table.RolesOf(r.ColumnNames()); {
	case len(r.Body) == 0 && !r.HasHeader():
		r.FailAt(0, noPoints)
	case named.Has(table.X) && named.Has(table.Y):
		r.useNames(named)
	case r.Columns != nil:
		r.FailAt(0, "the columns %s must include x and y", words.Quote(strings.Join(r.Columns, ",")))
	case named.Has(table.Degrees):
		r.FailAt(r.Header.Line, "latitude and longitude are angles, not distances: project them to x and y, or to use them as they are, name the columns %s", input.ColumnsOption)
	case named.NameEdges() && !table.IsUnnamed(r.Header.Cell(named.Column(table.Source))):
		r.FailAt(r.Header.Line, "a radius applies to coordinates, but this is an edge list")
	default:
		r.guessColumns()
	}
}

func (r *pointList) useNames(named table.Roles) {
	r.axes = []int{named.Column(table.X), named.Column(table.Y)}
	if named.Has(table.Z) {
		r.axes = append(r.axes, named.Column(table.Z))
	}
	// A first column under some other name, or none, holds ids if it could.
	if r.id = named.IDColumn(); r.id < 0 && r.Columns == nil && named[0] == table.Other && !r.IsWeight(r.Header.Cell(0)) && r.Body.AreNamedBy(0) {
		r.id = 0
	}
}

// guessColumns takes "x y" and "id x y z" as they are. Three columns may be
// "id x y" or "x y z".
func (r *pointList) guessColumns() {
	used := r.UsedColumns()
	if !r.HasHeader() {
		used = r.Body[:1].UsedColumns()
	}
	if len(used) < 2 || len(used) > 4 {
		r.FailAt(0, "%s, where coordinates are x y, id x y, x y z or id x y z: add a header, or name the columns %s",
			words.Plural(len(used), "column"), input.ColumnsOption)
	}
	hasNames, hasFractions, rising, previous := false, r.Body.Has(used[0], table.IsFraction), true, -1.0
	for _, row := range r.Body {
		x, ok := words.Decimal(row.Cell(used[0]))
		hasNames, rising, previous = hasNames || !ok, rising && x > previous, x
	}
	names := "x y z"
	switch {
	case len(used) == 2, len(used) == 3 && hasFractions && !hasNames:
		r.id, r.axes = -1, used
	case hasNames || !hasFractions && (rising || len(used) == 4):
		r.id, r.axes = used[0], used[1:]
		names = "id " + names[:2*len(r.axes)-1]
	default:
		r.FailAt(0, `cannot tell whether the first of %d columns is an id or x: add a header such as "id x y" or "x y z", or name the columns %s`,
			len(used), input.ColumnsOption)
	}
	if r.HasHeader() {
		r.Notef(r.Header.Line, "read %s as a header", r.Header)
	}
	if len(used) > 2 {
		r.Notef(0, "read the columns as %s; if they are not, name them %s", names, input.ColumnsOption)
	}
}
