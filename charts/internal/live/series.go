package live

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

type series = extended[charts.SingleSeries]

// datum is a point whose name is its tooltip.
type datum struct {
	Name      string  `json:"name,omitempty"`
	Value     any     `json:"value"`
	ItemStyle any     `json:"itemStyle,omitempty"`
	Label     object  `json:"label,omitempty"`
	Cut       [2]bool `json:"cut,omitzero"` // the whiskers of a box that have no cap
}

// gap is what ECharts reads as no value.
const gap = "-"

// The order of drawing, from the bottom.
const (
	areaDepth = iota + 1
	intervalDepth
	dataDepth
	fitDepth
	noteDepth
)

// frameBuilder adds the series of one panel.
type frameBuilder struct {
	*builder
	frame figure.Frame
	panel int
}

func (b *builder) addData(f figure.Frame, panel int) {
	fb := frameBuilder{b, f, panel}
	if f.Network != nil {
		fb.addNetwork()
	}
	if f.Cells != nil {
		fb.addCells()
	}
	for _, layer := range f.Layers {
		fb.addLayer(layer)
	}
	if f.Rules != nil || f.Notes != nil {
		fb.addNotes()
	}
}

// add appends a series, and returns it to be filled in before the next is added.
func (b frameBuilder) add(kind string, name label.Text, depth int, data any) *series {
	b.Series = append(b.Series, series{
		charts.SingleSeries{Type: kind, Name: b.plain(name), XAxisIndex: b.panel, YAxisIndex: b.panel, Data: data}, object{"z": depth},
	})
	return &b.Series[len(b.Series)-1]
}

func (b frameBuilder) addLayer(layer figure.Layer) {
	of := b.frame.SeriesOf(layer)
	if of.IsRow {
		of.Name = "" // or the legend of another part would take it for its own
	}
	s := b.add("scatter", of.Label(), dataDepth, b.layerData(layer))
	switch of.Kind {
	case figure.Bars:
		s.typed.Type, s.typed.ItemStyle = "bar", b.barStyle(of)
		s.typed.BarGap, s.typed.BarCategoryGap = "0%", fmt.Sprintf("%.0f%%", 100*(1-figure.RowFill))
	case figure.Boxes:
		s.typed.Type, s.typed.ItemStyle = "boxplot", b.barStyle(of)
		s.extra["boxWidth"] = []int{3, 24}
	default:
		b.setMark(s, of.Mark())
	}
	if of.Kind.Joined() {
		s.typed.Type = "line"
		b.setPen(s, of.Pen())
	}
	if hidesMarkers(of, layer) {
		// They are still there for the mouse to find.
		s.typed.ItemStyle.Opacity = opts.Float(0)
		s.typed.Emphasis = &opts.Emphasis{ItemStyle: &opts.ItemStyle{Opacity: opts.Float(1)}}
	}
	if layer.Fit {
		s.extra["z"] = fitDepth
	} else if of.Kind.InRows() {
		s.extra["z"] = areaDepth
	}
	b.setSlot(s, layer)
	b.setIntervals(s, of, layer)
	b.addAreas(of, layer)
	b.addRemarks(of, layer)
}

func hidesMarkers(of figure.Series, layer figure.Layer) bool {
	return of.Kind == figure.Bins || slices.ContainsFunc(layer.Points, func(p figure.Point) bool { return p.Bare })
}

func (b frameBuilder) setSlot(s *series, layer figure.Layer) {
	if layer.Slots > 1 {
		s.extra["symbolOffset"] = []float32{0, b.exactPixels(layer.Offset() * b.frame.Height / float64(len(b.frame.Y.Categories)))}
	}
}

