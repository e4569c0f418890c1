// Package pgf writes a figure as pgfplots source, to be set in the fonts of the
// document that inputs it.
package pgf

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

const (
	// Budget is the number of points that pdflatex sets in a few seconds.
	Budget = 4000
	// maxElements is about what fits in the memory of a standard pdflatex.
	maxElements = 12_000
)

// writer is a [figure.Painter]. It names each color, pen and mark when it first
// meets it, so that an author can change them in one place.
type writer struct {
	*figure.Sheet
	body, styles bytes.Buffer
	names        map[any]string
	counts       map[string]int
}

// Source returns a tikzpicture in which each panel is an axis. The shape is a
// command such as \sffamily, or is empty for the document's font.
func Source(s *figure.Sheet, shape string) ([]byte, error) {
	nodes, edges := s.Size()
	if count := s.Points() + nodes + edges; count > maxElements {
		return nil, fmt.Errorf("%d points, nodes and edges are over the limit of %d for pgfplots: save the figure as PDF", count, maxElements)
	}
	w := &writer{Sheet: s, names: make(map[any]string), counts: make(map[string]int)}
	s.Paint(w)
	// A publisher's width is rounded, so the picture claims a little less.
	width := s.Width - 1.5/s.Zoom
	return fmt.Appendf(nil, `%% Needs \usepackage{pgfplots}
\begin{tikzpicture}[line join=round, trim left=0bp, trim right=%s]%s
\path (0,0) rectangle %s;
%s%s\end{tikzpicture}
`, w.bp(width), shape, w.at(figure.XY{X: width, Y: s.Height}), w.styles.Bytes(), w.body.Bytes()), nil
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.body, format+"\n", args...) }

// define returns the name of a thing. A new one is defined by a format with a
// place for that name.
func (w *writer) define(kind string, thing any, format string) string {
	if w.names[thing] == "" {
		w.counts[kind]++
		w.names[thing] = fmt.Sprint(kind, w.counts[kind])
		fmt.Fprintf(&w.styles, format+"\n", w.names[thing])
	}
	return w.names[thing]
}

func (w *writer) color(c figure.Color) string {
	return w.define("mislab", c, fmt.Sprintf(`\definecolor{%%s}{HTML}{%06X}`, uint32(c)))
}

func (w *writer) pen(p figure.Pen) string {
	if p.Width == 0 {
		return "draw=none"
	}
	dash := "solid"
	if pattern := p.Dash.Pattern(); pattern != nil {
		dash = "dash pattern="
		for pair := range slices.Chunk(pattern, 2) {
			dash += "on " + w.bp(pair[0]) + " off " + w.bp(pair[1]) + " "
		}
	}
	format := fmt.Sprintf(`\tikzset{%%s/.style={draw=%s, line width=%s, %s}}`, w.color(p.Color), w.bp(p.Width), strings.TrimSpace(dash))
	return w.define("pen", p, format)
}

func (w *writer) fill(c figure.Color, opacity float64) string {
	if opacity < 1 {
		return fmt.Sprintf("fill=%s, fill opacity=%v", w.color(c), opacity)
	}
	return "fill=" + w.color(c)
}

func (w *writer) mark(m figure.Mark) string {
	options, use := "solid", ""
	if m.Opacity > 0 {
		options += ", " + w.fill(m.Fill, m.Opacity)
		use = "fill"
	}
	if m.Rim.Width > 0 {
		options += ", " + w.pen(m.Rim)
		use += "stroke"
	}
	format := fmt.Sprintf(`\tikzset{%%s/.style={mark=%s, mark size=%s, mark options={%s}}}`, w.shape(m.Marker, use), w.bp(m.Radius), options)
	return w.define("marks", m, format)
}

