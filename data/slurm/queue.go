package slurm

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"mislab/internal/lists"
)

// queued is a task or a merge that Slurm has not finished with.
type queued struct {
	id     string // of the whole array, for a task
	shard  int    // 0 for a merge
	ending bool   // it was cancelled or has exited, but may still hold its folder
}

type queue []queued

// queue asks Slurm for the folder's jobs. They are known by their scripts, so no
// record can go stale, and those that a printed script submitted are found too.
func (f folder) queue(ctx context.Context) (queue, error) {
	const end = "\x1f" // a path may have newlines
	text, err := runClient(ctx, "squeue", "--all", "--array", "--noheader", "--user="+strconv.Itoa(os.Getuid()), "--format=%F %K %T %o"+end)
	if err != nil {
		return nil, err
	}
	var q queue
	for line := range strings.SplitSeq(text, end+"\n") {
		fields := strings.SplitN(line, " ", 4)
		if len(fields) < 4 {
			continue
		}
		id, index, state, script := fields[0], fields[1], fields[2], fields[3]
		shard, _ := strconv.Atoi(index)
		if script == f.path(shardScript) && shard > 0 || script == f.path(mergeScript) && shard == 0 {
			q = append(q, queued{id, shard, state == "COMPLETING"})
		}
	}
	return q, nil
}

// queueWithout waits for the jobs that are leaving to go, and returns the queue.
// A hung node can keep them for hours, so it gives up a little after Slurm's
// default KillWait.
func (f folder) queueWithout(ctx context.Context, leaving func(queued) bool) (queue, error) {
	deadline := time.Now().Add(45 * time.Second)
	for pause := 100 * time.Millisecond; ; pause = min(2*pause, 3*time.Second) {
		q, err := f.queue(ctx)
		if err != nil || !slices.ContainsFunc(q, leaving) || time.Now().After(deadline) {
			return q, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pause):
		}
	}
}

// cancel ends the folder's jobs, and waits until none can write.
func (f folder) cancel(ctx context.Context, q queue) error {
	if _, err := runClient(ctx, "scancel", append([]string{"--quiet"}, q.ids()...)...); err != nil {
		return err
	}
	q, err := f.queueWithout(ctx, func(queued) bool { return true })
	if err == nil && len(q) > 0 {
		err = fmt.Errorf("job %s was cancelled but has not ended: try again when it has", strings.Join(q.ids(), ", "))
	}
	return err
}

// split returns the tasks that can still finish their shards, and the merges.
func (q queue) split() (tasks, merges queue) {
	for _, job := range q {
		switch {
		case job.ending:
		case job.shard == 0:
			merges = append(merges, job)
		default:
			tasks = append(tasks, job)
		}
	}
	return tasks, merges
}

func (q queue) ids() []string {
	ids := lists.Map(q, func(job queued) string { return job.id })
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (q queue) shards() []int { return lists.Map(q, func(job queued) int { return job.shard }) }

func runClient(ctx context.Context, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	// A user's defaults, such as SQUEUE_PARTITION, would hide jobs.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, strings.ToUpper(name)+"_") })
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", cmp.Or(ctx.Err(), fmt.Errorf("%s: %w\n%s", name, err, bytes.TrimSpace(stderr.Bytes())))
	}
	return string(out), nil
}