func (b frameBuilder) layerData(layer figure.Layer) []any {
	of := b.frame.SeriesOf(layer)
	data, hidden := []any{}, hidesMarkers(of, layer)
	if of.Kind == figure.Boxes { // which must be listed by row
		data = slices.Repeat([]any{[]string{gap, gap, gap, gap, gap}}, len(b.frame.Y.Categories))
	}
	for _, p := range layer.Points {
		if !p.Drawn() {
			if of.Kind.Joined() {
				data = append(data, []string{gap, gap})
			}
			continue
		}
		at := b.short(p.XY(), 7)
		d := datum{Name: b.plain(p.Tip), Value: at}
		if layer.ByRow {
			style := b.barStyle(b.frame.SeriesAt(layer, p))
			d.ItemStyle = opts.ItemStyle{Color: style.Color, BorderColor: style.BorderColor}
		}
		if hidden && !p.Bare && of.Kind != figure.Bins {
			d.ItemStyle = object{"opacity": 1}
		}
		switch {
		case of.Kind == figure.Boxes:
			d.Value = []float64{p.XRange.Low, p.Quartiles.Low, p.X, p.Quartiles.High, p.XRange.High}
			for _, whiskers := range p.Intervals() {
				d.Cut = whiskers.Cut
			}
			data[int(p.Y)] = d
		case of.Kind == figure.Cloud && p.Tip != "": // the script adds it to the coordinates
			data = append(data, []any{at[0], at[1], d.Name})
		case d.Name == "" && d.ItemStyle == nil:
			data = append(data, at)
		default:
			data = append(data, d)
		}
	}
	return data
}

func (b frameBuilder) setIntervals(s *series, of figure.Series, layer figure.Layer) {
	var intervals [][]any // x and y of both ends, and then whether each is cut, if any is
	var lines [][2]object // the same as ECharts takes it
	for _, p := range layer.Points {
		for _, i := range p.Intervals() {
			from, to := b.short(i.Ends[0], 5), b.short(i.Ends[1], 5)
			compact := []any{from[0], from[1], to[0], to[1]}
			if i.Cut != [2]bool{} {
				compact = append(compact, i.Cut[0], i.Cut[1])
			}
			intervals, lines = append(intervals, compact), append(lines, [2]object{intervalEnd(from, i.Cut[0]), intervalEnd(to, i.Cut[1])})
		}
	}
	if intervals == nil || of.Kind == figure.Boxes {
		return
	}
	markLine := object{"lineStyle": object{"color": of.IntervalPen().Color.String()}}
	s.extra["markLine"] = markLine
	if b.standalone {
		markLine["data"] = lines
	} else {
		s.extra["intervals"] = intervals
	}
}

func intervalEnd(at []float64, cut bool) object {
	if cut {
		return object{"coord": at, "symbol": "none"}
	}
	return object{"coord": at}
}

// addAreas fills outlines as lines that end where they began, so that nothing is
// filled between them and the axis.
func (b frameBuilder) addAreas(of figure.Series, layer figure.Layer) {
	var data []any
	for _, area := range layer.Areas {
		for _, corner := range figure.Closed(area) {
			data = append(data, b.short(corner, 4))
		}
		data = append(data, []string{gap, gap})
	}
	if data == nil {
		return
	}
	s := b.add("line", of.Label(), areaDepth, data)
	s.typed.Symbol, s.extra["silent"] = "none", true
	s.typed.AreaStyle = &opts.AreaStyle{Color: of.Color.String(), Opacity: opts.Float(figure.AreaOpacity), Origin: "start"}
	s.typed.LineStyle = &opts.LineStyle{Opacity: opts.Float(0)}
	if of.Kind == figure.Bins {
		b.setPen(s, of.Pen())
	}
}

// addLabels adds unseen points that show their names.
func (b frameBuilder) addLabels(name label.Text, size float64, data []datum) *series {
	for i := range data {
		data[i].Name = strings.ReplaceAll(data[i].Name, "{", "{\u2060") // or ECharts would fill it in
	}
	s := b.add("scatter", name, noteDepth, data)
	s.typed.SymbolSize, s.extra["silent"] = 0.01, true
	s.typed.ItemStyle = &opts.ItemStyle{Color: "transparent", Opacity: opts.Float(1)}
	s.typed.Label = &opts.Label{Show: opts.Bool(true), Position: "left", Formatter: "{b}", FontSize: float32(b.fontSize(size)), Color: figure.Ink.String()}
	return s
}

func (b frameBuilder) addRemarks(of figure.Series, layer figure.Layer) {
	var data []datum
	for _, p := range layer.Points {
		if p.Remark != "" {
			data = append(data, datum{Name: b.plain(p.Remark), Value: []float64{b.frame.XScale.Max, p.Y}})
		}
	}
	if data != nil {
		b.setSlot(b.addLabels(of.Label(), figure.RemarkSize+0.5, data), layer)
	}
}

