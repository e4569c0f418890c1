package charts

import (
	"fmt"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"pgregory.net/rapid"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func TestBuiltinAlgorithmsKeepTheirLooks(t *testing.T) {
	looks := make(map[string]figure.Style)
	figures := everyFigure()
	figures["schedulers"] = Growth(schedulerStudy().Where(func(s misplug.Summary) bool { return s.Algorithm < "D" }), misplug.Moves)
	figures["own"] = Lines(Series{Name: "mine", X: []float64{1}, Y: []float64{1}}, Series{Name: "C4b"}, Series{Name: "C1"})
	delete(figures, "styled")
	delete(figures, "grayscale")
	for name, f := range figures {
		for _, s := range allSeries(described(t, f)) {
			look := figure.Style{Color: s.Color, Marker: s.Marker, Hollow: s.Hollow}
			if earlier, seen := looks[s.Owner.Name]; s.Owner.Builtin && seen && earlier != look {
				t.Errorf("%s has %v in %s, and %v elsewhere", s.Owner.Name, look, name, earlier)
			}
			looks[s.Owner.Name] = look
		}
	}
	for _, a := range builtins() {
		if style, found := builtinStyle(a.Name()); !found || slices.Contains(algo.All(), a) && looks[a.Name()] != style {
			t.Errorf("%s has %v", a.Name(), looks[a.Name()])
		}
	}
}

func TestSeriesOfAFigureAreDistinct(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		name := rapid.OneOf(rapid.SampledFrom([]string{"", "C1", "C4b", "D4b"}), rapid.StringMatching(`[a-z]{2}`))
		series := lists.Map(rapid.SliceOfN(name, 1, 64).Draw(r, "names"), func(name string) Series { return Series{Name: name, X: []float64{1}, Y: []float64{1}} })
		lines, markers := make(map[figure.Pen]bool), make(map[figure.Mark]bool)
		for _, s := range described(t, Lines(series...)).Series {
			lines[s.Pen()] = true
		}
		for _, s := range described(t, Points(series...)).Series {
			markers[s.Mark()] = true
		}
		if len(lines) != len(series) || len(markers) != len(series) {
			r.Errorf("%d series have %d pens and %d markers", len(series), len(lines), len(markers))
		}
	})
}

func TestAColorReachesEveryFormat(t *testing.T) {
	for name, f := range map[string]Figure{
		"bars": Bars(questionStudy(), misplug.Size), "boxes": Distribution(questionStudy(), misplug.Size), "histogram": Histogram(questionStudy(), misplug.Size),
		"growth": Growth(growthStudy(), misplug.Moves), "panels": everyFigure()["panels"],
	} {
		f = f.Color("C4b", "#1234Ab")
		for format, colors := range map[string][2]string{".svg": {"#1234ab", "#e69f00"}, ".html": {"#1234ab", "#e69f00"}, ".tex": {"1234AB", "E69F00"}} {
			if content := saved(t, f, format); !strings.Contains(content, colors[0]) || strings.Contains(content, colors[1]) {
				t.Errorf("%s%s lacks the new color or has the old", name, format)
			}
		}
	}
}

func TestSeriesArePickedByAnyPartOfTheirNames(t *testing.T) {
	f := Growth(schedulerStudy().Where(func(s misplug.Summary) bool { return s.Algorithm < "D" && s.Scheduler != "synchronous" }), misplug.Moves)
	d := described(t, f.Label("C4b", "Ours").Dash("distributed", "dotted").Marker("C4b, central", "hollow star").Label("C1, central", "").Legend("right"))
	if got, want := seriesNames(d), []string{"", "C1, distributed", "Ours, central", "Ours, distributed"}; !slices.Equal(got, want) {
		t.Errorf("the legend is %q, want %q", got, want)
	}
	got := lists.Map(d.Series, func(s figure.Series) string {
		return fmt.Sprint(dashNames[s.Dash], " ", markerNames[s.Marker], " ", s.Hollow)
	})
	if want := []string{"solid circle false", "dotted circle false", "solid star true", "dotted square false"}; !slices.Equal(got, want) {
		t.Errorf("the looks are %q, want %q", got, want)
	}
	if rows := described(t, Bars(questionStudy(), misplug.Size).Label("C4b", "Ours")).Panels[0].Y.Categories; rows[1] != "Ours" {
		t.Errorf("the rows are %q", rows)
	}
}

func TestPanelTitlesAreReplacedOrRemoved(t *testing.T) {
	f := Bars(schedulerStudy(), misplug.Size)
	if named, bare := described(t, f.PanelTitles("Left", "Right")), described(t, f.PanelTitles()); named.Panels[1].Title != "Right" || bare.Panels[0].Title != "" {
		t.Errorf("the titles are %q and %q", named.Panels[1].Title, bare.Panels[0].Title)
	}
}

func TestCopiesOfAFigureGoTheirOwnWays(t *testing.T) {
	base := line([]float64{1, 2}, []float64{1, 2}).XLabel("x").YLabel("y").Note("n")
	first, second := base.Title("first"), base.Title("second")
	if described(t, first).Title != "first" || described(t, second).Title != "second" || described(t, base).Title != "" {
		t.Error("one copy changed another")
	}
}

