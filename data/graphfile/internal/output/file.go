// Package output writes graphs.
package output

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
	"mislab/misplug/graph"
)

// File is one graph being written.
type File struct {
	Name   string
	Graph  *graph.Graph
	InSet  []bool
	Marked bool // the set is to be shown, even if it is empty
	Warn   func(message string)
	// ReadBack returns the graph that would be read from a text, or nil if there is none.
	ReadBack func(text []byte) *graph.Graph

	ctx        context.Context
	text       *bufio.Writer
	dimensions int // of the positions: 0, 2 or 3
}

// Write has a format's writer write to w, until ctx ends.
func (out *File) Write(ctx context.Context, w io.Writer, write func(*File)) error {
	out.ctx, out.text = ctx, bufio.NewWriterSize(contextWriter{w, ctx}, 64<<10)
	if points := out.Graph.Positions(); slices.ContainsFunc(points, func(p graph.Point) bool { return p.Z != 0 }) {
		out.dimensions = 3
	} else if points != nil {
		out.dimensions = 2
	}
	if err := fail.Try(func() { write(out) }); err != nil {
		return err
	}
	return out.text.Flush()
}

type contextWriter struct {
	io.Writer
	ctx context.Context
}

func (w contextWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}

// printf leaves errors to Flush, which reports the first.
func (out *File) printf(format string, args ...any) { _, _ = fmt.Fprintf(out.text, format, args...) }

func (out *File) warnf(format string, args ...any) {
	if out.ctx.Err() == nil {
		out.Warn(out.Name + ": " + fmt.Sprintf(format, args...))
	}
}

func (out *File) failf(format string, args ...any) {
	fail.On(fmt.Errorf("%s: %s", out.Name, fmt.Sprintf(format, args...)))
}

// nodes lists those for which something holds.
func (out *File) nodes(holds func(v int) bool) (nodes []int) {
	for v := range out.Graph.Order() {
		if holds(v) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// Members lists the nodes of the set, in order.
func (out *File) Members() []int { return out.nodes(func(v int) bool { return out.InSet[v] }) }

func (out *File) isolated() []int {
	return out.nodes(func(v int) bool { return out.Graph.Degree(v) == 0 })
}

// exactly spells a number so that it reads back the same.
func exactly(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func (out *File) position(v int) []string {
	if out.dimensions == 0 {
		return nil
	}
	p := out.Graph.Positions()[v]
	return lists.Map([]float64{p.X, p.Y, p.Z}[:out.dimensions], exactly)
}

// labeledFrom reports whether the labels merely count up from first.
func (out *File) labeledFrom(first int) bool {
	for v := range out.Graph.Order() {
		if !words.Spells(out.Graph.Label(v), first+v) {
			return false
		}
	}
	return true
}

// ids returns each node's label as the format spells it. Labels are the keys of
// such formats, so two nodes that shared one would be read back as one.
func (out *File) ids(spell func(label string) string) []string {
	ids := make([]string, out.Graph.Order())
	for v := range ids {
		ids[v] = spell(out.Graph.Label(v))
	}
	if id, found := words.FirstRepeat(len(ids), func(v int) string { return ids[v] }); found {
		out.failf("several nodes have the label %s: make the labels distinct, or use DIMACS or graph6, which number the nodes", words.Quote(id))
	}
	return ids
}

// warnOfLostWeights is for the formats that have no place for them.
func (out *File) warnOfLostWeights() {
	if out.Graph.Weights() != nil {
		out.warnf("this format cannot hold the nodes' weights: use GraphML, DOT or DIMACS")
	}
}

func (out *File) warnOfLostSet(format string) {
	if out.Marked {
		out.warnf("%s cannot mark the set: use GraphML or DOT, or graphfile.SaveSet", format)
	}
}
