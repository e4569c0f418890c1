package charts

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func valuesOf(r *misplug.Results, algorithm string, m misplug.Measure) []float64 {
	return misplug.Must(r.Where(func(s misplug.Summary) bool { return s.Algorithm == algorithm }).Values(m))
}

func xsOf(points []figure.Point) []float64 {
	return lists.Map(points, func(p figure.Point) float64 { return p.X })
}
func ysOf(points []figure.Point) []float64 {
	return lists.Map(points, func(p figure.Point) float64 { return p.Y })
}

func TestScatterHasEveryRunAndItsFit(t *testing.T) {
	f := Scatter(questionStudy(), misplug.DegreeVariance, misplug.Size).WithFit()
	d := described(t, f)
	xs, ys := valuesOf(questionStudy(), "C4b", misplug.DegreeVariance), valuesOf(questionStudy(), "C4b", misplug.Size)
	if points := d.Panels[0].Layers[1].Points; !slices.Equal(xsOf(points), xs) || !slices.Equal(ysOf(points), ys) {
		t.Errorf("C4b has the points %v", points)
	}
	intercept, slope := stat.LinearRegression(xs, ys, nil, false)
	for _, p := range d.Panels[0].Layers[4].Points {
		if math.Abs(p.Y-intercept-slope*p.X) > 1e-9 {
			t.Errorf("the fit passes through (%v, %v), and its slope should be %v", p.X, p.Y, slope)
		}
	}
	wantText(t, seriesNames(d)[1], strings.Replace(fmt.Sprintf("%.2f", stat.Correlation(xs, ys, nil)), "-", "−", 1))
	rows := csvRows(t, f)
	if len(rows) != 603 || number(rows[200]["x_degree_variance"]) != xs[0] || math.Abs(number(rows[601]["slope"])-slope) > 1e-9 {
		t.Errorf("the CSV has %d rows, with %v and %v", len(rows), rows[200], rows[601])
	}
}

func TestScatterPoolsAClassAndLeavesOutUnstableRuns(t *testing.T) {
	if d := described(t, Scatter(gridStudy(), misplug.Edges, misplug.Moves)); len(d.Panels) != 1 || d.Points() != len(gridStudy().Runs) {
		t.Errorf("%d panels hold %d points", len(d.Panels), d.Points())
	}
	if got := seriesNames(described(t, Scatter(paperStudy().Where(func(s misplug.Summary) bool { return s.Algorithm == "C1" }), misplug.Edges, misplug.Size))); len(got) != 4 {
		t.Errorf("one algorithm on four classes has the series %q", got)
	}
	var stable int
	for _, s := range schedulerStudy().Summaries {
		stable += s.Stable
	}
	d := described(t, Scatter(schedulerStudy(), misplug.Edges, misplug.Moves))
	if wantText(t, d.Note.String(), "livelock"); d.Points() != stable {
		t.Errorf("there are %d points for %d stable runs", d.Points(), stable)
	}
}

func TestHistogramsAndCumulativeDistributionsCountEveryValue(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		scale := math.Pow10(rapid.IntRange(-8, 14).Draw(r, "power"))
		offset := rapid.SampledFrom([]float64{0, 1e6}).Draw(r, "offset")
		values := lists.Map(rapid.SliceOfN(rapid.IntRange(-40, 40), 1, 50).Draw(r, "values"), func(k int) float64 { return offset + float64(k)*scale })
		bins := rapid.IntRange(1, 60).Draw(r, "bins")
		rows, total := csvRows(t, HistogramOf(Sample{Values: values}).Bins(bins)), 0
		for i, row := range rows {
			from, to, count := number(row["from"]), number(row["to"]), 0
			for _, x := range values {
				count += keepIf(x >= from && (x < to || x == to && i == len(rows)-1), 1)
			}
			if total += count; row["count"] != strconv.Itoa(count) || from >= to {
				r.Fatalf("the bin %v should have %d", row, count)
			}
		}
		if total != len(values) || len(rows) > 2*bins+1 {
			r.Fatalf("%d bins hold %d of %d values", len(rows), total, len(values))
		}
		slices.Sort(values)
		for _, row := range csvRows(t, CumulativeOf(Sample{Values: values})) {
			if want := stat.CDF(number(row["value"]), stat.Empirical, values, nil); math.Abs(number(row["share"])-want) > 1e-12 {
				r.Fatalf("%v should have the share %v", row, want)
			}
		}
	})
}

