// Package guess finds out what a table is. Each guess looks at the first rows and
// offers the readings that fit them. If none stands out, all are tried on the
// whole file, which is refused unless they give the same graph.
//
// Each clue has a sample of the file that it is for, which the tests read.
// Prefer a refusal that names its cause to another clue.
package guess

import (
	"bytes"
	"math"
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/tabular"
)

// A reading is one thing that a table could be.
type reading struct {
	input.Choice // picks it, leaving no other
	what         string
	weight       evidence
}

// evidence is how much speaks for a reading.
type evidence int

const (
	ruledOut    evidence = iota
	conceivable          // it casts doubt on the others, but is never taken unasked
	possible             // it is taken if no other gives a different graph
	evident              // it fits too well for chance, and overrules the merely possible
)

func (e evidence) onlyIf(holds bool) evidence {
	if holds {
		return e
	}
	return ruledOut
}

func evidentIf(sure bool) evidence { return max(possible, evident.onlyIf(sure)) }

// offer returns the one reading, or none if it is ruled out.
func offer(weight evidence, choice input.Choice, what string) []reading {
	if weight == ruledOut {
		return nil
	}
	return []reading{{choice, what, weight}}
}

// sample is the first rows of a table, with the layout it would have as an edge list.
type sample struct {
	*table.Table
	rows table.Rows
}

// readingsOf puts the plain edge list first, as among equals its errors are the most help.
func readingsOf(in *input.File) []reading {
	s := &sample{Table: table.New(in)}
	rows, broken := s.FirstRows(math.MaxInt)
	s.rows, s.Layout = rows, s.FindLayout(rows, table.NamesEnds)
	edges := offer(possible, input.AsEdgeList, "edges between the first two columns")
	switch {
	case broken && (in.Whole || len(rows) < input.SampleLines): // the reader will say why
		return edges
	case len(rows) == 0:
		return append(edges, asLGL(s)...)
	case tabular.StatesItsSize(in):
		return edges
	case s.Notation == table.Colons:
		return asLists(possible)
	}
	metis, certain := asMETIS(s)
	switch {
	case certain:
		return metis
	case s.isSurelyEdges():
		return slices.Concat(edges, asCountedEdges(s), asMatrixOfEndNames(s))
	}
	return slices.Concat(
		edges, metis, asMatrix(s), asAdjacencyList(s), asLGL(s), asTGF(s), asEdgeIndex(s),
		asCountedEdges(s), asHeadedEdges(s), asOtherColumns(s))
}

// isSurelyEdges reports whether the user, a header or the notation says which
// cells are the ends of an edge: `from,to / 0,1 / 1,0`.
func (s *sample) isSurelyEdges() bool {
	fewest, most := s.Body.Widths()
	isPairs := s.Notation == table.Printed && fewest >= 2 && most <= 3 && !bytes.Contains(s.Head(), []byte("[")) // `(0, 1) / (1, 0)`
	return s.Columns != nil || table.NamesEnds(s.ColumnNames()) && !s.outrunsHeader() || isPairs || s.HasSplitNames()
}

// outrunsHeader reports whether rows run on past their header: `node,neighbors / a,b,c / b,a / c,a`.
func (s *sample) outrunsHeader() bool {
	_, most := s.Body.Widths()
	return s.HasHeader() && most > len(s.Header.Cells)
}

// roles are those that the names of the columns give.
func (s *sample) roles() table.Roles { return table.RolesOf(s.ColumnNames()) }
