package e2e

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"

	"mislab/charts"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

const hostileLabel = `</script><b>&_%$=1+1`

const figuresCell = `import ("mislab/charts"; "mislab/data/published"; "mislab/misplug")
%%
const label = "` + hostileLabel + `"
charts.Growth(published.Growth(), misplug.Moves).Title(label).Note(label + label).Show()
charts.NewTable([]string{"Label"}, []any{label + label}).Show()
charts.SizeTable(published.Tables()).Show()
charts.Bars(published.Tables(), misplug.Size).Show()`

// foreignCell shows a chart of go-echarts and a plot of gonum.
const foreignCell = `import (echarts "github.com/go-echarts/go-echarts/v2/charts"; "github.com/go-echarts/go-echarts/v2/opts"; "gonum.org/v1/plot")
%%
const label = "` + hostileLabel + `"
bar := echarts.NewBar().SetXAxis([]string{label}).AddSeries(label, []opts.BarData{{Value: 3}})
bar.SetGlobalOptions(echarts.WithTooltipOpts(opts.Tooltip{Formatter: "<b>{a}</b>"}))
charts.ShowECharts(bar)
charts.ShowPlot(plot.New())`

// Conditions for [labPage.until].
const (
	inked       = testenv.LiveCharts
	imagesShown = testenv.StaticCharts
	tablesShown = `all(".mislab-table td").some(e => e.textContent === "` + hostileLabel + hostileLabel + `") &&
		all(".mislab-table tr").filter(e => getComputedStyle(e).backgroundColor === "rgba(128, 128, 128, 0.2)").length === 4`
	noMarkup = `all(".mislab-figure b, .mislab-table b, mjx-container").length === 0`
)

func openPage(t *testing.T, browser *rod.Browser, url string) labPage {
	return labPage{browser.MustPage().MustSetViewport(1200, 3600, 1, false).Timeout(10 * time.Minute).MustNavigate(url), t}
}

// chart evaluates an expression about the page's first chart, c, and its option, o.
func (p labPage) chart(expression string) string {
	return p.MustEval(`() => { const c = echarts.getInstanceByDom(document.querySelector(".mislab-chart")), o = c.getOption(); return ` + expression + ` }`).String()
}

// pointAt moves the mouse to a place in the first chart, given in its pixels.
func (p labPage) pointAt(place string) {
	var x, y float64
	at := p.chart(`[` + place + `].map(([x, y]) => { const r = c.getDom().getBoundingClientRect(); return (r.x + x) + " " + (r.y + y) })[0]`)
	if _, err := fmt.Sscan(at, &x, &y); err != nil {
		p.t.Fatal(err)
	}
	p.Mouse.MustMoveTo(x, y)
}

func TestFiguresInJupyterLab(t *testing.T) {
	t.Parallel()
	browser, dir := testenv.Browser(t), t.TempDir()
	testenv.WriteNotebook(t, filepath.Join(dir, "figures.ipynb"), figuresCell, foreignCell)
	lab := testenv.StartLab(t, dir)
	page := openPage(t, browser, lab.NotebookURL("figures.ipynb"))
	page.until(`all(".jp-StatusBar-TextItem").some(e => e.textContent === "Go (mislab) | Idle") && all(".jp-CodeCell").length`)
	page.choose("Run", "runmenu:run-all")
	page.until(`all(".jp-RenderedImage img").some(e => e.naturalWidth === 576)`)
	page.until(inked + ` === 3 && ` + imagesShown + ` === 0 && ` + tablesShown + ` && ` + noMarkup)
	if got := page.chart(`o.title[0].text`); got != hostileLabel {
		t.Errorf("the title is %q", got)
	}
	page.pointAt(`c.convertToPixel("grid", [2000, 2645.6])`)
	page.until(`all(".mislab-chart div").some(e => e.textContent.includes("D4ᵢ, Tree") && e.textContent.includes("2,645.6"))`)

	page.MustEval(`() => echarts.getInstanceByDom(document.querySelectorAll(".mislab-chart")[2]).dispatchAction({type: "showTip", seriesIndex: 0, dataIndex: 0})`)
	page.until(`echarts.getInstanceByDom(all(".mislab-chart")[2]).getZr().storage.getDisplayList(true).some(e => e.style.text?.startsWith("<b>")) && ` + noMarkup)

	page.press("docmanager:save")
	page.until(`all(".lm-TabBar-tab.jp-mod-dirty").length === 0`)
	saved := mustRead(t, filepath.Join(dir, "figures.ipynb"))
	if images := strings.Count(saved, `"image/png"`); images != 3 || len(saved) > 2*150_000 {
		t.Errorf("the notebook has %d PNG images in %d bytes", images, len(saved))
	}
	openPage(t, browser, lab.NotebookURL("figures.ipynb")).until(inked + ` === 3`)

	// Any change made outside Jupyter breaks the signature that it trusts.
	mustWrite(t, filepath.Join(dir, "untrusted.ipynb"), strings.Replace(saved, "const label", "const  label", 1), 0o644)
	page = openPage(t, browser, lab.NotebookURL("untrusted.ipynb"))
	page.until(imagesShown + ` === 2 && ` + tablesShown + ` && ` + noMarkup + ` && all(".mislab-figure :is(script, canvas)").length === 0`)
	page.until(`all(".mislab-figure p").some(e => e.textContent.includes("trusted notebook"))`)
}