func TestHistogramCountsTheRunsOfEachAlgorithm(t *testing.T) {
	sizes := valuesOf(questionStudy(), "C4i", misplug.Size)
	for _, p := range described(t, Histogram(questionStudy(), misplug.Size)).Panels[0].Layers[2].Points {
		if others := slices.DeleteFunc(slices.Clone(sizes), func(x float64) bool { return x == p.X }); p.Y != float64(len(sizes)-len(others)) {
			t.Errorf("the bin of %v is %v high, want %d", p.X, p.Y, len(sizes)-len(others))
		}
	}
}

func TestCurvesHaveTheMeansWithinTheirIntervals(t *testing.T) {
	curve := curveStudy().Curves[2]
	panel := described(t, Curves(curveStudy(), curve.Quantity)).Panels[0]
	layer := panel.Layers[1]
	if curve.Algorithm != "C4b" || panel.X.Label != "Moves" || !slices.Equal(xsOf(layer.Points), curve.X) {
		t.Fatalf("the line of %s against %s runs through %v", curve.Algorithm, panel.X.Label, xsOf(layer.Points))
	}
	band := layer.Areas[0]
	for i, y := range curve.Y {
		if layer.Points[i].Y != y.Mean || band[i].Y != y.High || band[len(band)-1-i].Y != y.Low {
			t.Fatalf("at %v the line is at %v, want %v", curve.X[i], layer.Points[i].Y, y)
		}
	}
}

func TestHeatMapPutsEachMeanUnderItsParameters(t *testing.T) {
	d := described(t, HeatMap(gridStudy(), "r", "n", misplug.Size))
	cells := make(map[string]float64)
	for _, p := range d.Panels {
		for _, c := range p.Cells {
			cells[fmt.Sprint(p.Title, " ", p.X.Categories[c.Column], " ", p.Y.Categories[c.Row])] = c.Value
		}
	}
	for _, s := range gridStudy().Summaries {
		r := "0.1" // the default, which the name leaves out
		if _, given, found := strings.Cut(s.Family, "="); found {
			r = given
		}
		if got := cells[fmt.Sprint(algorithmLabel(s.Algorithm), " ", r, " ", s.N)]; got != s.Size.Mean {
			t.Errorf("%v has %v, want %v", coordinatesOf(s), got, s.Size.Mean)
		}
	}
}

func TestNodesTakeTheColorsOfTheirValues(t *testing.T) {
	f := NodeValues(generate(family.Path, 4), []float64{2, 7, nan, 12})
	fills := func(f Figure) []figure.Color {
		frame := misplug.Must(f.arrange(Column, inPrint)).Frames[0]
		return lists.Map([]int{0, 1, 2, 3}, func(v int) figure.Color { return frame.NodeMark(v).Fill })
	}
	const lowest, highest = 0x440154, 0xFDE725
	if got := fills(f); got[0] != lowest || got[2] != figure.White || got[3] != highest || got[1].Gray() <= got[0].Gray() || got[1].Gray() >= got[3].Gray() {
		t.Errorf("the nodes are %v", got)
	}
	if got := fills(f.ColorRange(0, 7)); got[0] == lowest || got[1] != highest || got[3] != highest {
		t.Errorf("up to 7, the nodes are %v", got)
	}
	if rows := csvRows(t, f); rows[1]["value"] != "7" || rows[2]["value"] != "" {
		t.Errorf("the CSV has %v", rows)
	}
}

