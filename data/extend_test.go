package data

import (
	"context"
	"errors"
	"flag"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// checkProperty is seeded, and tries fewer cases under -short.
func checkProperty(t *testing.T, property func(*rapid.T)) {
	misplug.Check(flag.Set("rapid.seed", "1"))
	if testing.Short() {
		misplug.Check(flag.Set("rapid.checks", "50")) // of which rapid then takes a fifth
	}
	rapid.Check(t, property)
}

// subset draws some of the items, at least so many, in any order.
func subset[T any](t *rapid.T, items []T, least int) []T {
	return rapid.Permutation(items).Draw(t, "order")[:rapid.IntRange(least, len(items)).Draw(t, "count")]
}

func partOf(t *rapid.T, s misplug.Study) misplug.Study {
	s.Families, s.Orders, s.Graphs = subset(t, s.Families, 1), subset(t, s.Orders, 1), subset(t, s.Graphs, 0)
	s.Algorithms, s.Schedulers = subset(t, s.Algorithms, 1), subset(t, s.Schedulers, 1)
	s.Faults, s.Measures = subset(t, s.Faults, min(len(s.Faults), 1)), subset(t, s.Measures, 0)
	s.Trials = rapid.IntRange(1, s.Trials).Draw(t, "trials")
	if rapid.IntRange(0, 3).Draw(t, "watches less") == 3 {
		s.Curves, s.Optimum, s.PerNode = subset(t, s.Curves, 0), false, false
	}
	s.PerNode = s.PerNode && len(s.Graphs) > 0
	return s
}

func TestExtendingGivesAFreshStudysBytes(t *testing.T) {
	checkProperty(t, func(r *rapid.T) {
		whole := watchedStudy()
		whole.Trials, whole.Measures = 3, []misplug.Measurer{whole.Measures[0], whole.Measures[1], misplug.Edges, misplug.CaroWei}
		if rapid.Bool().Draw(r, "faults") {
			whole.Optimum, whole.Faults = false, []sim.Fault{{}, sim.RemoveLinks(1)}
			whole.Families[1] = family.Cycle
		}
		larger := partOf(r, whole)
		dir := store(t, partOf(r, larger))
		if rapid.Bool().Draw(r, "unfinished") {
			files := contents(dir)
			files[runsFile+partialSuffix] = files[runsFile][:len(files[runsFile])/2]
			delete(files, runsFile)
			dir = folderOf(t, files)
		}
		got, err := Run(t.Context(), larger, dir, Extend())
		if err != nil {
			r.Fatal(err)
		}
		if fresh := store(t, larger); !maps.Equal(contents(dir), contents(fresh)) || exact(got) != exact(misplug.Must(Load(fresh))) {
			r.Fatal("the extended study is not the fresh one")
		}
	})
}

func TestReusingGivesAFreshStudysBytes(t *testing.T) {
	checkProperty(t, func(r *rapid.T) {
		whole := watchedStudy()
		whole.Trials, whole.Measures = 2, []misplug.Measurer{whole.Measures[0], misplug.Edges}
		larger := partOf(r, whole)
		other, dir := store(t, partOf(r, larger)), store(t, partOf(r, larger))
		before := contents(other)
		if _, err := Run(t.Context(), larger, dir, Reuse(other), Extend()); err != nil {
			r.Fatal(err)
		}
		if !maps.Equal(contents(dir), contents(store(t, larger))) || !maps.Equal(contents(other), before) {
			r.Fatal("the study is not the fresh one, or the reused folder has changed")
		}
	})
}

// countedStudy counts its runs, and calls each with their number.
func countedStudy(runs *int, each func(int)) misplug.Study {
	start := sim.NewStart("counted", func(g *graph.Graph, _ []algo.State, _ *rand.Rand) []algo.State {
		*runs++
		each(*runs)
		return slices.Repeat([]algo.State{algo.Out}, g.Order())
	})
	return misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{9}, Trials: 1000,
		Algorithms: []*algo.Algorithm{algo.C1}, Start: start, Workers: 1, Quiet: true,
	}
}

func TestExtendingComputesOnlyWhatIsNew(t *testing.T) {
	testenv.Slow(t)
	const spotChecks = 20
	for name, c := range map[string]struct {
		grow func(*misplug.Study)
		runs int
	}{
		"trials":          {func(s *misplug.Study) { s.Trials = 1100 }, 100},
		"algorithm":       {func(s *misplug.Study) { s.Algorithms = []*algo.Algorithm{algo.C4b, algo.C1} }, 1000},
		"order":           {func(s *misplug.Study) { s.Orders = []int{5, 9} }, 1000},
		"graph's measure": {func(s *misplug.Study) { s.Measures = []misplug.Measurer{misplug.MaxDegree, misplug.Edges} }, 0},
		"run's measure":   {func(s *misplug.Study) { s.Measures = []misplug.Measurer{misplug.MeanCover} }, 1000},
	} {
		runs := 0
		study := countedStudy(&runs, func(int) {})
		dir := store(t, study)
		c.grow(&study)
		_, err := Run(t.Context(), study, dir)
		wantError(t, err, "--extend")
		runs, dir = 0, moved(t, dir)
		if misplug.Must(Run(t.Context(), study, dir, Extend())); runs < c.runs || runs > c.runs+spotChecks {
			t.Errorf("%s: %d runs, want %d and a few checks", name, runs, c.runs)
		}
	}
}

