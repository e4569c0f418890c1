package data

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"mislab/data/internal/strictcsv"
	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/graph"
)

// extension gives the runs of a study that contains a stored one, computing only
// those that the folder lacks.
type extension struct {
	old    folder
	file   string // runs.csv, whole or partial
	stored int    // the trials in it

	design             *misplug.Design
	oldIndex, newIndex *runIndex
}

// within returns the part of the recording's study that the folder says it holds.
// It fails unless that part is just the folder's study.
func (rec *recording) within(ctx context.Context, old folder) (*recording, error) {
	if rec.study == nil || rec.manifest.Shard != nil || old.manifest.Shard != nil {
		return nil, errors.New("only a whole study can be extended, by running it: merge any shards first")
	}
	part := restrict(*rec.study, rec.manifest.Study, old.manifest.Study)
	design, err := part.Design()
	if err != nil { // nothing is left of it, so the wholes are compared
		return nil, fmt.Errorf("this study does not contain it: %s", old.manifest.differences(rec.manifest))
	}
	inner := studyRecording(ctx, part, design)
	if differences := old.manifest.differences(inner.manifest); differences != "" {
		return nil, fmt.Errorf("this study does not contain it: %s", differences)
	}
	return inner, nil
}

// restrict leaves of a study only what an older design has, in that design's order.
func restrict(s misplug.Study, d, old misplug.Design) misplug.Study {
	named := make([]*graph.Graph, len(s.Graphs))
	for i, g := range s.Graphs {
		named[i] = g.Named(d.Graphs[i].Name)
	}
	s.Families = pick(s.Families, d.Families, old.Families, func(f misplug.FamilyDesign) string { return f.Name })
	s.Orders = pick(s.Orders, d.Orders, old.Orders, itself)
	s.Graphs = pick(named, d.Graphs, old.Graphs, func(g misplug.GraphDesign) string { return g.Name })
	s.Algorithms = pick(s.Algorithms, d.Algorithms, old.Algorithms, func(a misplug.AlgorithmDesign) string { return a.Name })
	s.Schedulers = pick(s.Schedulers, d.Schedulers, old.Schedulers, itself)
	s.Faults = pick(s.Faults, d.Faults, old.Faults, itself)
	s.Measures = pick(s.Measures, lists.Map(s.Measures, misplug.Measurer.Design), old.Measures, itself)
	s.Curves = pick(s.Curves, d.Curves, old.Curves, itself)
	s.Trials = min(s.Trials, old.Trials)
	s.Optimum = s.Optimum && old.OptimumBudget > 0
	s.PerNode = s.PerNode && old.PerNode
	return s
}

// pick returns the parts whose descriptions have the keys of the wanted ones.
func pick[Part, Description any, Key comparable](parts []Part, described, wanted []Description, key func(Description) Key) []Part {
	byKey := make(map[Key]Part)
	for i, part := range parts {
		byKey[key(described[i])] = part
	}
	var picked []Part
	for _, description := range wanted {
		if part, found := byKey[key(description)]; found {
			picked = append(picked, part)
		}
	}
	return picked
}

func itself[T any](value T) T { return value }

// grow makes the recording take what it can from the locked folder that it will replace.
func (rec *recording) grow(ctx context.Context, dir string) error {
	old, err := openFolder(dir)
	if err != nil {
		return conflict{err}
	}
	if err := rec.drawOn(ctx, old, false); err != nil {
		return err
	}
	return old.keepAnnotated()
}

// borrow makes the recording take what it can from a folder that it leaves alone.
func (rec *recording) borrow(ctx context.Context, dir string) error {
	other, err := openFinished(dir)
	if err == nil {
		err = rec.drawOn(ctx, other, true)
	}
	if isConflict(err) { // which overwriting the recording's own folder would not mend
		return errors.New(err.Error())
	}
	return err
}

func (rec *recording) drawOn(ctx context.Context, old folder, isBorrowed bool) error {
	inner, err := rec.within(ctx, old)
	if err != nil {
		return conflict{fmt.Errorf("cannot extend the study in %s: %w", old.dir, err)}
	}
	e := &extension{old: old, file: runsFile, stored: old.manifest.trials(), design: &rec.manifest.Study}
	e.oldIndex, e.newIndex = newRunIndex(&old.manifest.Study), newRunIndex(e.design)
	if !old.has(runsFile) {
		e.file = runsFile + partialSuffix
		if e.stored, _, err = old.salvage(ctx, func([]misplug.Run) {}); err != nil {
			return err
		}
	}
	if err := inner.identify(); err != nil {
		return err
	}
	if own := inner.manifest.Own; own != nil {
		own.Fingerprint.Unsure = rec.manifest.Own.Fingerprint.Unsure
		if isBorrowed {
			inner.noteUse(old.dir)
		}
		if old.manifest.predatesFingerprints() { // as the new folder's will vouch for these runs too
			inner.spotChecks, inner.sample = everyTrial, inner.compute
		}
	}
	if err := inner.trust(ctx, old, e.file, e.stored); err != nil {
		return err
	}
	if e.stored > 0 && !e.needsRunsAgain() {
		compute := rec.produce
		rec.produce = func(work misplug.Work, receive func([]misplug.Run) error) error {
			return e.produce(ctx, compute, work, receive)
		}
	}
	return nil
}