func openFigure(t *testing.T, browser *rod.Browser, f charts.Figure) labPage {
	testenv.Jupyter(t, "jupyter")
	path := filepath.Join(t.TempDir(), "figure.html")
	misplug.Check(f.Save(path))
	page := openPage(t, browser, "file://"+path)
	page.until(inked + ` === 1`)
	return page
}

func TestLiveChartAnswersTheMouse(t *testing.T) {
	t.Parallel()
	page := openFigure(t, testenv.Browser(t), charts.Lines(charts.Series{Name: hostileLabel, X: []float64{1, 2, 3}, Y: []float64{4, 9, 5}}))
	page.pointAt(`c.convertToPixel("grid", [2, 9])`)
	page.until(`all(".mislab-chart div").some(e => e.textContent.includes("` + hostileLabel + `")) && ` + noMarkup)

	const zoom = `echarts.getInstanceByDom(all(".mislab-chart")[0]).getOption().dataZoom[0].start`
	misplug.Check(page.Keyboard.Press(input.ControlLeft))
	page.Mouse.MustScroll(0, -200)
	misplug.Check(page.Keyboard.Release(input.ControlLeft))
	page.until(zoom + ` > 0`)
	misplug.Check(page.Mouse.Click("left", 2))
	page.until(zoom + ` === 0`)

	page.pointAt(`[Number(o.legend[0].left) + 10, Number(o.legend[0].top) + 6]`)
	page.Mouse.MustClick("left")
	page.until(inked + ` === 0`)
}

// ticks is the labels that the first chart has drawn on an axis.
func ticks(axis string) string {
	return `c.getModel().getComponent("` + axis + `").axis.getViewLabels().map(l => l.formattedLabel).join(" ")`
}

func TestLiveAxesHaveTheTicksOfSavedOnes(t *testing.T) {
	t.Parallel()
	f := charts.Lines(charts.Series{X: []float64{1, 2, 9}, Y: []float64{45, 120, 600}}).LogY().XTicks(1, 2.5, 7)
	page := openFigure(t, testenv.Browser(t), f)
	if x, y := page.chart(ticks("xAxis")), page.chart(ticks("yAxis")); x != "1.0 2.5 7.0" || y != "50 100 200 500" {
		t.Errorf("the ticks are %q and %q", x, y)
	}
	page.chart(`c.dispatchAction({type: "dataZoom", dataZoomIndex: 1, startValue: 101, endValue: 149})`)
	if y := page.chart(ticks("yAxis")); y != "110 120 130 140" {
		t.Errorf("zoomed, the ticks are %q", y)
	}
}

func TestLiveBarsAndCutIntervalsStartAtTheEdgeOfALogAxis(t *testing.T) {
	t.Parallel()
	f := charts.BarsOf([]string{"a"}, charts.Sample{Values: []float64{1}, Low: []float64{-1}, High: []float64{3}}).LogX()
	got := openFigure(t, testenv.Browser(t), f).chart(`[c.getModel().getSeriesByIndex(0).getData()].map(bars => {
		const edge = Number(o.grid[0].left), line = c.getZr().storage.getDisplayList().find(e => e.type === "ec-line").shape
		return [bars.getItemLayout(0).x - edge, line.x1 - edge].map(x => Math.abs(x) < 1) + " " + o.series[0].markLine.data[0].map(end => end.symbol)
	})[0]`)
	if got != "true,true none," {
		t.Errorf("bar and interval at the edge, and the caps: %s", got)
	}
}

