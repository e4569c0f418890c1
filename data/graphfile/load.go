package graphfile

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/input"
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
)

// Load reads the one graph in a file, and names it after the file. It is an
// error if the file holds several.
func Load(path string, opts ...Option) (*graph.Graph, error) {
	var only *graph.Graph
	for g, err := range Graphs(path, opts...) {
		if err != nil {
			return nil, err
		}
		if only != nil {
			return nil, fmt.Errorf("%s holds several graphs: read it with graphfile.LoadAll", path)
		}
		only = g
	}
	return only, nil
}

// LoadAll reads every graph in a file. Several are named file#1, file#2 and so on.
func LoadAll(path string, opts ...Option) ([]*graph.Graph, error) {
	var all []*graph.Graph
	for g, err := range Graphs(path, opts...) {
		if err != nil {
			return nil, err
		}
		all = append(all, g)
	}
	return slices.Clip(all), nil
}

// Graphs is like [LoadAll] but yields the graphs one by one, so that a large
// collection need not fit in memory. An error ends the sequence.
func Graphs(path string, opts ...Option) iter.Seq2[*graph.Graph, error] {
	s := newSettings(opts)
	return interrupt.AwaitEach(s.file.Context, func(yield func(*graph.Graph, error) bool) {
		file, err := os.Open(path)
		if err != nil {
			yield(nil, err)
			return
		}
		defer func() { _ = file.Close() }()
		graphsIn(file, path, s)(yield)
	})
}

// Read is like [Graphs] for a stream, such as the output of nauty's geng. The
// name stands for the file's: it appears in messages, names the graphs, and
// hints at the format. Input with no graph is an error. Warnings are totals for
// the whole stream, and come at its end.
func Read(r io.Reader, name string, opts ...Option) iter.Seq2[*graph.Graph, error] {
	s := newSettings(opts)
	return interrupt.AwaitEach(s.file.Context, graphsIn(r, name, s))
}

// errStopped unwinds a reader when the caller wants no more graphs.
var errStopped = errors.New("stopped")

func graphsIn(r io.Reader, name string, s settings) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		// A graph is held back until the next shows whether it needs a number.
		var held *graph.Graph
		base, count := filepath.Base(name), 0
		numbered := func() *graph.Graph { return held.Named(base + "#" + strconv.Itoa(count)) }

		in := &input.File{Settings: s.file, Origin: input.Origin{Name: name, FormatGiven: s.file.Format != ""}}
		in.Emit = func(g *graph.Graph) {
			checkWeighted(in, g)
			in.Check(s.file.Context.Err())
			if held != nil && !yield(numbered(), nil) {
				fail.On(errStopped)
			}
			held, count = g, count+1
		}
		err := fail.Try(func() { read(in, r) })
		if s.file.Context.Err() == nil && (err == nil || err == errStopped) {
			for _, warning := range in.Warnings() {
				s.warn(warning)
			}
		}
		switch {
		case err == errStopped:
		case s.file.Context.Err() != nil:
			yield(nil, s.file.Context.Err())
		case err != nil:
			if held == nil || yield(numbered(), nil) {
				yield(nil, err)
			}
		case count == 0:
			yield(nil, fmt.Errorf("%s: no graph in the file", in.Name))
		case count == 1:
			yield(held.Named(base), nil)
		default:
			yield(numbered(), nil)
		}
	}
}
