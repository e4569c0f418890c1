package tabular

import (
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

func (r *pointList) chooseColumns() {
	switch named := table.RolesOf(r.ColumnNames(r.Layout)); {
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
