package data

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/sim"
)

// Verify computes a sample of a finished folder's trials again, at least the
// given number and some of every family, order and given graph, or all of them
// for a sample of 0. It also checks the other files against all of runs.csv and the
// study. It returns the number of runs computed, and an error that lists any mismatches.
func Verify(ctx context.Context, study misplug.Study, dir string, sample int) (runs int, err error) {
	if sample < 0 {
		return 0, fmt.Errorf("data: a sample of %d trials is negative", sample)
	}
	rec, f, stored, err := openAgainst(ctx, study, dir)
	if err != nil {
		return 0, prefixed(err)
	}
	defer stored.close()
	collector := misplug.Must(misplug.NewCollector(f.manifest.Study, false))
	stored.onTrial, stored.columns.wantsBlanks = collector.Add, true

	const maxListed = 10
	var listed []error
	mismatches := 0
	size := sampleSize{overall: cmp.Or(sample, math.MaxInt), perSource: 1}
	err = rec.compute(f.manifest.sample(size, f.manifest.trials()), func(computed []misplug.Run) error {
		found, err := stored.mismatches(ctx, computed)
		if err == nil {
			runs += len(computed)
			mismatches += len(found)
			listed = append(listed, found[:min(len(found), maxListed-len(listed))]...)
		}
		return err
	})
	if err == nil {
		err = stored.finish(ctx)
	}
	if err == nil {
		results := collector.Results()
		tables := errors.Join(lists.Map(f.tables(results), f.checkTable)...)
		err = errors.Join(f.checkSummaries(ctx, results), tables, f.checkGraphs(study), f.checkColumns())
	}
	if mismatches > 0 {
		err = fmt.Errorf("mismatch in %d of %d runs:\n%w", mismatches, runs, errors.Join(append(listed, err)...))
	}
	return runs, prefixed(err)
}

func (f folder) checkSummaries(ctx context.Context, computed *misplug.Results) error {
	design := &computed.Design
	hasUsersBaseline := slices.ContainsFunc(design.Algorithms, func(a misplug.AlgorithmDesign) bool {
		return (a.Name == algo.C1.Name() || a.Name == algo.D1.Name()) && design.Builtin(a.Name) == nil
	})
	got, want := newSummaryRow(design), newSummaryRow(design)
	return f.scanSummaries(ctx, func(place int, s misplug.Summary) error {
		want.set(&computed.Summaries[place])
		// Older folders have a % Diff. from a user's algorithm with a baseline's name.
		// It is never loaded, so it is not held against them.
		if hasUsersBaseline {
			s.SizePctDiff, s.MovesPctDiff = want.summary.SizePctDiff, want.summary.MovesPctDiff
		}
		got.set(&s)
		if column, differs := got.differingColumn(want); differs {
			return fmt.Errorf("mismatch: in %s, the row of %s on %s with n=%d is not the summary of its runs: see column %s",
				f.path(summaryFile), s.Algorithm, s.Family, s.N, column)
		}
		return nil
	})
}

// checkGraphs passes a folder without graphs.json, as [Save] writes none.
func (f folder) checkGraphs(study misplug.Study) (err error) {
	if len(study.Graphs) == 0 || !f.has(graphsFile) {
		return nil
	}
	if study.Graphs, err = f.readGraphs(); err != nil {
		return err
	}
	design, err := study.Design()
	if err != nil || !slices.Equal(design.Graphs, f.manifest.Study.Graphs) || !maps.Equal(design.WeightsSHA256, f.manifest.Study.WeightsSHA256) {
		return fmt.Errorf("mismatch: %s does not hold the study's graphs", f.path(graphsFile))
	}
	return nil
}

var trackColumn = regexp.MustCompile(`_by_(node|rounds|moves)$`)

// checkColumns refuses a column of runs.csv that mislab writes, but not for this study,
// as when the manifest has been edited. Any other was added by hand, and is named.
func (f folder) checkColumns() error {
	summarized, _ := f.otherColumns(summaryFile) // checkSummaries reports any error
	others, err := f.otherColumns(runsFile)
	path := f.path(runsFile)
	for _, name := range others {
		isSummarized := slices.Contains(summarized, "ci_low_"+name) // as a user's measure is
		if isSummarized || trackColumn.MatchString(name) || slices.Contains(misplug.ComputedMeasures(), misplug.Measure(name)) {
			return fmt.Errorf("mismatch: %s has the column %s, which the study in %s does not", path, name, manifestFile)
		}
	}
	if len(others) > 0 {
		say("Not checked, as the study does not have them: the columns %q of %s.", others, path)
	}
	return err
}

// Replay runs a row of a finished folder's runs.csv again, and records its moves.
// Rows count from 1, below the header. It fails if the run differs from the row.
func Replay(ctx context.Context, study misplug.Study, dir string, row int) (*sim.Result, error) {
	_, f, stored, err := openAgainst(ctx, study, dir)
	if err != nil {
		return nil, prefixed(err)
	}
	defer stored.close()
	if rows := f.manifest.runs(); row < 1 || row > rows {
		return nil, fmt.Errorf("data: %s has rows 1 to %d, not %d", f.path(runsFile), rows, row)
	}
	var run numberedRun
	for run.row < row {
		run, _, err = stored.readRow(run.row)
		if errors.Is(err, io.EOF) {
			err = fmt.Errorf("%s is cut short: it ends before row %d", f.path(runsFile), row)
		}
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, prefixed(err)
		}
	}
	r, err := study.Replay(ctx, run.Coordinates)
	if err != nil {
		return nil, err
	}
	if r.Outcome != run.Outcome || r.Size != run.Size || r.Moves != run.Moves || r.Steps != run.Steps || r.Rounds != run.Rounds {
		return nil, fmt.Errorf("data: mismatch: row %d of %s is %s with size %d after %d moves, but its replay gives %v",
			row, f.path(runsFile), run.Outcome, run.Size, run.Moves, r)
	}
	return r, nil
}

// openAgainst opens the runs of a finished folder that must hold the study, or a
// shard of it.
func openAgainst(ctx context.Context, study misplug.Study, dir string) (*recording, folder, *runsReader, error) {
	f, err := openFinished(dir)
	if err != nil {
		return nil, f, nil, err
	}
	design, err := study.Design()
	if err != nil {
		return nil, f, nil, err
	}
	rec := studyRecording(ctx, study, design)
	rec.manifest.Shard = f.manifest.Shard
	if _, err := rec.openStored(f); err != nil {
		return nil, f, nil, err
	}
	runs, err := f.openRuns(runsFile)
	return rec, f, runs, err
}
