// Package statusline says how far a job has come: in a terminal as one line that
// is rewritten, and in a log as an occasional line.
package statusline

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// Redraw is the least time between two changes of a status that is shown in place.
const Redraw = 200 * time.Millisecond

const logInterval = 10 * time.Second

// A Line is the status on one output. It is safe for concurrent use, and ignores
// errors of its own, as a lost status must not end the job.
type Line struct {
	out      io.Writer
	terminal bool

	mu      sync.Mutex
	showing bool
}

// New returns a line on out, which shows nothing yet.
func New(out io.Writer) *Line {
	l := &Line{out: out}
	if file, ok := out.(*os.File); ok {
		info, err := file.Stat()
		l.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return l
}

// Interval returns the time to leave between two calls of [Line.Show].
func (l *Line) Interval() time.Duration {
	if l.terminal {
		return Redraw
	}
	return logInterval
}

// Show replaces the status.
func (l *Line) Show(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.terminal {
		_, _ = fmt.Fprint(l.out, erase, text)
		l.showing = true
	} else {
		_, _ = fmt.Fprintln(l.out, text)
	}
}

const erase = "\r\x1b[K"

// Clear removes the status from a terminal.
func (l *Line) Clear() { _, _ = l.Write(nil) }

// Write puts other text on the output, in place of a terminal's status.
func (l *Line) Write(text []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.showing {
		_, _ = io.WriteString(l.out, erase)
		l.showing = false
	}
	return l.out.Write(text)
}

// TimeLeft returns words to end a status with, such as ", about 9s left", or ""
// if there is no telling.
func TimeLeft(elapsed time.Duration, done, total float64) string {
	if done <= 0 || total <= done {
		return ""
	}
	left := time.Duration(min(float64(elapsed)*(total-done)/done, 1<<62))
	return fmt.Sprintf(", about %v left", max(left.Round(time.Second), time.Second))
}