func TestWorstCasesStandBesideTheirBounds(t *testing.T) {
	wantText(t, saved(t, WorstCaseTable(checked()), ".md"),
		"**6 (4) exceeds** | **9 (6) exceeds**", "| 3<i>n</i> | 6 (6) | 9 (9) |", "| open | livelock |", "distributed scheduler")
	d := described(t, WorstCases(checked()))
	moves, bound, rings := d.Panels[0].Layers[0], d.Panels[0].Layers[1], d.Panels[0].Layers[2]
	if !slices.Equal(ysOf(moves.Points), []float64{6, 9, 12, 15}) || !slices.Equal(ysOf(bound.Points), []float64{4, 6, 8, 10}) || len(rings.Points) != 4 {
		t.Errorf("D1 has the layers %v", d.Panels[0].Layers)
	}
	wantText(t, d.Note.String(), "Livelock: D4β₀ at n\u00a0=\u00a02, 3, 4, 5.")

	ctx, path, star := context.Background(), generate(family.Path, 4), generate(family.Star, 4)
	rows := csvRows(t, WorstCaseTable([]*check.Result{
		misplug.Must(check.Graph(ctx, path, algo.C1, sim.Distributed)),
		{Graph: path, Algorithm: algo.C1, Scheduler: sim.Central, Outcome: sim.Stable, Moves: 3},
		{Graph: star, Algorithm: algo.C1, Scheduler: sim.Central, Outcome: sim.Stable, Moves: 5, Exact: true},
	}))
	if rows[0]["n4_bound"] != "" || rows[1]["n4_bound"] != "8" || rows[1]["n4_moves"] != "5" || rows[1]["n4_exact"] != "false" {
		t.Errorf("want a bound only under its own scheduler, and the worse of two graphs: %v", rows)
	}
}

func TestAnyMeasureHasEveryChartAndTable(t *testing.T) {
	debt := misplug.NewMeasure("net_debt", func(_ *graph.Graph, _ []algo.State, r *sim.Result) float64 { return -float64(r.Moves) / 1e4 })
	results := lazyStudy(misplug.Study{
		Families: family.UnitDisk.Sweep("r", 0.2, 0.3), Orders: []int{20, 40}, Trials: 5, Algorithms: algo.Paper()[:2], Measures: []misplug.Measurer{debt},
	})()
	for m, name := range map[misplug.Measure]string{"net_debt": "net debt", "edges": "edges", "moves_ROut": "moves by rout"} {
		for _, f := range []Figure{
			Bars(results, m), Growth(results, m), Sweep(results, "r", m), Distribution(results, m), Histogram(results, m),
			Cumulative(results, m), Scatter(results, m, misplug.Size), HeatMap(results, "n", "r", m),
		} {
			wantText(t, strings.ToLower(saved(t, f, ".tex")), name)
		}
		for _, table := range []Table{SummaryTable(results, m), Ranking(results, m), DifferenceTable(misplug.Must(results.CompareAll(m)))} {
			wantText(t, strings.ToLower(saved(t, table, ".md")), name)
		}
	}
	stats := results.Summaries[0].Stats("net_debt")
	wantText(t, saved(t, Ranking(results, "net_debt"), ".md"), fmt.Sprintf("−%.5f", -stats.Mean))
	if bar := described(t, Bars(results, "net_debt")).Panels[0].Layers[0].Points[0]; bar.X != stats.Mean || bar.XRange != intervalOf(stats) {
		t.Errorf("the bar of %v is %v", stats, bar)
	}
}

func TestAPartialPctDiffIsMarked(t *testing.T) {
	results := schedulerStudy()
	var partial int
	for _, s := range results.Summaries {
		partial += keepIf(s.PctDiffPartial, 1)
	}
	for _, table := range []Table{SizeTable(results), MoveTable(results)} {
		text := saved(t, table, ".md")
		if wantText(t, text, "† marks one that compares means over different sets of runs"); partial == 0 || strings.Count(text, "%†") != partial {
			t.Errorf("want %d marks in:\n%s", partial, text)
		}
	}
	d, marks := described(t, GrowthPctDiff(results, misplug.Moves)), 0
	for _, p := range d.Panels {
		for _, layer := range p.Layers {
			marks += keepIf(d.Series[layer.Series].Halo, len(layer.Points))
		}
	}
	if wantText(t, d.Note.String(), "different sets of runs"); marks != partial {
		t.Errorf("the figure has %d marks, want %d", marks, partial)
	}
	if text := saved(t, SizeTable(paperStudy()), ".md"); strings.Contains(text, "†") {
		t.Errorf("with every run stable there is a mark in:\n%s", text)
	}
}

