// Package progress shows how far a long job has come: in a notebook as a bar
// that updates in place, in a terminal as one rewritten line, and in a log as an
// occasional line.
package progress

import (
	"fmt"
	"html"
	"os"
	"strings"
	"sync"
	"time"

	"mislab/internal/statusline"
	"mislab/kernel/display"
)

// Bar is the progress of one job. It is safe for concurrent use, and a nil *Bar
// shows nothing.
type Bar struct {
	unit     string
	total    int
	began    time.Time
	interval time.Duration
	slot     *display.Slot    // nil outside a notebook
	line     *statusline.Line // nil in one

	mu   sync.Mutex
	done int
	due  time.Duration
}

// Start begins a job of total units, such as "trials". A total of 0 is unknown.
func Start(unit string, total int) *Bar {
	b := &Bar{unit: unit, total: total, began: time.Now(), interval: statusline.Redraw}
	if display.Active() {
		b.slot = display.NewSlot()
		b.show("")
	} else {
		b.line = statusline.New(os.Stderr)
		b.interval = b.line.Interval()
	}
	b.due = b.interval
	return b
}

// Add counts finished units.
func (b *Bar) Add(units int) {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.done += units
	elapsed := time.Since(b.began)
	if elapsed < b.due {
		return
	}
	b.due = elapsed + b.interval
	b.show(statusline.TimeLeft(elapsed, float64(b.done), float64(b.total)))
}

// Finish leaves the final count in a notebook, and clears a terminal's line.
func (b *Bar) Finish() {
	switch {
	case b == nil:
	case b.slot != nil:
		b.show("")
	default:
		b.line.Clear()
	}
}

// show ignores errors: a lost progress line must not end the job.
func (b *Bar) show(remaining string) {
	text := fmt.Sprintf("%d of %d %s%s", b.done, b.total, b.unit, remaining)
	if b.total == 0 {
		text = fmt.Sprintf("%d %s", b.done, b.unit)
	}
	if b.total == 1 || b.total == 0 && b.done == 1 {
		text = strings.Replace(text, b.unit, strings.TrimSuffix(b.unit, "s"), 1)
	}
	if b.slot == nil {
		b.line.Show(text)
		return
	}
	_ = b.slot.Show(display.Bundle{
		"text/plain": text,
		"text/html":  fmt.Sprintf(`<progress value="%d" max="%d"></progress> %s`, b.done, max(b.total, b.done, 1), html.EscapeString(text)),
	})
}
