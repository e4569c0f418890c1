package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/google/renameio/v2"

	"mislab/data"
	"mislab/internal/files"
	"mislab/misplug"
)

// submit leaves to Slurm whatever remains of the study.
func (fl *Flags) submit(ctx context.Context, study misplug.Study) (finished bool, err error) {
	if _, err := exec.LookPath("sbatch"); err != nil && !fl.printScript && (fl.overwrite || !isFinished(fl.out)) {
		return false, errors.New("--slurm needs sbatch, which is not on PATH: run this on a cluster's login node")
	}
	if neverRan(ctx, fl.out) {
		fl.overwrite = true // which loses nothing
	}
	if finished, err = data.Prepare(ctx, study, fl.out, fl.storeOptions()...); err != nil {
		return false, withAdvice(err)
	} else if finished {
		fl.say("The study in %s has finished: there is nothing to submit.", fl.out)
		return true, nil
	}
	f, unlock, err := claimFolder(fl.out)
	if err != nil {
		return false, err
	}
	defer unlock()
	q, err := fl.prepare(ctx, study, f)
	if err != nil {
		return false, withAdvice(err)
	}
	p, err := fl.plan(f, q, study.Workers)
	if err != nil {
		return false, err
	}
	if fl.printScript {
		_, err = io.WriteString(cmp.Or[io.Writer](fl.Stdout, os.Stdout), p.script())
		return false, err
	}
	return false, fl.execute(ctx, p)
}

// neverRan reports whether a folder holds only a submission whose script was run
// and left no runs and no jobs, as when sbatch rejects it.
func neverRan(ctx context.Context, out string) bool {
	f, err := folderIn(out)
	if err != nil {
		return false
	}
	if !files.Exists(f.path(shardScript)) || runsSize(out) > 0 {
		return false
	}
	// The queue comes first, as a task that leaves it has written its runs.
	q, err := f.queue(ctx)
	return err == nil && len(q) == 0 && !f.hasRuns()
}

func withAdvice(err error) error {
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w\nchoose another folder, or ask to overwrite it (--overwrite)", err)
	}
	return err
}

// prepare makes the folder this study's, and returns its jobs.
func (fl *Flags) prepare(ctx context.Context, study misplug.Study, f folder) (queue, error) {
	isNew := !files.Exists(f.path(countName))
	var q queue
	var err error
	if !fl.printScript || !isNew {
		q, err = f.queueWithout(ctx, func(job queued) bool { return job.ending && !isFinished(f.shard(job.shard)) })
	}
	if err != nil && fl.printScript && ctx.Err() == nil {
		fl.say("The script assumes that no earlier job is queued: %v", err)
	} else if err != nil {
		return nil, err
	}
	if !isNew {
		// With no jobs and no runs, the number of shards is free to change.
		isIdle := len(q) == 0 && err == nil && !f.hasRuns()
		if err := fl.checkShards(ctx, study, f); !fl.overwrite && !isIdle || !errors.Is(err, fs.ErrExist) {
			return q, err
		}
	}
	// Any jobs are of a study that is being overwritten, or whose folder was deleted.
	if len(q) > 0 {
		ids := strings.Join(q.ids(), " ")
		if fl.printScript {
			return nil, fmt.Errorf("%s still has jobs, and --print-script cancels none: run scancel %s", fl.out, ids)
		}
		fl.say("Cancelling the folder's earlier jobs: %s.", ids)
		if err := f.cancel(ctx, q); err != nil {
			return nil, err
		}
	}
	if err := f.discard(); err != nil {
		return nil, err
	}
	if _, err := data.Prepare(ctx, study, f.path(studyName)); err != nil {
		return nil, err
	}
	return nil, f.setShardCount(fl.shards)
}

// countConflict matches [fs.ErrExist], as package data's refusals do.
type countConflict struct{ error }

func (countConflict) Is(target error) bool { return target == fs.ErrExist }

func (fl *Flags) checkShards(ctx context.Context, study misplug.Study, f folder) error {
	count, err := f.shardCount()
	if err != nil {
		return countConflict{err}
	}
	if count != fl.shards {
		return countConflict{fmt.Errorf("%s has a different shard count: it was begun with --slurm %d, not %d", fl.out, count, fl.shards)}
	}
	if _, err := data.Prepare(ctx, study, f.path(studyName)); err != nil {
		return err
	}
	// The shards of another fingerprint are checked in full. A sample of one does for the rest.
	submitted, fullest := storedPrint(f.path(studyName)), f.fullestShard()
	for number := 1; number <= count && err == nil; number++ {
		dir := f.shard(number)
		if runsSize(dir) > 0 && storedPrint(dir) != submitted || number == fullest && (submitted != "" || !fl.Builtin) {
			_, err = data.Prepare(ctx, study, dir, data.Shard(number, count))
		}
	}
	return err
}

// plan decides what to submit, and copies the program for it. The queue must be
// read before the shards, or a task that ends in between would be repeated.
func (fl *Flags) plan(f folder, q queue, workers int) (*submission, error) {
	code, err := files.Executable()
	if err != nil {
		return nil, err
	}
	// The copy is named after its contents, so that a rebuild never changes what a queued task runs.
	program := f.path(fmt.Sprintf("program-%.6x", sha256.Sum256(code)))
	p := &submission{folder: f, count: fl.shards, options: fl.sbatchOptions, workers: workers, fingerprint: storedPrint(f.path(studyName))}
	p.hasOwnCode = !fl.Builtin || p.fingerprint != ""
	p.command = append([]string{program}, os.Args[1:]...)
	if p.workDir, err = os.Getwd(); err != nil {
		return nil, err
	}
	p.tasks, p.merges = q.split()
	if !files.Exists(program) {
		if p.hasOwnCode && len(p.tasks) > 0 {
			return nil, fmt.Errorf("%s has tasks of another build of this program, whose rules may differ: wait for them, or run scancel %s", fl.out, strings.Join(q.ids(), " "))
		}
		err = renameio.WriteFile(program, code, 0o777, renameio.WithTempDir(string(f)))
	}
	inQueue := p.tasks.shards()
	p.shards = slices.DeleteFunc(f.unfinished(fl.shards), func(number int) bool { return slices.Contains(inQueue, number) })
	return p, errors.Join(err, os.MkdirAll(f.path(logsName), 0o777))
}

// execute runs the very script that would be printed.
func (fl *Flags) execute(ctx context.Context, p *submission) error {
	if len(p.tasks) > 0 {
		fl.say("Still in the queue, and left as they are: shards %s of %d, in job %s.", ranges(p.tasks.shards()), p.count, strings.Join(p.tasks.ids(), ", "))
	}
	cmd := exec.CommandContext(ctx, "/bin/sh")
	cmd.Stdin = strings.NewReader(p.script())
	cmd.Stderr = cmp.Or[io.Writer](fl.Stderr, os.Stderr)
	cmd.Stdout = cmd.Stderr
	if err := cmd.Run(); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("the submission failed (%w); submitting again adds only what is missing", err))
	}
	fl.say("Logs go to %s. The same command resumes what fails, and loads the results once they are merged.", p.folder.path(logsName))
	return nil
}
