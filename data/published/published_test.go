package published_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"mislab/data/published"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func studies(trials int, seed uint64, tree family.Family) (tables, growth *misplug.Results) {
	run := func(s misplug.Study) *misplug.Results {
		s.Trials, s.Seed, s.SummaryOnly, s.Quiet = trials, seed, true, true
		return misplug.Must(s.Run(context.Background()))
	}
	return run(misplug.Study{Families: family.Paper(), Orders: []int{500}, Algorithms: algo.Paper()}),
		run(misplug.Study{
			Families: []family.Family{tree}, Orders: []int{250, 500, 1000, 2000},
			Algorithms: []*algo.Algorithm{algo.C1, algo.C4b, algo.C4i, algo.D1, algo.D4b, algo.D4i},
		})
}

var trialsFlag = flag.Int("trials", 1000, "for each seed; the paper has 5000")

// e2e holds seed 1 to the limits of the paper's full size, through reproduce.
func TestThePaperIsReproducedOnThreeSeeds(t *testing.T) {
	trials := *trialsFlag
	if testing.Short() {
		trials = 200
	}
	for seed := range uint64(3) {
		comparisons := misplug.Must(published.Compare(studies(trials, seed+1, family.Tree)))
		if want := 128 + 112 + 16 + 16; len(comparisons) != want {
			t.Errorf("%d comparisons, want %d", len(comparisons), want)
		}
		for _, c := range comparisons {
			if !c.Within {
				t.Errorf("seed %d: %v", seed+1, c)
			}
		}
		mean, pctDiff := published.Largest(comparisons)
		t.Logf("seed %d: %v; %v", seed+1, mean, pctDiff)
	}
}

func TestAWrongSetUpIsNoticed(t *testing.T) {
	_, growth := studies(100, 1, family.UniformTree)
	if _, err := published.Compare(nil, growth); err == nil {
		t.Error("results without trees were compared")
	}
	for i := range growth.Summaries {
		growth.Summaries[i].Family = "tree"
	}
	if mean, _ := published.Largest(misplug.Must(published.Compare(nil, growth))); mean.Within {
		t.Errorf("uniform trees pass for the paper's: %v", mean)
	}
}

func TestLimits(t *testing.T) {
	for _, test := range []struct {
		trials        int
		mean, pctDiff float64 // the limits, in per cent and in points
	}{{5000, 1, 2}, {50_000, 1, 2}, {1000, 1.732, 3.464}, {200, 3.606, 7.211}} {
		for share, within := range map[float64]bool{0.999: true, -0.999: true, 1.001: false, -1.001: false} {
			results := published.Growth()
			for i := range results.Summaries {
				s := &results.Summaries[i]
				s.Stable = test.trials
				s.Moves.Mean *= 1 + share*test.mean/100
				s.MovesPctDiff += share * test.pctDiff
			}
			for _, c := range misplug.Must(published.Compare(nil, results)) {
				if c.Within != within {
					t.Fatalf("%d trials, at %v of the limit: within is %t: %v", test.trials, share, c.Within, c)
				}
			}
		}
	}
}

func TestPublishedAlgorithmsAreTheBuiltinOnes(t *testing.T) {
	for _, paper := range []*misplug.Results{published.Tables(), published.Growth()} {
		for _, s := range paper.Summaries {
			if got := paper.Design.Builtin(s.Algorithm); got != misplug.Must(algo.Parse(s.Algorithm)) {
				t.Errorf("%s is taken for %v", s.Algorithm, got)
			}
		}
	}
}

func TestAUsersAlgorithmIsNotComparedUnderAPublishedName(t *testing.T) {
	for i, name := range []string{"C1", "C4b"} { // a baseline, and a published row
		algorithms := []*algo.Algorithm{algo.C1, algo.C4b, algo.C4i, algo.D1, algo.D4b, algo.D4i}
		algorithms[i] = misplug.Must(algo.New(name, algo.C3b.States(), algo.C3b.Rules()...))
		growth := misplug.Must(misplug.Study{
			Families: []family.Family{family.Tree}, Orders: []int{250, 500, 1000, 2000},
			Algorithms: algorithms, Trials: 2, Seed: 1, Quiet: true,
		}.Run(t.Context()))
		if _, err := published.Compare(nil, growth); err == nil || !strings.Contains(err.Error(), "is not the paper's "+name) {
			t.Errorf("a user's %s: got %v, want a refusal", name, err)
		}
	}
}

// The printed % Diff. must follow from the printed means, which guards the
// transcription and the formula alike.
func TestTablesAreConsistent(t *testing.T) {
	var baseline misplug.Summary
	for _, s := range published.Tables().Summaries {
		if math.IsNaN(s.SizePctDiff) {
			baseline = s
		} else if math.Abs(misplug.PctDiff(s.Size.Mean, baseline.Size.Mean)-s.SizePctDiff) > 0.15 ||
			math.Abs(misplug.PctDiff(s.Moves.Mean, baseline.Moves.Mean)-s.MovesPctDiff) > 0.15 {
			t.Errorf("%s on %s", s.Algorithm, s.Family)
		}
	}
}

func Example() {
	s := published.Tables().Summaries[5]
	fmt.Println(s.Algorithm, s.Family, s.Size.Mean, s.SizePctDiff)
	// Output: C4b tree 297.2 10.5
}
