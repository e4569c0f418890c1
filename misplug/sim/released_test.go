package sim_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func TestSimulatorHasOnlyItsReleasedNames(t *testing.T) {
	const released = "Anonymous AnsweredBy Answers Choices Choose Config Distance Evaluate ForGoal Furthest General Goal Graph " +
		"HasGoGuards IDs In InSet IsGeneral Load Lookup Members NeverSilent NewModel Out Outcomes Queries Random Row Rows " +
		"RuleNames Run Second StateCount StateNames States Table Unbounded UsesIDs Values Wait"
	want := strings.Fields(released)
	slices.Sort(want)

	var got []string
	for method := range reflect.TypeFor[*sim.Simulator]().Methods() {
		got = append(got, method.Name)
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[sim.Simulator]()) {
		if field.IsExported() {
			got = append(got, field.Name)
		}
	}
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestSimulatorsReleasedNamesDescribeItsLastRun(t *testing.T) {
	b := graph.NewBuilder(3)
	b.AddEdge(0, 1)
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	var s sim.Simulator
	s.Graph = g
	for _, a := range slices.Concat(algo.All(), algo.Rivals()) {
		r, err := s.Run(t.Context(), a, sim.Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		for v, state := range r.Configuration() {
			if s.StateNames[s.States[v]] != string(state) || s.InSet(s.States[v]) != slices.Contains(r.Set(), v) {
				t.Errorf("%s: states %v, and the result has %v", a.Name(), s.States, r.Configuration())
			}
		}
		for _, source := range []reflect.Value{reflect.ValueOf(s.Config), reflect.ValueOf(*s.Table)} {
			for field, want := range source.Fields() {
				got := reflect.ValueOf(&s).Elem().FieldByName(field.Name)
				if got.IsValid() && field.IsExported() && fmt.Sprint(got) != fmt.Sprint(want) {
					t.Errorf("%s: %s is %v, want %v", a.Name(), field.Name, got, want)
				}
			}
		}
	}
}