func TestALoneDatumKeepsItsMarker(t *testing.T) {
	var s Series
	for i := range 400 {
		s.X, s.Y = append(s.X, float64(i)), append(s.Y, []float64{nan, 1}[i%2])
	}
	for _, s.Guide = range []bool{false, true} {
		if marks := strings.Count(saved(t, Lines(s), ".svg"), `fill="#0072b2"`); marks != 200 {
			t.Errorf("200 points between gaps have %d markers", marks)
		}
	}
}

func TestThinningKeepsTheExtremesAndSaysSo(t *testing.T) {
	t.Parallel()
	s := cloud(100_000)
	s.X[777], s.Y[777] = 3.9, -3.9
	walk := Series{X: slices.Sorted(slices.Values(s.X)), Y: slices.Clone(s.Y)}
	walk.Y[50_000] = nan
	for _, to := range []medium{onScreen, inLaTeX, inPrint} {
		for _, f := range []Figure{Points(s), Lines(walk).Note("Mine.")} {
			d, err := f.prepared(to)
			misplug.Check(err)
			points := d.Panels[0].Layers[0].Points
			ys := finiteInOrder(ysOf(points))
			if len(ys) > budgets[to]*21/20 || len(ys) < budgets[to]/3 || ys[0] != slices.Min(s.Y) || ys[len(ys)-1] != slices.Max(s.Y) {
				t.Errorf("%s has %d points from %v to %v", d.Summary, len(ys), ys[0], ys[len(ys)-1])
			}
			wantText(t, strings.ReplaceAll(d.Note.String(), ",", ""), fmt.Sprintf("Thinned to %d of ", len(ys)))
			if d.Series[0].Kind == figure.Cloud && !slices.Contains(xsOf(points), 3.9) {
				t.Error("the outlier is lost")
			}
			if d.Series[0].Kind == figure.Line && len(points) != len(ys)+1 {
				t.Error("the gap is lost")
			}
		}
	}
	if lines := strings.Count(saved(t, Points(s), ".csv"), "\n"); lines != 100_001 {
		t.Errorf("the CSV has %d lines", lines)
	}
}

func TestPanelsAreLetteredAlignedAndShareALegend(t *testing.T) {
	figures := everyFigure()
	f := Panels(2, figures["sweep"].Title("Radius"), figures["scatter"], figures["set"], figures["histogram"].YLabel("")).YRange(0, 300)
	sheet := misplug.Must(f.arrange(Page, inPrint))
	headings := lists.Map(sheet.Headings, func(h figure.Text) string { return h.Lines[0].String() })
	if !slices.Equal([]string{headings[0], headings[1], headings[3]}, []string{"(a) Radius", "(b)", "(d)"}) {
		t.Errorf("the headings are %q", headings)
	}
	legends := lists.Map(sheet.Legends, func(l figure.Legend) string { return l.Entries[0].Name.String() })
	if !slices.Equal(legends, []string{"in", "C1"}) {
		t.Errorf("the legends start with %q, want one for the set and one for the rest", legends)
	}
	wantText(t, sheet.Legends[1].Entries[0].Label().String(), "C1 (b: r")
	a, b, d := sheet.Frames[0], sheet.Frames[1], sheet.Frames[3]
	if math.Abs(a.Top-b.Top)+math.Abs(a.Bottom()-b.Bottom())+math.Abs(b.Left-d.Left) > 0.01 || d.YScale.Max != 300 {
		t.Errorf("the frames are %v, %v and %v, up to %v", a.Rect, b.Rect, d.Rect, d.YScale.Max)
	}
	if rows := csvRows(t, f); rows[0]["part"] != "a" || rows[0]["mean_size"] == "" || rows[len(rows)-1]["part"] != "d" || rows[len(rows)-1]["count"] == "" {
		t.Errorf("the CSV runs from %v to %v", rows[0], rows[len(rows)-1])
	}
	nested := Panels(1, Panels(2, figures["sweep"], figures["sweep"]).Legend("none"), figures["sweep"])
	if sheet = misplug.Must(nested.arrange(Inches(6, 5), inPrint)); len(sheet.Legends) != 1 || sheet.Legends[0].Top < sheet.Frames[0].Bottom() || math.Abs(sheet.Height-5*inch) > 0.01 {
		t.Errorf("the nested figure is %v high, with the legends %v", sheet.Height, sheet.Legends)
	}
}

func TestPanelsShareAColorBarOnlyIfItIsTheSame(t *testing.T) {
	g := generate(family.Path, 2)
	f := Panels(2, NodeValues(g, []float64{0, 1}), NodeValues(g, []float64{0, 2}))
	apart, together := misplug.Must(f.arrange(Page, inPrint)), misplug.Must(f.ColorRange(0, 2).arrange(Page, inPrint))
	if len(apart.ColorBars) != 2 || len(together.ColorBars) != 1 {
		t.Errorf("there are %d and %d bars, want 2 and 1", len(apart.ColorBars), len(together.ColorBars))
	}
}

