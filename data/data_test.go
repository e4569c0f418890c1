package data

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func smallStudy() misplug.Study {
	return misplug.Study{
		Families: []family.Family{family.Tree, family.UnitDisk.With("r", 0.3)}, Orders: []int{6, 12}, Trials: 7, Seed: 1<<64 - 1,
		Graphs:     []*graph.Graph{misplug.Must(family.Grid.Generate(6, 0)).Named(`=grid, "é"`)},
		Algorithms: []*algo.Algorithm{algo.C1, algo.C4b, algo.D5}, Schedulers: []sim.Scheduler{sim.Central, sim.Synchronous},
		Optimum: true, Quiet: true,
	}
}

// watchedStudy has all that format 2 adds.
func watchedStudy() misplug.Study {
	s := smallStudy()
	thirds := misplug.NewMeasure("=thirds, é", func(_ *graph.Graph, start []algo.State, r *sim.Result) float64 {
		if start[0] == algo.In {
			return math.NaN()
		}
		return -float64(r.Moves) / 3
	})
	s.Measures = []misplug.Measurer{misplug.DegreeVariance, thirds, misplug.Edges, misplug.MovesOf("RIn"), misplug.MaxNodeMoves}
	s.Curves, s.PerNode = []misplug.Quantity{misplug.Eligible, misplug.SetSize.Against(misplug.Moves).Every(2)}, true
	return s
}

func store(t *testing.T, study misplug.Study, opts ...Option) string {
	t.Helper()
	dir := t.TempDir()
	if _, err := Run(t.Context(), study, dir, opts...); err != nil {
		t.Fatal(err)
	}
	return dir
}

func contents(dir string) map[string]string {
	files := map[string]string{}
	for _, entry := range misplug.Must(os.ReadDir(dir)) {
		if entry.IsDir() {
			files[entry.Name()] = "a folder"
			continue
		}
		files[entry.Name()] = string(misplug.Must(os.ReadFile(filepath.Join(dir, entry.Name()))))
	}
	return files
}

