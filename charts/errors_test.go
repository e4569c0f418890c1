package charts

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"mislab/data/published"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

var (
	nan, inf   = math.NaN(), math.Inf(1)
	notANumber = regexp.MustCompile(`[ ,"(ML+-](NaN|Inf)`)
	// In oneRun, every interval is NaN.
	oneRun = lazyStudy(misplug.Study{Families: []family.Family{family.Path}, Orders: []int{1}, Trials: 1, Algorithms: algo.Paper()[:1], Start: sim.AllIn})
)

func line(x, y []float64) Figure { return Lines(Series{X: x, Y: y}) }

// awkwardFigures have little data, or gaps in it, and can still be drawn.
func awkwardFigures() []Figure {
	return []Figure{
		line([]float64{1}, []float64{1.0 / 3}),
		line([]float64{0}, []float64{0}),
		line([]float64{5}, []float64{5}).LogX().LogY(),
		line([]float64{nan, 1, 2, 3, 4}, []float64{1, 1, nan, inf, -2}),
		line([]float64{1e-30, 1e30}, []float64{-1e12, 1e12}).LogX(),
		Lines(Series{Name: "none"}, Series{X: []float64{1, 2}, Y: []float64{7, 7}}),
		Bars(oneRun(), misplug.Moves), Growth(oneRun(), misplug.Moves), Distribution(oneRun(), misplug.Size), SizeAgainstMoves(oneRun()),
		Bars(published.Tables().Where(func(s misplug.Summary) bool { return s.Family == "tree" }), misplug.Size),
		SizeAgainstMoves(schedulerStudy().Where(func(s misplug.Summary) bool { return s.Algorithm == "C1" })),
		Scatter(oneRun(), misplug.Size, misplug.Size), Histogram(oneRun(), misplug.Moves), Cumulative(oneRun(), misplug.Size),
		HistogramOf(Sample{Values: []float64{1e-50, 3e40, nan, -1}}, Sample{}).LogX().LogY(), HistogramOf(Sample{Values: []float64{0.1, 0.1}}),
		BarsOf([]string{"a", "b"}, Sample{Values: []float64{0, nan}}), Bands(Band{X: []float64{1}, Y: []float64{1}, Low: []float64{nan}, High: []float64{inf}}),
		line([]float64{0, 10}, []float64{-1e9, 1e9}).XRange(4, 6).YRange(-1, 1).XTicks(), NodeValues(generate(family.Path, 2), []float64{0, nan}),
		Graph(generate(family.Path, 1)), Subset(misplug.Must(graph.NewBuilder(5).Build()), nil),
	}
}

func TestAwkwardDataGiveAFigure(t *testing.T) {
	t.Parallel()
	formats := figureFormats
	if testing.Short() {
		formats = []string{".svg", ".tex", ".csv"}
	}
	for i, f := range awkwardFigures() {
		for _, format := range formats {
			if content := saved(t, f, format, DPI(72)); format == ".svg" && notANumber.MatchString(content) {
				t.Errorf("figure %d has a coordinate that is not a number", i)
			}
		}
	}
}

