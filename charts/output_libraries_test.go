package charts

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/png"
	"strings"
	"testing"

	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	gonumplot "gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"mislab/misplug"
)

func TestEveryFigureHandsOverAChartThatRenders(t *testing.T) {
	for name, f := range everyFigure() {
		chart := misplug.Must(f.ECharts())
		var option struct {
			Series []struct{ Data []any }
			XAxis  []any
			Grid   []any
		}
		if err := json.Unmarshal([]byte(chart.RenderSnippet().Option), &option); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		panels := len(described(t, f).AllPanels())
		if len(option.Series) < panels || len(option.Series[0].Data) == 0 || len(option.XAxis) != panels || len(option.Grid) != panels {
			t.Errorf("%s has %d series, %d axes and %d grids for %d panels", name, len(option.Series), len(option.XAxis), len(option.Grid), panels)
		}
	}
}

func TestChangesToAHandedOverChartTakeEffect(t *testing.T) {
	f := Growth(growthStudy(), misplug.Moves)
	before := saved(t, f, ".html")
	chart := misplug.Must(f.ECharts())
	chart.SetGlobalOptions(echarts.WithTitleOpts(opts.Title{Subtitle: "Changed"}))
	chart.MultiSeries[0].LineStyle.Color = "#123456"
	chart.AddSeries("Added", []opts.LineData{{Value: []int{500, 600}}})
	wantText(t, misplug.Must(echartHTML(chart)), `"subtext":"Changed"`, `"color":"#123456"`, `"name":"Added"`, `"coord":[250,`)
	chart.XAxisList[0].Max = 5000
	if count := strings.Count(misplug.Must(echartHTML(chart)), `"ticks":[`); count != 1 {
		t.Errorf("%d axes have the figure's ticks, want only the one that was not changed", count)
	}
	if saved(t, f, ".html") != before {
		t.Error("the figure changed too")
	}
}

func TestLabelsStayTextOnThePagesOfGoECharts(t *testing.T) {
	const function = "__f__alert(1)__f__"
	for _, f := range append(hostileFigures(), Lines(Series{Name: function, X: []float64{1}, Y: []float64{1}})) {
		option := misplug.Must(f.ECharts()).RenderSnippet().Option
		if strings.Contains(option, "</") || strings.Contains(option, "<b>") || !json.Valid([]byte(option)) {
			t.Errorf("a label can act in %.2000s", option)
		}
	}
}

func ownBar(name string, value any) *echarts.Bar {
	bar := echarts.NewBar()
	bar.SetXAxis([]string{"first"}).AddSeries(name, []opts.BarData{{Value: value}})
	return bar
}

func TestAnOwnChartCannotAct(t *testing.T) {
	bar := ownBar(hostile, 3)
	bar.MultiSeries[0].Symbol = "image://picture.png"
	bar.SetGlobalOptions(
		echarts.WithInitializationOpts(opts.Initialization{Width: "640px", Height: "50%"}),
		echarts.WithTitleOpts(opts.Title{Title: "__f__kept__f__", Link: "javascript:alert(1)"}),
		echarts.WithTooltipOpts(opts.Tooltip{Formatter: opts.FuncOpts("function () { alert(1) }")}),
	)
	html := misplug.Must(echartHTML(bar))
	wantText(t, html, `"data":["first"]`, `"width":640,"height":500`, "__f__kept__f__", `"renderMode":"richText"`, "network: formatter, link, symbol.")
	if strings.Contains(html, "alert") || strings.Contains(html, "picture.png") || strings.Contains(html, "<b>") || strings.Count(html, "</script>") != 2 {
		t.Errorf("something can act in:\n%s", html)
	}
}

func TestOwnChartsThatCannotShowAreErrors(t *testing.T) {
	cloud := echarts.NewWordCloud()
	cloud.AddSeries("words", []opts.WordCloudData{{Name: "a", Value: 1}})
	for want, chart := range map[string]EChart{
		"no chart": (*echarts.Bar)(nil), "no series": echarts.NewPie(), "NaN": ownBar("a", nan), `"wordCloud" needs a script`: cloud,
	} {
		_, err := echartHTML(chart)
		wantText(t, fmt.Sprint(err), want)
	}
}

func TestAGonumPlotBecomesAnImage(t *testing.T) {
	p := gonumplot.New()
	p.Add(misplug.Must(plotter.NewLine(plotter.XYs{{X: 0, Y: 1}, {X: 1, Y: 3}})))
	image := misplug.Must(png.Decode(bytes.NewReader(misplug.Must(plotImage(p, []Option{Inches(4, 2)})))))
	if size := image.Bounds().Size(); size.X != 4*96 || size.Y != 2*96 {
		t.Errorf("the image is %v", size)
	}
	_, err := plotImage((*gonumplot.Plot)(nil), nil)
	wantText(t, fmt.Sprint(err), "no plot")
}
