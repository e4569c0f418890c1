package misplug

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// The measures that a study computes if they are in [Study.Measures]. After a
// fault they are of the graph as it was left, and of the recovery.
const (
	MaxDegree      Measure = "max_degree"
	MeanDegree     Measure = "mean_degree"
	DegreeVariance Measure = "degree_variance" // of the population: it divides by n
	Components     Measure = "components"
	Clustering     Measure = "clustering"     // the mean over all nodes, with 0 below degree 2
	CaroWei        Measure = "caro_wei"       // Σ 1/(deg(v)+1), a lower bound on β₀(G)
	MaxNodeMoves   Measure = "max_node_moves" // the most moves by one node
	MeanCover      Measure = "mean_cover"     // the mean number of members beside a non-member
	Weight         Measure = "weight"         // of the set, in which a node without a weight counts 1
)

// The measures that a study has, unasked, if a fault of it is [sim.Fault.Recurring].
// They are means over the samples of the set that a run takes, one for each strike.
const (
	Availability Measure = "availability" // the share of samples in which the goal holds of the set
	Coverage     Measure = "coverage"     // the share of the nodes that are in the set or beside it
	Turnover     Measure = "turnover"     // the nodes that have joined or left since the sample before
)

var computedMeasures = []definition{
	{name: MaxDegree, ofGraph: func(_ context.Context, g *graph.Graph) float64 { return float64(g.MaxDegree()) }},
	{name: MeanDegree, ofGraph: meanDegree},
	{name: DegreeVariance, ofGraph: degreeVariance},
	{name: Components, ofGraph: func(_ context.Context, g *graph.Graph) float64 { return float64(g.Components()) }},
	{name: Clustering, ofGraph: clustering},
	{name: CaroWei, ofGraph: caroWei},
	{name: MaxNodeMoves, ofResult: maxNodeMoves},
	{name: MeanCover, ofResult: meanCover},
	{name: Weight, ofResult: (*sim.Result).Weight},
}

var sampledMeasures = []definition{
	sampled(Availability, func(r *sim.Result) float64 { return r.Availability }),
	sampled(Coverage, func(r *sim.Result) float64 { return r.Coverage }),
	sampled(Turnover, func(r *sim.Result) float64 { return r.Turnover }),
}

func sampled(name Measure, mean func(*sim.Result) float64) definition {
	return definition{name: name, ofResult: func(r *sim.Result) float64 {
		if r.Samples == 0 {
			return math.NaN()
		}
		return mean(r)
	}}
}

func sampledNames() []Measure { return namesOf(sampledMeasures) }

// withSampled puts the sampled measures first, but for any whose name a user's has.
func withSampled(measures []Measurer) []Measurer {
	for _, name := range slices.Backward(sampledNames()) {
		takesName := func(m Measurer) bool {
			return m.Design().Own && strings.EqualFold(string(m.Design().Name), string(name))
		}
		if !slices.ContainsFunc(measures, takesName) {
			others := slices.DeleteFunc(slices.Clone(measures), func(m Measurer) bool { return m == name })
			measures = append([]Measurer{name}, others...)
		}
	}
	return measures
}

// ComputedMeasures returns the built-in measures that a study computes on request.
// [Measurers] turns them into [Study.Measures].
func ComputedMeasures() []Measure { return namesOf(computedMeasures) }

func isComputed(m Measure) bool { return find(m, computedMeasures, sampledMeasures).name != "" }

func meanDegree(_ context.Context, g *graph.Graph) float64 {
	return float64(2*g.Size()) / float64(g.Order())
}

func degreeVariance(ctx context.Context, g *graph.Graph) float64 {
	mean, squares := meanDegree(ctx, g), 0.0
	for v := range g.Order() {
		deviation := float64(g.Degree(v)) - mean
		squares += float64(deviation * deviation) // the conversion forbids fused multiply-add
	}
	return squares / float64(g.Order())
}

func caroWei(_ context.Context, g *graph.Graph) float64 {
	sum := 0.0
	for v := range g.Order() {
		sum += 1 / float64(g.Degree(v)+1)
	}
	return sum
}

// clustering counts the common neighbors of each edge's ends by going through
// those of the end with fewer, which takes O(m^1.5) time.
func clustering(ctx context.Context, g *graph.Graph) float64 {
	closed := make([]int, g.Order())   // twice the triangles at each node
	besideOf := make([]int, g.Order()) // v+1 for the neighbors of the current v
	for v := 0; v < g.Order() && ctx.Err() == nil; v++ {
		for _, u := range g.Neighbors(v) {
			besideOf[u] = v + 1
		}
		for _, neighbor := range g.Neighbors(v) {
			u := int(neighbor)
			if cmp.Or(g.Degree(u)-g.Degree(v), u-v) > 0 {
				continue
			}
			for _, w := range g.Neighbors(u) {
				if besideOf[w] == v+1 {
					closed[u]++
					closed[v]++
				}
			}
		}
	}
	sum := 0.0
	for v, count := range closed {
		if count > 0 {
			sum += float64(count) / float64(g.Degree(v)*(g.Degree(v)-1))
		}
	}
	return sum / float64(g.Order())
}

func maxNodeMoves(r *sim.Result) float64 {
	most := 0
	for _, moves := range r.MovesByNode {
		most = max(most, moves)
	}
	return float64(most)
}

func meanCover(r *sim.Result) float64 {
	set, isMember := r.Set(), make([]bool, r.Graph.Order())
	for _, v := range set {
		isMember[v] = true
	}
	covers := 0
	for _, v := range set {
		for _, u := range r.Graph.Neighbors(v) {
			if !isMember[u] {
				covers++
			}
		}
	}
	return float64(covers) / float64(len(isMember)-len(set))
}
