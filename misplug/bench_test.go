package misplug_test

import (
	"fmt"
	"math"
	"testing"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/sim"
)

// benchmarkTrials runs b.N trials on one worker.
func benchmarkTrials(b *testing.B, f family.Family, n int, s sim.Scheduler, algorithms ...*algo.Algorithm) {
	b.ReportAllocs()
	r := results(misplug.Study{
		Families: []family.Family{f}, Orders: []int{n}, Trials: b.N, Algorithms: algorithms,
		Schedulers: []sim.Scheduler{s}, Workers: 1, SummaryOnly: true, Quiet: true,
	})
	moves := 0.0
	for _, s := range r.Summaries {
		moves += s.Moves.Mean
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/moves, "ns/move")
}

func BenchmarkPaper(b *testing.B) {
	for _, s := range []sim.Scheduler{sim.Central, sim.Distributed} {
		for _, f := range family.Paper() {
			b.Run(fmt.Sprint(s, "/", f), func(b *testing.B) { benchmarkTrials(b, f, 500, s, algo.Paper()...) })
		}
	}
}

// BenchmarkCounting sets the algorithms that count neighbors beside those that they modify.
func BenchmarkCounting(b *testing.B) {
	for _, f := range family.Paper() {
		b.Run(fmt.Sprint(f, "/C4"), func(b *testing.B) { benchmarkTrials(b, f, 500, sim.Central, algo.C4b, algo.C4i) })
		b.Run(fmt.Sprint(f, "/improved"), func(b *testing.B) { benchmarkTrials(b, f, 500, sim.Central, algo.Swap, algo.Absorb) })
	}
}

func BenchmarkScaling(b *testing.B) {
	for n := 1000; n <= 10_000_000; n *= 10 {
		b.Run(fmt.Sprint("tree/", n), func(b *testing.B) { benchmarkTrials(b, family.Tree, n, sim.Central, algo.D4i) })
	}
	for n := 1000; n <= 1_000_000; n *= 10 {
		degree14 := family.UnitDisk.With("r", math.Sqrt(14/math.Pi/float64(n)))
		b.Run(fmt.Sprint("unitdisk/", n), func(b *testing.B) { benchmarkTrials(b, degree14, n, sim.Central, algo.D4i) })
	}
}

func BenchmarkSmallP(b *testing.B) {
	for _, p := range []float64{0.3, 0.01, 1e-4, 1e-6} {
		b.Run(fmt.Sprint(p), func(b *testing.B) { benchmarkTrials(b, family.Tree, 100_000, sim.DistributedWith(p), algo.D1) })
	}
}

func BenchmarkOwnAlgorithm(b *testing.B) {
	table := algo.C1.Rules()
	own := misplug.Must(algo.New("own table", algo.C1.States(), table...))
	dominated := algo.Func("a neighbor is in", func(i algo.Node) bool {
		for j := range i.Neighbors() {
			if j.State() == algo.In {
				return true
			}
		}
		return false
	})
	table[0].When, table[1].When = algo.Not(dominated), dominated
	for _, a := range []*algo.Algorithm{algo.C1, own, misplug.Must(algo.New("Go guards", algo.C1.States(), table...)), testalgo.C1} {
		b.Run(a.Name(), func(b *testing.B) { benchmarkTrials(b, family.Bipartite, 500, sim.Central, a) })
	}
}

// BenchmarkGeneral sets C1 as a table beside C1 as a general algorithm, and a table that
// draws beside both. Graphs are generated once, so the times are those of the runs.
func BenchmarkGeneral(b *testing.B) {
	for _, f := range family.Paper() {
		var s sim.Simulator
		s.Load(misplug.Must(f.Generate(500, 1)))
		for _, a := range []*algo.Algorithm{algo.C1, testalgo.C1, algo.TwoState, algo.ThreeState} {
			b.Run(fmt.Sprint(f, "/", a.Name()), func(b *testing.B) {
				b.ReportAllocs()
				moves := 0
				for seed := uint64(0); b.Loop(); seed++ {
					moves += misplug.Must(s.Run(b.Context(), a, sim.Options{Seed: seed})).Moves
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(moves), "ns/move")
			})
		}
	}
}

// BenchmarkStrikes sets a run without a fault beside runs that also meet many strikes.
func BenchmarkStrikes(b *testing.B) {
	const n = 100_000
	tree := misplug.Must(family.Tree.Generate(n, 1))
	warehouse := misplug.Must(family.Warehouse.Generate(500, 1))
	for _, c := range []struct {
		g     *graph.Graph
		a     *algo.Algorithm
		fault string
	}{
		{tree, algo.C1, "none"}, {tree, algo.C1, "corrupt"}, {tree, algo.C1, "corrupt:times=1000:every=2"},
		{tree, algo.C1, "flaky:times=1000:every=2"},
		{tree, algo.D4b, "none"}, {tree, algo.D4b, "corrupt:times=1000:every=2"},
		{warehouse, algo.C1, "none"}, {warehouse, algo.C1, "move-nodes:k=25:step=1:times=100"},
	} {
		b.Run(fmt.Sprint(c.g.Name(), "/", c.a.Name(), "/", c.fault), func(b *testing.B) {
			b.ReportAllocs()
			o := sim.Options{Fault: misplug.Must(sim.ParseFault(c.fault))}
			var s sim.Simulator
			for ; b.Loop(); o.Seed++ {
				s.Load(c.g)
				misplug.Must(s.Run(b.Context(), c.a, o))
			}
		})
	}
}
