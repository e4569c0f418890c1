package tabular

import (
	"regexp"
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// namesNodes recognizes the header of a table with a row for each node.
func namesNodes(header []string) bool {
	named := table.RolesOf(header)
	return (named.Has(table.ID) || named.Has(table.Label)) && !table.NamesEnds(header)
}

// Headed reports whether a table has the header of a table of nodes, or of one of edges.
func Headed(in *input.File) (nodes, edges bool) {
	t := table.New(in)
	rows, _ := t.FirstRows(table.MaxTitle)
	edges = slices.ContainsFunc(rows, func(r table.Row) bool { return table.NamesEnds(r.Cells) })
	return !edges && slices.ContainsFunc(rows, func(r table.Row) bool { return namesNodes(r.Cells) }), edges
}

// ReadNodes reads the table of nodes that Gephi keeps beside that of edges. It
// takes their labels, positions and weights, and leaves the edges to the caller.
func ReadNodes(in *input.File) *raw.Graph {
	t, d := table.New(in), raw.Keyed(in)
	rows, _ := t.FirstRows(table.SampleRows)
	t.Layout = t.FindLayout(rows, namesNodes)
	if len(t.Header.Cells) == 1 && t.Separator == table.Blanks { // a CSV file of one column, whose names may have blanks or dashes
		t.Dialect = table.Dialect{Separator: ','}
	}
	noted := false
	t.IsData = func() bool { // CSV has no comments, so a node may be called #go
		isNode := t.Line > t.LastLine() && t.Separator != table.Blanks && len(t.Cells) <= len(t.Header.Cells) && !startsRemark(t.Cells[0])
		if isNode && !noted {
			noted = true
			t.Notef(t.Line, "read %s as a node; put a space after the sign to make a comment", words.Quote(t.Cells[0]))
		}
		return isNode
	}
	named := table.RolesOf(t.Header.Cells)
	id, label, weight := named.IDColumn(), named.Column(table.Label), slices.IndexFunc(t.Header.Cells, in.IsWeight)
	in.CheckCells(t.LastLine(), id, label, weight)
	t.EachRow(func() {
		t.CheckWidth("")
		v := declare(t, d, id)
		d.Names[v] = string(t.Label(label))
		d.Place(v, string(t.Cell(named.Column(table.X))), string(t.Cell(named.Column(table.Y))), string(t.Cell(named.Column(table.Z))))
		d.WeighIn(v, weight, string(t.Cell(weight)))
	})
	in.NoteUnended()
	listed := d.Order
	if d.RespellNumbers(); d.Order < listed {
		in.FailAt(0, "two nodes have the same number for an id, spelled in two ways")
	}
	return d
}

var summaryLabel = regexp.MustCompile(`(?i)^((grand )?totals?|sum|average|mean):?$`)

// declare adds the node whose id is in a column of the current row.
func declare(t *table.Table, d *raw.Graph, column int) int {
	id := string(t.Label(column))
	if summaryLabel.MatchString(id) {
		t.FailIn(t.Line, column, "%s looks like a row of totals, not a node: delete it, or give the node another id", words.Quote(id))
	}
	return d.Declare(id)
}