func TestMistakesAreClearErrors(t *testing.T) {
	results, summaries := paperStudy(), &misplug.Results{Summaries: paperStudy().Summaries}
	livelocks := schedulerStudy().Where(func(s misplug.Summary) bool { return s.Stable == 0 })
	misplaced := graph.NewBuilder(2)
	misplaced.SetPosition(1, graph.Point{X: math.MaxFloat64})
	growth, dot := Growth(growthStudy(), misplug.Moves), []float64{1}
	for want, s := range map[string]saver{
		"2 titles for 1 panels":                                growth.PanelTitles("a", "b"),
		`"red" is not a color: write "#rrggbb"`:                growth.Color("C1", "red"),
		`"#+12345" is not a color`:                             growth.Style(Style{Colors: map[string]string{"C1": "#+12345"}}),
		`no series "C9": choose from "C1", "C4b", "C4i", "D1"`: growth.Color("C9", "#000000"),
		`no series "a": none has a name`:                       line(dot, dot).Label("a", "b"),
		`marker "blob": choose from "circle"`:                  growth.Marker("C1", "blob"),
		`dash "wavy": choose from "solid"`:                     growth.Dash("C1", "wavy"),
		`at "middle": choose from "top"`:                       growth.Legend("middle"),
		"5 to 1 is not a range":                                growth.XRange(5, 1),
		"NaN to 1 is not a range":                              growth.YRange(nan, 1),
		"0 to +Inf is not a range":                             NodeValues(generate(family.Path, 1), dot).ColorRange(0, inf),
		"from 0 to 9: give positive numbers":                   growth.YRange(0, 9).LogY(),
		"the data have x from 250 to 2,000 and y":              growth.XRange(1, 2),
		"at 5: give numbers from 100 to 900":                   growth.XRange(100, 900).XTicks(5),
		"at NaN: give numbers":                                 growth.HLine(nan, ""),
		"101 ticks":                                            growth.XTicks(cloud(101).X...),
		"no axis of numbers":                                   Graph(sensors).XRange(0, 1),
		"no color bar":                                         growth.ColorLabel("x"),
		"type of 0 points":                                     growth.FontSize(0),
		"a width of -1 inches":                                 growth.Style(Style{Page: -1}),
		`"comic" is no font`:                                   growth.Font("comic"),
		`"errors_test.go" is no font`:                          growth.Font("errors_test.go"),
		"a fit goes only":                                      Panels(1, growth).WithFit(),
		"no line to fit":                                       Points(Series{X: dot, Y: dot}).WithFit(),
		"bins go only":                                         growth.Bins(5),
		"cannot have 0 bins":                                   Histogram(results, misplug.Size).Bins(0),
		"no value is finite":                                   HistogramOf(Sample{Values: []float64{nan}}),
		"edges, ":                                              Scatter(results, "girth", misplug.Size),
		"figure needs the runs":                                Scatter(summaries, misplug.Moves, misplug.Size),
		"set Study.Curves":                                     Curves(results, "size"),
		`choose from "size", "eligible"`:                       Curves(curveStudy(), "conflicts"),
		`"z": choose from "n", "r"`:                            HeatMap(gridStudy(), "r", "z", misplug.Size),
		`both are "r"`:                                         HeatMap(gridStudy(), "r", "r", misplug.Size),
		"1 values for 120 nodes":                               NodeValues(sensors, dot),
		"has the value +Inf":                                   NodeValues(generate(family.Path, 1), []float64{inf}),
		"1 values for 2 categories":                            BarsOf([]string{"a", "b"}, Sample{Values: dot}),
		"Low[0] = 2 above High[0] = 1":                         Bands(Band{X: dot, Y: dot, Low: []float64{2}, High: dot}),
		"two axes of numbers":                                  Bars(results, misplug.Size).WithLines(Series{}),
		"in 0 columns":                                         Panels(0, growth),
		"no figure to put":                                     Panels(2),
		"panel (b): the figure is empty":                       Panels(2, growth, Figure{}),
		"panel (c): there is nothing":                          Panels(1, Panels(2, growth, growth), line(nil, nil)),
		"more than 4 deep":                                     Panels(1, Panels(1, Panels(1, Panels(1, Panels(1, growth))))),
		"no results of the checker":                            WorstCaseTable(nil),
		"Livelock: D4β₀ at n":                                  WorstCases(checked()[2:3]),
		"only a Ranking":                                       SizeTable(results).LargestFirst(),
		"figure is empty":                                      Figure{},
		"table is empty":                                       Table{},
		"results are empty":                                    Bars(nil, misplug.Size),
		"the results are empty":                                SizeTable(&misplug.Results{}),
		`unknown measure "speed"`:                              Growth(results, "speed"),
		"needs Study.Faults":                                   Bars(results, misplug.Reach),
		"needs Study.Optimum":                                  Ranking(results, misplug.IRatio),
		"set Study.Optimum":                                    OptimumTable(results),
		"only summaries":                                       Distribution(summaries, misplug.Size),
		"two summaries of":                                     SizeTable(&misplug.Results{Summaries: slices.Repeat(results.Summaries, 2)}),
		`parameter "q"`:                                        Sweep(sweepStudy(), "q", misplug.Size),
		`not for "steps"`:                                      GrowthPctDiff(results, misplug.Steps),
		"needs stable runs of":                                 GrowthPctDiff(hostileStudy().Where(func(s misplug.Summary) bool { return s.Algorithm[0] == '=' }), misplug.Size),
		"only baselines":                                       Bars(oneRun(), misplug.Size).WithoutBaselines(),
		"livelock":                                             Bars(livelocks, misplug.Size),
		"paper has no values":                                  SizeTable(sweepStudy()).WithPublished(),
		"go only with Bars":                                    SizeAgainstMoves(results).WithPublished(),
		"go only with SizeTable":                               SummaryTable(results).WithPublished(),
		"no series":                                            Lines(),
		"no point has a value":                                 line([]float64{1}, []float64{nan}),
		"positive":                                             line([]float64{1}, []float64{0}).LogY(),
		"2 values of X and 1":                                  line([]float64{1, 2}, []float64{1}),
		"65 series":                                            Lines(make([]Series, 65)...),
		"no comparisons":                                       Agreement(nil),
		"no differences":                                       DifferenceTable(nil),
		"no algorithm":                                         Rules(nil),
		"needs a header":                                       NewTable(nil),
		"row 2 has 2 cells":                                    NewTable([]string{"a"}, []any{1}, []any{1, 2}),
		"no graph":                                             Graph(nil),
		"no result":                                            Set(nil),
		"no nodes":                                             Graph(&graph.Graph{}),
		"has node 3":                                           Subset(generate(family.Path, 3), []int{3}),
		"cannot be drawn":                                      Graph(misplug.Must(misplaced.Build())),
		"limit of 3000":                                        Graph(generate(family.Tree, 3001)),
		"limit of 20000":                                       Graph(generate(family.Tree, 20001)),
		"set Record":                                           Replay(nil),
		"step 1 of the trace":                                  Replay(&sim.Trace{Graph: generate(family.Path, 1), Algorithm: algo.C1, Start: []algo.State{algo.In}, Steps: [][]sim.Move{{{Node: 4}}}}),
	} {
		wantText(t, fmt.Sprint(s.Save(filepath.Join(t.TempDir(), "x.tex"))), "charts: ", "x.tex", want)
	}
}

