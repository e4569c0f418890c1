package data

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"mislab/misplug"
)

// sampleSize says how many stored trials to compute again. The zero value is none.
type sampleSize struct {
	overall   int // at least this many, evenly spaced
	perSource int // and at least this many of each family at each order, and of each given graph
}

var (
	// spotCheckSize notices a gross change in what no fingerprint covers, such as a file
	// that the user has not named.
	spotCheckSize = sampleSize{overall: 8, perSource: 2}
	everyTrial    = sampleSize{overall: math.MaxInt, perSource: math.MaxInt}
)

// sample picks from the first so many trials of a folder.
func (m manifest) sample(size sampleSize, stored int) misplug.Work {
	step := max(stored/size.overall, 1)
	if step == 1 {
		return misplug.Work{Count: stored, Trial: m.trial}
	}
	var trials []int
	for first := 0; first < m.Study.TotalTrials(); first += m.Study.Trials {
		from := m.selection().Count(first)
		to := min(m.selection().Count(first+m.Study.Trials), stored)
		for i := from; i < to; i += min(step, max((to-from)/size.perSource, 1)) {
			trials = append(trials, m.trial(i))
		}
	}
	return misplug.Work{Count: len(trials), Trial: func(i int) int { return trials[i] }}
}

// compare fails unless some of the first so many trials in a file are those produced.
func (f folder) compare(ctx context.Context, name string, trials int, size sampleSize, produce producer) error {
	if size == (sampleSize{}) || trials == 0 {
		return nil
	}
	runs, err := f.openRuns(name)
	if err != nil {
		return conflict{err}
	}
	defer runs.close()
	_, err = runs.compare(ctx, produce, f.manifest.sample(size, trials), func(mismatch error) error {
		return conflict{fmt.Errorf("%s holds a different study: a function has changed under the same name: %w", f.dir, mismatch)}
	})
	if _, damaged := errors.AsType[damage](err); damaged {
		return conflict{err}
	}
	return err
}

// compare produces the sample, and passes each stored run that differs to
// mismatch, whose error ends the comparison. It returns the number of runs compared.
func (r *runsReader) compare(ctx context.Context, produce producer, sample misplug.Work, mismatch func(error) error) (runs int, err error) {
	done := 0
	err = produce(sample, func(computed []misplug.Run) error {
		stored, err := r.seek(ctx, r.manifest.selection().Count(sample.Trial(done)))
		for i := 0; err == nil && i < len(stored); i++ {
			if !sameRun(&stored[i], &computed[i]) {
				was, is := r.columns.appendRun(nil, &stored[i]), r.columns.appendRun(nil, &computed[i])
				err = mismatch(fmt.Errorf("row %d of %s\n  stored:   %.500s\n  computed: %.500s",
					r.rowNumbers[i], r.file.Name(), bytes.TrimSpace(was), bytes.TrimSpace(is)))
			}
		}
		done++
		runs += len(stored)
		return err
	})
	return runs, err
}

func sameRun(stored, computed *misplug.Run) bool {
	counts := func(r *misplug.Run) [9]int {
		return [...]int{r.Size, r.SecondSize, r.Moves, r.Steps, r.Rounds, r.Nodes, r.Edges, r.Moved, r.Reach}
	}
	sameValue := func(a, b misplug.MeasureValue) bool { return agree(a.Value, b.Value) }
	sameTrack := func(a, b []float64) bool { return slices.EqualFunc(a, b, agree) }
	return stored.Outcome == computed.Outcome && counts(stored) == counts(computed) && stored.Optima == computed.Optima &&
		slices.Equal(stored.MovesByRule, computed.MovesByRule) &&
		slices.EqualFunc(stored.Values, computed.Values, sameValue) &&
		slices.EqualFunc(stored.Tracks, computed.Tracks, sameTrack)
}
