// Package reproduce executes notebooks afresh and judges what they give: the paper's
// against the published values, and a project's against what it has saved.
package reproduce

import (
	"context"

	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"mislab/internal/statusline"
	"mislab/kernel/environment"
)

// Options are the flags of the reproduce command.
type Options struct {
	Dir       string // for the results
	Overwrite bool   // files there that mislab did not write

	Quick bool   // for the paper
	Seed  uint64 // for the paper

	Update bool // for a project
}

// A job is some notebooks to execute, and what to do with them.
type job struct {
	title     string // what the status line calls the notebooks
	source    fs.FS  // of the mislab that they use
	dir       string // they run as if they were stored there
	notebooks map[string][]byte
	// Notebooks that are independent run side by side, so that one builds or draws while
	// another computes. Others run in the order of their names.
	independent   bool
	seed, trials  string  // their parameters, or empty for their own
	shareOfTrials float64 // beside the trials in their saved outputs
	files         []string

	// beforeCell, if set, is called while no cell of the notebook runs. Cells count from 0.
	beforeCell func(name string, cell int)
	executed   func(out *folder, name string, notebook, page []byte) error
	conclude   func(out *folder, line *statusline.Line) error
}

// run tells log what it does. It writes only the job's files, in o.Dir.
func (j *job) run(ctx context.Context, o Options, log io.Writer) error {
	line := statusline.New(log)
	defer line.Clear()
	p, err := newProgress(line, j.title, j.notebooks, j.shareOfTrials)
	if err != nil {
		return err
	}
	out, err := openFolder(o, j.files, j.notebooks, line)
	if err != nil {
		return err
	}
	defer out.close()
	jupyter, err := environment.Prepare(ctx, j.source, line)
	if err != nil {
		return err
	}
	line.Show("Starting " + j.title)
	if err := j.execute(ctx, jupyter, out, p); err != nil {
		return err
	}
	return j.conclude(out, line)
}

func (j *job) execute(ctx context.Context, jupyter *environment.Environment, out *folder, p *progress) error {
	group, ctx := errgroup.WithContext(ctx)
	names := p.longestFirst()
	if !j.independent {
		slices.Sort(names)
		group.SetLimit(1)
	}
	var writing sync.Mutex
	for _, name := range names {
		// Jupyter picks a kernel's ports some time before the kernel takes them, so
		// two kernels that start together may be given the same.
		starting, started := context.WithCancel(ctx)
		group.Go(func() error {
			defer started()
			next := 0
			parameters := []string{"MISLAB_SEED=" + j.seed, "MISLAB_TRIALS=" + j.trials}
			executed, page, err := jupyter.Execute(ctx, filepath.Join(j.dir, name), j.notebooks[name], parameters, func(cell int, part float64) {
				started()
				p.reach(name, cell, part)
				if cell == next && j.beforeCell != nil {
					j.beforeCell(name, cell)
				}
				next = cell + 1
			})
			if err != nil {
				return err
			}
			writing.Lock()
			defer writing.Unlock()
			return j.executed(out, name, executed, page)
		})
		<-starting.Done()
	}
	return group.Wait()
}

func pageName(notebook string) string { return strings.TrimSuffix(notebook, ".ipynb") + ".html" }
