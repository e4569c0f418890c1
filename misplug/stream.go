package misplug

import (
	"context"
	"slices"

	"mislab/misplug/internal/pool"
	"mislab/misplug/internal/progress"
)

// batch is consecutive trials of the work, enough to be worth handing to a worker.
type batch struct {
	first, count int
	runs         []Run

	// Storage for the runs' slices.
	ruleMoves []RuleMoves
	values    []MeasureValue
}

func (p *plan) stream(ctx context.Context, workers int, quiet bool, receive func(runs []Run) error) error {
	var bar *progress.Bar
	if !quiet && p.work.Count > 0 {
		bar = progress.Start("trials", p.work.Count)
		defer bar.Finish()
	}
	deliver := func(b *batch) error {
		for runs := range slices.Chunk(b.runs, len(p.treatments)) {
			if err := receive(runs); err != nil {
				return err
			}
		}
		bar.Add(b.count)
		return nil
	}
	const batchesPerWorker = 4
	workers = min(pool.Workers(workers), p.work.Count)
	window := workers * batchesPerWorker
	running := pool.Start(ctx, workers, window, p.runBatch, deliver)
	defer running.Close()
	// At most a window of them is under way, so each is free again when its turn comes round.
	batches := make([]batch, window+1)
	for turn, next := 0, 0; next < p.work.Count; turn++ {
		b := &batches[turn%len(batches)]
		b.first, b.count = next, p.batchSize(next, window)
		next += b.count
		if err := running.Add(b); err != nil {
			return err
		}
	}
	return running.Drain()
}

// batchSize returns how many trials from the first make a few milliseconds of
// work, or fewer if that is needed to cut the rest into so many parts.
func (p *plan) batchSize(first, parts int) int {
	const nodesPerBatch, overheadPerRun = 200_000, 100
	if p.design.OptimumBudget > 0 || p.hasRecurringFault { // a trial takes longer than its nodes suggest
		return 1
	}
	size, nodes := 0, 0
	for size < (p.work.Count-first)/parts {
		_, n := p.design.source(p.work.Trial(first+size) / p.design.Trials)
		nodes += (n + overheadPerRun) * len(p.treatments)
		if nodes > nodesPerBatch {
			break
		}
		size++
	}
	return max(size, 1)
}

func (p *plan) runBatch(ctx context.Context, w *worker, b *batch) error {
	w.plan = p
	b.runs = slices.Grow(b.runs[:0], b.count*len(p.treatments))
	b.ruleMoves, b.values = b.ruleMoves[:0], b.values[:0]
	for i := range b.count {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := w.runTrial(ctx, p.work.Trial(b.first+i), b); err != nil {
			return err
		}
	}
	return nil
}
