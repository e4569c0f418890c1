package tabular

import (
	"bytes"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// ReadLGL reads the Large Graph Layout's format: "# node", and then a line for
// each of its neighbors, perhaps with a weight.
func ReadLGL(in *input.File) {
	d, node := raw.Keyed(in), -1
	d.BothWays = true
	for in.Scan() {
		line, isHeading := bytes.CutPrefix(bytes.TrimSpace(in.Current), []byte("#"))
		switch fields := in.Fields(line); {
		case isHeading && len(fields) == 1:
			node = d.Node(fields[0])
		case !isHeading && len(fields) == 0:
		case isHeading || node < 0 || len(fields) > 2 || len(fields) == 2 && !words.IsNumeric(string(fields[1])):
			in.Failf(`%s is neither "# node" nor one of its neighbors: a name in LGL is one word`, words.Quote(in.Current))
		default:
			in.Weights += len(fields) - 1
			d.AddEdge(node, d.Node(fields[0]))
		}
	}
	in.NoteUnended()
	d.Finish()
}

// ReadSIF reads Cytoscape's Simple Interaction Format: a node, a relation and
// one or more neighbors, or a node alone. If there are tabs, only they separate.
func ReadSIF(in *input.File) {
	t, d := &table.Table{File: in, Dialect: table.Dialect{Separator: table.Blanks}, Longest: input.MaxRow}, raw.Keyed(in)
	if bytes.IndexByte(in.Sample, '\t') >= 0 {
		t.Separator = '\t'
	}
	if rows, _ := t.FirstRows(1); len(rows) > 0 {
		if names := rows[0].Cells; t.WantsHeader() || t.DetectsHeader() && table.RolesOf(names).At(1) == table.Type && table.NamesEnds(names) {
			t.Header = rows[0]
		}
	}
	t.EachRow(func() {
		if len(t.Cells) == 2 || len(t.Cells[0]) == 0 {
			t.Failf("%s is not a node, a relation and its neighbors: the file is truncated, or not SIF", words.Quote(t.Current))
		}
		node := d.Node(t.Cells[0])
		for i := 2; i < len(t.Cells); i++ {
			if t.NoteIfMissing(i); len(t.Cells[i]) > 0 {
				d.AddEdge(node, d.Node(t.Cells[i]))
			}
		}
	})
	if d.Order == 0 {
		in.FailAt(0, "no nodes in the file: it is truncated, or not SIF")
	}
	in.NoteUnended()
	d.Finish()
}

// ReadTGF reads the Trivial Graph Format: a line "id label" for each node, the
// line "#", and a line "id id label" for each edge.
func ReadTGF(in *input.File) {
	d, inEdges := raw.Keyed(in), false
	for in.Scan() {
		switch fields := in.Fields(in.Current); {
		case len(fields) == 0:
		case !inEdges && string(fields[0]) == "#":
			inEdges = true
		case !inEdges:
			d.Names[d.Declare(string(fields[0]))] = string(bytes.TrimSpace(bytes.TrimSpace(in.Current)[len(fields[0]):]))
		case len(fields) == 1:
			in.Failf("%s is not an edge: it needs two nodes", words.Quote(in.Current))
		default:
			in.Weights += min(len(fields)-2, 1)
			d.Refer(string(fields[0]), string(fields[1]))
		}
	}
	if !inEdges {
		in.FailAt(0, `no line "#" follows the nodes: the file is truncated, or not TGF`)
	}
	in.NoteUnended()
	d.Finish()
}
