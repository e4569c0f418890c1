package unpack

import (
	"errors"
	"fmt"
	"io"
)

// Real graph files shrink to a fifth or a fiftieth. A run of repeated or blank
// lines shrinks to a thousandth, so that a small file could take minutes.
const (
	freeBytes = 64 << 20
	maxRatio  = 100
	maxHeld   = 1 << 30 // of an archive that cannot be read twice
)

// limitError is a refusal that is no fault of the data.
type limitError struct{ error }

var (
	errTooLarge = limitError{fmt.Errorf(
		"it unpacks to more than the limit of %d MiB plus %d times its packed size: if it is meant to, unpack it first",
		freeBytes>>20, maxRatio)}
	errTooLargeToHold = limitError{fmt.Errorf(
		"an archive in a pipe or in another archive is larger than the limit of %d GiB: give it as a file of its own", maxHeld>>30)}
)

// allows reports whether the packed bytes read so far may unpack to this size.
func (s *Source) allows(size int64) bool { return size <= freeBytes+maxRatio*s.packed }

// limitedReader holds what a decompressor gives to the limit, and words its errors.
type limitedReader struct {
	source io.Reader
	origin *Source
	kind   string
	size   int64
}

func (s *Source) limited(r io.Reader, kind string) io.Reader {
	return &limitedReader{source: r, origin: s, kind: kind}
}

func (r *limitedReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	r.size += int64(n)
	switch {
	case !r.origin.allows(r.size):
		return 0, errTooLarge
	case err == nil || err == io.EOF:
		return n, err
	}
	return n, damaged(r.kind, err)
}

type damageError struct{ error }

func (e damageError) Unwrap() error { return e.error }

// damaged blames the outermost layer that failed.
func damaged(kind string, err error) error {
	if errors.As(err, new(limitError)) || errors.As(err, new(damageError)) {
		return err
	}
	return damageError{fmt.Errorf("damaged or truncated %s data: %w", kind, err)}
}
