package counted

import (
	"bytes"
	"cmp"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

type pajekReader struct {
	*input.File
	raw       *raw.Graph
	section   string
	hasEdges  bool // some section of edges has begun
	firstMode int  // the nodes of the first kind, in a two-mode network
	entries   int  // of the current matrix
}

// ReadPajek reads a network, or each network of a project file.
func ReadPajek(in *input.File) {
	r := pajekReader{File: in}
	for in.Scan() {
		switch line := bytes.TrimSpace(in.Current); {
		case len(line) == 0 || words.IsComment(line):
		case line[0] == '*':
			r.startSection(in.Fields(line[1:]))
		case r.section == "skipped":
		case r.raw == nil:
			in.Failf(`%s comes before "*Vertices"; a comment starts with %%`, words.Quote(line))
		case r.section == "vertices":
			r.readVertex(line)
		case r.section == "matrix":
			r.readMatrixRow(in.Fields(line))
		default:
			r.readEdges(in.Fields(line))
		}
	}
	if r.section == "network" {
		in.Failf(`no "*Vertices" follows "*Network": the file is truncated`)
	}
	r.checkMatrix()
	r.finish()
}

func (r *pajekReader) startSection(fields [][]byte) {
	r.checkMatrix()
	name := ""
	if len(fields) > 0 {
		name, _, _ = strings.Cut(strings.ToLower(string(fields[0])), ":")
	}
	switch name {
	case "network":
		r.section = name
		r.finish()
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		r.section = "skipped"
	case "vertices":
		if r.section != "skipped" { // a partition or a vector counts its vertices too
			r.startNetwork(fields)
		}
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if r.raw == nil {
			r.Failf(`%s comes before "*Vertices"`, words.Quote(r.Current))
		}
		r.section, r.hasEdges, r.entries = name, true, 0
	default:
		r.Failf("%s is not a section that is read: *Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", words.Quote(r.Current))
	}
}

func (r *pajekReader) startNetwork(fields [][]byte) {
	if r.finish(); len(fields) < 2 {
		r.Failf(`"*Vertices" needs the number of nodes`)
	}
	r.raw = raw.Numbered(r.File, r.Count(fields[1], "nodes", graph.MaxOrder))
	r.section, r.hasEdges, r.firstMode = "vertices", false, 0
	if len(fields) > 2 && !words.IsComment(fields[2]) {
		r.firstMode = r.Count(fields[2], "nodes of the first mode", r.raw.Order)
	}
}

func (r *pajekReader) finish() {
	if r.raw == nil {
		return
	}
	if !r.hasEdges {
		r.Failf(`no "*Edges" or "*Arcs" follows the vertices: the file is truncated, or needs such a line`)
	}
	r.raw.Finish()
	r.raw = nil
}

func (r *pajekReader) readVertex(line []byte) {
	cells, closed := table.CellsOf(line, table.Blanks)
	if !closed {
		r.Failf("a quotation mark is not closed: the file is truncated, or the mark is stray")
	}
	v, vertex := node(r.File, r.raw, []byte(cells[0])), table.Row{Cells: cells}
	// Its z is left out, being 0.5 in flat drawings.
	r.raw.Place(v, vertex.Cell(2), vertex.Cell(3))
	if name := vertex.Cell(1); name != "" {
		r.raw.Names[v] = name
	}
}

func (r *pajekReader) readEdges(fields [][]byte) {
	if len(fields) > 1 && bytes.HasSuffix(fields[0], []byte(":")) { // the relation's number
		fields = fields[1:]
	}
	edges := 1
	if strings.HasSuffix(r.section, "list") {
		u := node(r.File, r.raw, fields[0])
		for _, field := range fields[1:] {
			r.raw.AddEdge(u, node(r.File, r.raw, field))
		}
		edges = len(fields) - 1
		r.NoteUnended()
	} else {
		addEdge(r.File, r.raw, fields)
	}
	if strings.HasPrefix(r.section, "arcs") {
		r.Directions += edges
	}
}

// matrixShape is square, unless the rows are one mode and the columns the other.
func (r *pajekReader) matrixShape() (rows, columns int) {
	return cmp.Or(r.firstMode, r.raw.Order), r.raw.Order - r.firstMode
}

func (r *pajekReader) readMatrixRow(fields [][]byte) {
	rows, columns := r.matrixShape()
	for _, field := range fields {
		if r.entries == rows*columns {
			r.Failf("more entries than a %d by %d matrix has", rows, columns)
		}
		if x := matrixValue(r.File, field); x != 0 {
			if x != 1 {
				r.Weights++
			}
			if r.firstMode == 0 {
				r.Directions++
			}
			r.raw.AddEdge(r.entries/columns, r.firstMode+r.entries%columns)
		}
		r.entries++
	}
}

func (r *pajekReader) checkMatrix() {
	if r.section != "matrix" {
		return
	}
	if rows, columns := r.matrixShape(); r.entries < rows*columns {
		r.Failf("the %d by %d matrix ends after entry %d: the file is truncated", rows, columns, r.entries)
	}
}
