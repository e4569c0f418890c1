package data

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"mislab/misplug"
)

// cachedDir is where the shipped notebooks keep their studies too.
const cachedDir = "studies"

// Cached returns a study's results, and runs it only if they are not stored yet.
// It is [Run] on a folder under studies/, in the working folder, that is named by
// the study's content. A changed study thus gets a new folder, and changing it
// back finds the old one.
//
// The content of a user's parts is their fingerprint: a checksum of the user's Go that
// can reach them, and of the study's DataFiles. Loading such a study is noted on
// standard error, and the study's Fresh has it computed again.
func Cached(ctx context.Context, study misplug.Study) (*misplug.Results, error) {
	rec, err := identifiedRecording(ctx, study)
	if err != nil {
		return nil, err
	}
	dir, err := rec.cachedFolder()
	if err != nil {
		return nil, prefixed(err)
	}
	rec.spotChecks = sampleSize{} // their outcome is in the name
	// Only damage, or a run that no fingerprint foresaw, can be in the way in a folder of this name.
	return rec.writeTo(ctx, dir, []Option{Overwrite()})
}

func (rec *recording) cachedFolder() (string, error) {
	hash, design := sha256.New(), &rec.manifest.Study
	if err := json.NewEncoder(hash).Encode([]any{misplug.StreamVersion, design}); err != nil {
		return "", err
	}
	stem := filepath.Join(cachedDir, fmt.Sprintf("cached-%.10x", hash.Sum(nil)))
	if rec.manifest.Own == nil {
		return stem, nil
	}
	// A few trials part the studies that one loop makes, which share a fingerprint.
	code, columns := rec.call.Print, newRunColumns(design)
	code.Unsure = false
	_, _ = fmt.Fprint(hash, code)
	err := rec.sample(rec.manifest.sample(rec.spotChecks, design.TotalTrials()), func(runs []misplug.Run) error {
		_, err := hash.Write(columns.appendTrial(nil, runs))
		return err
	})
	dir := fmt.Sprintf("%s-%.10x", stem, hash.Sum(nil))
	// Asking for a fresh run can change the fingerprint, and taking that back must not find the old results.
	others, _ := filepath.Glob(stem + "-*")
	for _, other := range others {
		if err == nil && rec.study.Fresh && other != dir {
			err = folder{dir: other}.whileLocked(func(f folder) error { return os.RemoveAll(f.dir) })
		}
	}
	return dir, err
}
