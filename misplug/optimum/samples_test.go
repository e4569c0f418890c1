package optimum_test

import (
	"context"
	"maps"
	"slices"
	"testing"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/optimum"
)

type solver = func(context.Context, *graph.Graph, optimum.Budget) (optimum.Result, error)

var solvers = map[string]solver{"beta0": optimum.Beta0, "i": optimum.I}

// samples are public graphs, with β₀ as listed beside them and i as the integer
// programming solver HiGHS finds it.
var samples = []struct {
	file     string
	beta0, i int
}{
	{"karate.gml", 20, 4},
	{"dolphins.net", 28, 15},
	{"lesmis.graph", 35, 20},
	{"homer.col", 341, 233},
	{"netscience.mtx", 690, 498},
	{"hep-th.graph", 4435, 2882},
	{"CA-GrQc.txt", 2459, 1425},
	{"Kdl.gml", 385, 233},
	{"HoffmanSingletonGraph.dot", 15, 7},
	{"sloane_1dc_128.gph", 16, 8},
}

func loadSample(t testing.TB, file string) *graph.Graph {
	g, err := graphfile.Load(testenv.Shared(t, "graphs", file), graphfile.OnWarning(nil))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func generate(t testing.TB, f family.Family, n int, seed uint64) *graph.Graph {
	g, err := f.Generate(n, seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSamplesAreProven(t *testing.T) {
	testenv.Slow(t)
	for _, sample := range samples {
		g := loadSample(t, sample.file)
		for name, want := range map[string]int{"beta0": sample.beta0, "i": sample.i} {
			r, err := solvers[name](t.Context(), g, 0)
			if err == nil {
				err = g.CheckMaximalIndependent(r.Set)
			}
			if err != nil || !r.Proven() || len(r.Set) != want {
				t.Errorf("%s of %s is %v with error %v, want %d", name, sample.file, r, err, want)
			}
		}
	}
}

func TestBeta0OfThePapersUnitDiskGraphsIsProven(t *testing.T) {
	for seed := range uint64(10) {
		if r, err := optimum.Beta0(t.Context(), generate(t, family.UnitDisk, 500, seed), 0); err != nil || !r.Proven() {
			t.Errorf("seed %d: got %v and error %v", seed, r, err)
		}
	}
}

func benchmarkBoth(b *testing.B, name string, g *graph.Graph) {
	for _, goal := range slices.Sorted(maps.Keys(solvers)) {
		b.Run(name+"/"+goal, func(b *testing.B) {
			for b.Loop() {
				r, err := solvers[goal](b.Context(), g, 0)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(r.Lower), "lower")
				b.ReportMetric(float64(r.Upper), "upper")
			}
		})
	}
}

func BenchmarkSamples(b *testing.B) {
	for _, sample := range samples {
		benchmarkBoth(b, sample.file, loadSample(b, sample.file))
	}
}

// A search whose bounds stay apart shows how long the default budget lasts.
func BenchmarkPaperFamilies(b *testing.B) {
	for _, f := range family.Paper() {
		benchmarkBoth(b, f.String(), generate(b, f, 500, 1))
	}
}

func BenchmarkLongPath(b *testing.B) {
	benchmarkBoth(b, "n=1e7", generate(b, family.Path, 10_000_000, 1))
}
