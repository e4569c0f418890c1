package pgf

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
)

// axisWriter writes the data of one frame. It is a [figure.DataPainter].
type axisWriter struct {
	*writer
	x, y coordinates
}

func (w *writer) Plot(f figure.Frame) {
	axisWriter{w, coordinatesOn(f.XScale, f.Width*w.Zoom), coordinatesOn(f.YScale, f.Height*w.Zoom)}.axis(f)
}

func (w axisWriter) axis(f figure.Frame) {
	w.line(`\begin{axis}[at={%s}, anchor=north west, scale only axis, width=%s, height=%s,`, w.at(figure.XY{X: f.Left, Y: f.Top}), w.bp(f.Width), w.bp(f.Height))
	w.line(`  axis lines*=left, tick align=outside, major tick length=%s, scaled ticks=false, clip=false,`, w.bp(figure.TickLength))
	w.line(`  minor tick style={draw=none}, axis line style={%s}, major tick style={%[1]s}, grid style={%s},`, w.pen(figure.FramePen), w.pen(figure.GridPen))
	w.line(`  tick label style={font=%s, inner sep=%s},`, w.font(figure.TickSize), w.bp(2))
	w.scale("x", w.x, w.HasGrid(f))
	w.scale("y", w.y, w.HasGrid(f) && !f.HasRows())
	if f.HasRows() {
		w.line(`  y dir=reverse, ytick style={draw=none}, yticklabel style={align=right, font=%s},`, w.font(f.YTickSize()))
	}
	w.line(`]`)
	for _, cell := range f.Cells {
		w.line(`\path[fill=%s, draw=%[1]s, line width=%s] %s;`, w.color(f.Colors.Of(cell.Value)), w.bp(0.3), w.rectangle(cell.Corners()))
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

func (w *writer) scale(name string, s coordinates, grid bool) {
	places, labels := make([]string, len(s.Ticks)), make([]string, len(s.Ticks))
	for i, t := range s.Ticks {
		places[i], labels[i] = s.of(t.At), "{"+joined(t.Lines)+"}"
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
	if s.inShares {
		w.line(`  %% TeX's arithmetic is too coarse for this range, so %s is in percent of the way from %v to %v.`, name, s.Min, s.Max)
	} else if s.Log {
		mode = "log"
	}
	w.line(`  %smode=%s, %[1]smin=%[3]s, %[1]smax=%[4]s, %[1]smajorgrids=%[5]t, %[6]s,`, name, mode, s.of(min(s.Min, s.Max)), s.of(max(s.Min, s.Max)), grid, ticks)
}

func (w axisWriter) layer(f figure.Frame, layer figure.Layer) {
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

func (w axisWriter) plot(options string, points []figure.XY) {
	w.line(`\addplot[%s] coordinates {`, options)
	for _, p := range points {
		w.line("  (%s,%s)", w.x.of(p.X), w.y.of(p.Y))
	}
	w.line("};")
}

func (w axisWriter) Bar(of figure.Series, corners []figure.XY) {
	w.line(`\path[%s, %s] %s;`, w.fill(of.BarFill(), 1), w.pen(of.BarPen()), w.rectangle(corners))
}

func (w axisWriter) Interval(pen figure.Pen, i figure.Interval) {
	reach, ends := i.CapReach(), lists.Map(i.Ends[:], w.point)
	for k := range ends {
		if !i.Cut[k] {
			ends[k] += fmt.Sprintf(" +(%s,%s) -- +(%s,%s) +(0bp,0bp)", w.bp(reach.X), w.bp(reach.Y), w.bp(-reach.X), w.bp(-reach.Y))
		}
	}
	w.line(`\path[%s] %s -- %s;`, w.pen(pen), ends[0], ends[1])
}

func (w axisWriter) point(p figure.XY) string {
	return "(axis cs:" + w.x.of(p.X) + "," + w.y.of(p.Y) + ")"
}

func (w axisWriter) rectangle(corners []figure.XY) string {
	return w.point(corners[0]) + " rectangle " + w.point(corners[2])
}

// coordinates writes the numbers along an axis. They are the data's own where pgfplots
// can place those, so that an author can read them and add to them.
type coordinates struct {
	figure.Scale
	inShares bool // they are percentages of the axis instead, under the same tick labels
}

// coordinatesOn is given the length of the axis in points.
func coordinatesOn(s figure.Scale, length float64) coordinates {
	// pgfplots keeps only a few digits, and measures from 0, or from 1 on a log axis, in
	// lengths that cannot pass 16,384 points. So the axis must end near that origin.
	const farthest = 4000
	reach, span := max(-s.Min, s.Max), s.Max-s.Min
	if s.Log { // a logarithm near 0 has no more decimals than one near 1
		reach, span = max(-math.Log(s.Min), math.Log(s.Max), 1), math.Log(s.Max/s.Min)
	}
	return coordinates{s, span > 0 && reach/span*length > farthest}
}

func (c coordinates) of(v float64) string {
	if c.inShares {
		v = math.Round(c.Fraction(v)*1e6) / 1e4
	}
	if v == math.Trunc(v) && math.Abs(v) < 1e9 {
		return strconv.Itoa(int(v))
	}
	return strconv.FormatFloat(v, 'g', 8, 64)
}
