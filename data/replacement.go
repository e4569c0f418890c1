package data

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"mislab/internal/files"
	"mislab/misplug"
)

// A study that replaces another is recorded in the folder nextDir inside it, and
// the old files stay as they are. Renaming nextDir to incomingDir is the one step
// at which the new study takes over. Its files are then moved up one by one, and
// until that is done, readers look in incomingDir first.
const (
	nextDir     = ".next"
	incomingDir = ".incoming"

	// preparedFile marks a nextDir that [Prepare] made for other processes, which
	// need not ask to overwrite again.
	preparedFile = "prepared"
)

func (f folder) next() folder { return folder{filepath.Join(f.dir, nextDir), f.manifest} }

// emptyNext drops what an earlier replacement left, its mark of being prepared too.
func (f folder) emptyNext() error {
	if err := os.RemoveAll(f.next().dir); err != nil {
		return err
	}
	return os.Mkdir(f.next().dir, 0o777)
}

// replace records the study beside the locked folder's, and then swaps it in.
func (rec *recording) replace(ctx context.Context, f folder) (*misplug.Results, error) {
	if err := rec.checkNames(f); err != nil {
		return nil, err
	}
	next := f.next()
	if err := os.MkdirAll(next.dir, 0o777); err != nil {
		return nil, err
	}
	results, err := rec.resume(ctx, next)
	if isConflict(err) { // left by an attempt at yet another study
		if err := f.emptyNext(); err != nil {
			return nil, err
		}
		results, err = rec.resume(ctx, next)
	}
	if err != nil {
		if !next.has(manifestFile) {
			err = errors.Join(err, os.RemoveAll(next.dir))
		}
		return nil, err
	}
	if err := os.Rename(next.dir, filepath.Join(f.dir, incomingDir)); err != nil {
		return nil, err
	}
	return results, f.finishReplacing()
}

// checkNames keeps an extension from writing over a user's curves.csv or nodes.csv.
func (rec *recording) checkNames(f folder) error {
	old, err := openFolder(f.dir)
	if err != nil || rec.overwrite || !rec.extend {
		return nil
	}
	for _, name := range rec.manifest.files() {
		if f.has(name) && !slices.Contains(old.manifest.files(), name) {
			return fmt.Errorf("%s is not the stored study's, and the extended one needs its name: move it away", f.path(name))
		}
	}
	return nil
}

// finishReplacing moves up the files of incomingDir, if there is one. It can be
// cut off and repeated at any point.
func (f folder) finishReplacing() error {
	incoming := filepath.Join(f.dir, incomingDir)
	// The manifest moves first, so while it is there all the other files are old.
	if files.Exists(filepath.Join(incoming, manifestFile)) {
		if err := f.clear(); err != nil {
			return err
		}
	}
	for _, name := range []string{manifestFile, graphsFile, curvesFile, nodesFile, summaryFile, runsFile} {
		err := os.Rename(filepath.Join(incoming, name), filepath.Join(f.dir, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return os.RemoveAll(incoming)
}

// isPrepared reports whether [Prepare] has allowed this study to replace the folder's.
func (rec *recording) isPrepared(f folder) bool {
	_, err := rec.openStored(f.next())
	return err == nil && f.next().has(preparedFile)
}
