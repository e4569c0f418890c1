package pgf

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/figure"
)

func (w *writer) Plot(f figure.Frame) {
	w.line(`\begin{axis}[at={%s}, anchor=north west, scale only axis, width=%s, height=%s,`, w.at(figure.XY{X: f.Left, Y: f.Top}), w.bp(f.Width), w.bp(f.Height))
	w.line(`  axis lines*=left, tick align=outside, major tick length=%s, scaled ticks=false, clip=false,`, w.bp(figure.TickLength))
	w.line(`  minor tick style={draw=none}, axis line style={%s}, major tick style={%[1]s}, grid style={%s},`, w.pen(figure.FramePen), w.pen(figure.GridPen))
	w.line(`  tick label style={font=%s, inner sep=%s},`, w.font(figure.TickSize), w.bp(2))
	w.scale("x", f.XScale, w.HasGrid(f))
	w.scale("y", f.YScale, w.HasGrid(f) && !f.HasRows())
	if f.HasRows() {
		w.line(`  y dir=reverse, ytick style={draw=none}, yticklabel style={align=right, font=%s},`, w.font(f.YTickSize()))
	}
	w.line(`]`)
	for _, cell := range f.Cells {
		w.line(`\path[fill=%s, draw=%[1]s, line width=%s] %s;`, w.color(f.Colors.Of(cell.Value)), w.bp(0.3), rectangle(cell.Corners()))
	}
	for _, layer := range f.Layers {
		for _, area := range layer.Areas {
			w.plot("draw=none, "+w.fill(f.SeriesOf(layer).Color, figure.AreaOpacity), area)
		}
	}
	for _, layer := range f.Layers {
		w.layer(f, layer)
	}
	w.line(`\end{axis}`)
	if w.outlinesText() {
		for _, t := range f.TickLabels() {
			w.Write(t)
		}
	}
}

func (w *writer) scale(name string, s figure.Scale, grid bool) {
	places, labels := make([]string, len(s.Ticks)), make([]string, len(s.Ticks))
	for i, t := range s.Ticks {
		places[i], labels[i] = number(t.At), "{"+joined(t.Lines)+"}"
		if w.outlinesText() {
			labels[i] = "{}"
		}
	}
	ticks := name + `tick=\empty`
	if len(s.Ticks) > 0 {
		// The last comma keeps the braces around a single label.
		ticks = fmt.Sprintf("%stick={%s}, %[1]sticklabels={%[3]s,}", name, strings.Join(places, ","), strings.Join(labels, ","))
	}
	mode := "normal"
	if s.Log {
		mode = "log"
	}
	w.line(`  %smode=%s, %[1]smin=%[3]s, %[1]smax=%[4]s, %[1]smajorgrids=%[5]t, %[6]s,`, name, mode, number(min(s.Min, s.Max)), number(max(s.Min, s.Max)), grid, ticks)
}

func (w *writer) layer(f figure.Frame, layer figure.Layer) {
	series := f.SeriesOf(layer)
	lines := layer.Lines(series.Kind)
	var marked []figure.XY
	for _, p := range layer.Points {
		if at, isMarked := f.PaintDatum(w, layer, p); isMarked {
			marked = append(marked, at)
		}
	}
	if len(lines) == 1 && slices.Equal(lines[0], marked) {
		w.plot(w.pen(series.Pen())+", "+w.mark(series.Mark()), marked)
		return
	}
	for _, line := range lines {
		if len(line) > 1 {
			w.plot(w.pen(series.Pen()), line)
		}
	}
	if marked != nil {
		w.plot("only marks, "+w.mark(series.Mark()), marked)
	}
}

func (w *writer) plot(options string, points []figure.XY) {
	w.line(`\addplot[%s] coordinates {`, options)
	for _, p := range points {
		w.line("  (%s,%s)", number(p.X), number(p.Y))
	}
	w.line("};")
}

func (w *writer) Bar(of figure.Series, corners []figure.XY) {
	w.line(`\path[%s, %s] %s;`, w.fill(of.BarFill(), 1), w.pen(of.BarPen()), rectangle(corners))
}

func (w *writer) Median(pen figure.Pen, ends []figure.XY) {
	w.line(`\path[%s] %s -- %s;`, w.pen(pen), point(ends[0]), point(ends[1]))
}

func (w *writer) Interval(pen figure.Pen, i figure.Interval) {
	x, y := i.CapReach().X, i.CapReach().Y
	across := fmt.Sprintf("+(%s,%s) -- +(%s,%s)", w.bp(x), w.bp(y), w.bp(-x), w.bp(-y))
	w.line(`\path[%s] %s %s +(0bp,0bp) -- %s %[3]s;`, w.pen(pen), point(i.From), across, point(i.To))
}

func rectangle(corners []figure.XY) string {
	return point(corners[0]) + " rectangle " + point(corners[2])
}

func point(p figure.XY) string { return "(axis cs:" + number(p.X) + "," + number(p.Y) + ")" }

func number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e9 {
		return strconv.Itoa(int(x))
	}
	return strconv.FormatFloat(x, 'g', 8, 64)
}
