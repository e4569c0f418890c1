package progress

import (
	"sync"
	"time"
)

// Late shows the progress of an exact method once it has lasted a second, so that a
// notebook with many small ones is not full of bars. It counts graphs, or configurations
// if no graph was done by then. It is safe for concurrent use, and nil shows nothing.
type Late struct {
	mu                     sync.Mutex
	began                  time.Time
	graphs, configurations int  // not yet shown
	bar                    *Bar // nil for the first second
	finished               bool // a worker that was left behind may still report
}

// StartLate begins at once if it is told the total number of graphs, and returns nil
// for quiet work.
func StartLate(quiet bool, total int) *Late {
	switch {
	case quiet:
		return nil
	case total > 0:
		return &Late{bar: Start("graphs", total)}
	}
	return &Late{began: time.Now()}
}

// AddGraph counts a finished graph.
func (b *Late) AddGraph() { b.add(1, 0) }

// AddConfigurations counts finished configurations.
func (b *Late) AddConfigurations(count int) { b.add(0, count) }

func (b *Late) add(graphs, configurations int) {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.graphs += graphs
	b.configurations += configurations
	if b.finished || (b.bar == nil && time.Since(b.began) < time.Second) {
		return
	}
	if b.bar == nil {
		unit := "configurations"
		if b.graphs > 0 {
			unit = "graphs"
		}
		b.bar = Start(unit, 0)
	}
	if b.bar.unit == "graphs" {
		b.bar.Add(b.graphs)
	} else {
		b.bar.Add(b.configurations)
	}
	b.graphs, b.configurations = 0, 0
}

// Finish is [Bar.Finish], if the bar has appeared.
func (b *Late) Finish() {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.finished = true
	b.bar.Finish()
}
