package graphfile

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding/htmlindex"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
	"mislab/data/internal/textfile"
	"mislab/misplug/graph"
)

// readMember takes unpacked data through the stages that remain: decoding,
// detecting the format, and that format's reader.
func readMember(in *input.File, r io.Reader) {
	content := bufio.NewReaderSize(in.Watch(r), counted.MaxPreamble)
	if counted.ReadBinaryDIMACS(in, content) {
		return
	}
	decode(in, content)
	table.Unfold(in)
	if in.Whole && len(bytes.TrimSpace(in.Sample)) == 0 {
		in.FailAt(0, "the file is empty")
	}
	format := Format(in.Format)
	if format == "" {
		format = detect(in)
	}
	switch c, found := codecFor(format); {
	case !found:
		in.FailAt(0, "unknown format %q: use one of %s", format, formatNames(false))
	case in.Radius != nil && c.format != Coordinates:
		in.FailAt(0, "a radius applies to coordinates, but the format is %s", c.format)
	default:
		c.read(in)
	}
}

// decode gives in its text, as UTF-8. A sheet is that already.
func decode(in *input.File, r io.Reader) {
	text, err := textfile.NewReaderAs(r, in.Encoding, htmlindex.Get)
	if in.Check(err); in.IsSheet() {
		text = textfile.NewReader(r)
	}
	in.SetText(text)
	in.GuessedEncoding = text.Guessed
}

// checkWeighted refuses a graph that lacks the weights that were asked for.
func checkWeighted(in *input.File, g *graph.Graph) {
	if in.WeightName != "" && g.Order() > 0 && g.Weights() == nil {
		in.FailAt(0, "no node has a weight named %s: node weights are read from GraphML, GEXF, GML, JSON, DOT, DIMACS, METIS, and tables of nodes or coordinates",
			words.Quote(in.WeightName))
	}
}