func TestANamesakeIsNotTakenForTheBuiltin(t *testing.T) {
	namesakes := []*algo.Algorithm{renamed(algo.C2i, "C1"), renamed(algo.C2i, "C4b")}
	results := lazyStudy(misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{500}, Trials: 2, Algorithms: append(namesakes, algo.D1, algo.D2b),
	})()
	d := described(t, Growth(results, misplug.Moves).WithoutBaselines().WithPublished())
	if got := seriesNames(d); !slices.Equal(got, []string{"C1", "C4b", "D2β₀", "Published"}) || len(d.Panels[0].Layers[3].Points) != 1 {
		t.Errorf("the legend is %q, and the published points are %v", got, d.Panels[0].Layers[3].Points)
	}
	if d.Series[0].Color == figure.Blue || d.Series[1].Color == figure.Orange {
		t.Errorf("the colors are %v and %v", d.Series[0].Color, d.Series[1].Color)
	}
	for _, row := range csvRows(t, MoveTable(results).WithPublished())[:2] {
		if row["complexity"]+row["tree_published_mean"]+row["tree_pct_diff"] != "" {
			t.Errorf("the row is %v", row)
		}
	}
	worst := []*check.Result{misplug.Must(check.Order(context.Background(), 2, namesakes[1], sim.Central))}
	differences := DifferenceTable(misplug.Must(results.CompareAll(misplug.Size)))
	for _, table := range []Table{differences, SizeTable(results), Ranking(results, misplug.Size), SummaryTable(results), Rules(namesakes...), WorstCaseTable(worst)} {
		wantText(t, saved(t, table, ".md"), "| C4b |")
	}
}

func TestFiguresAndTablesKeepCopies(t *testing.T) {
	results := lazyStudy(misplug.Study{
		Families: family.UnitDisk.Sweep("r", 0.1, 0.3), Orders: []int{20}, Trials: 3, Algorithms: algo.Paper()[:2], Curves: []misplug.Quantity{misplug.Eligible},
	})()
	xs, names, set := []float64{1, 2, 3}, []string{"a", "b", "c"}, []int{0}
	series, samples := []Series{{X: xs, Y: xs}}, []Sample{{Values: xs}}
	measures, algorithms, colors := []misplug.Measure{misplug.Size}, algo.Paper()[:1], map[string]string{"": "#123456"}
	run, g := record(generate(family.Tree, 6), algo.C1, sim.Central), generate(family.Path, 3)
	differences, parts, worst := misplug.Must(results.CompareAll(misplug.Size)), []Figure{Lines(series...)}, new(*checked()[0])
	all := []saver{
		Lines(series...).XTicks(xs...).Style(Style{Colors: colors}), Points(series...).WithLines(series...), Bands(Band{X: xs, Y: xs, Low: xs, High: xs}),
		BarsOf(names, samples...), HistogramOf(samples...), CumulativeOf(samples...), Panels(1, parts...), NodeValues(g, xs), Subset(g, set),
		Set(run), Replay(run.Trace), Bars(results, misplug.Size), Sweep(results, "r", misplug.Size), Scatter(results, misplug.Edges, misplug.Size),
		Distribution(results, misplug.Size), Curves(results, "eligible"), SizeTable(results), SummaryTable(results, measures...),
		Ranking(results, misplug.Size), DifferenceTable(differences), Rules(algorithms...), NewTable(names), WorstCaseTable([]*check.Result{worst}),
	}
	sources := func() []string { return lists.Map(all, func(s saver) string { return saved(t, s, ".tex") }) }
	before := sources()
	clear(xs)
	clear(names)
	clear(colors)
	clear(parts)
	clear(differences)
	clear(results.Runs)
	clear(results.Summaries)
	clear(results.Curves[0].Y)
	clear(results.Design.Families[0].Params)
	clear(results.Design.Algorithms[1].Rules)
	clear(run.Trace.Steps[0])
	set[0], measures[0], algorithms[0], run.Size, worst.Moves = 2, misplug.Moves, algo.D1, 99, 99
	misplug.Check(family.Tree.GenerateInto(g, graph.NewBuilder(0), 9, 1))
	for i, after := range sources() {
		if after != before[i] {
			t.Errorf("number %d changed with what it was given", i)
		}
	}
}
