package guess

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
	"mislab/misplug/graph"
)

var readers = map[string]func(*input.File){
	"edgelist": tabular.ReadEdgeList, "adjlist": tabular.ReadAdjacencyList, "matrix": tabular.ReadMatrix, "edgeindex": tabular.ReadEdgeIndex,
	"lgl": tabular.ReadLGL, "sif": tabular.ReadSIF, "tgf": tabular.ReadTGF, "metis": counted.ReadMETIS,
}

// ReadTable reads a table as the one thing that it can be.
func ReadTable(in *input.File) {
	readings := readingsOf(in)
	if slices.ContainsFunc(readings, func(r reading) bool { return r.weight == evident }) {
		readings = slices.DeleteFunc(readings, func(r reading) bool { return r.weight != evident })
	}
	if len(readings) == 1 {
		readings[0].read(in)
		return
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.weight, a.weight) })
	text := in.Remaining("a table with several readings: name its format " + input.FormatOption)
	var distinct []attempt
	var failure error
	for _, r := range readings {
		if a, err := r.attempt(in, text); err != nil {
			failure = cmp.Or(failure, err)
		} else if !slices.ContainsFunc(distinct, a.agrees) {
			distinct = append(distinct, a)
		}
	}
	switch list := strings.Join(lists.Map(distinct, attempt.String), ""); {
	case len(distinct) == 0:
		fail.On(failure)
	case distinct[0].weight == conceivable:
		fail.On(fmt.Errorf("%w\nit could also be read as:%s", failure, list))
	case len(distinct) > 1:
		in.FailAt(0, "the table can be read in %d ways; choose one:%s", len(distinct), list)
	}
	in.Repairs = distinct[0].repairs
	in.Emit(distinct[0].graph)
}

func (r reading) read(in *input.File) {
	in.Choice = in.And(r.Choice)
	if r.weight == evident && r.Format != "metis" { // which its counts confirm
		in.Notef(0, "read as %s; if it is just edges in the first two columns, say so %s", r.what, input.AsEdgeList)
	}
	readers[r.Format](in)
}

// attempt is what a reading makes of the whole text.
type attempt struct {
	reading
	repairs input.Repairs
	graph   *graph.Graph
}

func (r reading) attempt(in *input.File, text []byte) (a attempt, err error) {
	other := &input.File{Settings: in.Settings, Origin: in.Origin, Emit: func(g *graph.Graph) { a.graph = g }}
	err = fail.Try(func() {
		other.SetText(bytes.NewReader(text))
		r.read(other)
	})
	a.reading, a.repairs = r, other.Repairs
	return a, err
}

// agrees reports whether two readings give the same graph.
func (a attempt) agrees(other attempt) bool {
	g, h := a.graph, other.graph
	same := g.Order() == h.Order()
	for v := 0; same && v < g.Order(); v++ {
		same = g.Label(v) == h.Label(v) && slices.Equal(g.Neighbors(v), h.Neighbors(v))
	}
	return same
}

// String gives the attempt as a line in a list.
func (a attempt) String() string {
	example := ""
	for u, v := range a.graph.Edges() {
		example = fmt.Sprintf(", such as %s–%s", words.Quote(a.graph.Label(u)), words.Quote(a.graph.Label(v)))
		break
	}
	return fmt.Sprintf("\n  %s: %s, %s%s %s", a.what, words.Plural(a.graph.Order(), "node"), words.Plural(a.graph.Size(), "edge"), example, a.Choice)
}