func TestAFailedSaveLeavesTheOldFile(t *testing.T) {
	f := line([]float64{1}, []float64{1})
	path := savedAs(t, f, ".png")
	old := misplug.Must(os.ReadFile(path))
	for want, err := range map[string]error{
		"0 dpi":              f.Save(path, DPI(0)),
		"NaN × 1 inches":     f.Save(path, Inches(nan, 1)),
		"lower the":          f.Save(path, Inches(50, 50), DPI(2400)),
		"does not fit":       Bars(paperStudy(), misplug.Size).Save(path, Inches(3, 1)),
		`as ".jpg": choose`:  f.Save(path + ".jpg"),
		`as ".png": choose`:  SizeTable(paperStudy()).Save(path),
		"not a directory":    f.Save(filepath.Join(path, "x.png")),
		"no point has a val": line(nil, nil).Save(path),
	} {
		wantText(t, fmt.Sprint(err), want)
	}
	if files := misplug.Must(os.ReadDir(filepath.Dir(path))); len(files) != 1 || !slices.Equal(misplug.Must(os.ReadFile(path)), old) {
		t.Errorf("the folder now has %v, or the file changed", files)
	}
}

func TestShowFailsTheCell(t *testing.T) {
	for _, show := range []func(){Bars(nil, misplug.Size).Show, SizeTable(nil).Show} {
		func() {
			defer func() { wantText(t, fmt.Sprint(recover()), "charts: the results are empty") }()
			show()
		}()
	}
}
