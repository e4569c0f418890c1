package reproduce

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"gonum.org/v1/gonum/floats"

	"mislab/data/published"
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
	cells map[string][]float64 // the work of each, by notebook

	mu         sync.Mutex
	done       map[string]float64
	began, due time.Time
}

func newProgress(line *statusline.Line, notebooks map[string][]byte, trials int) (*progress, error) {
	p := &progress{line: line, cells: map[string][]float64{}, done: map[string]float64{}}
	for name, text := range notebooks {
		cells, err := workOfCells(text, float64(trials)/published.Trials)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		p.cells[name] = cells
	}
	return p, nil
}

var savedTrials = regexp.MustCompile(`of (\d+) trials`)

// workOfCells judges each code cell by the progress bars among its saved outputs,
// which are those of the paper's trials.
func workOfCells(text []byte, shareOfTrials float64) (work []float64, err error) {
	var notebook struct {
		Cells []struct {
			Type    string `json:"cell_type"`
			Outputs []struct {
				Data struct {
					Text json.RawMessage `json:"text/plain"`
				}
			}
		}
	}
	if err := json.Unmarshal(text, &notebook); err != nil {
		return nil, err
	}
	for _, cell := range notebook.Cells {
		trials := 0
		for _, output := range cell.Outputs {
			if match := savedTrials.FindSubmatch(output.Data.Text); match != nil {
				count, _ := strconv.Atoi(string(match[1]))
				trials += count
			}
		}
		if cell.Type == "code" {
			work = append(work, 1+shareOfTrials*float64(trials)/trialsPerCell)
		}
	}
	return work, nil
}

func (p *progress) longestFirst() []string {
	return slices.SortedFunc(maps.Keys(p.cells), func(a, b string) int { return cmp.Compare(floats.Sum(p.cells[b]), floats.Sum(p.cells[a])) })
}

// reach notes that a notebook has done a part, from 0 to 1, of a code cell.
func (p *progress) reach(notebook string, cell int, part float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	cells, now := p.cells[notebook], time.Now()
	p.done[notebook] = max(p.done[notebook], floats.Sum(cells[:cell])+part*cells[cell])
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
	return fmt.Sprintf("Running the paper's notebooks: %.0f%%%s", 100*done/total, statusline.TimeLeft(elapsed, done, total))
}
