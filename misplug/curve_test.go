package misplug_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func TestCurvesAndNodesFollowTheTraces(t *testing.T) {
	const every = 3
	rounds := misplug.NewQuantity("rounds", func(m *sim.Moment) float64 { return float64(m.Rounds) })
	study := misplug.Study{
		Graphs: []*graph.Graph{misplug.Must(family.Tree.Generate(9, 1))}, Trials: 40, Quiet: true,
		Algorithms: []*algo.Algorithm{algo.C1, algo.D4b}, Schedulers: []sim.Scheduler{sim.Central, sim.Distributed, sim.Synchronous},
		Curves: []misplug.Quantity{misplug.SetSize.Against(misplug.Moves).Every(every), rounds, misplug.Eligible}, PerNode: true,
	}
	for _, group := range misplug.Must(results(study).GroupBy("algorithm", "scheduler")) {
		var stable []*sim.Result
		for _, run := range group.Runs {
			if run.Outcome == sim.Stable {
				stable = append(stable, misplug.Must(study.Replay(t.Context(), run.Coordinates)))
			}
		}
		over := func(value func(*sim.Result) float64) []float64 { return lists.Map(stable, value) }
		summary, sizes, byRound, eligible := group.Summaries[0], group.Curves[0], group.Curves[1], group.Curves[2]
		if len(sizes.X) != (int(summary.Moves.Max)+every-1)/every+1 || len(byRound.X) != int(summary.Rounds.Max)+1 || eligible.Y[len(eligible.Y)-1].Max != 0 {
			t.Errorf("%s: the curves do not end with the longest run: %v, %v", group, sizes.X, eligible.Y)
		}
		for i, x := range sizes.X {
			checkStats(t, group, sizes.Y[i], over(func(r *sim.Result) float64 { return sizeAfter(r.Trace, int(x)) }))
		}
		for i, x := range byRound.X {
			checkStats(t, group, byRound.Y[i], over(func(r *sim.Result) float64 { return min(x, float64(r.Rounds)) }))
		}
		for v, inSet := range group.Nodes[0].InSet {
			isIn := over(func(r *sim.Result) float64 { return map[algo.State]float64{algo.In: 1}[r.Configuration()[v]] })
			moves := over(func(r *sim.Result) float64 { return movesByNode(r)[v] })
			if inSet != stat.Mean(isIn, nil) || group.Nodes[0].Moves[v] != stat.Mean(moves, nil) {
				t.Errorf("%s: node %d is in the set in %v and moves %v, but got %+v", group, v, isIn, moves, group.Nodes[0])
			}
		}
	}
}

// sizeAfter returns the set's size after the first step that reaches so many moves.
func sizeAfter(trace *sim.Trace, moves int) float64 {
	states := slices.Clone(trace.Start)
	for _, step := range trace.Steps {
		if moves <= 0 {
			break
		}
		for _, move := range step {
			states[move.Node] = move.To
		}
		moves -= len(step)
	}
	return float64(len(slices.DeleteFunc(states, func(s algo.State) bool { return s != algo.In })))
}

func TestWatchingChangesNoRunAndKeepsNoTrack(t *testing.T) {
	study := smallStudy()
	plain := results(study)
	study.Curves, study.PerNode = []misplug.Quantity{misplug.Conflicts}, true
	if !reflect.DeepEqual(results(study).Runs, plain.Runs) {
		t.Error("the runs differ")
	}
}

func TestWatchingMistakesAreNamed(t *testing.T) {
	for want, change := range map[string]func(*misplug.Study){
		"choose rounds or moves": func(s *misplug.Study) { s.Curves = []misplug.Quantity{misplug.Eligible.Against(misplug.Size)} },
		"twice":                  func(s *misplug.Study) { s.Curves = []misplug.Quantity{misplug.Eligible, misplug.Eligible.Every(2)} },
		"nil function":           func(s *misplug.Study) { s.Curves = []misplug.Quantity{{}} },
		"need a given graph":     func(s *misplug.Study) { s.PerNode, s.Graphs = true, nil },
		"adds or removes nodes": func(s *misplug.Study) {
			s.PerNode, s.Families, s.Orders, s.Faults = true, nil, nil, []sim.Fault{sim.AddNodes(1)}
		},
	} {
		study := smallStudy()
		change(&study)
		if _, err := study.Run(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestCurveAgainstMovesHasAPointEveryHundredthOfNRoundedUp(t *testing.T) {
	r := results(misplug.Study{
		Families: []family.Family{family.Path}, Orders: []int{99, 100, 101, 250}, Trials: 1, Quiet: true,
		Algorithms: []*algo.Algorithm{algo.C1}, Curves: []misplug.Quantity{misplug.Eligible.Against(misplug.Moves)},
	})
	if got := lists.Map(r.Curves, func(c misplug.Curve) float64 { return c.X[1] }); !slices.Equal(got, []float64{1, 1, 2, 3}) {
		t.Errorf("the spacings are %v", got)
	}
}
