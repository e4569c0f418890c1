package slurm

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"mislab/data"
	"mislab/data/internal/fingerprint"
	"mislab/internal/files"
	"mislab/misplug"

	"github.com/gofrs/flock"
	"github.com/google/renameio/v2"
)

// folder is the absolute path of the folder slurm inside a study's.
type folder string

// What a folder holds, besides copies of the program.
const (
	studyName   = "study" // a study's folder with no runs
	countName   = "shard-count"
	shardsName  = "shards"
	logsName    = "logs"
	shardScript = "shard.sh"
	mergeScript = "merge.sh"
	lockName    = ".mislab-lock"
)

func (f folder) path(name string) string { return filepath.Join(string(f), name) }
func (f folder) results() string         { return filepath.Dir(string(f)) }
func (f folder) shard(number int) string {
	return filepath.Join(f.path(shardsName), strconv.Itoa(number))
}

// folderIn returns the same path for every name of a study's folder, as jobs are
// known by their paths.
func folderIn(out string) (folder, error) {
	out, err := filepath.Abs(out)
	if err == nil {
		out, err = filepath.EvalSymlinks(out)
	}
	return folder(filepath.Join(out, "slurm")), err
}

// claimFolder keeps other submissions out of the study's folder until unlock.
func claimFolder(out string) (f folder, unlock func(), err error) {
	f, err = folderIn(out)
	if err != nil {
		return "", nil, err
	}
	if entries, _ := os.ReadDir(string(f)); len(entries) > 0 && !files.Exists(f.path(lockName)) {
		return "", nil, fmt.Errorf("%s was not made by --slurm: choose another folder", f)
	}
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return "", nil, err
	}
	lock := flock.New(f.path(lockName), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	if locked, err := lock.TryLock(); err != nil {
		return "", nil, fmt.Errorf("cannot lock %s: %w", f, err)
	} else if !locked {
		return "", nil, fmt.Errorf("%s is being submitted by another process", out)
	}
	return f, func() { _ = lock.Unlock() }, nil
}

func (f folder) shardCount() (int, error) {
	text, err := os.ReadFile(f.path(countName))
	if err != nil {
		return 0, err
	}
	count, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || count < 1 || count > data.MaxShards {
		return 0, fmt.Errorf("%s: %.20q is not a number of shards", f.path(countName), text)
	}
	return count, nil
}

func (f folder) setShardCount(count int) error {
	return renameio.WriteFile(f.path(countName), fmt.Appendln(nil, count), 0o666, renameio.WithTempDir(string(f)))
}

// unfinished returns the numbers of the shards that are partial or missing.
func (f folder) unfinished(count int) (numbers []int) {
	for number := 1; number <= count; number++ {
		if !isFinished(f.shard(number)) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// fullestShard returns the number of the shard with the most runs, or 0 if none has any.
func (f folder) fullestShard() (fullest int) {
	var most int64
	entries, _ := os.ReadDir(f.path(shardsName))
	for _, entry := range entries {
		number, _ := strconv.Atoi(entry.Name())
		if size := runsSize(f.shard(number)); size > most {
			fullest, most = number, size
		}
	}
	return fullest
}

func (f folder) hasRuns() bool { return f.fullestShard() > 0 }

// runsSize returns the bytes of runs in a study's folder, finished or not.
func runsSize(dir string) (size int64) {
	for _, name := range []string{"runs.csv.partial", "runs.csv"} {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil {
			size += info.Size()
		}
	}
	return size
}

// discard removes a study's shards. The count goes last, as without it nothing is checked.
func (f folder) discard() error {
	for _, name := range []string{shardsName, logsName, studyName, shardScript, mergeScript, countName} {
		if err := os.RemoveAll(f.path(name)); err != nil {
			return err
		}
	}
	return nil
}

// storedPrint returns the fingerprint in a study's folder as JSON, or "" if it has none.
func storedPrint(dir string) string {
	var manifest struct {
		Own struct{ Fingerprint *fingerprint.Print }
	}
	text, _ := os.ReadFile(filepath.Join(dir, "manifest.json"))
	if json.Unmarshal(text, &manifest) != nil || manifest.Own.Fingerprint == nil {
		return ""
	}
	return string(misplug.Must(json.Marshal(manifest.Own.Fingerprint)))
}

func isFinished(dir string) bool { return files.Exists(filepath.Join(dir, "runs.csv")) }

// ranges writes numbers as sbatch reads them: 1-3,7.
func ranges(numbers []int) string {
	numbers = slices.Compact(slices.Sorted(slices.Values(numbers)))
	var parts []string
	for len(numbers) > 0 {
		length := 1
		for length < len(numbers) && numbers[length] == numbers[0]+length {
			length++
		}
		part := strconv.Itoa(numbers[0])
		if length > 1 {
			part += "-" + strconv.Itoa(numbers[length-1])
		}
		parts, numbers = append(parts, part), numbers[length:]
	}
	return strings.Join(parts, ",")
}
