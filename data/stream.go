package data

import (
	"context"
	"fmt"

	"mislab/misplug"
)

// Stream passes the runs of each trial of a finished folder to receive, in order. They
// are valid only during that call.
//
// Plumbing: the study command compares with it.
func Stream(ctx context.Context, dir string, receive func(runs []misplug.Run)) error {
	f, err := openFinished(dir)
	if err != nil {
		return fmt.Errorf("data: %w", err)
	}
	runs, err := f.openRuns(runsFile)
	if err != nil {
		return fmt.Errorf("data: %w", err)
	}
	defer runs.close()
	runs.onTrial = receive
	if err := runs.finish(ctx); err != nil {
		return fmt.Errorf("data: %w", err)
	}
	return nil
}
