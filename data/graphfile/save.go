package graphfile

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"mislab/data/graphfile/internal/output"
	"mislab/internal/csvtext"
	"mislab/internal/files"
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
)

// Save writes g in the format that the path's extension names: .edges or .txt,
// .csv, .tsv, .dimacs or .col, .g6, .s6, .graphml, and .dot or .gv, each perhaps
// followed by .gz. It replaces an existing file in one step, and leaves it as
// it was on failure. It warns of what the format cannot hold.
func Save(path string, g *graph.Graph, opts ...Option) error {
	return replaceFile(path, func(w io.Writer) error { return Write(w, path, g, opts...) })
}

// Write is like [Save] for a stream, and never compresses. The name stands for
// the file's: it appears in messages, and gives the format unless [As] does.
func Write(w io.Writer, name string, g *graph.Graph, opts ...Option) error {
	s := newSettings(opts)
	out, err := newOutput(name, g, s)
	if err != nil {
		return err
	}
	write, err := chooseWriter(name, Format(s.file.Format))
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	_, err = interrupt.Await(s.file.Context, func() (any, error) { return nil, out.Write(s.file.Context, w, write) })
	return err
}

// Graph6 returns g in nauty's graph6 format, with no line end. It takes about
// n²/12 characters.
func Graph6(g *graph.Graph) string { return output.Graph6(g) }

// SaveSet writes the labels of the nodes in set as a CSV file with the one
// column "node", in node order. It replaces a file as [Save] does. A label that
// a spreadsheet would run as a formula gets an apostrophe before it.
func SaveSet(path string, g *graph.Graph, set []int) error {
	out, err := newOutput(path, g, settings{set: set})
	if err != nil {
		return err
	}
	rows := [][]string{{"node"}}
	for _, v := range out.Members() {
		rows = append(rows, []string{csvtext.Escape(g.Label(v))})
	}
	return replaceFile(path, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) })
}

func newOutput(name string, g *graph.Graph, s settings) (*output.File, error) {
	if g == nil {
		return nil, fmt.Errorf("%s: the graph is nil", name)
	}
	out := &output.File{Name: name, Graph: g, InSet: make([]bool, g.Order()), Marked: s.marked, Warn: s.warn, ReadBack: readBack}
	for _, v := range s.set {
		if v < 0 || v >= g.Order() {
			return nil, fmt.Errorf("%s: the set has node %d, outside the %d nodes numbered from 0", name, v, g.Order())
		}
		out.InSet[v] = true
	}
	return out, nil
}

func readBack(text []byte) (g *graph.Graph) {
	for g = range Read(bytes.NewReader(text), "", OnWarning(nil)) { // an error comes last, with a nil graph
	}
	return g
}

func replaceFile(path string, write func(io.Writer) error) error {
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() {
		return fmt.Errorf("%s: not a regular file", path)
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	file, err := files.NewPending(target)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	defer func() { _ = file.Cleanup() }()
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		packed := gzip.NewWriter(file)
		if err = write(packed); err == nil {
			err = packed.Close()
		}
	} else {
		err = write(file)
	}
	if err != nil {
		return err
	}
	return file.CloseAtomicallyReplace()
}
