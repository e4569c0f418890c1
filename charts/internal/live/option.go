package live

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/opts"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
	"mislab/internal/lists"
)

// option is an ECharts option, which unlike those of go-echarts' charts can hold
// several legends, and shapes.
type option struct {
	Animation bool                    `json:"animation"`
	TextStyle opts.TextStyle          `json:"textStyle"`
	Title     opts.Title              `json:"title"`
	Legend    []extended[opts.Legend] `json:"legend"`
	Grid      []opts.Grid             `json:"grid"`
	XAxis     axes                    `json:"xAxis"`
	YAxis     axes                    `json:"yAxis"`
	DataZoom  []opts.DataZoom         `json:"dataZoom"`
	Series    []series                `json:"series"`
	Graphic   []object                `json:"graphic"`
	MarkLine  object                  `json:"markLine"` // what the intervals and reference lines share
}

// axis serves both directions, whose options ECharts names alike.
type axis = extended[opts.XAxis]

// axes are written as their differences, each from the one before, which the
// script undoes. They would be a fifth of a figure with many panels.
type axes []axis

func (all axes) MarshalJSON() ([]byte, error) {
	members, err := convert[[]map[string]json.RawMessage]([]axis(all))
	if err != nil {
		return nil, err
	}
	for i := len(members) - 1; i > 0; i-- {
		for name, before := range members[i-1] {
			if bytes.Equal(members[i][name], before) {
				delete(members[i], name)
			} else if members[i][name] == nil {
				members[i][name] = json.RawMessage("null")
			}
		}
	}
	return marshal(members)
}

// builder makes the option of a sheet.
type builder struct {
	sheet *figure.Sheet
	option
	// standalone leaves out the compact forms that only the script can read.
	standalone bool
}

func newOption(s *figure.Sheet, standalone bool) option {
	b := &builder{sheet: s, standalone: standalone}
	b.TextStyle = *b.textStyle(figure.TextSize)
	b.Legend, b.Graphic = []extended[opts.Legend]{}, []object{}
	b.MarkLine = object{
		"z": intervalDepth, "silent": true, "precision": -1, "label": object{"show": false}, "symbol": "rect", "symbolSize": []int{b.pixels(3), 1},
		"lineStyle": object{"type": "solid", "width": b.exactPixels(0.64)},
	}
	headings := s.Headings
	if s.Title != "" {
		title := headings[0]
		b.Title = opts.Title{
			Title: b.plain(title.Lines...), TitleStyle: b.textStyle(title.Size), TextAlign: "center", Left: b.length(title.X - 3), Top: b.length(title.Top - 3),
		}
		headings = headings[1:]
	}
	for _, heading := range headings {
		b.addText(heading)
	}
	if standalone && s.Note != "" {
		note := s.SmallPrint
		note.Lines = []label.Text{s.Note}
		b.addText(note)
		style := b.Graphic[len(b.Graphic)-1]["style"].(object)
		style["width"], style["overflow"] = b.pixels(s.Width-2*figure.Margin), "break" // the font is the browser's
	}
	for _, l := range s.Legends {
		b.addLegend(l)
	}
	for _, bar := range s.ColorBars {
		b.addColorBar(bar)
	}
	for i, f := range s.Frames {
		b.addFrame(f, i)
	}
	return b.option
}

func (b *builder) addFrame(f figure.Frame, panel int) {
	b.addText(f.Heading())
	b.Grid = append(b.Grid, opts.Grid{Left: b.length(f.Left), Top: b.length(f.Top), Width: b.length(f.Width), Height: b.length(f.Height)})
	x, y := b.axis(f, f.X, f.XScale, panel), b.axis(f, f.Y, f.YScale, panel)
	if f.X.Categories == nil {
		b.DataZoom = append(b.DataZoom, opts.DataZoom{Type: "inside", XAxisIndex: panel, FilterMode: "none"})
	}
	if f.Y.Categories == nil {
		b.DataZoom = append(b.DataZoom, opts.DataZoom{Type: "inside", YAxisIndex: panel, FilterMode: "none"})
	}
	if f.HasRows() {
		y.typed.Inverse, y.typed.SplitLine.Show = opts.Bool(true), opts.Bool(false)
	}
	x.typed.Name, x.typed.NameGap = b.plain(f.XLabels...), b.pixels(figure.XLabelGap)+2
	y.typed.Name, y.typed.NameGap = b.plain(f.YLabels...), b.pixels(f.YLabelGap)+3
	b.XAxis, b.YAxis = append(b.XAxis, x), append(b.YAxis, y)
	b.addData(f, panel)
}

