// Package input is the file that a reader reads: its text, the user's settings,
// and the errors and warnings that name its lines.
package input

import (
	"bufio"
	"bytes"
	"io"
	"slices"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/unpack"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

// Limits, which the comment on package graphfile states.
const (
	MaxToken     = 64 << 20
	MaxRow       = 1 << 20
	maxHeld      = 1 << 30 // of text that is needed all at once
	freeNodes    = 2_000_000
	nodesPerByte = 4
)

// SampleSize is how much text decides the format and the shape of a table,
// unless that is fewer than SampleLines.
const (
	SampleSize  = 256 << 10
	SampleLines = 4
)

// File is one file being read.
type File struct {
	Settings
	Origin
	Repairs
	Emit func(*graph.Graph) // takes each graph that is read

	Text   *bufio.Reader
	Sample []byte // the first whole lines of the text
	Whole  bool   // the sample is all of the text
	Bytes  int64  // how much has been taken from the source

	Line    int    // the number of the current line
	Current []byte // that line, without its end
	Unended bool   // it is the last, and has no line end

	long   []byte   // holds a line that is longer than Text's buffer
	fields [][]byte // holds the result of Fields
	nodes  int64    // in all graphs so far
}

// Origin says where a text comes from, however it is read.
type Origin struct {
	Name         string
	Sheet        *unpack.Sheet // nil unless the text stands for one
	Flaws        []unpack.Flaw // of the sheet, until CheckCells has seen to them
	IsDictionary bool          // the text stands for a dictionary of each node's neighbors
	FormatGiven  bool          // by the user, whose word overrules doubts
	// GuessedEncoding, unless nil, reports whether any text so far was taken for Windows-1252.
	GuessedEncoding func() bool
}

func (o *Origin) IsSheet() bool { return o.Sheet != nil }

// Watch returns a reader of r that counts [File.Bytes]. It fails as a reader
// does if r fails or the context ends, so that neither passes for the file's end.
func (in *File) Watch(r io.Reader) io.Reader { return &watched{in: in, source: r} }

type watched struct {
	in     *File
	source io.Reader
	bytes  int64
	err    error // kept, as a terminal would wait for a second end of input
}

func (w *watched) Read(p []byte) (n int, _ error) {
	fail.On(w.in.Context.Err())
	if w.err == nil {
		n, w.err = w.source.Read(p)
	}
	w.bytes += int64(n)
	w.in.Bytes = w.bytes
	switch {
	case n > 0:
		return n, nil
	case w.err == io.ErrUnexpectedEOF:
		w.in.FailAt(0, "the file is truncated: %w", w.err)
	case w.err != nil && w.err != io.EOF:
		w.in.FailAt(0, "%w", w.err)
	}
	return 0, w.err
}

// SetText starts on a text, and takes the sample of it.
func (in *File) SetText(r io.Reader) {
	r = in.Watch(r)
	var ahead bytes.Buffer
	for {
		_, err := io.CopyN(&ahead, r, SampleSize)
		in.Whole = err != nil
		if in.Whole || bytes.Count(ahead.Bytes(), []byte{'\n'}) >= SampleLines || ahead.Len() > SampleLines*MaxRow {
			break
		}
	}
	in.Sample = ahead.Bytes()
	if end := bytes.LastIndexByte(in.Sample, '\n'); !in.Whole && end > 0 {
		in.Sample = in.Sample[:end+1]
	}
	in.Text = bufio.NewReaderSize(io.MultiReader(bytes.NewReader(ahead.Bytes()), r), min(ahead.Len()+1, SampleSize))
}

// Head returns as much of the sample as a pattern can search quickly.
func (in *File) Head() []byte { return in.Sample[:min(len(in.Sample), SampleSize)] }

// Preview returns a file of the sample alone, for looking ahead.
func (in *File) Preview() *File {
	return &File{Settings: in.Settings, Origin: in.Origin, Text: bufio.NewReader(bytes.NewReader(in.Sample))}
}

// Remaining returns all the text that is yet to be read, and leaves it so.
// The reason says why it is needed at once.
func (in *File) Remaining(reason string) []byte {
	text, _ := io.ReadAll(io.LimitReader(in.Text, maxHeld+1)) // Watch reports a failure
	if len(text) > maxHeld {
		in.FailAt(0, "more text than the limit of %d GiB for %s", maxHeld>>30, reason)
	}
	in.Text = bufio.NewReader(bytes.NewReader(text))
	return text
}

// Scan moves to the next line, if there is one.
func (in *File) Scan() bool {
	line, err := in.Text.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		in.long = append(in.long[:0], line...)
		for err == bufio.ErrBufferFull && len(in.long) <= MaxToken {
			line, err = in.Text.ReadSlice('\n')
			in.long = append(in.long, line...)
		}
		if line = in.long; len(line) > MaxToken {
			in.FailAt(in.Line+1, "the line is longer than the limit of %d MiB", MaxToken>>20)
		}
	}
	if len(line) == 0 {
		return false
	}
	in.Line++
	if in.Unended = err != nil; !in.Unended {
		line = line[:len(line)-1]
	}
	in.Current = line
	return true
}

// Fields returns the blank-separated words of a line. They last until the next call.
func (in *File) Fields(line []byte) [][]byte {
	in.fields = slices.AppendSeq(in.fields[:0], bytes.FieldsSeq(line))
	return in.fields
}

// Count parses a declared number of, say, nodes.
func (in *File) Count(word []byte, what string, limit int) int {
	n, ok := words.Natural(word)
	if !ok && len(bytes.Trim(word, "0123456789")) > 0 {
		in.Failf("%s is not a number of %s", words.Quote(word), what)
	}
	if !ok || n > limit {
		in.Failf("%.30s %s are more than the limit of %d", word, what, limit)
	}
	return n
}

// Sizes parses the numbers of nodes and of edges in a header.
func (in *File) Sizes(nodes, edges []byte) (n, m int) {
	return in.Count(nodes, "nodes", graph.MaxOrder), in.Count(edges, "edges", graph.MaxSize)
}

// Admit counts the nodes of one more graph, before memory is spent on them.
func (in *File) Admit(order int) {
	in.CheckOrder(order)
	in.nodes += int64(order)
}

// CheckOrder refuses more nodes than the limits allow.
func (in *File) CheckOrder(order int) {
	if order > graph.MaxOrder {
		in.FailAt(0, "%d nodes are more than the limit of %d", order, graph.MaxOrder)
	}
	if total := in.nodes + int64(order); total > freeNodes+nodesPerByte*in.Bytes {
		in.FailAt(0, "%d nodes are declared in %d bytes, more than the limit of %d plus %d for each byte",
			total, in.Bytes, freeNodes, nodesPerByte)
	}
}
