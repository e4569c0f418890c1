package algo_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/testalgo"
)

func ExampleTable() {
	fmt.Println(algo.ThreeState)
	// Output:
	// ThreeState
	//   RDraw: if x(i) = in1 then x(i) = draw(in0: 0.5, in1: 0.5)
	//   RDraw: if x(i) = in0 ∧ (∄j ∈ N(i))(x(j) = in1) then x(i) = draw(in0: 0.5, in1: 0.5)
	//   RDraw: if x(i) = out ∧ (∄j ∈ N(i))(x(j) = in1) ∧ (∄j ∈ N(i))(x(j) = in0) then x(i) = draw(in0: 0.5, in1: 0.5)
	//   ROut: if x(i) = in0 ∧ (∃j ∈ N(i))(x(j) = in1) then x(i) = out
	//   set: x(i) ∈ {in1, in0}
	//   never silent: a run ends when the goal first holds
}

func TestListingOfAGeneralAlgorithm(t *testing.T) {
	want := `Pointing
  RIn: with no neighbor in the set, enter and point to none
  RPoint: with a neighbor in the set, be out and point to one
  values: In in {false, true}; Head in N(i) ∪ {nil}
  reads no ids
  own goal: independent, and all others point into the set`
	if got := testalgo.Pointing.String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func wantRefusal(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want %q in it", err, part)
	}
}

func TestBadDrawsSetsAndGoalsAreRefused(t *testing.T) {
	draw := func(odds algo.Odds) func(*algo.Table) { return func(d *algo.Table) { d.Rules[0].To = algo.Draw(odds) } }
	for want, change := range map[string]func(*algo.Table){
		"add up to 0.9, not 1":       draw(algo.Odds{"in": 0.5, "out": 0.4}),
		"add up to 0, not 1":         draw(nil),
		"probability NaN":            draw(algo.Odds{"in": math.NaN()}),
		"probability -1":             draw(algo.Odds{"in": -1, "out": 2}),
		`unknown state "a: \"b\", c`: draw(algo.Odds{`a: "b", c`: 1}),
		"ambiguous":                  func(d *algo.Table) { d.Rules = append(d.Rules, algo.Rule{Name: "R", From: "in", To: "out"}) },
		"only some rules":            func(d *algo.Table) { d.Rules[0].To = "in" },
		`set: unknown state "x"`:     func(d *algo.Table) { d.Set = []algo.State{"x"} },
		"every state is in the set":  func(d *algo.Table) { d.Set = d.States },
		"[]algo.State) bool":         func(d *algo.Table) { d.Goal = algo.NewGoal("g", func(*graph.Graph, []int) bool { return true }) },
		"nil function":               func(d *algo.Table) { d.Goal = algo.NewGoal[algo.State]("g", nil) },
	} {
		d := algo.Table{Name: "mine", States: algo.TwoState.States(), Rules: algo.TwoState.Rules()}
		change(&d)
		_, err := d.New()
		wantRefusal(t, err, want)
	}
}

type pair struct {
	small uint8
	level int
}

func drawing(draw func(algo.View[pair], *algo.Dice) pair) algo.General[pair] {
	return algo.General[pair]{
		Name: "mine", Values: algo.Fields(algo.OneOf[uint8](7, 9), algo.Range(-1, 1)), InSet: func(x pair) bool { return x.small == 9 },
		Rules: []algo.Action[pair]{{Name: "R", Draw: draw}},
	}
}

func TestBadGeneralAlgorithmsAreRefused(t *testing.T) {
	type general = algo.General[pair]
	fields := func(fields ...algo.Domain) func(*general) {
		return func(g *general) { g.Values = algo.Fields(fields...) }
	}
	small, level := algo.OneOf[uint8](1), algo.Range(0, 1)
	for want, change := range map[string]func(*general){
		"no domain":                      fields(),
		"not a struct of 1 fields":       fields(small),
		"field small: 0…1 holds":         fields(level, level),
		"type uint8, not int":            fields(small, small),
		"type algo.Pointer":              fields(small, algo.Pointers()),
		"listed twice":                   fields(small, algo.OneOf(1, 1)),
		"lists no value":                 fields(small, algo.OneOf[int]()),
		"empty or too large":             fields(small, algo.Range(math.MinInt, math.MaxInt)),
		"can be Unbounded":               fields(algo.Unbounded(small), level),
		"nil function":                   fields(small, algo.RangeOf("r", nil)),
		"InSet is nil":                   func(g *general) { g.InSet = nil },
		"distance 1 or 2":                func(g *general) { g.Distance = 3 },
		"0 rules":                        func(g *general) { g.Rules = nil },
		"rule 1 (R): want one of Then":   func(g *general) { g.Rules[0].Draw = nil },
		"cannot hold a colon, which end": func(g *general) { g.Rules[0].Name = "a:b" },
	} {
		g := drawing(func(algo.View[pair], *algo.Dice) pair { return pair{} })
		change(&g)
		_, err := g.New()
		wantRefusal(t, err, want)
	}
}

// outcomes lists those of the one rule, at a lone node.
func outcomes(t *testing.T, draw func(algo.View[pair], *algo.Dice) pair) (text string, err error) {
	t.Helper()
	a, err := drawing(draw).New()
	g, graphErr := family.Path.Generate(1, 0)
	if err != nil || graphErr != nil {
		t.Fatal(err, graphErr)
	}
	model := rules.Of(a).NewModel(&interrupt.Poller{})
	if err := errors.Join(model.Load(&rules.Config{Graph: g}), model.Reset([]int{0})); err != nil {
		t.Fatal(err)
	}
	list, err := model.Outcomes(nil, 0, 1)
	for _, o := range list {
		text += fmt.Sprintf("%s %.4g; ", model.Name(0, o.State), o.Probability)
	}
	return text, err
}

func TestEveryWayOfTheDiceIsListed(t *testing.T) {
	got, err := outcomes(t, func(_ algo.View[pair], dice *algo.Dice) pair {
		if dice.Chance(0.25) || dice.Chance(0) {
			return pair{9, 1}
		}
		up, down := dice.Below(2), dice.Below(2)
		return pair{7, up - down}
	})
	if want := "7/-1 0.1875; 7/0 0.375; 7/1 0.1875; 9/1 0.25; "; got != want || err != nil {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
	_, err = outcomes(t, func(_ algo.View[pair], dice *algo.Dice) (x pair) {
		for x.small = 7; dice.Chance(0.5); {
			x.level = 1
		}
		return x
	})
	if !errors.Is(err, rules.ErrManyOutcomes) {
		t.Errorf("an endless loop of draws gives %v", err)
	}
}