func (b *builder) axis(f figure.Frame, of figure.Axis, s figure.Scale, panel int) axis {
	a := axis{extra: object{"nameTextStyle": b.TextStyle, "axisLabel": object{"lineHeight": b.TextStyle.LineHeight}}, typed: opts.XAxis{
		Type: "value", GridIndex: panel, Min: s.Min, Max: s.Max, NameLocation: "middle", Show: opts.Bool(f.Network == nil),
		AxisLine:  &opts.AxisLine{Show: opts.Bool(true), OnZero: opts.Bool(false), LineStyle: &opts.LineStyle{Color: figure.FrameColor.String()}},
		SplitLine: &opts.SplitLine{Show: opts.Bool(b.sheet.HasGrid(f)), LineStyle: &opts.LineStyle{Color: figure.GridColor.String()}},
		AxisLabel: &opts.AxisLabel{
			Show: opts.Bool(true), Color: figure.Ink.String(), FontSize: b.TextStyle.FontSize, Margin: float64(b.pixels(4)),
			ShowMinLabel: opts.Bool(true), ShowMaxLabel: opts.Bool(true),
		},
	}}
	a.extra["axisTick"] = object{"show": of.Categories == nil, "length": b.pixels(figure.TickLength)}
	if s.Log {
		a.typed.Type = "log"
	}
	if of.Categories != nil {
		names := make([]string, len(of.Categories))
		for _, t := range s.Ticks {
			names[int(t.At)] = b.plain(t.Lines...)
		}
		a.typed.Type, a.typed.Data, a.typed.Min, a.typed.Max, a.typed.AxisLabel.Interval = "category", names, nil, nil, "0"
		return a
	}
	if f.Network != nil {
		return a
	}
	a.extra["ticks"] = lists.Map(s.Ticks, func(t figure.Tick) [2]any { return [2]any{t.At, b.plain(t.Lines...)} })
	a.extra["scientific"] = s.Scientific
	if b.standalone {
		// Without the script, ECharts labels the ends of an axis, which are round only
		// if they were chosen, and a log axis only at the powers of its base.
		a.typed.AxisLabel.ShowMinLabel, a.typed.AxisLabel.ShowMaxLabel = opts.Bool(s.Min == 0 || of.Limits.Drawn()), opts.Bool(of.Limits.Drawn())
		a.typed.SplitNumber = max(len(s.Ticks), 2)
		if s.Log && s.Max/s.Min < 100 {
			a.extra["logBase"], a.typed.SplitNumber = 2, 10
		}
	}
	return a
}

func (b *builder) addLegend(l figure.Legend) {
	var entries []any
	keyWidth := 6.5
	wrapped := object{} // a name is the key to its series, so the script is told where it breaks
	for _, e := range l.Entries {
		entry := object{"name": b.plain(e.Label()), "itemStyle": b.markStyle(e.Style.Mark())}
		switch {
		case e.Kind.InRows():
			entry["icon"], entry["itemStyle"] = "rect", b.barStyle(e.Series)
		case e.Kind == figure.Bins:
			entry["icon"], entry["itemStyle"] = "rect", b.markStyle(figure.Mark{Fill: e.Color, Opacity: figure.AreaOpacity, Rim: e.Pen()})
		case !e.Kind.Joined():
			entry["icon"] = symbol(e.Marker)
		case e.Unmarked:
			entry["itemStyle"] = object{"opacity": 0}
		}
		if e.Kind != figure.Dots && e.Kind != figure.Cloud {
			keyWidth = 13
		}
		if len(e.Lines) > 1 {
			wrapped[b.plain(e.Label())] = b.plain(e.Lines...)
		}
		entries = append(entries, entry)
	}
	legend := extended[opts.Legend]{extra: object{"itemGap": b.pixels(7), "wrapped": wrapped}, typed: opts.Legend{
		Show: opts.Bool(true), Data: entries, Left: b.length(l.Left), Top: b.length(l.Top), Padding: 0, Align: "left",
		ItemWidth: b.pixels(keyWidth), ItemHeight: b.pixels(6), TextStyle: b.textStyle(figure.TextSize),
	}}
	if l.Columns == 1 {
		legend.typed.Orient = "vertical"
	}
	if l.Columns < len(l.Entries) {
		legend.typed.Width = b.length(l.Width + 6)
		legend.extra["itemGap"] = b.pixels(2.6) // it parts the rows too
		legend.extra["textStyle"] = object{"padding": []int{0, b.pixels(4), 0, 0}}
	}
	if l.Place.Inside() {
		legend.typed.Padding = b.pixels(figure.LegendPadding)
		legend.typed.Left, legend.typed.Top = b.length(l.Left-figure.LegendPadding), b.length(l.Top-figure.LegendPadding)
		legend.extra["backgroundColor"], legend.extra["borderColor"], legend.extra["borderWidth"] = translucent(figure.White, 0.9), figure.EdgeColor.String(), 0.6
		legend.extra["z"] = 10
	}
	b.Legend = append(b.Legend, legend)
}

