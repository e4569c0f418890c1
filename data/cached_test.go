package data

import (
	"os"
	"path/filepath"
	"testing"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func TestCachedNeverGivesAnotherStudysResults(t *testing.T) {
	testenv.Slow(t)
	t.Chdir(t.TempDir())
	studies := []misplug.Study{smallStudy(), watchedStudy()}
	for part := range ownParts {
		studies = append(studies, studyWith(part, false), studyWith(part, true))
	}
	for range 2 {
		for _, study := range studies {
			if got := misplug.Must(Cached(t.Context(), study)); exact(got) != exact(misplug.Must(study.Run(t.Context()))) {
				t.Errorf("got the results of another study than %+v", got.Design)
			}
		}
		if folders := len(contents(cachedDir)); folders != len(studies) {
			t.Errorf("%d folders for %d studies", folders, len(studies))
		}
	}
}

func TestCachedComputesOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	study := watchedStudy()
	misplug.Must(Cached(t.Context(), study))
	dir := misplug.Must(filepath.Glob(filepath.Join(cachedDir, "*")))[0]
	// A stored run that is not computed again shows as it was edited.
	files := contents(edited(t, dir, runsFile, replacing("tree,6,2,C1,central,stable,", "tree,6,2,C1,central,stable,90")))
	misplug.Check(os.WriteFile(filepath.Join(dir, runsFile), []byte(files[runsFile]), 0o666))
	for _, study.Fresh = range []bool{false, true} {
		if largest := misplug.Must(Cached(t.Context(), study)).Summaries[0].Size.Max; largest < 900 != study.Fresh {
			t.Errorf("with Fresh %v the largest size is %v", study.Fresh, largest)
		}
	}
}

// The name of a study of built-in parts is that of the releases, and has the stream version in it.
func TestCachedFoldersKeepTheirNames(t *testing.T) {
	t.Chdir(t.TempDir())
	misplug.Must(Cached(t.Context(), misplug.Study{Families: []family.Family{family.Tree}, Orders: []int{5}, Trials: 2, Algorithms: []*algo.Algorithm{algo.C1}, Quiet: true}))
	if folders := contents(cachedDir); folders["cached-6f1b6819a0b0c730f7ec"] == "" {
		t.Errorf("got %v", folders)
	}
}