// newMeasures returns those that add a column to runs.csv.
func (e *extension) newMeasures() []misplug.Measure {
	old := e.old.manifest.Study.ValueMeasures()
	return slices.DeleteFunc(e.design.ValueMeasures(), func(m misplug.Measure) bool { return slices.Contains(old, m) })
}

// needsRunsAgain reports whether the study asks for something that only doing the
// stored runs again can give.
func (e *extension) needsRunsAgain() bool {
	old := &e.old.manifest.Study
	return old.OptimumBudget != e.design.OptimumBudget || len(old.TrackNames()) != len(e.design.TrackNames()) ||
		slices.ContainsFunc(e.newMeasures(), e.design.NeedsRun)
}

// storedAt returns the old study's trial and treatment for a run of the new one.
func (e *extension) storedAt(at misplug.Coordinates) (trial, treatment int, found bool) {
	trial, treatment, found = e.oldIndex.locate(at)
	return trial, treatment, found && trial < e.stored
}

func (e *extension) produce(ctx context.Context, compute producer, work misplug.Work, receive func([]misplug.Run) error) error {
	reader, err := e.old.openRuns(e.file)
	if err != nil {
		return err
	}
	defer reader.close()
	waiting := make(map[int][]misplug.Run) // trials that the new study has in a later place
	oldTracks, newTracks := e.old.manifest.Study.TrackNames(), e.design.TrackNames()

	work.MeasureSkipped = work.MeasureSkipped || len(e.newMeasures()) > 0
	isElsewhere := work.Skip
	work.Skip = func(at misplug.Coordinates) bool {
		_, _, found := e.storedAt(at)
		return found || isElsewhere != nil && isElsewhere(at)
	}
	return compute(work, func(runs []misplug.Run) error {
		var stored []misplug.Run
		for i := range runs {
			index, treatment, found := e.storedAt(runs[i].Coordinates)
			if !found {
				continue
			}
			if stored == nil {
				if stored, err = e.fetch(ctx, reader, index, waiting); err != nil {
					return err
				}
			}
			run := stored[treatment]
			run.Values = mergeValues(runs[i].Values, run.Values)
			run.Tracks = pick(run.Tracks, oldTracks, newTracks, itself)
			runs[i] = run
		}
		return receive(runs)
	})
}

// fetch returns a stored trial. Those that it reads past are kept if their turn
// is still to come.
func (e *extension) fetch(ctx context.Context, reader *runsReader, index int, waiting map[int][]misplug.Run) ([]misplug.Run, error) {
	if runs, found := waiting[index]; found {
		delete(waiting, index)
		return runs, nil
	}
	now, _, _ := e.newIndex.locate(e.old.manifest.coordinates(index * e.old.manifest.Study.RunsPerTrial()))
	for {
		runs, err := reader.next(ctx)
		if err != nil || reader.read > index {
			return runs, err
		}
		if turn, _, _ := e.newIndex.locate(runs[0].Coordinates); turn > now {
			waiting[reader.read-1] = slices.Clone(runs)
		}
	}
}

// mergeValues puts the stored values in their places among the new study's.
func mergeValues(values, stored []misplug.MeasureValue) []misplug.MeasureValue {
	for _, old := range stored {
		place := slices.IndexFunc(values, func(v misplug.MeasureValue) bool { return v.Measure == old.Measure })
		values[place] = old
	}
	return values
}

// keepAnnotated copies aside the files to which a user has added columns, as the
// extended study's will not have them.
func (f folder) keepAnnotated() error {
	for _, name := range []string{runsFile, summaryFile} {
		others, err := f.otherColumns(name)
		if err := unlessFlaw(err); err != nil {
			return err
		}
		if len(others) == 0 {
			continue
		}
		// A name from the contents never replaces an earlier, different copy.
		hash := sha256.New()
		if err := copyFile(hash, f.path(name)); err != nil {
			return err
		}
		copyName := fmt.Sprintf("annotated-%.4x-%s", hash.Sum(nil), name)
		if err := f.writeFile(copyName, func(w io.Writer) error { return copyFile(w, f.path(name)) }); err != nil {
			return err
		}
	}
	return nil
}

// otherColumns returns those of runs.csv or summary.csv that the folder's study does not have.
func (f folder) otherColumns(name string) ([]string, error) {
	columns := newRunColumns(&f.manifest.Study).names
	if name == summaryFile {
		columns = newSummaryRow(&f.manifest.Study).names()
	}
	file, err := os.Open(f.path(name))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	rows, err := strictcsv.NewReader(file, file.Name(), columns)
	if err != nil {
		return nil, err
	}
	return rows.OtherColumns(), nil
}
