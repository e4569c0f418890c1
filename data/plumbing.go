package data

import (
	"context"
	"fmt"
	"os"
	"reflect"

	"mislab/misplug"
)

// Prepare does what [Run] does before its first trial, for a study that other
// processes will run: it checks what the folder holds, and records the study
// there. It reports whether the study has finished. If the folder is refused for
// what it holds, the error matches [fs.ErrExist]. With [Overwrite], runs that are
// there stay until the new study has finished.
//
// An unfinished folder that already records the study is only read, so another
// process may be writing it.
//
// Plumbing: package slurm uses it.
func Prepare(ctx context.Context, study misplug.Study, dir string, opts ...Option) (finished bool, err error) {
	rec, err := identifiedRecording(ctx, study)
	if err != nil {
		return false, err
	}
	for _, apply := range opts {
		apply(rec)
	}
	rec.keepRuns = false
	f := folder{dir, rec.manifest}
	if err := rec.check(f); err != nil {
		return false, prefixed(err)
	}
	finished, err = rec.prepare(ctx, f)
	switch {
	case isConflict(err) && rec.isPrepared(f):
		return false, nil
	case isConflict(err) && rec.overwrite:
		finished, err = false, f.whileLocked(rec.prepareReplacement)
	}
	return finished, prefixed(err)
}

func (rec *recording) prepare(ctx context.Context, f folder) (finished bool, err error) {
	if f.has(runsFile) {
		_, err := rec.loadFinished(ctx, f, f.whileLocked)
		return err == nil, err
	}
	if !f.has(manifestFile) || rec.graphs != nil && !f.has(graphsFile) {
		return false, f.whileLocked(rec.begin)
	}
	stored, err := rec.openStored(f)
	if err != nil || stored.manifest.Own == nil && rec.manifest.Own == nil {
		return false, err
	}
	// With no runs, the folder takes the fingerprint of the latest submission.
	if !f.has(runsFile+partialSuffix) && !rec.call.IsPinned && !reflect.DeepEqual(stored.manifest.Own, rec.manifest.Own) {
		return false, f.whileLocked(func(f folder) error {
			if f.has(runsFile) || f.has(runsFile+partialSuffix) {
				return fmt.Errorf("%s has just been written by another process", f.dir)
			}
			return f.writeFile(manifestFile, rec.manifest.write)
		})
	}
	done, _, err := f.salvage(ctx, func([]misplug.Run) {})
	if err != nil {
		return false, err
	}
	err = rec.trust(ctx, stored, runsFile+partialSuffix, done)
	if err != nil && f.has(runsFile) { // its writer has just finished
		return rec.prepare(ctx, f)
	}
	return false, err
}

func (rec *recording) prepareReplacement(f folder) error {
	if !f.has(runsFile) && !f.has(runsFile+partialSuffix) { // there is nothing to keep
		if err := f.clear(); err != nil {
			return err
		}
		return rec.begin(f)
	}
	if err := f.emptyNext(); err != nil {
		return err
	}
	next := f.next()
	if err := rec.begin(next); err != nil {
		return err
	}
	return os.WriteFile(next.path(preparedFile), nil, 0o666)
}

// Stream passes the runs of each trial of a finished folder to receive, in order. They
// are valid only during that call.
//
// Plumbing: the study command compares with it.
func Stream(ctx context.Context, dir string, receive func(runs []misplug.Run)) error {
	f, err := openFinished(dir)
	if err != nil {
		return prefixed(err)
	}
	return prefixed(f.readTrials(ctx, receive))
}
