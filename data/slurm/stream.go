package slurm

import (
	"context"

	"mislab/data"
	"mislab/misplug"
)

// Stream is like [Flags.Run], but passes the runs of each trial to receive. It reports
// whether it did so, which is when Run would have returned results.
func (fl *Flags) Stream(ctx context.Context, define func() (misplug.Study, error), receive func(runs []misplug.Run)) (bool, error) {
	if fl.out != "" {
		if results, err := fl.Run(ctx, define); results == nil {
			return false, err
		}
		return true, data.Stream(ctx, fl.out, receive)
	}
	if _, err := fl.checkFlags(); err != nil {
		return false, err
	}
	study, err := define()
	if err != nil {
		return false, err
	}
	return true, study.Stream(ctx, misplug.Selection{}, func(runs []misplug.Run) error {
		receive(runs)
		return nil
	})
}
