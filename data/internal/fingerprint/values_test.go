package fingerprint

import (
	"strings"
	"testing"

	"mislab/misplug/algo"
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
