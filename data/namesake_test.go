package data

import (
	"maps"
	"testing"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func studyBesideC1(a *algo.Algorithm) misplug.Study {
	return misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{20}, Trials: 3, Algorithms: []*algo.Algorithm{algo.C1, a}, Seed: 1, Quiet: true,
	}
}

// The release that wrote this folder had no Swap of its own.
func TestAStoredSwapStaysTheUsers(t *testing.T) {
	dir := fixture(t, "format-1/own-swap")
	original := contents(dir)
	if _, err := LoadStudy(dir); err == nil || misplug.Must(Load(dir)).Design.Builtin("Swap") != nil {
		t.Error("it was taken for the built-in one")
	}
	if _, err := Run(t.Context(), studyBesideC1(algo.Swap), dir); err == nil {
		t.Error("the built-in one was given its results")
	}
	study := studyBesideC1(misplug.Must(algo.New("Swap", algo.C2b.States(), algo.C2b.Rules()...)))
	misplug.Must(Verify(t.Context(), study, dir, 0))
	if misplug.Must(Run(t.Context(), study, dir)); !maps.Equal(contents(dir), original) {
		t.Error("opening the folder changed it")
	}
}

// With its states in another order it has the same listing, and other starts.
func TestALookalikeOfAnImprovedAlgorithmIsTheUsers(t *testing.T) {
	for _, builtin := range algo.Improved() {
		own := misplug.Must(algo.New(builtin.Name(), []algo.State{algo.In, algo.Out}, builtin.Rules()...))
		for a, want := range map[*algo.Algorithm]*algo.Algorithm{builtin: builtin, own: nil} {
			if got := misplug.Must(Load(store(t, studyBesideC1(a)))).Design.Builtin(a.Name()); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	}
}
