// Package reproduce is the main job: it executes the paper's notebooks and
// compares what they store with the published values.
package reproduce

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"mislab/cli/internal/csvrows"
	"mislab/cli/internal/report"
	"mislab/data"
	"mislab/data/published"
	"mislab/internal/exitstatus"
	"mislab/internal/lists"
	"mislab/internal/statusline"
	"mislab/kernel/environment"
	"mislab/misplug"
)

// QuickTrials is the number of trials of a quick run.
const QuickTrials = 200

var paperNotebooks = []string{"01-tour.ipynb", "02-paper-tables.ipynb", "03-growth.ipynb"}

const comparisonFile = "comparison.csv"

func pageName(notebook string) string { return strings.TrimSuffix(notebook, ".ipynb") + ".html" }

func pageNames() []string { return lists.Map(paperNotebooks, pageName) }

// fileNames lists all that Run writes, but for the studies, which guard themselves.
func fileNames() []string {
	return slices.Concat(paperNotebooks, pageNames(), []string{comparisonFile}, report.Names())
}

// Options are the flags of the reproduce command.
type Options struct {
	Dir       string
	Quick     bool
	Seed      uint64
	Overwrite bool // files that mislab did not write
}

func (o Options) trials() int {
	if o.Quick {
		return QuickTrials
	}
	return published.Trials
}

// Run fills the folder, telling log what it does, and returns comparison.csv.
func Run(ctx context.Context, source fs.FS, o Options, log io.Writer) ([]published.Comparison, error) {
	shipped := make(map[string][]byte)
	for _, name := range paperNotebooks {
		text, err := fs.ReadFile(source, "notebooks/"+name)
		if err != nil {
			return nil, err
		}
		shipped[name] = text
	}
	line := statusline.New(log)
	defer line.Clear()
	p, err := newProgress(line, shipped, o.trials())
	if err != nil {
		return nil, err
	}
	out, err := openFolder(o, fileNames(), shipped, line)
	if err != nil {
		return nil, err
	}
	defer out.close()
	jupyter, err := environment.Prepare(ctx, source, line)
	if err != nil {
		return nil, err
	}
	line.Show("Starting the paper's notebooks")
	if err := execute(ctx, jupyter, o, shipped, out, p); err != nil {
		return nil, err
	}
	line.Show("Drawing the figures")
	in, err := compare(o)
	if err != nil {
		return nil, err
	}
	// On a busy machine, drawing one figure can take longer than an interrupt should.
	return in.Comparisons, exitstatus.Promptly(ctx, func() error { return writeReport(ctx, out, in) })
}

// compare loads the studies from where the notebooks put them, and sets them
// beside the paper.
func compare(o Options) (report.Input, error) {
	var errs []error
	load := func(name string) *misplug.Results {
		results, err := data.LoadSummary(filepath.Join(o.Dir, "studies", fmt.Sprintf("%s-seed%d-trials%d", name, o.Seed, o.trials())))
		errs = append(errs, err)
		return results
	}
	in := report.Input{Tables: load("tables"), Schedulers: load("schedulers"), Growth: load("growth"), Notebooks: pageNames(), Quick: o.Quick}
	err := errors.Join(errs...)
	if err != nil {
		return in, err
	}
	in.Comparisons, err = published.Compare(in.Tables, in.Growth)
	return in, err
}

func writeReport(ctx context.Context, out *folder, in report.Input) error {
	contents, err := report.Files(ctx, in)
	if err != nil {
		return err
	}
	var table bytes.Buffer
	if err := csvrows.Write(&table, in.Comparisons); err != nil {
		return err
	}
	contents[comparisonFile] = table.Bytes()
	return out.write(contents)
}

// Judge prints the largest deviations, and fails if any is beyond its limit.
func Judge(w io.Writer, comparisons []published.Comparison, page string) error {
	var beyond []string
	for _, c := range comparisons {
		if !c.Within {
			beyond = append(beyond, c.String())
		}
	}
	mean, pctDiff := published.Largest(comparisons)
	_, err := fmt.Fprintf(w, "%d of %d published values are reproduced within their limits.\n"+
		"Largest deviation of a mean:    %v\nLargest deviation of a %% Diff.: %v\nOpen %s\n",
		len(comparisons)-len(beyond), len(comparisons), mean, pctDiff, page)
	if len(beyond) > 0 {
		return fmt.Errorf("the paper is not reproduced; beyond the limits:\n  %s", strings.Join(beyond, "\n  "))
	}
	return err
}