func (b *builder) addColorBar(bar figure.ColorBar) {
	var stops []object
	for i := 0; i < figure.Shades; i += 1 + figure.Shades/16 {
		stops = append(stops, object{"offset": label.Round(float64(i)/(figure.Shades-1), 2), "color": bar.Shade(i).String()})
	}
	stops = append(stops, object{"offset": 1, "color": bar.Shade(figure.Shades - 1).String()})
	rect := func(r figure.Rect, style object) {
		shape := object{"x": b.pixels(r.Left), "y": b.pixels(r.Top), "width": b.pixels(r.Width), "height": max(b.pixels(r.Height), 1)}
		b.Graphic = append(b.Graphic, object{"type": "rect", "silent": true, "shape": shape, "style": style})
	}
	frame := figure.FrameColor.String()
	rect(bar.Rect, object{"stroke": frame, "fill": object{"type": "linear", "x": 0, "y": 1, "x2": 0, "y2": 0, "colorStops": stops}})
	for _, y := range bar.Ticks {
		rect(figure.Rect{Left: bar.Right(), Top: y - 0.3, Width: figure.TickLength}, object{"fill": frame})
	}
	for _, t := range bar.Texts {
		b.addText(t)
	}
}

var alignments = map[float64]string{figure.FlushLeft: "left", figure.Centered: "center", figure.FlushRight: "right"}

func (b *builder) addText(t figure.Text) {
	if t.Lines == nil {
		return
	}
	text := object{"type": "text", "silent": true, "x": b.pixels(t.X), "y": b.pixels(t.Top), "style": object{
		"text": b.plain(t.Lines...), "fill": t.Color.String(), "align": alignments[t.Align],
		"fontSize": b.fontSize(t.Size), "fontFamily": b.TextStyle.FontFamily, "lineHeight": b.pixels(t.Size * figure.Leading),
	}}
	if t.Upwards {
		text["rotation"] = math.Pi / 2
	}
	b.Graphic = append(b.Graphic, text)
}

// embedsFont reports whether the chart brings its own font. Browsers have a
// stand-in for the default one.
func embedsFont(s *figure.Sheet) bool {
	return s.Paper.Family != typeface.Sans && s.Paper.Family.Main().Embeddable
}

// fontSize is a little smaller than in the image if the browser chooses the font,
// as it may have only wider ones.
func (b *builder) fontSize(size float64) int {
	if b.standalone || !embedsFont(b.sheet) {
		size *= 0.88
	}
	return b.pixels(size)
}

func (b *builder) textStyle(size float64) *opts.TextStyle {
	return &opts.TextStyle{
		Color: figure.Ink.String(), FontFamily: b.sheet.Paper.Family.CSS, FontSize: b.fontSize(size), FontWeight: "normal", LineHeight: b.fontSize(size) + 2,
	}
}

// plain returns lines as a string. For the pages of go-echarts, which escape
// nothing, word joiners keep it from ending a script or passing for a function.
func (b *builder) plain(lines ...label.Text) string {
	text := label.Join("\n", lines...).String()
	if b.standalone {
		return strings.NewReplacer("<", "<\u2060", "__", "_\u2060_\u2060").Replace(text)
	}
	return text
}

func translucent(c figure.Color, opacity float64) string {
	if opacity == 1 {
		return c.String()
	}
	return fmt.Sprintf("%s%02x", c, int(255*opacity))
}

func pixels(s *figure.Sheet, length float64) int { return int(math.Round(length * s.Zoom * DPI / 72)) }

func (b *builder) pixels(length float64) int { return pixels(b.sheet, length) }

// exactPixels is for small lengths, which rounding would distort.
func (b *builder) exactPixels(length float64) float32 {
	return float32(math.Round(length*b.sheet.Zoom*DPI/72*100) / 100)
}

func (b *builder) length(length float64) string { return strconv.Itoa(b.pixels(length)) }
