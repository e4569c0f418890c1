package unpack

import (
	"fmt"
	"io"

	"mislab/data/graphfile/internal/fail"
)

// Real graph files shrink to a fifth or a fiftieth. A run of repeated or blank
// lines shrinks to a thousandth, so that a small file could take minutes.
const (
	freeBytes = 64 << 20
	maxRatio  = 100
	maxHeld   = 1 << 30 // of an archive that cannot be read twice
)

var (
	errTooLarge       = fmt.Errorf("it unpacks to more than the limit of %d MiB plus %d times its packed size: if it is meant to, unpack it first", freeBytes>>20, maxRatio)
	errTooLargeToHold = fmt.Errorf("an archive in a pipe or in another archive is larger than the limit of %d GiB: give it as a file of its own", maxHeld>>30)
)

// maxUnpacked is the size to which the packed bytes read so far may unpack.
func (s *Source) maxUnpacked() int64 { return freeBytes + maxRatio*s.packed }

// limited holds what a decompressor gives to the limit. It fails in place of returning
// an error, so the outermost layer that is damaged gets the blame.
type limited struct {
	io.Reader
	source *Source
	kind   string
	size   int64
}

func (r *limited) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.size += int64(n); r.size > r.source.maxUnpacked() {
		fail.On(errTooLarge)
	}
	if err != io.EOF {
		checkIntact(r.kind, err)
	}
	return n, err
}

func checkIntact(kind string, err error) {
	if err != nil {
		fail.On(fmt.Errorf("damaged or truncated %s data: %w", kind, err))
	}
}

func readAtMost(r io.Reader, size int64) []byte {
	data, err := io.ReadAll(io.LimitReader(r, size))
	fail.On(err)
	return data
}
