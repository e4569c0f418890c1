package reproduce

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"gonum.org/v1/gonum/floats"

	"mislab/internal/notebook"
	"mislab/internal/statusline"
)

// Work is counted in cells, with trials and the report at what they cost beside one.
const (
	trialsPerCell = 1000
	reportWork    = 5
)

// progress makes one status of all the notebooks. It is safe for concurrent use.
type progress struct {
	line  *statusline.Line
	title string
	cells map[string][]float64 // the work of each, by notebook

	mu         sync.Mutex
	done       map[string]float64
	began, due time.Time
}

func newProgress(line *statusline.Line, title string, notebooks map[string][]byte, shareOfTrials float64) (*progress, error) {
	p := &progress{line: line, title: title, cells: map[string][]float64{}, done: map[string]float64{}}
	for name, text := range notebooks {
		cells, err := workOfCells(text, shareOfTrials)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		p.cells[name] = cells
	}
	return p, nil
}

var savedTrials = regexp.MustCompile(`of (\d+) trials`)

// workOfCells judges each code cell by the progress bars among its saved outputs.
func workOfCells(text []byte, shareOfTrials float64) (work []float64, err error) {
	saved, err := notebook.Parse(text)
	for _, cell := range saved.Code() {
		trials := 0
		for _, output := range cell.Outputs {
			if match := savedTrials.FindStringSubmatch(string(output.Data["text/plain"])); match != nil {
				count, _ := strconv.Atoi(match[1])
				trials += count
			}
		}
		work = append(work, 1+shareOfTrials*float64(trials)/trialsPerCell)
	}
	return work, err
}

func (p *progress) longestFirst() []string {
	return slices.SortedFunc(maps.Keys(p.cells), func(a, b string) int { return cmp.Compare(floats.Sum(p.cells[b]), floats.Sum(p.cells[a])) })
}

// reach notes that a notebook has done a part, from 0 to 1, of a code cell.
func (p *progress) reach(name string, cell int, part float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	cells, now := p.cells[name], time.Now()
	p.done[name] = max(p.done[name], floats.Sum(cells[:cell])+part*cells[cell])
	if p.began.IsZero() {
		p.began = now
	}
	if !now.Before(p.due) {
		p.due = now.Add(p.line.Interval())
		p.line.Show(p.status(now.Sub(p.began)))
	}
}

func (p *progress) status(elapsed time.Duration) string {
	var done, total float64 = 0, reportWork
	for name, cells := range p.cells {
		done += p.done[name]
		total += floats.Sum(cells)
	}
	return fmt.Sprintf("Running %s: %.0f%%%s", p.title, 100*done/total, statusline.TimeLeft(elapsed, done, total))
}
