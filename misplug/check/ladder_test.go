package check_test

import (
	"testing"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

func TestEachStageOfTheLadderDoublesTheMoves(t *testing.T) {
	testenv.Slow(t)
	for reversed, algorithms := range [][]*algo.Algorithm{{algo.C4b, algo.D4b, algo.D4bID}, {algo.C4i, algo.D4i, algo.D4iID}} {
		results := must(misplug.Study{
			Families: []family.Family{family.Ladder.With("reversed", float64(reversed))}, Orders: []int{9, 16, 23, 29, 51, 100}, Trials: 1,
			Algorithms: algorithms, Schedulers: []sim.Scheduler{check.LadderAdversary}, Start: sim.AllOut, Quiet: true,
		}.Run(t.Context()))
		for _, run := range results.Runs {
			// Stage j makes 10·2ʲ − 12 moves or more before the first input moves.
			stages := (run.N - 2) / 7
			least := 20<<stages - 20 - 12*stages
			if run.Outcome != sim.Stable || run.Moves < least || run.N == 100 && run.Moves <= 300_000 {
				t.Errorf("%s: %s after %d moves, want stable after at least %d", run.Coordinates, run.Outcome, run.Moves, least)
			}
		}
	}
}
