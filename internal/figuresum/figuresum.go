// Package figuresum lets two runs of a notebook tell whether they drew the same
// data. A figure's bytes cannot, as they depend on the processor.
package figuresum

import (
	"crypto/sha256"
	"fmt"
	"strings"
)

// MIME is the type under which a cell's output holds [Sums].
const MIME = "application/vnd.mislab.figure"

// Sums are the checksums of a figure's data and, if it was saved, of its file.
type Sums struct{ Data, File string }

// Of returns the checksum of some content.
func Of(content []byte) string { return fmt.Sprintf("%.12x", sha256.Sum256(content)) }

func (s Sums) String() string { return strings.TrimSpace(s.Data + " " + s.File) }

// Parse undoes [Sums.String].
func Parse(text string) (s Sums) {
	s.Data, s.File, _ = strings.Cut(text, " ")
	return s
}
