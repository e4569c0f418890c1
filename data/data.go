// Package data stores studies in folders, and reads them back.
//
// A folder holds manifest.json (the study), runs.csv (a row for each run),
// summary.csv and, if the study has them, graphs.json, curves.csv and nodes.csv.
// The same study gives the same bytes however it was interrupted, extended,
// sharded or spread over workers. Only one process at a time can write a folder.
//
// In a notebook, [Cached] is all that most cells need. Graph files are read and
// written by package graphfile.
//
// # Plumbing
//
// [Prepare] is for package slurm.
package data

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mislab/data/internal/fingerprint"
	"mislab/internal/lists"
	"mislab/misplug"
)

// Option changes how a folder is written.
type Option func(*recording)

// Overwrite replaces results that are of a different study, or damaged, where
// otherwise the folder is refused. Results of the same study are still reused.
// The old results stay whole until the new ones have finished.
func Overwrite() Option { return func(rec *recording) { rec.overwrite = true } }

// Extend makes [Run] grow the folder's study to one that contains it: with more
// trials, families, orders, graphs, algorithms, schedulers, faults, measures or
// curves. The files come out as a new folder's would. Stored runs are done again
// only if a new measure or curve, or the optima, cannot be had without them. The
// old study stays whole until the new one has finished.
func Extend() Option { return func(rec *recording) { rec.extend = true } }

// Reuse is like [Extend] for a finished study in another folder, which it leaves
// as it is: [Run] takes that study's runs, and computes the rest.
func Reuse(dir string) Option { return func(rec *recording) { rec.reused = append(rec.reused, dir) } }

// Shard makes [Run] do only one of several equal parts of the study, numbered
// from 1, for [Merge] to join. There can be up to [MaxShards].
func Shard(number, of int) Option {
	return func(rec *recording) { rec.manifest.Shard = &shard{number, of} }
}

// Run runs a study, recording it in a folder as it goes. After any interruption
// the same call resumes, and on a finished folder it only loads.
//
// A user's function can change under the same name, so the folder keeps a fingerprint
// of the user's code and of the study's DataFiles. If that differs, every stored run is
// computed again and compared. If one run differs, so does the study.
func Run(ctx context.Context, study misplug.Study, dir string, opts ...Option) (*misplug.Results, error) {
	rec, err := identifiedRecording(ctx, study)
	if err != nil {
		return nil, err
	}
	return rec.writeTo(ctx, dir, opts)
}

// Save stores complete results that are in memory, with their runs.
func Save(dir string, results *misplug.Results, opts ...Option) error {
	if results == nil {
		return errors.New("data: the results are nil")
	}
	design := results.Design
	if _, err := misplug.NewCollector(design, false); err != nil {
		return err
	}
	if len(design.TrackNames()) > 0 {
		return errors.New("data: results do not keep what each run added to their curves and nodes: store such a study with data.Run or data.Cached")
	}
	size, measures := design.RunsPerTrial(), design.ValueMeasures()
	if want := design.TotalTrials() * size; len(results.Runs) != want {
		return fmt.Errorf("data: the results hold %d of the study's %d runs; data.Run stores a study without keeping its runs", len(results.Runs), want)
	}
	for i, run := range results.Runs {
		if want := design.Coordinates(i); run.Coordinates != want {
			return fmt.Errorf("data: the runs have been changed or reordered: run %d is %s, not %s", i+1, run.Coordinates, want)
		}
		if !slices.EqualFunc(run.Values, measures, func(v misplug.MeasureValue, m misplug.Measure) bool { return v.Measure == m }) {
			return fmt.Errorf("data: run %s does not have just the study's measures, %q", run.Coordinates, measures)
		}
	}
	rec := &recording{manifest: newManifest(design)}
	if names := design.OwnAdversaries; len(names) > 0 { // which would pass for the built-in ones
		rec.manifest.Own = &ownership{Parts: lists.Map(names, schedulerKind.label), Fingerprint: fingerprint.Print{Unsure: true}}
	}
	rec.produce = func(work misplug.Work, receive func([]misplug.Run) error) error {
		for i := range work.Count {
			first := work.Trial(i) * size
			if err := receive(results.Runs[first : first+size]); err != nil {
				return err
			}
		}
		return nil
	}
	_, err := rec.writeTo(context.Background(), dir, opts)
	return err
}

// Load reads a finished study with all its runs, and summarizes them.
func Load(dir string) (*misplug.Results, error) { return load(dir, true) }

// LoadSummary reads only the summaries of a finished study, which is quick
// however many runs it has. Curves and nodes are worked out from the runs again.
func LoadSummary(dir string) (*misplug.Results, error) { return load(dir, false) }

func load(dir string, withRuns bool) (*misplug.Results, error) {
	f, err := openFinished(dir)
	if err != nil {
		return nil, prefixed(err)
	}
	if f.manifest.Shard != nil {
		return nil, fmt.Errorf("data: %s holds only shard %s of its study: merge the shards first", dir, f.manifest.Shard)
	}
	results, err := f.results(context.Background(), withRuns)
	return results, prefixed(err)
}

// prefixed puts the package's name before an error, unless that is nil.
func prefixed(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("data: %w", err)
}
