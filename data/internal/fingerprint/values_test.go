package fingerprint

import (
	"math/rand/v2"
	"strings"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
)

// The first instruction of this function is that of an inlined one of the library's.
func order(g *graph.Graph) int { return g.Order() }

func TestAFunctionThatStartsWithALibraryCallIsTheUsers(t *testing.T) {
	found := search([]any{order, (*graph.Graph).Order, func(i algo.Node) int { return i.ID() }}).functions
	if len(found) != 2 || !strings.HasSuffix(found[0].Function, ".order") || !isClosure(found[1]) {
		t.Errorf("found %+v", found)
	}
}

// Any further function would tie the family to the program around it.
func TestAFamilyHoldsJustTheUsersFunction(t *testing.T) {
	own := family.New("mine", func(*graph.Builder, int, family.Params, *rand.Rand) error { return nil })
	if found := search([]any{own}).functions; len(found) != 1 {
		t.Errorf("found %+v", found)
	}
	if found := search([]any{new(graph.Graph).Order}).functions; len(found) != 1 {
		t.Error("a method value, whose receiver the user has chosen, is taken for the library's")
	}
}
