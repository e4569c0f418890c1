// Package unpack finds the data inside compressed files, archives and
// workbooks. It knows them by their content, and writes nothing to disk.
package unpack

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"fmt"
	"io"
	"regexp"

	"github.com/ulikunitz/xz"

	"mislab/data/graphfile/internal/fail"
)

const (
	maxLayers = 5
	headSize  = 512 // enough to recognize any wrapping
)

// File is the data that [Source.Open] found.
type File struct {
	// Member is its path inside any archives, or its sheet in a workbook.
	Member string
	// Others are the members beside it that could hold a graph too.
	Others []Member
	// Sheet is nil unless it is one, given as tab-separated text.
	Sheet *Sheet

	content io.Reader
}

func (f File) Read(p []byte) (n int, err error) {
	failure := fail.Try(func() { n, err = f.content.Read(p) })
	return n, cmp.Or(failure, err)
}

// A layer returns its bytes from the start, each time that it is called.
type layer func() io.Reader

// unpacker takes the layers off one file.
type unpacker struct {
	*Source
	wanted string // the member that the user chose, less the part already followed
	found  File
}

// Open takes every layer of packing off the source. Member chooses among the files of an
// archive or the sheets of a workbook; with none, several give a [*ChoiceError].
// An archive may be opened again, which ends the use of the file opened before.
func (s *Source) Open(member string) (File, error) {
	u := &unpacker{Source: s, wanted: member}
	err := fail.Try(func() {
		data := u.innermost(s.rewind, 0)
		if u.wanted != "" {
			fail.On(fmt.Errorf("no member %q: only archives and workbooks have members", u.wanted))
		}
		s.recording = false
		u.found.content = data()
	})
	return u.found, err
}

var bzip2Magic = regexp.MustCompile(`^BZh[1-9]1AY&SY`)

// innermost returns the data in a layer, from which depth others have been taken off.
func (u *unpacker) innermost(outer layer, depth int) layer {
	if depth > maxLayers {
		fail.On(fmt.Errorf("packed in more layers than the limit of %d", maxLayers))
	}
	var inner layer
	switch head := readAtMost(outer(), headSize); {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		inner = u.decompressed(outer, "gzip", func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) })
	case bzip2Magic.Match(head):
		inner = u.decompressed(outer, "bzip2", func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil })
	case bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")): // xz reads a byte at a time
		inner = u.decompressed(outer, "xz", func(r io.Reader) (io.Reader, error) { return xz.NewReader(bufio.NewReader(r)) })
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		inner = u.fromZip(outer)
	case isTar(head):
		inner = u.fromTar(outer)
	default:
		return outer
	}
	return u.innermost(inner, depth+1)
}

func (u *unpacker) decompressed(outer layer, kind string, newReader func(io.Reader) (io.Reader, error)) layer {
	return func() io.Reader {
		r, err := newReader(outer())
		checkIntact(kind, err)
		return &limited{Reader: r, source: u.Source, kind: kind}
	}
}
