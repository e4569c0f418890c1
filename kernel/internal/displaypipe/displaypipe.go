// Package displaypipe is the kernel's end of GoNB's display pipe: a FIFO on
// which a cell sends rich output as a gob stream, and a second one on which the
// kernel acknowledges it.
package displaypipe

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"syscall"
	"time"
)

// drainLimit ends the wait for a detached process that holds the pipe open.
const drainLimit = 2 * time.Second

// A Message is one rich output. Its field names are fixed by the protocol.
type Message struct {
	Data      map[string]any // by MIME type
	Metadata  map[string]any
	DisplayID string // not empty for an output that is updated in place
}

type commValue struct {
	Address string
	Value   any
}

// Registration waits for the first pipe, since package display claims the same
// name in programs that are cells.
var registerTypes = sync.OnceFunc(func() {
	gob.RegisterName("github.com/janpfeifer/gonb/gonbui/protocol.CommValue", commValue{})
	for _, v := range []any{[]any{}, map[string]any{}, map[string]int{}, map[string]float64{}, map[string]string{}} {
		gob.Register(v)
	}
})

// A Pipe serves one run of a cell.
type Pipe struct {
	dir    string
	in     *os.File
	keeper *os.File // a writer that keeps in from ending before the cell does
	back   *os.File
	done   chan struct{}

	mu     sync.Mutex // held while a message is handled
	closed bool
}

// Open makes the FIFOs in a new folder under dir. It calls show for each
// message, and warn for the first one that cannot be read or shown.
func Open(dir string, show func(Message) error, warn func(error)) (*Pipe, error) {
	registerTypes()
	dir, err := os.MkdirTemp(dir, "display")
	if err != nil {
		return nil, err
	}
	p := &Pipe{dir: dir, done: make(chan struct{})}
	if err := p.open(); err != nil {
		_, _ = p.keeper.Close(), p.in.Close()
		return nil, errors.Join(fmt.Errorf("display pipe: %w", err), os.RemoveAll(dir))
	}
	go p.serve(show, warn)
	return p, nil
}

func (p *Pipe) inPath() string   { return filepath.Join(p.dir, "in") }
func (p *Pipe) backPath() string { return filepath.Join(p.dir, "back") }

// Env returns the variables that tell a cell of the pipe.
func (p *Pipe) Env() []string {
	return []string{"GONB_PIPE=" + p.inPath(), "GONB_PIPE_BACK=" + p.backPath()}
}

// open does not wait for the cell, as a FIFO that is opened for both reading and writing
// has both its ends. Package os knows that macOS cannot poll a FIFO for its end.
func (p *Pipe) open() (err error) {
	if err := errors.Join(syscall.Mkfifo(p.inPath(), 0o600), syscall.Mkfifo(p.backPath(), 0o600)); err != nil {
		return err
	}
	if p.keeper, err = os.OpenFile(p.inPath(), os.O_RDWR, 0); err != nil {
		return err
	}
	if p.in, err = os.Open(p.inPath()); err != nil {
		return err
	}
	p.back, err = os.OpenFile(p.backPath(), os.O_RDWR, 0)
	return err
}

// Close, called after the cell has ended, shows what is left in the pipe and
// removes it.
func (p *Pipe) Close() {
	_ = p.keeper.Close()
	for idle := false; !idle; {
		select {
		case <-p.done:
			p.mu.Lock()
			idle = true
		case <-time.After(drainLimit):
			idle = p.mu.TryLock() // else a slow client is what holds things up
		}
	}
	p.closed = true
	p.mu.Unlock()
	_, _, _ = p.in.Close(), p.back.Close(), os.RemoveAll(p.dir)
}

func (p *Pipe) serve(show func(Message) error, warn func(error)) {
	defer close(p.done)
	source := &endReader{Reader: p.in}
	in, back := gob.NewDecoder(source), gob.NewEncoder(p.back)
	for warned := false; ; {
		var m Message
		err := in.Decode(&m)
		if err != nil && source.ended {
			return
		}
		if comm, ok := m.Data["gonb/comm_value"].(commValue); ok && comm.Address == "#gonbui/sync" {
			_ = back.Encode(commValue{"#gonbui/sync_ack", comm.Value})
			continue
		}
		p.mu.Lock()
		if err == nil && !p.closed {
			err = deliver(m, show)
		}
		if err != nil && !p.closed && !warned {
			warn(err)
			warned = true
		}
		p.mu.Unlock()
	}
}

// An endReader tells the end of the stream from a truncated message, for which
// gob has the same errors.
type endReader struct {
	io.Reader
	ended bool
}

func (r *endReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.ended = err != nil
	return n, err
}

func deliver(m Message, show func(Message) error) error {
	for _, key := range []string{"gonb/comm_value", "gonb/comm_subscribe", "gonb/jupyter_input"} {
		if _, ok := m.Data[key]; ok {
			return fmt.Errorf("%s: widgets and input prompts are not supported", key)
		}
	}
	if len(m.Data) == 0 {
		return nil
	}
	return show(m)
}
