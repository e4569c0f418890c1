package data

import (
	"bytes"
	"cmp"
	"context"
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
	for _, first := range m.sources() {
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
	return produce(f.manifest.sample(size, trials), func(computed []misplug.Run) error {
		mismatches, err := runs.mismatches(ctx, computed)
		if err != nil {
			return cmp.Or[error](ctx.Err(), conflict{err})
		}
		if len(mismatches) > 0 {
			return conflict{fmt.Errorf("%s holds a different study: a function has changed under the same name: %w", f.dir, mismatches[0])}
		}
		return nil
	})
}

// mismatches reads on to a trial that has been computed again, and describes each
// stored run of it that differs.
func (r *runsReader) mismatches(ctx context.Context, computed []misplug.Run) (found []error, err error) {
	var stored []misplug.Run
	for stored == nil || stored[0].Coordinates != computed[0].Coordinates {
		if stored, err = r.next(ctx); err != nil {
			return nil, err
		}
	}
	for i := range stored {
		if !sameRun(&stored[i], &computed[i]) {
			was, is := r.columns.appendRun(nil, &stored[i]), r.columns.appendRun(nil, &computed[i])
			found = append(found, fmt.Errorf("row %d of %s\n  stored:   %.500s\n  computed: %.500s",
				r.rowNumbers[i], r.file.Name(), bytes.TrimSpace(was), bytes.TrimSpace(is)))
		}
	}
	return found, nil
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
