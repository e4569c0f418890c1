package data

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"

	"mislab/internal/files"
	"mislab/misplug"
)

// The files of a folder. Each is written under its name plus partialSuffix and
// renamed when whole. runs.csv comes last, so it marks a finished study.
const (
	manifestFile = "manifest.json"
	graphsFile   = "graphs.json"
	summaryFile  = "summary.csv"
	curvesFile   = "curves.csv"
	nodesFile    = "nodes.csv"
	runsFile     = "runs.csv"
	lockFile     = ".lock"

	partialSuffix = ".partial"
)

// folder is a study's folder with the manifest that describes it.
type folder struct {
	dir      string
	manifest manifest
}

// path returns where a file of the folder's study is, even in the midst of its
// replacing another.
func (f folder) path(name string) string {
	if incoming := filepath.Join(f.dir, incomingDir, name); files.Exists(incoming) {
		return incoming
	}
	return filepath.Join(f.dir, name)
}

func (f folder) has(name string) bool {
	_, err := os.Lstat(f.path(name))
	return err == nil
}

func openFolder(dir string) (f folder, err error) {
	f.dir = dir
	f.manifest, err = readManifest(f.path(manifestFile))
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s holds no study: %w", dir, err)
	}
	return f, err
}

func openFinished(dir string) (folder, error) {
	f, err := openFolder(dir)
	if err == nil && !f.has(runsFile) {
		err = fmt.Errorf("%s is partial: its study has not finished, and running it again resumes it", dir)
	}
	return f, err
}

// results reads a finished folder.
func (f folder) results(ctx context.Context, withRuns bool) (*misplug.Results, error) {
	design := f.manifest.Study
	if !withRuns && len(design.TrackNames()) == 0 && f.has(summaryFile) && f.runsEndWell() {
		summaries, err := f.readSummaries(ctx)
		if err != nil {
			return nil, fmt.Errorf("%w; if you remove that file, running the study again writes it anew from the runs", err)
		}
		design.SetPctDiffs(summaries)
		return &misplug.Results{Design: design, Summaries: summaries}, nil
	}
	collector, err := misplug.NewCollector(design, withRuns)
	if err != nil {
		return nil, err
	}
	if err := f.readTrials(ctx, collector.Add); err != nil {
		return nil, err
	}
	return collector.Results(), nil
}

// whileLocked locks the folder, and finishes any replacing that was cut off, before it calls do.
func (f folder) whileLocked(do func(folder) error) error {
	unlock, err := f.lock()
	if err != nil {
		return err
	}
	defer unlock()
	if err := f.finishReplacing(); err != nil {
		return err
	}
	return do(f)
}

// lock makes the folder, and keeps other writers out. The system drops the lock of a
// process that dies.
func (f folder) lock() (unlock func(), err error) {
	if err := os.MkdirAll(f.dir, 0o777); err != nil {
		return nil, err
	}
	for {
		lock := flock.New(f.path(lockFile), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
		if locked, err := lock.TryLock(); err != nil {
			return nil, fmt.Errorf("cannot lock %s: %w", f.dir, err)
		} else if !locked {
			return nil, fmt.Errorf("%s is being written by another process", f.dir)
		}
		held, err := lock.Stat()
		if err != nil {
			return nil, errors.Join(err, lock.Unlock())
		}
		// The previous holder may have removed the file just after it was opened.
		if current, err := os.Stat(lock.Path()); err == nil && os.SameFile(held, current) {
			return func() { _, _ = os.Remove(lock.Path()), lock.Unlock() }, nil
		}
		if err := lock.Unlock(); err != nil {
			return nil, err
		}
	}
}

// writeFile replaces a file at once. Under the lock the temporary name can be
// fixed, so that what a killed process left is reused and never piles up.
func (f folder) writeFile(name string, write func(io.Writer) error) error {
	file, err := os.Create(f.path(name + partialSuffix))
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	if err := errors.Join(write(buffered), buffered.Flush(), file.Sync(), file.Close()); err != nil {
		return err
	}
	return f.publish(name)
}

func (f folder) publish(name string) error {
	return os.Rename(f.path(name+partialSuffix), f.path(name))
}

// clear removes a study's files, the manifest last, and leaves any others.
func (f folder) clear() error {
	// Only the manifest can tell a study's curves.csv or nodes.csv from a user's.
	stored, _ := readManifest(filepath.Join(f.dir, manifestFile))
	for _, name := range slices.Backward(stored.files()) {
		path := filepath.Join(f.dir, name)
		for _, path := range []string{path, path + partialSuffix} {
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return nil
}
