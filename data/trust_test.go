package data

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mislab/data/internal/fingerprint"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// rareStudy is long enough for a sample to miss what its measure seldom is.
func rareStudy(measure misplug.Measurer) misplug.Study {
	return misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{4}, Trials: 300, Algorithms: []*algo.Algorithm{algo.C1},
		Measures: []misplug.Measurer{measure}, Quiet: true,
	}
}

var (
	never  = misplug.NewMeasure("rare", func(*graph.Graph, []algo.State, *sim.Result) float64 { return 0 })
	again  = misplug.NewMeasure("rare", func(*graph.Graph, []algo.State, *sim.Result) float64 { return 0.0 })
	seldom = misplug.NewMeasure("rare", func(_ *graph.Graph, _ []algo.State, r *sim.Result) float64 { return float64(r.Seed % 64 / 63) })
)

func oneIn(count uint64) misplug.Measurer {
	return misplug.NewMeasure("rare", func(_ *graph.Graph, _ []algo.State, r *sim.Result) float64 {
		return float64(r.Seed % count / (count - 1))
	})
}

func partialOf(t *testing.T, dir string) string {
	files := contents(dir)
	files[runsFile+partialSuffix] = files[runsFile][:len(files[runsFile])*9/10]
	delete(files, runsFile)
	return folderOf(t, files)
}

func TestARareChangeIsNoticedForEverySeed(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range uint64(4) {
		old, changed := rareStudy(never), rareStudy(seldom)
		old.Seed, changed.Seed = seed, seed
		finished, want := store(t, old), exact(misplug.Must(changed.Run(t.Context())))
		longer := changed
		longer.Trials++
		for _, dir := range []string{finished, partialOf(t, finished)} {
			_, err := Run(t.Context(), changed, dir)
			wantError(t, err, "changed under the same name")
			_, err = Run(t.Context(), longer, dir, Extend())
			wantError(t, err, "changed under the same name")
			_, err = Prepare(t.Context(), changed, dir)
			wantError(t, err, "changed under the same name")
		}
		_, err := Run(t.Context(), changed, t.TempDir(), Reuse(finished))
		wantError(t, err, "changed under the same name")
		_, err = Merge(t.Context(), []string{store(t, old, Shard(1, 2)), store(t, changed, Shard(2, 2))}, t.TempDir())
		wantError(t, err, "different code")
		misplug.Must(Cached(t.Context(), old))
		if exact(misplug.Must(Run(t.Context(), changed, finished, Overwrite()))) != want || exact(misplug.Must(Cached(t.Context(), changed))) != want {
			t.Errorf("seed %d: got the old results", seed)
		}
	}
}

func TestAHarmlessChangeCostsOnlyOneCheck(t *testing.T) {
	finished, want := store(t, rareStudy(never)), contents(store(t, rareStudy(again)))
	if maps.Equal(contents(finished), want) {
		t.Fatal("the fingerprints are the same")
	}
	for _, dir := range []string{partialOf(t, finished), finished} {
		if misplug.Must(Run(t.Context(), rareStudy(again), dir)); !maps.Equal(contents(dir), want) {
			t.Error("the folder is not the new code's")
		}
	}
}

func TestALoopOverAFactorysArgumentGetsEachStudy(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, count := range []uint64{1 << 40, 60, 1 << 40, 50} {
		study := rareStudy(oneIn(count))
		want := exact(misplug.Must(study.Run(t.Context())))
		if exact(misplug.Must(Cached(t.Context(), study))) != want || exact(misplug.Must(Run(t.Context(), study, "one", Overwrite()))) != want {
			t.Errorf("one in %d: got another study's results", count)
		}
	}
	if !misplug.Must(openFolder("one")).manifest.Own.Fingerprint.Unsure {
		t.Error("the next program's first call would trust the last one's runs")
	}
}

func TestOnlyAReleasesFolderIsSampled(t *testing.T) {
	saved := t.TempDir()
	misplug.Check(Save(saved, misplug.Must(rareStudy(never).Run(t.Context()))))
	_, err := Run(t.Context(), rareStudy(seldom), saved)
	wantError(t, err, "changed under the same name")

	released := edited(t, saved, manifestFile, func(text string) string {
		return regexp.MustCompile(`"mislab_version": .*`).ReplaceAllString(text, `"mislab_version": "0.1.0",`)
	})
	before, longer := contents(released), rareStudy(seldom)
	if misplug.Must(Run(t.Context(), rareStudy(again), released)); !maps.Equal(contents(released), before) {
		t.Error("opening it changed it")
	}
	longer.Trials++
	_, err = Run(t.Context(), longer, released, Extend())
	wantError(t, err, "changed under the same name")
}

func TestDataFilesAreInTheFingerprint(t *testing.T) {
	study := rareStudy(never)
	study.DataFiles = []string{filepath.Join(t.TempDir(), "weights.csv")}
	_, err := Run(t.Context(), study, t.TempDir())
	wantError(t, err, "data file", "weights.csv")
	var prints []fingerprint.Print
	for _, text := range []string{"1", "2"} {
		misplug.Check(os.WriteFile(study.DataFiles[0], []byte(text), 0o666))
		prints = append(prints, misplug.Must(openFolder(store(t, study))).manifest.Own.Fingerprint)
	}
	if prints[0].SameCode(prints[1]) || !prints[0].Unsure {
		t.Errorf("a file that changed while the program ran gives %+v", prints)
	}
}

