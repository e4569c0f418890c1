package graphfile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/guess"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/markup"
	"mislab/data/graphfile/internal/output"
	"mislab/data/graphfile/internal/tabular"
)

// Format is the name of a file format, for [As].
type Format string

// The formats. All are read; the comments say which are written too.
const (
	EdgeList     Format = "edgelist" // written, with blanks between the nodes
	CSV          Format = "csv"      // written; an edge list with a header
	TSV          Format = "tsv"      // written; likewise
	DIMACS       Format = "dimacs"   // written
	PACE         Format = "pace"
	METIS        Format = "metis"
	MatrixMarket Format = "mtx"
	G6           Format = "graph6"  // written; reads sparse6 and digraph6 too
	S6           Format = "sparse6" // written; reads graph6 and digraph6 too
	GraphML      Format = "graphml" // written
	GML          Format = "gml"
	Pajek        Format = "pajek"
	DOT          Format = "dot"         // written
	Coordinates  Format = "coordinates" // needs a [Radius]

	AdjacencyList Format = "adjlist"   // a node and its neighbors to a row; also NetworkX's multiline form and listg
	Matrix        Format = "matrix"    // an adjacency matrix, with or without names
	EdgeIndex     Format = "edgeindex" // a row of sources above a row of targets
	LGL           Format = "lgl"
	TGF           Format = "tgf"
	SIF           Format = "sif"
	GEXF          Format = "gexf"
	JSON          Format = "json" // node-link, adjacency and Cytoscape
)

type codec struct {
	format     Format
	extensions []string
	read       func(*input.File)
	write      func(*output.File)
}

var codecs = []codec{
	{EdgeList, []string{"edges", "edgelist", "el", "txt", "ncol"}, tabular.ReadEdgeList, output.WriteEdgeList},
	{CSV, []string{"csv"}, guess.ReadTable, output.WriteCSV}, // these say how cells are parted, not what they hold
	{TSV, []string{"tsv"}, guess.ReadTable, output.WriteTSV},
	{DIMACS, []string{"dimacs", "col", "clq", "mis", "gph"}, counted.ReadDIMACS, output.WriteDIMACS},
	{PACE, []string{"gr"}, counted.ReadDIMACS, nil},
	{METIS, []string{"graph", "chaco"}, counted.ReadMETIS, nil},
	{MatrixMarket, []string{"mm", "matrixmarket"}, counted.ReadMatrixMarket, nil},
	{G6, []string{"g6", "graph6", "d6", "digraph6"}, counted.ReadGraph6, output.WriteGraph6},
	{S6, []string{"s6", "sparse6"}, counted.ReadGraph6, output.WriteSparse6},
	{GraphML, nil, markup.ReadXML, output.WriteGraphML},
	{GML, nil, markup.ReadGML, nil},
	{Pajek, []string{"net", "paj"}, counted.ReadPajek, nil},
	{DOT, []string{"gv"}, markup.ReadDOT, output.WriteDOT},
	{Coordinates, []string{"xy", "xyz"}, tabular.ReadCoordinates, nil},
	{AdjacencyList, nil, tabular.ReadAdjacencyList, nil},
	{Matrix, nil, tabular.ReadMatrix, nil},
	{EdgeIndex, nil, tabular.ReadEdgeIndex, nil},
	{LGL, nil, tabular.ReadLGL, nil},
	{TGF, nil, tabular.ReadTGF, nil},
	{SIF, nil, tabular.ReadSIF, nil},
	{GEXF, nil, markup.ReadXML, nil},
	{JSON, nil, markup.ReadJSON, nil},
}

// codecFor finds a format by its name or by one of its extensions.
func codecFor(name Format) (codec, bool) {
	lower := strings.ToLower(string(name))
	for _, c := range codecs {
		if lower == string(c.format) || slices.Contains(c.extensions, lower) {
			return c, true
		}
	}
	return codec{}, false
}

// extension returns that of the file inside any compression, with no dot.
func extension(name string) Format {
	name = strings.ToLower(name)
	for _, packing := range []string{".gz", ".bz2", ".xz"} {
		name = strings.TrimSuffix(name, packing)
	}
	return Format(strings.TrimPrefix(filepath.Ext(name), "."))
}

func formatNames(written bool) string {
	var names []string
	for _, c := range codecs {
		if c.write != nil || !written {
			names = append(names, string(c.format))
		}
	}
	return strings.Join(names, ", ")
}

func chooseWriter(name string, format Format) (func(*output.File), error) {
	if ext := strings.ToLower(filepath.Ext(name)); ext == ".bz2" || ext == ".xz" {
		return nil, fmt.Errorf("cannot write %s files: use .gz", ext)
	}
	format = cmp.Or(format, extension(name))
	if c, _ := codecFor(format); c.write != nil {
		return c.write, nil
	}
	return nil, fmt.Errorf("cannot write the format %q: use one of %s", format, formatNames(true))
}
