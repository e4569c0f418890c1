package data

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"mislab/misplug"
)

// recording fills a folder from a running study, from memory or from shards.
type recording struct {
	manifest manifest
	study    *misplug.Study // nil unless the runs come from one
	// produce delivers trials in order, and sample does so quietly.
	produce, sample producer
	graphs          func(io.Writer) error // nil if there are none to store
	keepRuns        bool
	spotChecks      sampleSize // stored trials to compare before trusting the rest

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
		produce: compute(study), sample: compute(quiet), keepRuns: !study.SummaryOnly,
	}
	if len(study.Graphs) > 0 {
		rec.graphs = func(w io.Writer) error { return writeGraphs(w, study.Graphs) }
	}
	if hasOwnParts(study, design) {
		rec.spotChecks = spotCheckSize
	}
	return rec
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
	results, err := rec.write(ctx, folder{dir, rec.manifest})
	if isConflict(err) {
		err = fmt.Errorf("%w\n%s", err, rec.advice(ctx, dir))
	}
	if err != nil {
		return nil, fmt.Errorf("data: %w", err)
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

func (rec *recording) write(ctx context.Context, f folder) (*misplug.Results, error) {
	if err := rec.check(f); err != nil {
		return nil, err
	}
	// A finished folder needs no lock, so it may be read-only.
	if f.has(runsFile) && f.has(summaryFile) && !f.has(incomingDir) {
		results, err := rec.reuse(ctx, f)
		if !rec.mayReplace(f, err) {
			return results, err
		}
	}
	for _, dir := range rec.reused {
		if err := rec.borrow(ctx, dir); err != nil {
			return nil, err
		}
	}
	unlock, err := f.lock()
	if err != nil {
		return nil, err
	}
	defer unlock()
	results, err := rec.resume(ctx, f)
	if !rec.mayReplace(f, err) {
		return results, err
	}
	if rec.extend {
		err := rec.grow(ctx, f.dir)
		if err != nil && (!rec.overwrite || !isConflict(err)) {
			return nil, err
		}
	}
	return rec.replace(ctx, f)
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

// reuse loads a finished folder, if it is of this recording.
func (rec *recording) reuse(ctx context.Context, f folder) (*misplug.Results, error) {
	if err := rec.checkManifest(f); err != nil {
		return nil, err
	}
	if err := rec.spotCheck(ctx, f, runsFile, rec.manifest.trials()); err != nil {
		return nil, err
	}
	results, err := f.results(ctx, rec.keepRuns)
	if err != nil && ctx.Err() == nil {
		return nil, conflict{err}
	}
	return results, err
}

// resume takes a locked folder from any state to finished.
func (rec *recording) resume(ctx context.Context, f folder) (*misplug.Results, error) {
	if f.has(runsFile) {
		results, err := rec.reuse(ctx, f)
		if err == nil && !f.has(summaryFile) {
			err = f.writeSummaries(results)
		}
		return results, err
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
	if err := rec.spotCheck(ctx, f, runsFile+partialSuffix, done); err != nil {
		return nil, err
	}
	runs, err := f.appendRuns(size)
	if err != nil {
		return nil, err
	}
	produced := 0
	err = rec.produce(rec.manifest.workAfter(done), func(trial []misplug.Run) error {
		produced++
		collector.Add(trial)
		return runs.write(trial)
	})
	if err := cmp.Or(err, runs.close()); err != nil {
		// What is left must not have the corrected study refused as different.
		_, badInput := errors.AsType[badShard](err)
		if isNew && ctx.Err() == nil && (produced == 0 || badInput) {
			err = errors.Join(err, f.clear())
		}
		return nil, err
	}
	results := collector.Results()
	if err := f.writeSummaries(results); err != nil {
		return nil, err
	}
	return results, f.publish(runsFile)
}

// begin writes what precedes the runs, unless an earlier attempt did.
func (rec *recording) begin(f folder) error {
	var err error
	switch stray := rec.strayFile(f); {
	case f.has(manifestFile):
		err = rec.checkManifest(f)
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

func (rec *recording) checkManifest(f folder) error {
	stored, err := openFolder(f.dir)
	if err != nil {
		return conflict{err}
	}
	if differences := stored.manifest.differences(rec.manifest); differences != "" {
		return conflict{fmt.Errorf("%s holds a different study: %s", f.dir, differences)}
	}
	return nil
}
