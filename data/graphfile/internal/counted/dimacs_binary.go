package counted

import (
	"bufio"
	"bytes"
	"io"
	"regexp"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/words"
)

// MaxPreamble bounds the text at the start of a binary DIMACS file.
const MaxPreamble = 64 << 10

var (
	preambleLength = regexp.MustCompile(`^(\d{1,5})\n[cp]`)
	problemLine    = regexp.MustCompile(`(?m)^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+`)
)

// ReadBinaryDIMACS reads a .b file of the second DIMACS challenge, or else reads
// nothing and reports false. A line gives the length of a preamble of text. After
// that, each node has a bit for itself and each node before it, in whole bytes,
// with the high bit first.
func ReadBinaryDIMACS(in *input.File, content *bufio.Reader) bool {
	start, _ := content.Peek(len("99999\np"))
	match := preambleLength.FindSubmatch(start)
	if match == nil {
		return false
	}
	length, _ := words.Natural(match[1])
	preamble, err := content.Peek(len(match[1]) + 1 + length)
	if err != nil || !problemLine.Match(preamble) {
		return false
	}
	if in.Radius != nil {
		in.FailAt(0, "a radius applies to coordinates, but the format is dimacs")
	}
	d, declared := readProblem(in, bytes.Fields(problemLine.Find(preamble)))
	_, _ = content.Discard(len(preamble)) // cannot fail on buffered bytes
	var row []byte
	for u := range d.Order {
		if u%8 == 0 {
			row = append(row, 0)
		}
		if _, err := io.ReadFull(content, row); err != nil {
			in.FailAt(0, "the binary matrix ends at node %d of %d: the file is truncated", u+1, d.Order)
		}
		for v := range u + 1 {
			if row[v/8]&(0x80>>(v%8)) != 0 {
				d.AddEdge(u, v)
			}
		}
	}
	if _, err := content.ReadByte(); err == nil {
		in.FailAt(0, "bytes follow the binary matrix of %s: the file is damaged, perhaps by a change of line ends", words.Plural(d.Order, "node"))
	}
	if listed := len(d.Edges) + in.Loops; declared != listed && declared != 2*listed {
		in.Notef(0, "%s declared but %d listed", words.Plural(declared, "edge"), listed)
	}
	d.Finish()
	return true
}
