package algo_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

const in, out = algo.In, algo.Out

func TestParse(t *testing.T) {
	for want, spellings := range map[*algo.Algorithm][]string{
		algo.C4b:   {"c4B", "C4β0", "C4β₀", "C4_β0", "C4beta0", `{C4_\beta}_0`, "C4Β0"},
		algo.C4i:   {"C4_i", "c4I", "C4ᵢ"},
		algo.D2i:   {"D2-1"},
		algo.D4bID: {"d4b-ID", "D4β0-id"},
		algo.D4iID: {"D4_i-id"},
	} {
		for _, spelling := range spellings {
			if got, err := algo.Parse(spelling); got != want {
				t.Errorf("Parse(%q) = %v, %v; want %s", spelling, got, err, want.Name())
			}
		}
	}
	for _, a := range append(algo.All(), algo.Improved()...) {
		if got, _ := algo.Parse(a.Name()); got != a {
			t.Errorf("%s does not parse as itself", a.Name())
		}
	}
	if _, err := algo.Parse("C4"); err == nil || !strings.Contains(err.Error(), "C4b, C4i") {
		t.Errorf("a wrong name gave %v, want the list", err)
	}
}

func TestNewRefuses(t *testing.T) {
	three := []algo.State{out, in, algo.Wait}
	enter := func(when algo.Guard) algo.Rule { return algo.Rule{Name: "RIn", From: out, When: when, To: in} }
	wait := func(when algo.Guard) algo.Rule { return algo.Rule{Name: "RWait", From: out, When: when, To: algo.Wait} }
	for want, table := range map[string][]algo.Rule{
		"both RIn":               {enter(algo.None(in)), wait(algo.None(in, algo.DegreeAtMostMine))},
		`unknown state "asleep"`: {enter(algo.None("asleep"))},
		`unknown state "second"`: {{Name: "R", From: algo.Second, To: in}},
		"must change":            {{Name: "R", From: in, To: in}},
		"no neighbor can":        {enter(algo.Some(in, algo.IDBelowMine, algo.IDAboveMine))},
		"nil function":           {enter(algo.Func("f", nil))},
		"one line of text":       {{From: in, To: out}},
		"has 0 rules":            nil,
	} {
		if _, err := algo.New("mine", three, table...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := algo.New("mine", []algo.State{in}, enter(algo.None(in))); err == nil {
		t.Error("states without Out were accepted")
	}
	// These overlap only under answers that no neighborhood gives.
	if _, err := algo.New("mine", three, enter(algo.None(in)), wait(algo.Some(in, algo.DegreeAtMostMine))); err != nil {
		t.Error(err)
	}
}

func TestGoGuardMistakesEndTheRun(t *testing.T) {
	g, err := family.Path.Generate(3, 0)
	if err != nil {
		t.Fatal(err)
	}
	for want, holds := range map[string]func(algo.Node) bool{
		"ambiguous": func(algo.Node) bool { return true },
		"neighbors of a neighbor": func(i algo.Node) bool {
			for j := range i.Neighbors() {
				for range j.Neighbors() {
					return true
				}
			}
			return false
		},
	} {
		a, err := algo.New("mine", algo.D1.States(),
			algo.Rule{Name: "A", From: out, When: algo.Func("f", holds), To: in},
			algo.Rule{Name: "B", From: out, To: algo.Wait})
		if err == nil {
			_, err = sim.Run(context.Background(), g, a, sim.Options{Start: sim.AllOut})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func ExampleNew() {
	lowestID, _ := algo.New("lowest-id", []algo.State{algo.Out, algo.In},
		algo.Rule{Name: "RIn", From: algo.Out, When: algo.None(algo.In, algo.IDBelowMine), To: algo.In},
		algo.Rule{Name: "ROut", From: algo.In, When: algo.Some(algo.In, algo.IDBelowMine), To: algo.Out},
	)
	fmt.Println(lowestID)
	// Output:
	// lowest-id
	//   RIn: if x(i) = out ∧ (∄j ∈ N(i))(x(j) = in ∧ id(j) < id(i)) then x(i) = in
	//   ROut: if x(i) = in ∧ (∃j ∈ N(i))(x(j) = in ∧ id(j) < id(i)) then x(i) = out
}

func Example() {
	fmt.Println(algo.D3i.Rules()[0])
	// Output:
	// RWait: if x(i) = out ∧ ((∄j ∈ N(i))(x(j) = in) ∨ (∄j ∈ N(i))(deg(i) ≤ deg(j))) then x(i) = wait
}

func TestAlgorithmsShareNoSlices(t *testing.T) {
	states, relations := []algo.State{algo.Out, algo.In}, []algo.Relation{algo.IDBelowMine}
	guards := []algo.Guard{algo.None(algo.In, relations...), algo.Some(algo.Out)}
	table := []algo.Rule{{Name: "RIn", From: algo.Out, When: algo.Or(guards...), To: algo.In}}
	a, err := algo.New("mine", states, table...)
	if err != nil {
		t.Fatal(err)
	}
	describe := func() string { return fmt.Sprint(a, a.States(), a.RuleNames(), algo.All()) }
	want := describe()
	clear(states)
	clear(relations)
	clear(guards)
	clear(table)
	clear(a.States())
	clear(a.Rules())
	clear(a.RuleNames())
	clear(algo.All())
	clear(algo.Paper())
	if _, err := a.Reversed("reversed"); err != nil || describe() != want {
		t.Errorf("got %s, %v; want %s", describe(), err, want)
	}
}
