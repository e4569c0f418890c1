package misplug

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// Selection picks trials by their index, from 0, among all of a study's: First,
// First+Stride, and so on. The zero value picks all.
//
// Plumbing: see [Study.Stream].
type Selection struct {
	First  int
	Stride int // zero means 1
	Limit  int // the most trials to pick; zero means no limit
}

// Count returns how many of a total number of trials the selection picks.
func (s Selection) Count(total int) int {
	if s.First >= total {
		return 0
	}
	count := (total-s.First-1)/max(s.Stride, 1) + 1
	return min(count, cmp.Or(s.Limit, count))
}

// Stream runs the selected trials on all the study's workers, and passes the
// runs of each to receive, in order and from the calling goroutine. The runs are
// valid only during that call. An error from receive ends the study.
//
// Plumbing: [Study.Run] and package data collect what it streams.
func (s Study) Stream(ctx context.Context, selection Selection, receive func(runs []Run) error) error {
	if min(selection.First, selection.Stride, selection.Limit) < 0 {
		return fmt.Errorf("misplug: selection %+v is negative", selection)
	}
	design, err := s.Design()
	if err != nil {
		return err
	}
	return s.Compute(ctx, design, selection.work(design), receive)
}

func (s Selection) work(d Design) Work {
	return Work{Count: s.Count(d.TotalTrials()), Trial: func(i int) int { return s.First + i*max(s.Stride, 1) }}
}

// Work is any part of a study.
//
// Plumbing: package data samples and extends studies with it.
type Work struct {
	Count int
	Trial func(i int) int // the index among all the study's trials, for i from 0 to Count−1

	// Skip, if set, picks runs that are not done, and it is called from several
	// goroutines. Such a run is delivered with only its coordinates and with NaN
	// values, or with MeasureSkipped those values that do not need the run.
	Skip           func(Coordinates) bool
	MeasureSkipped bool
}

// Compute is [Study.Stream] for any work, given what [Study.Design] returned.
//
// Plumbing: package data samples and extends studies with it.
func (s Study) Compute(ctx context.Context, design Design, work Work, receive func(runs []Run) error) error {
	return s.plan(design, work).stream(ctx, s.Workers, s.Quiet, receive)
}

// NeedsRun reports whether one of [Design.ValueMeasures] takes more than the
// trial's graph when it is added to stored runs.
//
// Plumbing: package data extends studies with it.
func (d Design) NeedsRun(m Measure) bool {
	isOwn := slices.Contains(d.Measures, MeasureDesign{m, true})
	if !isOwn && slices.Contains(sampledNames(), m) {
		return false // a study that lacked it had no run with a value
	}
	hasFault := slices.ContainsFunc(d.Faults, func(fault string) bool { return fault != noFault })
	return isOwn || hasFault || find(m, computedMeasures).ofGraph == nil
}
