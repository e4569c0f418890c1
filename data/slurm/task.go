package slurm

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"time"

	"mislab/data"
	"mislab/data/internal/fingerprint"
	"mislab/misplug"
)

// These variables tell a program that Slurm is running it, and for what.
const (
	folderVariable = "MISLAB_SLURM_FOLDER"
	taskVariable   = "MISLAB_SLURM_TASK" // a shard's number, or mergeTask
	mergeTask      = "merge"

	fingerprintVariable = "MISLAB_SLURM_FINGERPRINT" // as the submitting program took it
)

// runTask is the program's work on a node. What it says goes to the task's log.
func (fl *Flags) runTask(ctx context.Context, define func() (misplug.Study, error), f folder, task string) error {
	count, err := f.shardCount()
	if err != nil {
		return err
	}
	log := func(format string, args ...any) {
		fl.say("%s %s", time.Now().Format(time.DateTime), fmt.Sprintf(format, args...))
	}
	if task == mergeTask {
		log("merging %d shards", count)
		err = f.merge(ctx, count)
	} else {
		log("shard %s/%d, CPUs: %d", task, count, runtime.GOMAXPROCS(0))
		err = fl.runShard(ctx, define, f, task, count)
	}
	if err == nil {
		log("finished")
	}
	return err
}

func (fl *Flags) runShard(ctx context.Context, define func() (misplug.Study, error), f folder, task string, count int) error {
	number, err := strconv.Atoi(task)
	if err != nil {
		return fmt.Errorf("%s is %q, not the number of a shard", taskVariable, task)
	}
	var study misplug.Study
	if fl.Builtin {
		study, err = data.LoadStudyWith(f.path(studyName), fl.Parts)
	} else {
		study, err = define()
	}
	if submitted := os.Getenv(fingerprintVariable); err == nil && submitted != "" {
		var p fingerprint.Print
		err = json.Unmarshal([]byte(submitted), &p)
		fingerprint.Pin(p)
	}
	if err == nil && !fl.Builtin { // A file that the program reads may have changed since the submission.
		_, err = data.Prepare(ctx, study, f.path(studyName))
	}
	if err != nil {
		return err
	}
	study.SummaryOnly = true
	_, err = data.Run(ctx, study, f.shard(number), data.Shard(number, count))
	return err
}

func (f folder) merge(ctx context.Context, count int) error {
	if missing := f.unfinished(count); missing != nil {
		return fmt.Errorf("cannot merge, as these shards are unfinished: %s. Their logs may say why, and submitting again resumes them", ranges(missing))
	}
	shards := make([]string, count)
	for i := range shards {
		shards[i] = f.shard(i + 1)
	}
	_, err := data.Merge(ctx, shards, f.results())
	return err
}