func TestAFreshRunReplacesOnlyItsOwnStudy(t *testing.T) {
	study := rareStudy(never)
	dir := store(t, study)
	want := contents(dir)
	dir = edited(t, dir, runsFile, replacing("tree,4,2,C1,central,stable,", "tree,4,2,C1,central,stable,9"))
	study.Fresh = true
	if misplug.Must(Run(t.Context(), study, dir)); !maps.Equal(contents(dir), want) {
		t.Error("it was not computed again")
	}
	study.Seed++
	_, err := Run(t.Context(), study, dir)
	wantError(t, err, "different study", "overwrite")

	t.Chdir(t.TempDir())
	misplug.Must(Cached(t.Context(), rareStudy(again)))
	study.Seed--
	if misplug.Must(Cached(t.Context(), study)); len(contents(cachedDir)) != 1 {
		t.Errorf("the earlier results are still there: %v", contents(cachedDir))
	}
}

func TestEveryKindOfPartIsRebuilt(t *testing.T) {
	testenv.Slow(t)
	for part := range ownParts {
		s := studyWith(part, false)
		s.Trials = 1
		dir := store(t, s)
		if _, err := LoadStudy(dir); err == nil || !strings.Contains(err.Error(), "a user's own") {
			t.Errorf("%s: without the parts: %v", part, err)
		}
		own := misplug.Parts{
			Algorithms: s.Algorithms, Families: s.Families, Measures: s.Measures, Quantities: s.Curves,
			Schedulers: s.Schedulers, Starts: []sim.Start{s.Start}, Faults: s.Faults,
		}
		rebuilt := misplug.Must(LoadStudyWith(dir, own))
		if rebuilt.Quiet = true; !maps.Equal(contents(store(t, rebuilt)), contents(dir)) {
			t.Errorf("%s: the rebuilt study is another", part)
		}
	}
}

func TestABuiltInPartIsNotTakenForAUsers(t *testing.T) {
	s := rareStudy(misplug.Clustering)
	s.Trials, s.Schedulers, s.Curves = 1, []sim.Scheduler{check.Greedy}, []misplug.Quantity{misplug.SetSize}
	dir := store(t, s)
	rebuilt := misplug.Must(LoadStudyWith(dir, misplug.Parts{
		Algorithms: studyWith("order of states", true).Algorithms, Schedulers: studyWith("scheduler", false).Schedulers,
		Measures: studyWith("measure", false).Measures, Quantities: studyWith("quantity", false).Curves,
	}))
	if _, labels := usersParts(&rebuilt, new(misplug.Must(rebuilt.Design()))); labels != nil || strings.Contains(contents(dir)[manifestFile], `"own"`) {
		t.Errorf("it has the user's %q", labels)
	}

	s.Families, s.Faults = family.All(), []sim.Fault{{}, sim.Corrupt(2), sim.AddLinks(1)}
	for _, name := range []string{"flaky:k=2:times=3", "move-nodes:k=5:step=0.02", "corrupt:k=1:times=20:every=2"} {
		s.Faults = append(s.Faults, misplug.Must(sim.ParseFault(name)))
	}
	s.Algorithms, s.Start = slices.Concat(algo.All(), algo.Rivals(), algo.Improved()), sim.GivenStart([]algo.State{algo.In})
	s.Schedulers = []sim.Scheduler{sim.DistributedWith(0.3), check.LadderAdversary}
	design := misplug.Design{Start: s.Start.String()}
	s.Curves = nil
	if _, labels := usersParts(&s, &design); labels != nil {
		t.Errorf("%q are taken for a user's", labels)
	}
}

func TestASavedSchedulerIsNotTakenForTheBuiltInOneOfItsName(t *testing.T) {
	builtin := rareStudy(misplug.Clustering)
	builtin.Orders, builtin.Trials, builtin.Schedulers = []int{20}, 5, []sim.Scheduler{check.Greedy}
	own := builtin
	own.Schedulers = []sim.Scheduler{sim.NewScheduler("greedy", func(v *sim.View) []int { return v.Eligible[:1] })}
	for _, results := range []*misplug.Results{misplug.Must(own.Run(t.Context())), misplug.Must(Load(store(t, own)))} {
		dir := t.TempDir()
		misplug.Check(Save(dir, results))
		_, err := LoadStudy(dir)
		wantError(t, err, "scheduler greedy", "a user's own")
		_, err = Run(t.Context(), builtin, dir)
		wantError(t, err, "different study")
		misplug.Must(Run(t.Context(), own, dir))
	}
	dir := t.TempDir()
	misplug.Check(Save(dir, misplug.Must(builtin.Run(t.Context()))))
	misplug.Must(LoadStudy(dir))
}
