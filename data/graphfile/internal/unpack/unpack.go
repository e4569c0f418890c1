// Package unpack finds the data inside compressed files, archives and
// workbooks. It knows them by their content, and writes nothing to disk.
package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"fmt"
	"io"
	"regexp"

	"github.com/ulikunitz/xz"
)

const (
	maxLayers = 5
	headSize  = 512 // enough to recognize any wrapping
)

// File is the data that [Source.Open] found.
type File struct {
	io.Reader
	// Member is its path inside any archives, or its sheet in a workbook.
	Member string
	// Others are the members beside it that could hold a graph too.
	Others []Member
	// Sheet is nil unless it is one, given as tab-separated text.
	Sheet *Sheet
}

// A layer returns its bytes from the start, each time that it is called.
type layer func() (io.Reader, error)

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
	current := layer(u.rewind)
	for range maxLayers + 1 {
		inner, err := u.unwrap(current)
		if err != nil {
			return File{}, err
		}
		if inner == nil {
			return u.finish(current)
		}
		current = inner
	}
	return File{}, fmt.Errorf("packed in more layers than the limit of %d", maxLayers)
}

func (u *unpacker) finish(innermost layer) (_ File, err error) {
	if u.wanted != "" {
		return File{}, fmt.Errorf("no member %q: only archives and workbooks have members", u.wanted)
	}
	u.stopRecording()
	u.found.Reader, err = innermost()
	return u.found, err
}

var bzip2Magic = regexp.MustCompile(`^BZh[1-9]1AY&SY`)

// unwrap returns the layer inside outer, or nil if outer is the data.
func (u *unpacker) unwrap(outer layer) (layer, error) {
	r, err := outer()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(r, headSize))
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return u.decompressed(outer, "gzip", func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }), nil
	case bzip2Magic.Match(head):
		return u.decompressed(outer, "bzip2", func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }), nil
	case bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")):
		return u.decompressed(outer, "xz", newXZReader), nil
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		return u.fromZip(outer)
	case isTar(head):
		return u.fromTar(outer)
	}
	return nil, nil
}

func (u *unpacker) decompressed(outer layer, kind string, newReader func(io.Reader) (io.Reader, error)) layer {
	return func() (io.Reader, error) {
		packed, err := outer()
		if err != nil {
			return nil, err
		}
		r, err := newReader(packed)
		if err != nil {
			return nil, damaged(kind, err)
		}
		return u.limited(r, kind), nil
	}
}

func newXZReader(r io.Reader) (io.Reader, error) {
	return xz.NewReader(bufio.NewReader(r)) // it reads a byte at a time
}
