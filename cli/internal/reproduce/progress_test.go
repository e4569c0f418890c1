package reproduce

import (
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"mislab/internal/statusline"
	"mislab/internal/testenv"
)

func TestProgressWeighsCellsByTheirTrials(t *testing.T) {
	notebooks := map[string][]byte{
		"short": []byte(`{"cells": [{"cell_type": "code", "source": "x"}, {"cell_type": "markdown"}, {"cell_type": "code", "source": "x"}]}`),
		"long":  []byte(`{"cells": [{"cell_type": "code", "source": "x", "outputs": [{"data": {"text/plain": ["24000 of 24000 trials"]}}]}]}`),
	}
	p, err := newProgress(statusline.New(io.Discard), "the paper's notebooks", notebooks, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	// The work is 2 cells, 1 + 12, and 5 for the report.
	p.reach("short", 1, 0.5)
	p.reach("long", 0, 0.5)
	p.reach("long", 0, 0.1) // a second bar in the cell
	if got, want := p.status(8*time.Second), "Running the paper's notebooks: 40%, about 12s left"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if first := p.longestFirst()[0]; first != "long" {
		t.Errorf("%s starts first", first)
	}
}

func TestShippedNotebooksShowTheirTrials(t *testing.T) {
	for _, name := range paperNotebooks {
		text, err := os.ReadFile(filepath.Join(testenv.Root(t), "notebooks", name))
		if err != nil {
			t.Fatal(err)
		}
		if work, err := workOfCells(text, 1); err != nil || floats.Sum(work) <= float64(len(work)) {
			t.Errorf("%s: the work of its cells is %v (error %v)", name, work, err)
		}
	}
}