func TestEveryKindIsLiveAndKeepsItsLabelsAsText(t *testing.T) {
	t.Parallel()
	own := misplug.Must(algo.New(hostileLabel, algo.C1.States(), algo.C1.Rules()...))
	results := misplug.Must(misplug.Study{
		Families: family.UnitDisk.Sweep("r", 0.2, 0.3), Orders: []int{20, 30}, Trials: 50, Algorithms: []*algo.Algorithm{own},
		Curves: []misplug.Quantity{misplug.Eligible}, Seed: 1, Quiet: true,
	}.Run(t.Context()))
	one := results.Where(func(s misplug.Summary) bool { return s.N == 30 && strings.HasSuffix(s.Family, "0.2") })
	xs, path := []float64{1, 2, 3}, misplug.Must(family.Path.Generate(3, 1))
	var many charts.Series
	for i := range 100_000 {
		many.X, many.Y = append(many.X, math.Sin(float64(i))), append(many.Y, float64(i))
	}
	parts := []charts.Figure{
		charts.Scatter(results, misplug.Edges, misplug.Moves).WithFit(),
		charts.Histogram(one, misplug.Size), charts.Cumulative(one, misplug.Size), charts.Curves(one, "eligible"),
		charts.HeatMap(results, "r", "n", misplug.Size).ColorLabel(hostileLabel),
		charts.NodeValues(path, xs).ColorLabel(hostileLabel),
		charts.WorstCases([]*check.Result{misplug.Must(check.Order(t.Context(), 3, own, sim.Central))}),
		charts.BarsOf([]string{hostileLabel}, charts.Sample{Values: xs[:1]}),
		charts.Bands(charts.Band{X: xs, Y: xs, Low: make([]float64, 3), High: xs}).HLine(2, hostileLabel),
		charts.Points(many),
	}
	page := openFigure(t, testenv.Browser(t), charts.Panels(2, parts...).Style(charts.IEEE))
	// Each panel's first series must have shapes, and a tooltip that is text.
	for panel := range parts {
		first := fmt.Sprintf(`o.series.findIndex(s => (s.xAxisIndex ?? 0) === %d)`, panel)
		shapes := page.chart(`c.getModel().getSeriesByIndex(` + first + `).getData()._graphicEls.filter(Boolean).length`)
		page.chart(`c.dispatchAction({type: "showTip", seriesIndex: ` + first + `, dataIndex: o.series[` + first + `].data.length - 1})`)
		tip := page.chart(`c.getDom().querySelector("div[style*=pre-line]").textContent`)
		if shapes == "0" || tip == "" || strings.Contains(tip, "NaN") || panel < 5 && !strings.Contains(tip, hostileLabel) {
			t.Errorf("panel %d has %s shapes and the tooltip %q", panel, shapes, tip)
		}
		page.until(noMarkup)
	}
	drawn := page.chart(`c.getZr().storage.getDisplayList(true).map(e => e.style.text ?? "").join("|")`)
	if strings.Count(drawn, hostileLabel) < 5 || !strings.Contains(drawn, "(j)") {
		t.Errorf("the chart has the text %q", drawn)
	}
	page.until(`document.body.innerText.includes("Thinned to") && [...document.fonts].some(f => f.status === "loaded")`)
}

func TestReplayPlaysStepsAndCycles(t *testing.T) {
	t.Parallel()
	// With both ends of an edge moving together, C1 enters and leaves for ever.
	edge := misplug.Must(family.Path.Generate(2, 1))
	run := misplug.Must(sim.Replay(edge, algo.C1, sim.AllIn, sim.GenerationOrder, [][]int{{0, 1}, {0, 1}}))
	page := openFigure(t, testenv.Browser(t), charts.Replay(run.Trace))
	press := func(button string) { page.MustElementR("button", button).MustClick() }
	says := func(text string) { page.until(`all(".mislab-status")[0].textContent.includes("` + text + `")`) }
	for _, c := range []struct{ button, status, states string }{
		{"Step", "Step 1 of 2: ROut at 0 (in → out), ROut at 1", "out,out"},
		{"Step", "livelock, in which steps 1 to 2 repeat", "in,in"},
		{"Step", "Step 1 of 2", "out,out"},
		{"Back", "Start", "in,in"},
	} {
		press(c.button)
		says(c.status)
		if got := page.chart(`o.series[0].data.map(d => o.series[0].categories[d.category].name).join()`); got != c.states {
			t.Errorf("at %q the states are %s, want %s", c.status, got, c.states)
		}
	}
	press("Play")
	says("Step 2")
	says("Step 1")
	press("Pause")
	page.until(`all("button")[0].textContent === "Play"`)
}
