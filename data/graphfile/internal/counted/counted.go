// Package counted reads the formats that state their number of nodes, and then
// name nodes by number: DIMACS, METIS, Matrix Market, Pajek and those of nauty.
package counted

import (
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
)

// node parses one of d's nodes, which the file numbers from 1, and returns its number from 0.
func node(in *input.File, d *raw.Graph, word []byte) int {
	v, ok := words.Natural(word)
	if !ok {
		in.Failf("%s is not a node number", words.Quote(word))
	}
	if v < 1 || v > d.Order {
		in.Failf("node %d is outside the declared nodes, 1 to %d", v, d.Order)
	}
	return v - 1
}

// addEdge adds the edge between the first two fields. Further fields count as its weight.
func addEdge(in *input.File, d *raw.Graph, fields [][]byte) {
	if len(fields) < 2 {
		in.Failf("%s is not an edge: it needs two nodes", words.Quote(in.Current))
	}
	u, v := node(in, d, fields[0]), node(in, d, fields[1])
	if len(fields) > 2 {
		in.Weights++
	} else if in.Unended && 10*(v+1) <= d.Order { // a digit may be missing
		if u == v || slices.Contains(d.Edges, [2]int32{int32(u), int32(v)}) || slices.Contains(d.Edges, [2]int32{int32(v), int32(u)}) {
			in.FailUnended()
		}
		in.NoteUnended()
	}
	d.AddEdge(u, v)
}

// matrixValue also takes Fortran's 1.5D+00.
func matrixValue(in *input.File, word []byte) float64 {
	if x, ok := words.Decimal(string(word)); ok {
		return x
	}
	text := strings.TrimLeft(strings.ToLower(string(word)), "+-")
	if text == "inf" || text == "infinity" || text == "nan" {
		return 1
	}
	x, ok := words.Decimal(strings.Replace(text, "d", "e", 1))
	if !ok {
		in.Failf("%s is not a number", words.Quote(word))
	}
	return x
}
