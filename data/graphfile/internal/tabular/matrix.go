package tabular

import (
	"bytes"
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/unpack"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
	"mislab/misplug/graph"
)

type matrix struct {
	*table.Table
	shape Shape
	raw   *raw.Graph // its edges are between rows and columns, until the nodes are named
	names []string   // of the rows so far
}

// ReadMatrix reads a table with a row and a column for each node.
func ReadMatrix(in *input.File) {
	t, shape, found := FindMatrix(in)
	if !found {
		if m, found := findStrayCell(t); found {
			m.failAtStray(in, m.strays[0], "")
		}
		if !t.Next() {
			in.FailAt(0, "no rows in the file")
		}
		in.FailAt(0, "not an adjacency matrix: that is a square of numbers, perhaps with distinct names above it or to its left")
	}
	r := matrix{Table: t, shape: shape, raw: raw.Keyed(in)}
	// A lookup that found nothing is no edge, and any other error is no number.
	in.Flaws = slices.DeleteFunc(slices.Clone(in.Flaws), func(f unpack.Flaw) bool { return f.Kind == unpack.Failed })
	in.CheckCells(t.LastLine())
	t.EachRow(r.row)
	if len(r.names) < shape.Order {
		in.FailAt(0, "%d columns but only %s: the file is truncated, or the matrix is not square", shape.Order, words.Plural(len(r.names), "row"))
	}
	r.nameNodes()
	g := r.raw.Build()
	in.Directions += 2*g.Size() - len(r.raw.Edges) // the entries with no mirror image
	in.Emit(g)
}

func (r *matrix) row() {
	u, first, order := len(r.names), r.shape.FirstColumn, r.shape.Order
	if u == order {
		r.Failf("more rows than the %s: the matrix is not square", words.Plural(u, "column"))
	}
	entries := len(r.Cells) - first
	endsEmpty := r.Separator != table.Blanks && bytes.Count(r.Current, []byte{r.Separator}) >= first+order-1
	if entries > order || entries < order && !endsEmpty && !r.IsSheet() {
		r.Failf("%s, but the matrix has %s: the file is truncated, or a value is missing or extra", words.Plural(entries, "value"), words.Plural(order, "column"))
	}
	r.names = append(r.names, string(r.Label(first-1)))
	for v, cell := range r.Cells[first:] {
		if len(cell) == 1 && cell[0] == '0' || string(cell) == "0.000000000000000000e+00" { // nearly all cells
			continue
		}
		x, ok := r.shape.entry(u, v, string(cell))
		if !ok {
			r.shape.failAtStray(r.File, stray{table.Row{Line: r.Line, Cells: r.Texts()}, u, v}, "")
		}
		if x == 0 {
			continue
		}
		if x != 1 && u < v {
			r.Weights++
		}
		// Until the columns are matched to the rows, the diagonal may hold edges.
		if len(r.raw.Edges) == graph.MaxSize {
			r.Failf("more entries than the limit of %d", graph.MaxSize)
		}
		r.raw.Edges = append(r.raw.Edges, [2]int32{int32(u), int32(v)})
	}
}

// nameNodes matches the columns to the rows, by name if both have the same names.
func (r *matrix) nameNodes() {
	rows, columns := table.Column(r.names), r.shape.ColumnNames()
	if columns != nil && rows.Covers(columns) {
		rowOf := make(map[string]int32, len(rows))
		for u, name := range rows {
			rowOf[name] = int32(u)
		}
		at := lists.Map(columns, func(name string) int32 { return rowOf[name] })
		for i, e := range r.raw.Edges {
			r.raw.Edges[i][1] = at[e[1]]
		}
	}
	switch {
	case columns != nil && (!r.shape.HasRowNames() || rows.IsCounter() && !columns.All(table.IsUnnamed)):
		rows = columns
	case !r.shape.HasRowNames():
		for v := range rows {
			rows[v] = strconv.Itoa(v)
		}
	}
	if name, found := words.FirstRepeat(len(rows), func(v int) string { return rows[v] }); found || slices.Contains(rows, "") {
		r.FailAt(0, "every node needs a name of its own, but several or none have the name %s", words.Quote(name))
	}
	r.raw.Rekey(rows)
	r.raw.RespellNumbers()
}