func folderOf(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		misplug.Check(os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return dir
}

// moved gives a folder a new path, so that using it again is like doing so from another
// program. Within one, the variables that a study's functions read are in doubt.
func moved(t *testing.T, dir string) string {
	to := filepath.Join(t.TempDir(), "moved")
	misplug.Check(os.Rename(dir, to))
	return to
}

// edited returns a copy of a folder with one file changed.
func edited(t *testing.T, dir, name string, change func(string) string) string {
	t.Helper()
	files := contents(dir)
	before := files[name]
	if files[name] = change(before); files[name] == before {
		t.Fatalf("the edit left %s as it was", name)
	}
	return folderOf(t, files)
}

func replacing(old, new string) func(string) string {
	return func(text string) string { return strings.Replace(text, old, new, 1) }
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

// exact prints every digit, and unlike == finds NaN equal to itself.
func exact(value any) string { return fmt.Sprintf("%#v", value) }

var ownRecord = regexp.MustCompile(`(?s)  "own": \{.*?\n  \},\n`)

func TestNothingIsLost(t *testing.T) {
	faulty := smallStudy()
	faulty.Optimum, faulty.Faults = false, []sim.Fault{{}, sim.Corrupt(2), sim.AddNodes(1)}
	table := algo.C1.Rules()
	table[0].Name = `-R,"=1`
	faulty.Algorithms[1] = misplug.Must(algo.New("</script><b>&_%$=1+1", algo.C1.States(), table...))
	for _, study := range []misplug.Study{smallStudy(), faulty} {
		want, dir := misplug.Must(study.Run(t.Context())), store(t, study)
		if got := misplug.Must(Load(dir)); exact(got) != exact(want) {
			t.Errorf("loaded %.300s\nwant %.300s", exact(got), exact(want))
		}
		brief := study
		brief.SummaryOnly = true
		if got, want := misplug.Must(LoadSummary(dir)), misplug.Must(brief.Run(t.Context())); exact(got) != exact(want) {
			t.Errorf("loaded %s\nwant %s", exact(got.Summaries[0]), exact(want.Summaries[0]))
		}
		if got := misplug.Must(Run(t.Context(), study, dir)); exact(got) != exact(want) {
			t.Error("running again gave other results")
		}
		saved, files := t.TempDir(), contents(dir)
		misplug.Check(Save(saved, want))
		files[manifestFile] = ownRecord.ReplaceAllString(files[manifestFile], "") // which results do not keep
		if delete(files, graphsFile); !maps.Equal(contents(saved), files) {
			t.Error("Save and Run wrote different files")
		}
		if !strings.Contains(files[runsFile], "\n\"'=grid") || !strings.Contains(files[summaryFile], "\n\"'=grid") {
			t.Error("a spreadsheet would run the graph's name")
		}
	}
}

func TestMeasuresCurvesAndNodesAreKept(t *testing.T) {
	study := watchedStudy()
	for _, study.SummaryOnly = range []bool{false, true} {
		want, dir := misplug.Must(study.Run(t.Context())), store(t, study)
		if got := misplug.Must(load(dir, !study.SummaryOnly)); exact(got) != exact(want) || len(got.Curves) != 60 || len(got.Nodes) != 6 {
			t.Errorf("loaded %.300s\nwant %.300s", exact(got), exact(want))
		}
		misplug.Must(Verify(t.Context(), study, dir, 0))
		_, err := LoadStudy(dir)
		wantError(t, err, "measure =thirds, é is not built in")
	}
	study.Curves, study.PerNode = nil, false
	want, dir := misplug.Must(study.Run(t.Context())), store(t, study)
	if got := misplug.Must(LoadSummary(dir)); exact(got) != exact(want) {
		t.Errorf("from summary.csv %s\nwant %s", exact(got.Summaries[0]), exact(want.Summaries[0]))
	}
}

func TestWorkersAndShardsGiveTheSameBytes(t *testing.T) {
	study := watchedStudy()
	study.Workers = 1
	want := contents(store(t, study))
	if study.Workers = 2; !maps.Equal(contents(store(t, study)), want) {
		t.Error("two workers wrote other files")
	}
	for _, count := range []int{1, 3, 40} { // more shards than trials leaves some empty
		var dirs []string
		for number := count; number > 0; number-- {
			dirs = append(dirs, store(t, study, Shard(number, count)))
		}
		merged := t.TempDir()
		for range 2 {
			if _, err := Merge(t.Context(), dirs, merged); err != nil || !maps.Equal(contents(merged), want) {
				t.Errorf("%d shards merged to other files: %v", count, err)
			}
		}
		if _, err := Verify(t.Context(), study, dirs[0], 0); err != nil {
			t.Error(err)
		}
	}
}

func TestMergeNamesBadShards(t *testing.T) {
	study, other := smallStudy(), smallStudy()
	other.Seed = 2
	first, foreign := store(t, study, Shard(1, 4)), store(t, other, Shard(3, 4))
	partial := store(t, study, Shard(2, 4))
	misplug.Check(os.Rename(filepath.Join(partial, runsFile), filepath.Join(partial, runsFile+partialSuffix)))
	out := filepath.Join(t.TempDir(), "out")
	_, err := Merge(t.Context(), []string{foreign, first, first, partial, store(t, study), t.TempDir()}, out)
	wantError(t, err, foreign+" is foreign", "seed is 2", "shard 1/4 is repeated", partial+" is partial", "missing: shard 3/4, 4/4", "whole study", "holds no study")
	if _, err := os.Stat(out); err == nil {
		t.Error("the failed merge made its folder")
	}
	_, err = Load(first)
	wantError(t, err, "only shard 1/4")
	_, err = Run(t.Context(), study, out, Shard(5, 4))
	wantError(t, err, "shard 5/4")
}

func TestResumesFromAnyTear(t *testing.T) {
	study := watchedStudy()
	study.Optimum = false
	want, random := contents(store(t, study)), rand.New(rand.NewPCG(1, 1))
	runs := want[runsFile]
	tears := []string{"", runs[:10], runs[:len(runs)-1], runs, runs + "junk", strings.ReplaceAll(runs, "\n", "\r\n")}
	for range 20 {
		tears = append(tears, runs[:random.IntN(len(runs))]+strings.Repeat("\x00", random.IntN(2)*100))
	}
	for _, torn := range tears {
		dir := folderOf(t, map[string]string{
			manifestFile: want[manifestFile], runsFile + partialSuffix: torn, summaryFile + partialSuffix: "family,", lockFile: "",
		})
		_, err := LoadSummary(dir)
		wantError(t, err, "is partial")
		results := misplug.Must(Run(t.Context(), study, dir))
		if !maps.Equal(contents(dir), want) || len(results.Runs) != strings.Count(runs, "\n")-1 {
			t.Errorf("resuming after %d bytes gave other files", len(torn))
		}
	}
}

func TestResumingKeepsFinishedWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	counted := family.New("counted", func(*graph.Builder, int, family.Params, *rand.Rand) error {
		if calls++; calls == 900 {
			cancel()
		}
		return nil
	})
	study := misplug.Study{Families: []family.Family{counted}, Orders: []int{3}, Trials: 1000, Algorithms: algo.Paper(), Workers: 1, Quiet: true}
	dir := t.TempDir()
	if _, err := Run(ctx, study, dir); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	for _, most := range []int{250, 10} { // the rest, then only the spot checks
		before := calls
		dir = moved(t, dir)
		if misplug.Must(Run(t.Context(), study, dir)); calls-before > most {
			t.Errorf("generated %d graphs, want at most %d", calls-before, most)
		}
	}
}

func TestDifferentStudyIsRefused(t *testing.T) {
	testenv.Slow(t)
	mine := func(step int) []family.Family {
		return []family.Family{family.New("mine", func(b *graph.Builder, n int, _ family.Params, _ *rand.Rand) error {
			for v := step; v < n; v++ {
				b.AddEdge(v, v-step)
			}
			return nil
		})}
	}
	base := smallStudy()
	base.Families = mine(1)
	original := contents(store(t, base))
	for want, change := range map[string]func(*misplug.Study){
		"trials is 7 there and 8 here": func(s *misplug.Study) { s.Trials++ },
		"changed under the same name":  func(s *misplug.Study) { s.Families = mine(2) },
		"sha256": func(s *misplug.Study) {
			s.Graphs = []*graph.Graph{misplug.Must(family.Path.Generate(6, 0)).Named(base.Graphs[0].Name())}
		},
		"algorithms C1 rules is": func(s *misplug.Study) {
			s.Algorithms = []*algo.Algorithm{misplug.Must(algo.C2b.Reversed("C1")), algo.C4b, algo.D5}
		},
	} {
		study, dir := base, folderOf(t, original)
		change(&study)
		_, err := Run(t.Context(), study, dir)
		if wantError(t, err, want, "overwrite"); !maps.Equal(contents(dir), original) {
			t.Errorf("%s: the refused folder changed", want)
		}
		dir = moved(t, dir)
		if misplug.Must(Run(t.Context(), study, dir, Overwrite())); !maps.Equal(contents(dir), contents(store(t, study))) {
			t.Errorf("%s: overwriting gave other files than a new folder", want)
		}
	}
	for _, name := range []string{runsFile, summaryFile, manifestFile} {
		dir := folderOf(t, map[string]string{name: "somebody's"})
		_, err := Run(t.Context(), base, dir)
		if wantError(t, err, "overwrite"); !maps.Equal(contents(dir), map[string]string{name: "somebody's"}) {
			t.Errorf("a stranger's %s was not left alone", name)
		}
	}
}

func TestStudyThatFailsAtOnceLeavesNothing(t *testing.T) {
	study, dir := smallStudy(), t.TempDir()
	study.IDs = sim.GivenIDs([]int{1})
	_, err := Run(t.Context(), study, dir)
	if wantError(t, err, "1 ids"); len(contents(dir)) > 0 {
		t.Errorf("left %v", contents(dir))
	}
}

func TestOneWriterAtATime(t *testing.T) {
	dir := t.TempDir()
	unlock := misplug.Must(folder{dir: dir}.lock())
	_, err := Run(t.Context(), smallStudy(), dir, Overwrite())
	wantError(t, err, "another process")
	unlock()
	misplug.Must(Run(t.Context(), smallStudy(), dir))
}

func TestVerifyAndReplay(t *testing.T) {
	dir := store(t, smallStudy())
	study, stored := misplug.Must(LoadStudy(dir)), misplug.Must(Load(dir))
	if !reflect.DeepEqual(study.Graphs[0].Positions(), smallStudy().Graphs[0].Positions()) {
		t.Error("the graph lost its positions")
	}
	if runs, err := Verify(t.Context(), study, dir, 0); err != nil || runs != len(stored.Runs) {
		t.Errorf("verified %d runs: %v", runs, err)
	}
	if runs, err := Verify(t.Context(), study, dir, 5); err != nil || runs != 5*6 {
		t.Errorf("verified %d runs of a sample: %v", runs, err)
	}
	last := len(stored.Runs)
	if r := misplug.Must(Replay(t.Context(), study, dir, last)); r.Trace.Moves() != stored.Runs[last-1].Moves {
		t.Errorf("replayed %v", r)
	}
	_, err := Replay(t.Context(), study, dir, last+1)
	wantError(t, err, "rows 1 to 210")

	tampered := edited(t, dir, runsFile, replacing("tree,6,2,C1,central,stable,", "tree,6,2,C1,central,stable,9"))
	_, err = Verify(t.Context(), study, tampered, 0)
	wantError(t, err, "mismatch in 1 of 210", "row 7 of", "not the summary of its runs")
	_, err = Replay(t.Context(), study, tampered, 7)
	wantError(t, err, "mismatch")
}

func TestDamageIsNamed(t *testing.T) {
	dir := store(t, smallStudy())
	dropLine := func(line int) func(string) string {
		return func(text string) string {
			return strings.Join(slices.Delete(strings.Split(text, "\n"), line, line+1), "\n")
		}
	}
	for _, c := range []struct {
		file, want string
		change     func(string) string
	}{
		{runsFile, `runs.csv:1: column "moves" is missing`, replacing(",moves,", ",mooves,")},
		{runsFile, `column "fault" is missing`, replacing(",fault", "")},
		{runsFile, `runs.csv:2: column n: "6.9"`, replacing("tree,6,", "tree,6.9,")},
		{runsFile, `column n: ""`, replacing("tree,6,", "tree,,")},
		{runsFile, `outcome "done"`, replacing("stable", "done")},
		{runsFile, "adds up to", replacing("RIn=", "RIn=7")},
		{runsFile, "run tree,6,1,C4b,central is missing", dropLine(3)},
		{runsFile, "runs.csv:3: run tree,6,1,C1,central is repeated", replacing("tree,6,1,C1,synchronous", "tree,6,1,C1,central")},
		{runsFile, "runs.csv:2: the study has no run tree,6,8,C1", replacing("tree,6,1,", "tree,6,8,")},
		{runsFile, `column "size" is repeated`, replacing(",fault", ",fault,Size")},
		{summaryFile, "summary.csv:3: tree,6,C1,central (fault none) is repeated", replacing("tree,6,C1,synchronous", "tree,6,C1,central")},
		{runsFile, "cut short", dropLine(210)},
		{runsFile, "runs.csv:211", func(text string) string { return text[:len(text)-3] }},
		{runsFile, "follows the study's last", func(text string) string { return text + strings.Split(text, "\n")[1] }},
		{runsFile, "no header", func(string) string { return "" }},
		{summaryFile, "cut short", dropLine(30)},
		{summaryFile, "summary.csv:2: column mean_size", replacing("central,7,7,", "central,7,7,x")},
		{manifestFile, "format version 3 is newer", replacing(`"format_version": 1`, `"format_version": 3, "study": []`)},
		{manifestFile, "manifest.json:3", replacing(`"stream_version"`, "stream_version")},
		{manifestFile, "0 trials", replacing(`"trials": 7`, `"trials": 0`)},
	} {
		_, err := load(edited(t, dir, c.file, c.change), c.file != summaryFile)
		wantError(t, err, c.want)
	}
}

func TestSummaryDoesNotHideDamagedRuns(t *testing.T) {
	dir := store(t, smallStudy())
	_, err := LoadSummary(edited(t, dir, runsFile, func(text string) string { return text[:strings.LastIndex(text[:len(text)-1], "\n")+1] }))
	wantError(t, err, "cut short")

	want := contents(dir)
	misplug.Check(os.Remove(filepath.Join(dir, summaryFile)))
	if _, err := Run(t.Context(), smallStudy(), dir); err != nil || !maps.Equal(contents(dir), want) {
		t.Errorf("a lost summary was not made again: %v", err)
	}
}