func TestReusingComputesOnlyWhatIsNew(t *testing.T) {
	runs := 0
	study := countedStudy(&runs, func(int) {})
	other, dir := moved(t, store(t, study)), t.TempDir()
	study.Trials, runs = 1100, 0
	misplug.Must(Run(t.Context(), study, dir, Reuse(other)))
	if runs < 100 || runs > 120 {
		t.Errorf("%d runs, want 100 and a few checks", runs)
	}
	misplug.Must(Run(t.Context(), study, dir, Reuse("a finished study needs no other")))

	study.Seed++
	empty := t.TempDir()
	_, err := Run(t.Context(), study, empty, Reuse(other))
	wantError(t, err, other, "does not contain it", "seed")
	if strings.Contains(err.Error(), "overwrite") || len(contents(empty)) > 0 {
		t.Errorf("the refusal is %q, and it left %d files", err, len(contents(empty)))
	}
	_, err = Run(t.Context(), study, empty, Reuse("nowhere"))
	wantError(t, err, "nowhere")
}

func TestInterruptedExtensionLosesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	runs := 0
	old := countedStudy(&runs, func(runs int) {
		if runs == 2700 {
			cancel()
		}
	})
	dir, larger := moved(t, store(t, old)), old
	larger.Orders = []int{5, 9, 7}
	if _, err := Run(ctx, larger, dir, Extend()); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	misplug.Must(Verify(t.Context(), old, dir, 1))
	runs, dir = 0, moved(t, dir)
	if misplug.Must(Run(t.Context(), larger, dir, Extend())); runs > 600 {
		t.Errorf("resuming took %d runs of the 2000 that are new", runs)
	}
	if !maps.Equal(contents(dir), contents(store(t, larger))) {
		t.Error("the files are not a fresh study's")
	}
}

func TestExtendingByTheOptimaComputesThem(t *testing.T) {
	study := smallStudy()
	study.Optimum = false
	if dir := store(t, study); misplug.Must(Run(t.Context(), smallStudy(), dir, Extend())).Runs[0].Beta0Lower == 0 || !maps.Equal(contents(dir), contents(store(t, smallStudy()))) {
		t.Error("the optima are not a fresh study's")
	}
}

func TestExtendingNeverDropsRuns(t *testing.T) {
	dir := store(t, smallStudy())
	before := contents(dir)
	for want, change := range map[string]func(*misplug.Study){
		"trials is 7 there and 6 here": func(s *misplug.Study) { s.Trials = 6 },
		"seed":                         func(s *misplug.Study) { s.Seed, s.Trials = 2, 9 },
		"[C1, C4b, D5] there":          func(s *misplug.Study) { s.Algorithms = []*algo.Algorithm{algo.D1} },
		"graphs":                       func(s *misplug.Study) { s.Graphs = nil },
		"optimum_budget":               func(s *misplug.Study) { s.Optimum = false },
	} {
		study := smallStudy()
		change(&study)
		_, err := Run(t.Context(), study, dir, Extend())
		wantError(t, err, "does not contain it", want)
		if _, err := Run(t.Context(), study, dir); strings.Contains(err.Error(), "--extend") || !maps.Equal(contents(dir), before) {
			t.Errorf("%s: %v", want, err)
		}
	}
}

func TestExtendingKeepsWhatAUserAdded(t *testing.T) {
	dir := edited(t, edited(t, store(t, smallStudy()), runsFile, shuffleRows), runsFile, addColumns)
	annotated, mine := contents(dir)[runsFile], filepath.Join(dir, nodesFile)
	misplug.Check(os.WriteFile(mine, []byte("mine"), 0o666))
	_, err := Run(t.Context(), watchedStudy(), dir, Extend())
	wantError(t, err, mine, "move it away")

	larger := smallStudy()
	larger.Trials++
	misplug.Must(Run(t.Context(), larger, dir, Extend()))
	files := contents(dir)
	if files[runsFile] != contents(store(t, larger))[runsFile] || files[nodesFile] != "mine" || !slices.Contains(slices.Collect(maps.Values(files)), annotated) {
		t.Errorf("the folder holds %q", slices.Sorted(maps.Keys(files)))
	}
}