func TestEveryLegendPlaceAndStyleFits(t *testing.T) {
	for _, place := range figure.Places {
		for _, style := range []Style{IEEE, ACM, LNCS, Slides} {
			sheet := misplug.Must(Curves(curveStudy(), "size").Style(style).Legend(string(place)).arrange(Option{}, inPrint))
			checkLabels(t, fmt.Sprint(place, style), sheet)
			if math.Abs(sheet.Width*sheet.Zoom-style.Column*inch) > 1e-9 || (len(sheet.Legends) == 0) != (place == figure.Nowhere) {
				t.Errorf("%v at %s is %v wide, with %d legends", style, place, sheet.Width*sheet.Zoom, len(sheet.Legends))
			}
		}
	}
	f := line([]float64{1}, []float64{1}).Style(ACM).FontSize(12).XLabel("x")
	wantText(t, saved(t, f, ".tex"), `\rmfamily`, `\fontsize{12}`)
	wantText(t, saved(t, f, ".svg", Page), `width="504pt"`, "font-family:LiberationSerif")
}

func TestGrayscaleHasNoColor(t *testing.T) {
	color := regexp.MustCompile(`"#([0-9a-f]{2})([0-9a-f]{2})([0-9a-f]{2})`)
	for name, f := range everyFigure() {
		f = f.Style(Grayscale)
		for _, c := range color.FindAllStringSubmatch(saved(t, f, ".svg"), -1) {
			if c[1] != c[2] || c[2] != c[3] {
				t.Fatalf("%s has the color %s", name, c[0])
			}
		}
	}
	dashes, fills := make(map[figure.Dash]bool), make(map[figure.Color]bool)
	for _, s := range described(t, Sweep(sweepStudy(), "r", misplug.Size).Style(Grayscale)).Series {
		dashes[s.Dash], fills[s.BarFill()&0xC0] = true, true
	}
	if len(dashes) != 3 || len(fills) != 3 {
		t.Errorf("three series have the dashes %v and the shades %v", dashes, fills)
	}
}

func TestAFontFileServesWhatTheBuiltinsLack(t *testing.T) {
	const text = "\uf800" // a gopher, which only the Go fonts have
	path := filepath.Join(t.TempDir(), "own.ttf")
	misplug.Check(os.WriteFile(path, gomono.TTF, 0o666))
	plain := line([]float64{1}, []float64{1}).Title(text)
	own := plain.Font(path)
	misplug.Check(os.Remove(path))
	wantText(t, saved(t, plain, ".svg"), "□")
	if svg := saved(t, own, ".svg"); strings.Contains(svg, "□") || !strings.Contains(svg, "@font-face{font-family:Own") {
		t.Errorf("the SVG is:\n%.2000s", svg)
	}
	wantText(t, saved(t, own, ".html"), `"font":{"name":"mislab`)
	if source := saved(t, own, ".tex"); strings.Contains(source, "U+") || !strings.Contains(source, `\pgfpathqcurveto`) {
		t.Errorf("the LaTeX has no outlines:\n%.2000s", source)
	}
	image := func(f Figure) any { return misplug.Must(png.Decode(strings.NewReader(saved(t, f, ".png", DPI(72))))) }
	if fmt.Sprint(image(own)) == fmt.Sprint(image(own.Title("世界"))) {
		t.Error("the PNG has boxes")
	}
	wantText(t, testenv.Run(t, exec.Command(testenv.Tool(t, "pdftotext"), savedAs(t, own, ".pdf"), "-")), text)
}

func TestAStylesSpecificColorOverridesItsGeneralOnes(t *testing.T) {
	f := Growth(schedulerStudy().Where(func(s misplug.Summary) bool { return s.Algorithm < "D" && s.Scheduler != "synchronous" }), misplug.Moves)
	f = f.Style(Style{Colors: map[string]string{"": "#000001", "C1": "#000002", "C1, central": "#000003", "absent": "#000004"}})
	got := lists.Map(described(t, f).Series, func(s figure.Series) figure.Color { return s.Color })
	if want := []figure.Color{3, 2, 1, 1}; !slices.Equal(got, want) {
		t.Errorf("the colors are %v, want %v", got, want)
	}
}

func TestAStyleKeepsWhatALaterOneLeavesOpen(t *testing.T) {
	f := Lines(Series{Name: "a", X: []float64{1, 2}, Y: []float64{1, 2}})
	plain := saved(t, f, ".svg", Column) + saved(t, f, ".svg", Page)
	for _, style := range []Style{
		{Font: serif}, {FontSize: 10}, {Legend: "right"}, {Column: 3}, {Page: 6}, {Colors: map[string]string{"a": "#123456"}}, {Grayscale: true}, {NoGrid: true},
	} {
		both := func(f Figure) string { return saved(t, f, ".svg", Column) + saved(t, f, ".svg", Page) }
		alone := both(f.Style(style))
		if alone == plain || both(f.Style(style).Style(Style{})) != alone || both(Panels(1, f.Style(style))) == both(Panels(1, f)) {
			t.Errorf("%+v changes nothing, or is lost under another style or within Panels", style)
		}
	}
}
