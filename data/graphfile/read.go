package graphfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/htmlindex"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/unpack"
	"mislab/data/graphfile/internal/words"
	"mislab/data/internal/textfile"
	"mislab/misplug/graph"
)

// read takes a file through its stages: unpacking, decoding, detecting the
// format, and that format's reader.
func read(in *input.File, r io.Reader) {
	content := bufio.NewReaderSize(in.Watch(unpacked(in, r)), counted.MaxPreamble)
	if counted.ReadBinaryDIMACS(in, content) {
		return
	}
	text, err := textfile.NewReaderAs(content, in.Encoding, htmlindex.Get)
	in.Check(err)
	in.SetText(text)
	in.GuessedEncoding = text.Guessed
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

// unpacked returns the content of a file that may be compressed, an archive or a
// workbook. From then on, messages name the member too.
func unpacked(in *input.File, r io.Reader) io.Reader {
	file, err := unpack.Open(r, in.Member)
	if choice, ok := errors.AsType[*unpack.ChoiceError](err); ok {
		in.FailAt(0, "%w; choose one:%s", err, listMembers(choice.Members))
	}
	in.Check(err)
	if file.Member != "" {
		in.Name += "/" + words.OneLine(file.Member)
	}
	in.IsSheet = file.IsSheet
	return file
}

func listMembers(members []string) (list string) {
	const most = 50
	for _, member := range members[:min(len(members), most)] {
		list += fmt.Sprintf("\n  %s %s", words.OneLine(member), input.Choice{Member: member})
	}
	if len(members) > most {
		list += fmt.Sprintf("\n  and %d more", len(members)-most)
	}
	return list
}

// checkWeighted refuses a graph that lacks the weights that were asked for.
func checkWeighted(in *input.File, g *graph.Graph) {
	if in.WeightName != "" && g.Order() > 0 && g.Weights() == nil {
		in.FailAt(0, "no node has a weight named %s: node weights are read from GraphML, GEXF, GML, JSON, DOT, DIMACS, METIS and coordinates",
			words.Quote(in.WeightName))
	}
}
