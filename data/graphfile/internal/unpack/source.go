package unpack

import (
	"bytes"
	"io"
	"os"

	"mislab/data/graphfile/internal/fail"
)

// Source is the outermost file. An archive is read twice, to list its members
// and then to read one, so a stream is recorded until it is known not to be needed.
type Source struct {
	file *io.SectionReader // nil for a stream

	stream    io.Reader
	streamErr error // kept, as a terminal would wait for a second end of input
	recorded  []byte
	recording bool

	packed int64 // bytes read since the last rewind

	workbooks map[string][]Member // the sheets of each, by its path inside, as reading one is slow
}

// New returns the source that r reads.
func New(r io.Reader) *Source {
	s := &Source{workbooks: map[string][]Member{}}
	if file, ok := r.(*os.File); ok {
		info, errInfo := file.Stat()
		start, errSeek := file.Seek(0, io.SeekCurrent)
		if errInfo == nil && errSeek == nil && info.Mode().IsRegular() && info.Size() > start {
			s.file = io.NewSectionReader(file, start, info.Size()-start)
			return s
		}
	}
	s.stream, s.recording = r, true
	return s
}

// rewind returns a reader from the start, which replaces any earlier one.
func (s *Source) rewind() io.Reader {
	s.packed = 0
	if s.file != nil {
		return io.NewSectionReader(s, 0, s.file.Size())
	}
	return s
}

func (s *Source) ReadAt(p []byte, offset int64) (int, error) {
	n, err := s.file.ReadAt(p, offset)
	s.packed += int64(n)
	return n, err
}

// Read reads what was recorded of a stream, and then the rest.
func (s *Source) Read(p []byte) (n int, err error) {
	if s.packed < int64(len(s.recorded)) {
		n = copy(p, s.recorded[s.packed:])
		s.packed += int64(n)
		return n, nil
	}
	if s.streamErr == nil {
		n, s.streamErr = s.stream.Read(p)
		s.packed += int64(n)
	}
	if s.recording {
		s.recorded = append(s.recorded, p[:n]...)
	}
	if len(s.recorded) > maxHeld {
		fail.On(errTooLargeToHold)
	}
	return n, s.streamErr
}

// randomAccess gives a layer as a zip reader needs it, from memory if it must.
func randomAccess(r io.Reader) *io.SectionReader {
	if file, ok := r.(*io.SectionReader); ok {
		return file
	}
	held := readAtMost(r, maxHeld+1)
	if len(held) > maxHeld {
		fail.On(errTooLargeToHold)
	}
	return io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held)))
}
