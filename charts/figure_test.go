package charts

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"mislab/charts/internal/figure"
	"mislab/data/published"
	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func described(t *testing.T, f Figure) *figure.Figure {
	t.Helper()
	d, err := f.prepared(inPrint)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func seriesNames(d *figure.Figure) []string {
	return lists.Map(d.Series, func(s figure.Series) string { return s.Label().String() })
}

func TestBarsPutEachMeanUnderItsNames(t *testing.T) {
	d := described(t, Bars(schedulerStudy(), misplug.Moves))
	bars := make(map[string]figure.Point)
	for _, p := range d.Panels {
		for _, layer := range p.Layers {
			for _, point := range layer.Points {
				bars[fmt.Sprint(p.Title, p.Y.Categories[int(point.Y)], d.Series[layer.Series].Name)] = point
			}
		}
	}
	var short int
	for _, s := range schedulerStudy().Summaries {
		bar, found := bars[fmt.Sprint(familyLabel(s.Family), algorithmLabel(s.Algorithm), s.Scheduler)]
		if !found || s.Stable > 1 && (bar.X != s.Moves.Mean || bar.XRange.High != s.Moves.High) {
			t.Errorf("%v has the bar %+v, want %v", coordinatesOf(s), bar, s.Moves)
		}
		if want := keepIf(s.Stable < 30, fmt.Sprintf("%d/30", s.Stable)); string(bar.Remark) != want {
			t.Errorf("%v has the remark %q, want %q", coordinatesOf(s), bar.Remark, want)
		}
		short += s.Livelock
	}
	wantText(t, d.Note.String(), fmt.Sprintf("Runs not stable: %d livelock", short))
}

func TestBarsListFamiliesForFewAlgorithms(t *testing.T) {
	d := described(t, Bars(sweepStudy(), misplug.Size))
	if len(d.Panels) != 1 || len(d.Panels[0].Y.Categories) != 4 || len(d.Series) != 3 {
		t.Errorf("%d panels and %d series, want one with 4 families in rows and 3 algorithms", len(d.Panels), len(d.Series))
	}
}

func TestGrowthFitsTheExponent(t *testing.T) {
	results := &misplug.Results{}
	for _, n := range []int{400, 10, 90} {
		moves := misplug.Stats{Count: 1, Mean: 3 * math.Pow(float64(n), 1.5)}
		results.Summaries = append(results.Summaries, misplug.Summary{Family: "f", N: n, Algorithm: "A", Trials: 1, Stable: 1, Moves: moves})
	}
	d := described(t, Growth(results, misplug.Moves))
	if got := seriesNames(d); !slices.Equal(got, []string{"A (n^1.50)"}) {
		t.Errorf("the legend is %q", got)
	}
	if got := lists.Map(d.Panels[0].Layers[0].Points, func(p figure.Point) float64 { return p.X }); !slices.IsSorted(got) {
		t.Errorf("the line runs through %v", got)
	}
}

func TestGrowthJoinsGivenGraphs(t *testing.T) {
	graphs := []*graph.Graph{generate(family.Path, 10).Named("short"), generate(family.Path, 20).Named("long")}
	d := described(t, Growth(lazyStudy(misplug.Study{Graphs: graphs, Trials: 2, Algorithms: algo.Paper()[:2]})(), misplug.Size))
	if len(d.Panels) != 1 || len(d.Panels[0].Layers[0].Points) != 2 {
		t.Errorf("%d panels, want one with lines through both graphs", len(d.Panels))
	}
}

func TestThePapersPlots(t *testing.T) {
	d := described(t, GrowthPctDiff(growthStudy(), misplug.Moves).WithPublished())
	if got, want := seriesNames(d), []string{"C4β₀ vs C1", "C4ᵢ vs C1", "D4β₀ vs D1", "D4ᵢ vs D1", "Published"}; !slices.Equal(got, want) {
		t.Errorf("the legend is %q, want %q", got, want)
	}
	if marks := d.Panels[0].Layers[4].Points; len(marks) != 16 || marks[0].X != 250 || marks[0].Y != 33.5 {
		t.Errorf("the published points are %v", marks)
	}
	for _, results := range []*misplug.Results{growthStudy(), published.Growth()} {
		if d := described(t, Growth(results, misplug.Moves).WithoutBaselines()); len(d.Series) != 4 {
			t.Errorf("the first plot has %q", seriesNames(d))
		}
	}
}

func TestSweepFindsTheParameter(t *testing.T) {
	schedulers := lazyStudy(misplug.Study{
		Families: []family.Family{family.Gnp}, Orders: []int{20}, Trials: 2, Algorithms: []*algo.Algorithm{algo.D1},
		Schedulers: []sim.Scheduler{sim.DistributedWith(0.9), sim.Distributed},
	})()
	for _, c := range []struct {
		figure Figure
		want   []float64
		note   string
	}{
		{Sweep(sweepStudy(), "r", misplug.Size), []float64{0.05, 0.1, 0.15, 0.2}, "20 stable runs"},
		{Sweep(faultStudy(), "k", misplug.Moved), []float64{1, 3, 8}, "Left out, having no k: no fault."},
		{Sweep(schedulers, "p", misplug.Steps), []float64{0.5, 0.9}, "G(n,\u00a0p)"},
	} {
		d := described(t, c.figure)
		if got := lists.Map(d.Panels[0].Layers[0].Points, func(p figure.Point) float64 { return p.X }); !slices.Equal(got, c.want) {
			t.Errorf("%s runs through %v, want %v", d.Summary, got, c.want)
		}
		wantText(t, d.Note.String(), c.note)
	}
}

func TestDistributionHasTheQuartilesOfTheRuns(t *testing.T) {
	var moves []int
	for _, run := range paperStudy().Runs {
		if run.Family == "tree" && run.Algorithm == "C1" {
			moves = append(moves, run.Moves)
		}
	}
	slices.Sort(moves)
	row := csvRows(t, Distribution(paperStudy(), misplug.Moves))[0]
	for column, rank := range map[string]int{"min": 1, "lower_quartile": 10, "median": 20, "upper_quartile": 30, "max": 40} {
		if row[column] != strconv.Itoa(moves[rank-1]) {
			t.Errorf("%s is %s, want %d", column, row[column], moves[rank-1])
		}
	}
}

func TestAgreementMarksMisses(t *testing.T) {
	comparisons := misplug.Must(published.Compare(nil, growthStudy()))
	comparisons[0].Within = false
	d := described(t, Agreement(comparisons))
	last := d.Panels[0].Layers[len(d.Panels[0].Layers)-1]
	if d.Series[last.Series].Name != "Beyond the limit" || len(last.Points) != 1 {
		t.Errorf("the last layer is %s with %d points", d.Series[last.Series].Name, len(last.Points))
	}
	wantText(t, d.Note.String(), "31 of 32")
}

func TestSetMarksTheSet(t *testing.T) {
	result := record(generate(family.UnitDisk, 80), algo.C1, sim.Central)
	for _, f := range []Figure{Set(result), Subset(result.Graph, result.Set())} {
		var marked []int
		for v, row := range csvRows(t, f) {
			if row["state"] == "in" {
				marked = append(marked, v)
			}
		}
		d := described(t, f)
		if n := d.Panels[0].Network; !slices.Equal(marked, result.Set()) || len(n.Edges) != result.Graph.Size() || d.Series[n.Series[marked[0]]].Name != "in" {
			t.Errorf("it marks %v with %d edges, want %v with %d", marked, len(n.Edges), result.Set(), result.Graph.Size())
		}
	}
}

func TestNodesOfASmallGraphGrowToHoldTheirNames(t *testing.T) {
	b := graph.NewBuilder(3)
	for v, name := range []string{"dock", "aisle 1", "office"} {
		b.SetLabel(v, name)
		b.AddEdge(v, (v+1)%3)
	}
	wantText(t, saved(t, Graph(misplug.Must(b.Build())), ".svg"), ">dock<", ">aisle 1<", ">office<")
}

func TestReplayEndsInTheFinalConfiguration(t *testing.T) {
	own := misplug.Must(algo.New("own", []algo.State{algo.Out, "ready", algo.In},
		algo.Rule{Name: "RReady", From: algo.Out, When: algo.None(algo.In), To: "ready"},
		algo.Rule{Name: "RIn", From: "ready", To: algo.In},
		algo.Rule{Name: "ROut", From: algo.In, When: algo.Some(algo.In), To: algo.Out}))
	for _, a := range []*algo.Algorithm{algo.D5, own} {
		for _, n := range []int{1, 2, 5, 30, 90} {
			result := record(generate(family.Tree, n), a, sim.Distributed)
			d := described(t, Replay(result.Trace))
			got := lists.Map(d.Panels[len(d.Panels)-1].Network.Series, func(i int) algo.State { return algo.State(d.Series[i].Name) })
			if !slices.Equal(got, result.Configuration()) {
				t.Errorf("%s on %d nodes ends in %v, want %v", a.Name(), n, got, result.Configuration())
			}
		}
	}
}

func TestSettersLeaveTheOriginalAlone(t *testing.T) {
	f := Lines(Series{X: []float64{-1, 1, 2}, Y: []float64{0, 1, 2}})
	before := saved(t, f, ".svg")
	wantText(t, saved(t, f.Title("A title").XLabel("Across").YLabel("Up").LogX().LogY(), ".svg"), ">A title<", ">Across<", ">Up<", "axes: 1 point.")
	if saved(t, f, ".svg") != before {
		t.Error("the original changed")
	}
}
