package live

import (
	"fmt"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
)

// Chart returns a sheet as a chart of go-echarts, which needs no script of ours.
func Chart(s *figure.Sheet) (*charts.Line, error) {
	o := newOption(s, true)
	c := charts.NewLine()
	c.SetGlobalOptions(charts.WithInitializationOpts(opts.Initialization{
		Width: fmt.Sprint(pixels(s, s.Width), "px"), Height: fmt.Sprint(pixels(s, s.Height+s.SmallPrint.Height()/2), "px"),
		BackgroundColor: figure.White.String(), PageTitle: s.Summary.String(),
	}))
	c.Title, c.Tooltip, c.GridList, c.Animation = o.Title, opts.Tooltip{Show: opts.Bool(true)}, o.Grid, opts.Bool(false)
	c.Legend = opts.Legend{Show: opts.Bool(false)}
	if len(o.Legend) > 0 {
		c.Legend = o.Legend[0].typed
	}
	c.XAxisList = lists.Map(o.XAxis, func(a axis) opts.XAxis { return a.typed })
	c.SetXAxis(c.XAxisList[0].Data)
	// The two types of axis have the same settings.
	vertical, err := convert[[]opts.YAxis](lists.Map(o.YAxis, func(a axis) opts.XAxis { return a.typed }))
	if err != nil {
		return nil, err
	}
	c.YAxisList = vertical
	rest := remainder{option: o, series: make(map[string]object)}
	for i, series := range o.Series {
		series.typed.Id = fmt.Sprint("mislab", i)
		c.MultiSeries, rest.series[series.typed.Id] = append(c.MultiSeries, series.typed), series.extra
	}
	c.Accept(rest)
	return c, nil
}

// remainder adds to a chart, as it is rendered, what go-echarts has no fields for.
type remainder struct {
	charts.BaseConfigurationVisitor
	option option
	series map[string]object // by id
}

func (r remainder) Visit(chart map[string]any) {
	chart["textStyle"], chart["graphic"], chart["markLine"] = r.option.TextStyle, r.option.Graphic, r.option.MarkLine
}

func (r remainder) VisitLegendOpt(first opts.Legend) any {
	if len(r.option.Legend) == 0 {
		return first
	}
	return append([]extended[opts.Legend]{{first, r.option.Legend[0].extra}}, r.option.Legend[1:]...)
}

func (r remainder) VisitSeriesOpt(all charts.MultiSeries) any {
	return lists.Map(all, func(s charts.SingleSeries) series { return series{s, r.series[s.Id]} })
}

func (r remainder) VisitXAxis(axes []opts.XAxis) any {
	return extendAxes(axes, r.option.XAxis, func(a opts.XAxis) extent { return extent{a.Type, a.Min, a.Max} })
}

func (r remainder) VisitYAxis(axes []opts.YAxis) any {
	return extendAxes(axes, r.option.YAxis, func(a opts.YAxis) extent { return extent{a.Type, a.Min, a.Max} })
}

// extent is what the ticks of an axis were chosen for.
type extent struct {
	kind     string
	min, max any
}

// extendAxes leaves alone an axis whose extent the user has changed.
func extendAxes[T any](axes []T, ours []axis, extentOf func(T) extent) []extended[T] {
	all := make([]extended[T], len(axes))
	for i := range axes {
		all[i].typed = axes[i]
		if i < len(ours) && extentOf(axes[i]) == (extent{ours[i].typed.Type, ours[i].typed.Min, ours[i].typed.Max}) {
			all[i].extra = ours[i].extra
		}
	}
	return all
}
