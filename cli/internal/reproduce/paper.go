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
	"mislab/misplug"
)

// QuickTrials is the number of trials of a quick run.
const QuickTrials = 200

var paperNotebooks = []string{"01-tour.ipynb", "02-paper-tables.ipynb", "03-growth.ipynb"}

const comparisonFile = "comparison.csv"

func pageNames() []string { return lists.Map(paperNotebooks, pageName) }

// fileNames lists all that RunPaper writes, but for the studies, which guard themselves.
func fileNames() []string {
	return slices.Concat(paperNotebooks, pageNames(), []string{comparisonFile}, report.Names())
}

func (o Options) trials() int {
	if o.Quick {
		return QuickTrials
	}
	return published.Trials
}

// RunPaper fills the folder from the shipped notebooks, telling log what it does. It prints
// the verdict to stdout, and fails if the results are too far from the published values.
func RunPaper(ctx context.Context, source fs.FS, o Options, stdout, log io.Writer) error {
	j := &job{
		title: "the paper's notebooks", source: source, dir: o.Dir, notebooks: map[string][]byte{}, independent: true,
		seed: fmt.Sprint(o.Seed), trials: fmt.Sprint(o.trials()), shareOfTrials: float64(o.trials()) / published.Trials, files: fileNames(),
	}
	for _, name := range paperNotebooks {
		text, err := fs.ReadFile(source, "notebooks/"+name)
		if err != nil {
			return errors.New("this is a project's command, which lacks the paper's notebooks: run it in the project's folder")
		}
		j.notebooks[name] = text
	}
	j.executed = func(out *folder, name string, notebook, page []byte) error {
		return out.write(map[string][]byte{name: notebook, pageName(name): page})
	}
	var in report.Input
	j.conclude = func(out *folder, line *statusline.Line) (err error) {
		line.Show("Drawing the figures")
		if in, err = compare(o); err != nil {
			return err
		}
		// On a busy machine, drawing one figure can take longer than an interrupt should.
		return exitstatus.Promptly(ctx, func() error { return writeReport(ctx, out, in) })
	}
	if err := j.run(ctx, o, log); err != nil {
		return err
	}
	return judge(stdout, in.Comparisons, filepath.Join(o.Dir, report.Page))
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

// judge prints the largest deviations, and fails if any is beyond its limit.
func judge(w io.Writer, comparisons []published.Comparison, page string) error {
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
