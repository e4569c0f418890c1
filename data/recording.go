package data

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"reflect"

	"mislab/data/internal/fingerprint"
	"mislab/misplug"
)

// recording fills a folder from a running study, from memory or from shards.
type recording struct {
	manifest manifest
	study    *misplug.Study // nil unless the runs come from one
	call     fingerprint.Call
	// produce delivers trials in order, from wherever the recording gets them. With a study,
	// compute runs them all and takes none from a stored one, and sample does that quietly.
	compute, sample, produce producer
	graphs                   func(io.Writer) error // nil if there are none to store
	keepRuns                 bool
	spotChecks               sampleSize // stored trials to compare though the fingerprint vouches for them

	hasLoaded bool // a finished study

	overwrite, extend bool
	reused            []string // other folders to take runs from
}

type producer func(work misplug.Work, receive func([]misplug.Run) error) error

func studyRecording(ctx context.Context, study misplug.Study, design misplug.Design) *recording {
	compute := func(study misplug.Study) producer {
		return func(work misplug.Work, receive func([]misplug.Run) error) error {
			return study.Compute(ctx, design, work, receive)
		}
	}
	quiet := study
	quiet.Quiet = true
	rec := &recording{
		manifest: newManifest(design), study: &study,
		compute: compute(study), sample: compute(quiet), produce: compute(study),
		keepRuns: !study.SummaryOnly, spotChecks: spotCheckSize,
	}
	if len(study.Graphs) > 0 {
		rec.graphs = func(w io.Writer) error { return writeGraphs(w, study.Graphs) }
	}
	return rec
}

// identifiedRecording is for a study that is to be stored.
func identifiedRecording(ctx context.Context, study misplug.Study) (*recording, error) {
	design, err := study.Design()
	if err != nil {
		return nil, err
	}
	rec := studyRecording(ctx, study, design)
	if err := rec.identify(); err != nil {
		return nil, prefixed(err)
	}
	return rec, nil
}

// conflict is why a folder's contents cannot be kept.
type conflict struct{ error }

func (conflict) Is(target error) bool { return target == fs.ErrExist }

func isConflict(err error) bool {
	_, found := errors.AsType[conflict](err)
	return found
}

func (rec *recording) writeTo(ctx context.Context, dir string, opts []Option) (*misplug.Results, error) {
	for _, apply := range opts {
		apply(rec)
	}
	rec.noteUse(dir)
	results, err := rec.write(ctx, folder{dir, rec.manifest})
	if isConflict(err) {
		err = fmt.Errorf("%w\n%s", err, rec.advice(ctx, dir))
	}
	if err != nil {
		return nil, prefixed(err)
	}
	if rec.hasLoaded && rec.study != nil && rec.manifest.Own != nil {
		say("Loaded the results in %s. To compute them again, set the study's Fresh or give --fresh.", dir)
	}
	return results, nil
}

// advice says what to do about a folder that is refused.
func (rec *recording) advice(ctx context.Context, dir string) string {
	const otherwise = "choose another folder, or ask to overwrite it (--overwrite, data.Overwrite)"
	old, err := openFolder(dir)
	if err != nil || rec.extend || old.manifest.differences(rec.manifest) == "" {
		return otherwise
	}
	if _, err := rec.within(ctx, old); err != nil {
		return otherwise
	}
	return "this study contains that one: ask to extend it (--extend, data.Extend), which keeps its runs; or else " + otherwise
}

func (rec *recording) write(ctx context.Context, f folder) (results *misplug.Results, err error) {
	if err := rec.check(f); err != nil {
		return nil, err
	}
	if rec.study != nil && rec.study.Fresh {
		return rec.writeAfresh(ctx, f)
	}
	// A finished folder needs no lock, so it may be read-only.
	var refusal error
	if f.has(runsFile) && f.has(summaryFile) && !f.has(incomingDir) {
		results, err := rec.loadFinished(ctx, f, f.whileLocked)
		if refusal = err; !rec.mayReplace(f, err) {
			return results, err
		}
	}
	for _, dir := range rec.reused {
		if err := rec.borrow(ctx, dir); err != nil {
			return nil, err
		}
	}
	err = f.whileLocked(func(f folder) error {
		if refusal == nil { // which may have cost all the runs, and is not sought again
			if results, err = rec.resume(ctx, f); !rec.mayReplace(f, err) {
				return err
			}
		}
		if rec.extend {
			err := rec.grow(ctx, f.dir)
			if err != nil && (!rec.overwrite || !isConflict(err)) {
				return err
			}
		}
		results, err = rec.replace(ctx, f)
		return err
	})
	return results, err
}

// writeAfresh takes no stored run. Those of a different study still need leave to go.
func (rec *recording) writeAfresh(ctx context.Context, f folder) (results *misplug.Results, err error) {
	err = f.whileLocked(func(f folder) error {
		if rec.strayFile(f) == "" {
			results, err = rec.resume(ctx, f)
			return err
		}
		_, err := rec.openStored(f)
		if old, openErr := openFolder(f.dir); err != nil && rec.extend && openErr == nil {
			_, err = rec.within(ctx, old)
		}
		if err != nil && !rec.overwrite {
			return conflict{err}
		}
		if err = f.emptyNext(); err == nil {
			results, err = rec.replace(ctx, f)
		}
		return err
	})
	return results, err
}

