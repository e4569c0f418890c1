package proc

import (
	"errors"
	"os"
	"os/exec"
	"slices"
	"sync"
	"syscall"
	"time"
	"unicode/utf8"
)

const (
	// Output is gathered for batchDelay, or up to batchSize, because Jupyter
	// drops messages that come too fast.
	batchDelay = 25 * time.Millisecond
	batchSize  = 128 << 10
	// pipeCapacity is the most that a pipe can hold.
	pipeCapacity = 1 << 20
)

// Streams forwards a command's standard output and error as they come. While
// the receiver is busy nothing is read, so a flood waits in its own process.
type Streams struct {
	emit func(name, text string)

	mu      sync.Mutex
	streams []*stream
	waiting []*stream // those with pending text, in order of arrival
	scratch [64 << 10]byte
	closed  bool
}

type stream struct {
	name    string
	r, w    *os.File
	raw     syscall.RawConn
	pending []byte
}

// Capture connects cmd, which has not started, to emit. The name is "stdout" or
// "stderr", the text ends on a whole character, and calls do not overlap.
func Capture(cmd *exec.Cmd, emit func(name, text string)) (*Streams, error) {
	s := &Streams{emit: emit}
	for _, name := range []string{"stdout", "stderr"} {
		r, w, err := os.Pipe()
		if err != nil {
			s.Close()
			return nil, err
		}
		raw, _ := r.SyscallConn() // fails only for a nil file
		s.streams = append(s.streams, &stream{name: name, r: r, w: w, raw: raw})
	}
	for _, st := range s.streams {
		go s.pump(st)
	}
	cmd.Stdout, cmd.Stderr = s.streams[0].w, s.streams[1].w
	return s, nil
}

// Sync forwards everything that the command has written so far.
func (s *Streams) Sync() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.drain()
}

// Close forwards the remaining output. It does not wait for the end of the
// pipes, which a detached process may hold for ever.
func (s *Streams) Close() {
	s.mu.Lock()
	s.drain()
	for _, st := range s.streams {
		if len(st.pending) > 0 {
			s.emit(st.name, string(st.pending))
		}
	}
	s.closed = true
	s.mu.Unlock()
	for _, st := range s.streams {
		_, _ = st.r.Close(), st.w.Close()
	}
}

// pump reads st whenever it has data, until it is closed.
func (s *Streams) pump(st *stream) {
	_ = st.raw.Read(func(fd uintptr) (done bool) {
		for n := 1; n > 0; {
			s.mu.Lock()
			n = s.read(st, fd)
			s.mu.Unlock()
		}
		return false
	})
}

func (s *Streams) drain() {
	for _, st := range s.streams {
		_ = st.raw.Control(func(fd uintptr) {
			for total, n := 0, 1; n > 0 && total < pipeCapacity; total += n {
				n = s.read(st, fd)
			}
		})
	}
	s.flush()
}

// read takes what fd holds, without blocking, and returns the number of bytes.
func (s *Streams) read(st *stream, fd uintptr) int {
	if s.closed {
		return 0
	}
	n, err := syscall.Read(int(fd), s.scratch[:])
	if errors.Is(err, syscall.EINTR) {
		return s.read(st, fd)
	}
	if n <= 0 {
		return 0
	}
	st.pending = append(st.pending, s.scratch[:n]...)
	if len(s.waiting) == 0 {
		time.AfterFunc(batchDelay, func() {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.flush()
		})
	}
	if !slices.Contains(s.waiting, st) {
		s.waiting = append(s.waiting, st)
	}
	if len(st.pending) >= batchSize {
		s.flush()
	}
	return n
}

func (s *Streams) flush() {
	for _, st := range s.waiting {
		if n := wholeRunes(st.pending); n > 0 {
			s.emit(st.name, string(st.pending[:n]))
			st.pending = slices.Delete(st.pending, 0, n)
		}
	}
	s.waiting = s.waiting[:0]
}

// wholeRunes returns the length of p without an unfinished last character.
func wholeRunes(p []byte) int {
	for i := max(0, len(p)-utf8.UTFMax); i < len(p); i++ {
		if !utf8.FullRune(p[i:]) {
			return i
		}
	}
	return len(p)
}
