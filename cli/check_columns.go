package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"mislab/data/graphfile"
	"mislab/misplug/check"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// checkRow is a result without its graph and traces, of which a stream has many.
type checkRow struct {
	graphNames
	algorithm, scheduler string
	n, maxDegree         int
	graphs, idOrders     int
	exact, draws         bool

	worst, bound any // a number, or words
	livelock     string
	sizes        *check.Sizes
	witness      string
}

// graphNames say which graph a row is about.
type graphNames struct {
	graph  string
	graph6 string // as a pipe cannot be read again; empty for a large graph
}

func nameGraph(g *graph.Graph) (names graphNames) {
	const maxGraph6Nodes = 28
	if g.Order() <= maxGraph6Nodes {
		names.graph6 = graphfile.Graph6(g)
	}
	names.graph = cmp.Or(g.Name(), names.graph6)
	return names
}

func (f *checkFlags) describe(r *check.Result) (*checkRow, error) {
	row := &checkRow{
		graphNames: nameGraph(r.Graph), algorithm: r.Algorithm.Name(), scheduler: r.Scheduler.String(),
		n: r.Graph.Order(), maxDegree: r.Graph.MaxDegree(), graphs: r.Graphs, idOrders: r.IDOrders,
		exact: r.Exact, draws: r.AdversaryDraws(),
		worst: worstCell(r), bound: boundCell(r), livelock: livelockCell(r), sizes: r.Sizes,
	}
	if f.witness {
		row.witness = describeWitnesses(r)
	}
	return row, nil
}

func worstCell(r *check.Result) any {
	switch {
	case r.Outcome == sim.Livelock || r.Outcome == sim.Illegitimate:
		return string(r.Outcome)
	case !r.Exact:
		return ">=" + strconv.Itoa(r.Worst())
	}
	return r.Worst()
}

func boundCell(r *check.Result) any {
	bound := check.StatedBound(r.Algorithm)
	if bound.Scheduler == sim.Central && r.Scheduler != sim.Central && r.Scheduler != sim.LocallyCentral {
		return "" // a central algorithm promises nothing where neighbors move together
	}
	if moves, ok := bound.At(r.Graph.Order()); ok {
		return moves
	}
	return bound.Formula
}

// livelockCell is empty where that is not known.
func livelockCell(r *check.Result) string {
	switch {
	case r.Outcome == sim.Livelock:
		return "fair"
	case r.UnfairLivelock != nil:
		return "unfair"
	case r.Exact && r.Outcome == sim.Stable:
		return "none"
	}
	return ""
}

type checkColumn = column[*checkRow]

func (f *checkFlags) columns(rows []*checkRow) []checkColumn {
	columns := []checkColumn{
		{"graph", func(r *checkRow) any { return r.graph }},
		{"algorithm", func(r *checkRow) any { return r.algorithm }},
		{"scheduler", func(r *checkRow) any { return r.scheduler }},
	}
	columns = append(columns, f.measureColumns()...)
	columns = append(columns,
		checkColumn{"graphs", func(r *checkRow) any { return r.graphs }},
		checkColumn{"id_orders", func(r *checkRow) any { return r.idOrders }},
		checkColumn{"graph6", func(r *checkRow) any { return r.graph6 }},
	)
	if slices.ContainsFunc(rows, func(r *checkRow) bool { return r.draws }) {
		columns = append(columns, checkColumn{"draws", drawsCell})
	}
	if f.witness && *f.format != formatTable {
		columns = append(columns, checkColumn{"witness", func(r *checkRow) any { return r.witness }})
	}
	return columns
}

func drawsCell(r *checkRow) any {
	if r.draws {
		return "adversary"
	}
	return ""
}

func (f *checkFlags) measureColumns() []checkColumn {
	worst := checkColumn{"worst_" + string(f.survey.Measure), func(r *checkRow) any { return r.worst }}
	exact := checkColumn{"exact", func(r *checkRow) any { return r.exact }}
	n := checkColumn{"n", func(r *checkRow) any { return r.n }}
	switch f.survey.Measure {
	case check.Moves:
		return []checkColumn{worst, exact, n, {"stated_bound", func(r *checkRow) any { return r.bound }}}
	case check.Steps:
		return []checkColumn{worst, exact, n}
	case check.Rounds:
		return []checkColumn{worst, exact, n, {"livelock", func(r *checkRow) any { return r.livelock }}}
	}
	columns := []checkColumn{
		sizeColumn("min_size", func(s *check.Sizes) any { return s.Min }),
		sizeColumn("max_size", func(s *check.Sizes) any { return s.Max }),
		sizeColumn("i", func(s *check.Sizes) any { return s.I }),
		sizeColumn("beta0", func(s *check.Sizes) any { return s.Beta0 }),
		sizeColumn(string(check.Beta0Ratio), func(s *check.Sizes) any { return s.Ratio(check.Beta0Ratio) }),
		sizeColumn(string(check.IRatio), func(s *check.Sizes) any { return s.Ratio(check.IRatio) }),
		n,
		{"max_degree", func(r *checkRow) any { return r.maxDegree }},
	}
	if f.worst || len(f.orders) > 0 {
		columns = append(columns, sizeColumn("worst_of", func(s *check.Sizes) any { return string(s.WorstOf) }))
	}
	return columns
}

// sizeColumn gives the outcome where there are no sizes.
func sizeColumn(name string, value func(*check.Sizes) any) checkColumn {
	return checkColumn{name, func(r *checkRow) any {
		if r.sizes == nil {
			return r.worst
		}
		return value(r.sizes)
	}}
}

func describeWitnesses(r *check.Result) string {
	switch {
	case r.Sizes != nil:
		return fmt.Sprintf("least set: %s\ngreatest set: %s", describeWitness(r.Sizes.MinWitness), describeWitness(r.Sizes.MaxWitness))
	case r.UnfairLivelock != nil:
		return fmt.Sprintf("%s\nunfair livelock: %s", describeWitness(r.Witness), describeWitness(r.UnfairLivelock))
	}
	return describeWitness(r.Witness)
}

func describeWitness(t *sim.Trace) string {
	const mostListed = 100
	text := []byte("edges")
	if t.Graph.Size() > mostListed {
		text = fmt.Append(text, " as in the file")
	} else {
		for u, v := range t.Graph.Edges() {
			text = fmt.Appendf(text, " %s–%s", t.Graph.Label(u), t.Graph.Label(v))
		}
	}
	return fmt.Sprintf("%s\nids %v\n%s", text, t.IDs, t)
}