func (b frameBuilder) addNotes() {
	data := []datum{}
	for _, note := range b.frame.Notes {
		at := note.At
		if b.frame.HasRows() {
			at.Y = min(max(math.Round(at.Y), 0), float64(len(b.frame.Y.Categories)-1))
		}
		x, y := b.frame.Place(at.X, at.Y)
		data = append(data, datum{Name: b.plain(note.Lines...), Value: []float64{at.X, at.Y}, Label: object{
			"position": []int{b.pixels(note.X - x), b.pixels(note.Top - y + 1)}, "align": alignments[note.Align],
		}})
	}
	rules := lists.Map(b.frame.Rules, func(r figure.Rule) object {
		if r.Vertical {
			return object{"xAxis": r.At}
		}
		return object{"yAxis": r.At}
	})
	b.addLabels("", figure.NoteSize, data).extra["markLine"] = object{
		"data": rules, "symbol": "none",
		"lineStyle": object{"color": figure.RulePen.Color.String(), "type": b.dashes(figure.RulePen.Dash), "width": b.exactPixels(figure.RulePen.Width)},
	}
}

func (b frameBuilder) addCells() {
	var data []datum
	for _, cell := range b.frame.Cells {
		if math.IsNaN(cell.Value) {
			continue
		}
		color := b.frame.Colors.Of(cell.Value)
		d := datum{Name: b.plain(cell.Tip), Value: []any{cell.Column, cell.Row, cell.Value}, ItemStyle: object{"color": color.String()}}
		if b.frame.CellsHaveText {
			d.Label = object{"show": true, "formatter": b.plain(cell.Text), "color": color.Contrast().String(), "fontSize": b.fontSize(figure.RemarkSize + 0.5)}
		}
		data = append(data, d)
	}
	b.add("heatmap", "", areaDepth, data)
}

func (b *builder) setMark(s *series, m figure.Mark) {
	s.typed.Symbol, s.typed.SymbolSize, s.typed.ItemStyle = symbol(m.Marker), b.symbolSize(m), b.markStyle(m)
	if m.Marker == figure.Triangle || m.Marker == figure.Wedge {
		s.typed.SymbolKeepAspect = opts.Bool(true) // the others are as tall as they are wide
	}
}

func (b *builder) setPen(s *series, pen figure.Pen) {
	s.typed.LineStyle = &opts.LineStyle{Color: pen.Color.String(), Width: b.exactPixels(pen.Width)}
	if pen.Dash != figure.Solid {
		s.extra["lineStyle"] = object{"type": b.dashes(pen.Dash)}
	}
}

func (b *builder) dashes(d figure.Dash) []float32 { return lists.Map(d.Pattern(), b.exactPixels) }

func (b *builder) markStyle(m figure.Mark) *opts.ItemStyle {
	style := &opts.ItemStyle{Color: translucent(m.Fill, m.Opacity), Opacity: opts.Float(1)}
	if m.Rim.Width > 0 {
		style.BorderColor, style.BorderWidth = m.Rim.Color.String(), b.exactPixels(m.Rim.Width)
	}
	return style
}

func (b *builder) barStyle(of figure.Series) *opts.ItemStyle {
	pen := of.BarPen()
	if of.Kind == figure.Boxes {
		pen.Width = 0.7 // it draws the whiskers too
	}
	return b.markStyle(figure.Mark{Fill: of.BarFill(), Opacity: 1, Rim: pen})
}

func symbol(m figure.Marker) string {
	outline := m.Outline()
	if outline == nil {
		return "circle"
	}
	corners := lists.Map(outline, func(p figure.XY) string { return fmt.Sprint(p.X+0, 0-p.Y) })
	return "path://M" + strings.Join(corners, "L") + "Z"
}

// symbolSize returns the width of a marker, to which ECharts scales its outline.
func (b *builder) symbolSize(m figure.Mark) float32 {
	reach := 1.0
	if outline := m.Marker.Outline(); outline != nil {
		reach = slices.Max(lists.Map(outline, func(p figure.XY) float64 { return p.X }))
	}
	return b.exactPixels(2 * m.Radius * reach)
}

// short keeps notebooks small: it leaves so many digits, and more on an axis that
// is narrow for the size of its numbers.
func (b frameBuilder) short(p figure.XY, digits int) []float64 {
	round := func(v float64, s figure.Scale) float64 {
		shared := int(math.Log10(max(math.Abs(s.Min), math.Abs(s.Max)) / math.Abs(s.Max-s.Min)))
		return s.Clamp(label.Round(v, digits+max(shared, 0)))
	}
	return []float64{round(p.X, b.frame.XScale), round(p.Y, b.frame.YScale)}
}