// shape returns the name of a plot mark whose use is "fill", "stroke" or "fillstroke".
func (w *writer) shape(m figure.Marker, use string) string {
	path := `\pgfpathcircle{\pgfpointorigin}{\pgfplotmarksize}`
	if outline := m.Outline(); outline != nil {
		path = ""
		for _, p := range outline {
			path += fmt.Sprintf(`\pgfpathlineto{\pgfqpoint{%.2f\pgfplotmarksize}{%.2f\pgfplotmarksize}}`, p.X+0, p.Y+0)
		}
		path = strings.Replace(path, "lineto", "moveto", 1) + `\pgfpathclose`
	}
	format := fmt.Sprintf(`\pgfdeclareplotmark{%%s}{%s\pgfusepathq%s}`, path, use)
	return w.define("mislabmark", format, format)
}

func (w *writer) Fill(c figure.Color, opacity float64, corners []figure.XY) {
	w.line(`\path[%s] %s -- cycle;`, w.fill(c, opacity), w.through(corners))
}

func (w *writer) Stroke(p figure.Pen, lines ...[]figure.XY) {
	if p.Width == 0 {
		return
	}
	for few := range slices.Chunk(lines, 3) {
		w.line(`\path[%s] %s;`, w.pen(p), strings.Join(lists.Map(few, w.through), " "))
	}
}

func (w *writer) Mark(m figure.Mark, at figure.XY) {
	w.line(`\path plot[%s] coordinates {%s};`, w.mark(m), w.at(at))
}

func (w *writer) Write(t figure.Text) {
	for i, line := range t.Lines {
		switch {
		case line == "":
		case w.outlinesText():
			w.outline(t, i)
		default:
			options := map[float64]string{figure.FlushLeft: "base west", figure.Centered: "base", figure.FlushRight: "base east"}[t.Align]
			if t.Upwards {
				options += ", rotate=90"
			}
			if t.Color == figure.White {
				options += ", text=white"
			}
			x, y := t.Place(0, t.Baseline(i))
			w.line(`\node[inner sep=0, font=%s, anchor=%s] at %s {%s};`, w.font(t.Size), options, w.at(figure.XY{X: x, Y: y}), line.LaTeX())
		}
	}
}

// outlinesText reports whether the text is in a font file, which pdflatex cannot load.
func (w *writer) outlinesText() bool { return w.Paper.Family.Own != nil }

// outline draws a line of text as shapes.
func (w *writer) outline(t figure.Text, i int) {
	runs, width := w.Paper.Family.Set(t.Lines[i], t.Size)
	w.line(`\begin{pgfscope}\pgfsetfillcolor{%s}`, w.color(t.Color))
	for _, run := range runs {
		run.Trace(tracer{w}, func(along, below float64) (x, y float64) { return t.Place(along-t.Align*width, below+t.Baseline(i)) })
	}
	w.line(`\pgfusepathqfill\end{pgfscope}`)
}

// tracer writes outlines with pgf's quick commands, as glyphs have
// thousands of segments.
type tracer struct{ w *writer }

func (t tracer) pair(x, y float64) string { return "{" + t.w.bp(x) + "}{" + t.w.bp(-y) + "}" }
func (t tracer) MoveTo(x, y float64)      { t.w.line(`\pgfpathqmoveto%s`, t.pair(x, y)) }
func (t tracer) LineTo(x, y float64)      { t.w.line(`\pgfpathqlineto%s`, t.pair(x, y)) }

func (t tracer) CubicTo(x1, y1, x2, y2, x, y float64) {
	t.w.line(`\pgfpathqcurveto%s%s%s`, t.pair(x1, y1), t.pair(x2, y2), t.pair(x, y))
}

func joined(lines []label.Text) string { return strings.Join(lists.Map(lines, label.Text.LaTeX), `\\`) }

// font rounds down to a whole size, as TeX's own fonts have no others.
func (w *writer) font(size float64) string {
	size = max(math.Floor(size*w.Zoom), 5)
	return fmt.Sprintf(`\fontsize{%v}{%v}\selectfont`, size, size+2)
}

func (w *writer) through(places []figure.XY) string {
	return strings.Join(lists.Map(places, w.at), " -- ")
}

func (w *writer) at(p figure.XY) string { return "(" + w.bp(p.X) + "," + w.bp(-p.Y) + ")" }

func (w *writer) bp(length float64) string {
	return strconv.FormatFloat(math.Round(length*w.Zoom*100)/100+0, 'f', -1, 64) + "bp"
}
