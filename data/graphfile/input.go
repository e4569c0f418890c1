package graphfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/htmlindex"

	"mislab/data/internal/textfile"
	"mislab/misplug/graph"
)

// Limits, which the package comment states.
const (
	freeNodes    = 2_000_000
	nodesPerByte = 4
	maxToken     = 64 << 20
	maxRow       = 1 << 20
	maxHeld      = 1 << 30 // of text that is needed all at once
	maxDepth     = 100
)

// sampleSize is how much text decides the format and the shape of a table,
// unless that is fewer than sampleLines.
const (
	sampleSize  = 256 << 10
	sampleLines = 4
)

// input is one file being read.
type input struct {
	settings
	repairs
	name         string
	isSheet      bool // the text stands for a sheet of a workbook
	isDictionary bool // the text stands for a dictionary of each node's neighbors
	formatGiven  bool // by the user, whose word overrules doubts
	emit         func(*graph.Graph) error

	decoder *textfile.Reader
	source  *countingReader
	text    *bufio.Reader
	sample  []byte // the first whole lines of the text
	whole   bool   // the sample is all of the text

	line    int    // the number of the current line
	current []byte // that line, without its end
	unended bool   // it is the last, and has no line end
	err     error  // why scan returned false, unless the text had ended
	long    []byte // holds a line that is longer than text's buffer
	nodes   int64  // in all graphs so far
}

func (in *input) read(r io.Reader) error {
	in.formatGiven = in.format != ""
	content, err := in.unpack(r)
	if err != nil {
		return err
	}
	if isBinaryDIMACS(content) {
		return in.parse(func(in *input) error { return readBinaryDIMACS(in, content) })
	}
	if in.decoder, err = textfile.NewReaderAs(content, in.encoding, htmlindex.Get); err != nil {
		return in.errorAt(0, "%w", err)
	}
	in.setText(in.decoder)
	in.unfoldList()
	return in.parse(readText)
}

func readText(in *input) error {
	if len(bytes.TrimSpace(in.sample)) == 0 && in.whole {
		return in.errorAt(0, "the file is empty")
	}
	read, err := in.chooseReader()
	if err != nil {
		return in.errorAt(0, "%w", err)
	}
	return read(in)
}

// parse runs a parser. That sees a failed read as an early end, so the cause
// comes before the parser's own error.
func (in *input) parse(read func(*input) error) error {
	var err error
	if in.source.failure() == nil {
		err = read(in)
	}
	switch {
	case errors.Is(err, errStopped):
		return err
	case in.source.failure() != nil:
		return in.errorAt(0, "%w", in.source.failure())
	case in.err != nil:
		return in.err
	}
	return err
}

// setText starts on a text, and takes the sample of it.
func (in *input) setText(r io.Reader) {
	in.source = &countingReader{Reader: r}
	var ahead bytes.Buffer
	for {
		_, err := io.CopyN(&ahead, in.source, sampleSize)
		in.whole = err != nil
		if in.whole || bytes.Count(ahead.Bytes(), []byte{'\n'}) >= sampleLines || ahead.Len() > sampleLines*maxRow {
			break
		}
	}
	in.sample = ahead.Bytes()
	if end := bytes.LastIndexByte(in.sample, '\n'); !in.whole && end > 0 {
		in.sample = in.sample[:end+1]
	}
	in.text = bufio.NewReaderSize(io.MultiReader(bytes.NewReader(ahead.Bytes()), in.source), min(ahead.Len()+1, sampleSize))
}

// head returns as much of the sample as a pattern can search quickly.
func (in *input) head() []byte { return in.sample[:min(len(in.sample), sampleSize)] }

// remaining returns all the text that is yet to be read, and leaves it so.
// The reason says why it is needed at once.
func (in *input) remaining(reason string) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(in.text, maxHeld+1))
	if len(text) > maxHeld {
		return nil, in.errorAt(0, "more text than the limit of %d GiB for %s", maxHeld>>30, reason)
	}
	in.text = bufio.NewReader(bytes.NewReader(text))
	return text, err
}

// countingReader counts what is read, and never reads past an error or the end.
type countingReader struct {
	io.Reader
	bytes int64
	err   error
}

func (r *countingReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.Reader.Read(p)
		r.bytes += int64(n)
	}
	return n, r.err
}

func (r *countingReader) failure() error {
	switch r.err {
	case io.EOF:
		return nil
	case io.ErrUnexpectedEOF:
		return fmt.Errorf("the file is truncated: %w", r.err)
	}
	return r.err
}

// scan moves to the next line, if there is one.
func (in *input) scan() bool {
	line, err := in.text.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		in.long = append(in.long[:0], line...)
		for err == bufio.ErrBufferFull && len(in.long) <= maxToken {
			line, err = in.text.ReadSlice('\n')
			in.long = append(in.long, line...)
		}
		if line = in.long; len(line) > maxToken {
			in.err = in.errorAt(in.line+1, "the line is longer than the limit of %d MiB", maxToken>>20)
		}
	}
	if len(line) == 0 || in.err != nil || err != nil && err != io.EOF {
		return false
	}
	in.line++
	if in.unended = err != nil; !in.unended {
		line = line[:len(line)-1]
	}
	in.current = line
	return true
}

// admit counts the nodes of one more graph, before memory is spent on them.
func (in *input) admit(order int) error {
	err := in.checkOrder(order)
	in.nodes += int64(order)
	return err
}

func (in *input) checkOrder(order int) error {
	if order > graph.MaxOrder {
		return in.errorAt(0, "%d nodes are more than the limit of %d", order, graph.MaxOrder)
	}
	if total := in.nodes + int64(order); total > freeNodes+nodesPerByte*in.source.bytes {
		return in.errorAt(0, "%d nodes are declared in %d bytes, more than the limit of %d plus %d for each byte",
			total, in.source.bytes, freeNodes, nodesPerByte)
	}
	return nil
}

// errorf returns an error that names the file and the current line.
func (in *input) errorf(format string, args ...any) error {
	return in.errorAt(in.line, format, args...)
}

// errorAt is like errorf for another line, or for none if line is 0.
func (in *input) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s: %w", in.place(line), fmt.Errorf(format, args...))
}

func (in *input) place(line int) string {
	if line == 0 {
		return in.name
	}
	return fmt.Sprintf("%s, line %d", in.name, line)
}

// preview returns an input over the sample alone, for looking ahead.
func (in *input) preview() *input {
	return &input{
		settings: in.settings,
		name:     in.name,
		text:     bufio.NewReader(bytes.NewReader(in.sample)),
	}
}
