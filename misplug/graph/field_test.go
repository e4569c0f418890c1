package graph_test

import (
	"testing"

	"mislab/misplug/graph"
)

func TestJoiningByRadiusGivesAFieldThatCopiesKeep(t *testing.T) {
	b := graph.NewBuilder(2)
	b.SetPosition(0, graph.Point{X: 1, Y: 5})
	b.SetPosition(1, graph.Point{X: 3, Y: 4})
	b.JoinWithin(2.5)
	borrowed, _ := b.BuildBorrowed()
	named := borrowed.Named("kept")
	induced, _ := named.Induced([]int{1})
	complement, _ := named.Complement()

	b.JoinWithin(9)
	_, _ = b.BuildBorrowed()
	want := graph.Field{Low: graph.Point{X: 1, Y: 4}, High: graph.Point{X: 3, Y: 5}, Radius: 2.5}
	for _, g := range []*graph.Graph{named, induced} {
		if got, has := g.Field(); !has || got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}

	b.Reset(1)
	b.SetPosition(0, graph.Point{})
	reused, _ := b.BuildBorrowed()
	for _, g := range []*graph.Graph{complement, reused} {
		if got, has := g.Field(); has {
			t.Errorf("a graph that no radius has joined has the field %+v", got)
		}
	}

	b.SetField(graph.Field{Low: graph.Point{X: 1}})
	if _, err := b.Build(); err == nil {
		t.Error("a box that is inside out was accepted")
	}
}