// check finds the mistakes that need no look at the folder.
func (rec *recording) check(f folder) error {
	if f.dir == "" {
		return errors.New("the folder has no name")
	}
	_, err := misplug.NewCollector(rec.manifest.Study, rec.keepRuns)
	return cmp.Or(err, rec.manifest.checkShard())
}

func (rec *recording) mayReplace(f folder, err error) bool {
	return isConflict(err) && (rec.overwrite || rec.extend || rec.isPrepared(f))
}

// loadFinished loads a finished folder, if it is of this recording. It takes the lock only
// to put right the fingerprint, or a file that follows from the runs.
func (rec *recording) loadFinished(ctx context.Context, f folder, whileLocked func(func(folder) error) error) (*misplug.Results, error) {
	stored, err := rec.openStored(f)
	if err != nil {
		return nil, err
	}
	if err := rec.trust(ctx, stored, runsFile, rec.manifest.trials()); err != nil {
		return nil, err
	}
	results, err := f.results(ctx, rec.keepRuns)
	if err != nil {
		return nil, cmp.Or[error](ctx.Err(), conflict{err})
	}
	unlessReplaced := func(do func() error) error {
		return whileLocked(func(f folder) error {
			if now, err := openFolder(f.dir); err != nil || !reflect.DeepEqual(now, stored) {
				return fmt.Errorf("%s has just been replaced by another process", f.dir)
			}
			return do()
		})
	}
	if rec.needsStamp(stored) {
		_ = unlessReplaced(func() error { return rec.stamp(stored) }) // or else the runs are checked next time too
	}
	rec.restore(f, results, unlessReplaced)
	rec.hasLoaded = true
	return results, nil
}

// resume takes a locked folder from any state to finished.
func (rec *recording) resume(ctx context.Context, f folder) (*misplug.Results, error) {
	if f.has(runsFile) {
		return rec.loadFinished(ctx, f, func(do func(folder) error) error { return do(f) })
	}
	isNew := !f.has(manifestFile)
	if err := rec.begin(f); err != nil {
		return nil, err
	}
	collector := misplug.Must(misplug.NewCollector(rec.manifest.Study, rec.keepRuns))
	done, size, err := f.salvage(ctx, collector.Add)
	if err != nil {
		return nil, err
	}
	if !isNew {
		stored, err := rec.openStored(f)
		if err == nil {
			err = rec.trust(ctx, stored, runsFile+partialSuffix, done)
		}
		if err == nil {
			err = rec.stamp(stored)
		}
		if err != nil {
			return nil, err
		}
	}
	writer, err := f.appendRuns(size)
	if err != nil {
		return nil, err
	}
	produced := 0
	err = rec.produce(rec.manifest.workAfter(done), func(runs []misplug.Run) error {
		produced++
		collector.Add(runs)
		return writer.write(runs)
	})
	if err := cmp.Or(err, writer.close()); err != nil {
		// What is left must not have the corrected study refused as different.
		_, badInput := errors.AsType[badShard](err)
		if isNew && ctx.Err() == nil && (produced == 0 || badInput) {
			err = errors.Join(err, f.clear())
		}
		return nil, err
	}
	results := collector.Results()
	for _, t := range f.tables(results) {
		if err := f.writeFile(t.name, t.write); err != nil {
			return nil, err
		}
	}
	return results, f.publish(runsFile)
}

// begin writes what precedes the runs, unless an earlier attempt did.
func (rec *recording) begin(f folder) error {
	var err error
	switch stray := rec.strayFile(f); {
	case f.has(manifestFile):
		_, err = rec.openStored(f)
	case stray != "":
		err = conflict{fmt.Errorf("%s holds %s but no %s", f.dir, stray, manifestFile)}
	default:
		err = f.writeFile(manifestFile, rec.manifest.write)
	}
	if err != nil || rec.graphs == nil || f.has(graphsFile) {
		return err
	}
	return f.writeFile(graphsFile, rec.graphs)
}

// strayFile returns a file in the folder whose name the study needs, or "".
func (rec *recording) strayFile(f folder) string {
	for _, name := range append(rec.manifest.files(), runsFile+partialSuffix) {
		if f.has(name) {
			return name
		}
	}
	return ""
}

// openStored returns the folder with the manifest that it holds, which must be of the same design.
func (rec *recording) openStored(f folder) (folder, error) {
	stored, err := openFolder(f.dir)
	if err != nil {
		return stored, conflict{err}
	}
	if differences := stored.manifest.differences(rec.manifest); differences != "" {
		return stored, conflict{fmt.Errorf("%s holds a different study: %s", f.dir, differences)}
	}
	return stored, nil
}
