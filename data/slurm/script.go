package slurm

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

// submission is what one call of --slurm hands to sbatch.
type submission struct {
	folder        folder
	count         int
	shards        []int // to submit
	tasks, merges queue // of earlier submissions
	options       []string

	command     []string
	workers     int // a cap on the CPUs used, unless 0
	workDir     string
	fingerprint string // of the study's own parts, or ""
	hasOwnCode  bool   // which may read files in workDir
}

// throttle is the one form of --array that is the user's to give.
const throttle = "--array=%"

var (
	throttleOption = regexp.MustCompile(`^--array=%[0-9]+$`)
	reservedOption = regexp.MustCompile(`^(-[aMQ]|--(array|clusters?|quiet|test-only|wrap)(=|$))`)
	joinedOptions  = regexp.MustCompile(`^-[-\w]*\s|^\S+ +--\w`)
	plainWord      = regexp.MustCompile(`^[\w%+,./:=@-]+$`)
)

func checkOption(option string) error {
	switch {
	case !strings.HasPrefix(option, "-") || strings.Trim(option, "-") == "" || joinedOptions.MatchString(option):
		return errors.New("want one option with its value, such as --partition=short")
	case reservedOption.MatchString(option) && !throttleOption.MatchString(option):
		return errors.New("this option would keep --slurm from running or finding its jobs")
	}
	return nil
}

// script returns a POSIX shell script that submits the plan.
func (p *submission) script() string {
	var s strings.Builder
	line := func(format string, args ...any) { s.WriteString(fmt.Sprintf(format, args...) + "\n") }
	line("#!/bin/sh\n# Submits what is left of a study. Run it once, with sh.\nset -eu")
	line("cd %s\nfolder=%s", quote(p.workDir), quote(string(p.folder)))

	waitFor := append(p.tasks.ids(), p.merges.ids()...)
	if len(p.shards) > 0 {
		array := "--array=" + ranges(p.shards)
		if i := slices.IndexFunc(p.options, throttleOption.MatchString); i >= 0 {
			array += "%" + strings.TrimPrefix(p.options[i], throttle)
		}
		line("\n%s", p.writeJob(shardScript, "$SLURM_ARRAY_TASK_ID", "shard-$SLURM_ARRAY_TASK_ID.log"))
		line("array=$(%s)\narray=${array%%%%;*}", p.sbatch("mislab", "shard-%a.log", shardScript, array))
		line(`echo "Submitted shards %s of %d as job $array."`, ranges(p.shards), p.count)
		waitFor = append(waitFor, "$array")
	}

	// After afterok, one failed task would leave the merge in the queue for good.
	// After afterany it runs, and names the shards that are unfinished.
	var dependency []string
	if len(waitFor) > 0 {
		dependency = append(dependency, `--dependency="afterany:`+strings.Join(waitFor, ":")+`"`)
	}
	line("\n%s", p.writeJob(mergeScript, mergeTask, "merge.log"))
	line("merge=$(%s)", p.sbatch("mislab-merge", "merge.log", mergeScript, dependency...))
	line(`echo "Submitted the merge as job ${merge%%%%;*}."`)
	if len(p.merges) > 0 {
		line("scancel --quiet --state=PENDING %s || : # the merge that it replaces, unless that has begun", strings.Join(p.merges.ids(), " "))
	}
	return s.String()
}

// sbatch returns a command in which the user's options override the defaults
// before them, but not the shell words after them.
func (p *submission) sbatch(name, log, script string, words ...string) string {
	output := strings.ReplaceAll(p.folder.path(logsName), "%", "%%") + "/" + log
	if p.logsItself() {
		output = os.DevNull
	}
	lines := []string{"sbatch --job-name=" + name + " --open-mode=append --output=" + quote(output)}
	if options := slices.DeleteFunc(slices.Clone(p.options), throttleOption.MatchString); len(options) > 0 {
		lines = append(lines, quote(options...))
	}
	last := slices.Concat([]string{"--parsable"}, words, []string{`"$folder/` + script + `"`})
	return strings.Join(append(lines, strings.Join(last, " ")), " \\\n\t")
}

// logsItself reports whether the jobs must open their own logs: no pattern of
// sbatch stands for a path with a backslash and the number of a task.
func (p *submission) logsItself() bool { return strings.Contains(string(p.folder), `\`) }

// writeJob returns a command that writes a batch script.
func (p *submission) writeJob(name, task, log string) string {
	lines := []string{"#!/bin/sh", "set -eu"}
	if p.logsItself() {
		lines = append(lines, fmt.Sprintf(`exec >>%s/"%s" 2>&1`, quote(p.folder.path(logsName)), log))
	}
	if p.hasOwnCode {
		lines = append(lines, "cd "+quote(p.workDir))
	}
	lines = append(lines,
		fmt.Sprintf(`export %s=%s %s="%s"`, folderVariable, quote(string(p.folder)), taskVariable, task),
		`export GOMAXPROCS="${SLURM_CPUS_ON_NODE:-1}"`)
	if p.fingerprint != "" {
		lines = append(lines, "export "+fingerprintVariable+"="+quote(p.fingerprint))
	}
	if p.workers > 0 {
		lines = append(lines, fmt.Sprintf(`[ "$GOMAXPROCS" -le %d ] || GOMAXPROCS=%[1]d`, p.workers))
	}
	body, end := strings.Join(append(lines, "exec "+quote(p.command...)), "\n"), "END"
	for strings.Contains(body, end) {
		end += "_"
	}
	return fmt.Sprintf("cat >\"$folder/%s\" <<'%s'\n%s\n%[2]s", name, end, body)
}

// quote returns shell words that stand for exactly these texts.
func quote(texts ...string) string {
	// sbatch refuses a script in which a carriage return ends a line.
	escape := strings.NewReplacer("'", `'\''`, "\r", "\r''")
	words := slices.Clone(texts)
	for i, text := range texts {
		if !plainWord.MatchString(text) {
			words[i] = "'" + escape.Replace(text) + "'"
		}
	}
	return strings.Join(words, " ")
}
