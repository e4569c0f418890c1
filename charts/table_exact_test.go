package charts

import (
	"slices"
	"strings"
	"testing"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

func checkedFor(t *testing.T, m check.Measure, algorithms ...*algo.Algorithm) []*check.Result {
	return misplug.Must(check.Survey{Algorithms: algorithms, Measure: m, Quiet: true}.Orders(t.Context(), 3, 6))
}

func TestWorstRoundsHaveNoBoundOnMoves(t *testing.T) {
	rounds := checkedFor(t, check.Rounds, algo.C1, algo.TwoState)
	text := saved(t, WorstCaseTable(rounds), ".md")
	wantText(t, text, "Worst-case rounds", "| 2 | 2 |", "weakly fair", "adversary")
	if strings.Contains(text, "Stated") || csvRows(t, WorstCaseTable(rounds))[0]["n6_rounds"] != "2" {
		t.Error(text)
	}
	if layers := described(t, WorstCases(rounds)).Panels[0].Layers; len(layers) != 1 || !slices.Equal(ysOf(layers[0].Points), []float64{2, 2}) {
		t.Errorf("C1 has the layers %v", layers)
	}
	if _, err := WorstCaseTable(append(rounds, checkedFor(t, check.Steps, algo.C1)...)).HTML(); err == nil || !strings.Contains(err.Error(), "mix rounds and steps") {
		t.Errorf("got %v", err)
	}
}

func TestWorstSizesAreRatiosByDegree(t *testing.T) {
	sizes := checkedFor(t, check.Size, algo.C1, algo.C4b)
	rows := csvRows(t, WorstCaseTable(sizes))
	if len(rows) != 4 || rows[0]["max_degree_2"] != "2" || rows[1]["max_degree_2"] != "1.5" || rows[3]["ratio"] != "i_ratio" {
		t.Errorf("got %v", rows)
	}
	if layers := described(t, WorstCases(sizes)).Panels[1].Layers; !slices.Equal(ysOf(layers[0].Points), []float64{1.5, 1.5, 1.5, 1.5}) {
		t.Errorf("C4b has the layers %v", layers)
	}
}

func TestExpectationTableSaysWhichSchedulerIsMeant(t *testing.T) {
	survey := expect.Survey{Algorithms: []*algo.Algorithm{algo.TwoState}, Adversary: true}
	worst := misplug.Must(survey.Graphs(t.Context(), generate(family.Path, 2)))
	survey.Adversary = false
	both := append(misplug.Must(survey.Graphs(t.Context(), generate(family.Path, 2))), worst...)
	if text := saved(t, ExpectationTable(worst), ".md"); !strings.Contains(text, "central adversary") || strings.Contains(text, "Size") {
		t.Errorf("got\n%s", text)
	}
	if text := saved(t, ExpectationTable(both), ".md"); !strings.Contains(text, "at random") || strings.Contains(text, "NaN") {
		t.Errorf("got\n%s", text)
	}
}

func TestExpectationTableShowsInfiniteTime(t *testing.T) {
	survey := expect.Survey{Algorithms: []*algo.Algorithm{algo.C1}, Schedulers: []sim.Scheduler{sim.Central, sim.Synchronous}}
	table := ExpectationTable(misplug.Must(survey.Graphs(t.Context(), generate(family.Path, 2))))
	wantText(t, saved(t, table, ".md"), "| central | 1.0000 | 0.5000 | 0.5000 | 1.0000 |", "| synchronous | 0.5000 | ∞ | ∞ | 1.0000 |")
	wantText(t, saved(t, table, ".tex"), `\infty`)
}

func TestRatiosAndExpectationsKeepCopies(t *testing.T) {
	sizes, g := checkedFor(t, check.Size, algo.C1), generate(family.Path, 2)
	expectations := misplug.Must(expect.Survey{Algorithms: []*algo.Algorithm{algo.C1}}.Graphs(t.Context(), g))
	all := []saver{WorstCases(sizes), WorstCaseTable(sizes), ExpectationTable(expectations)}
	before := lists.Map(all, func(s saver) string { return saved(t, s, ".csv") })
	sizes[0].Sizes.Max, expectations[0].Moves = 99, 99
	for i, s := range all {
		if saved(t, s, ".csv") != before[i] {
			t.Errorf("number %d changed with what it was given", i)
		}
	}
}
