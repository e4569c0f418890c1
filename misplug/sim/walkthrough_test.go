package sim

import (
	"fmt"
	"strings"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/family"
)

// These are the values that docs/architecture.md works through.
func TestTheDocumentedMove(t *testing.T) {
	const want = `mask fc00000020000000, gather 10000001
node 0: word 0c0000001ffffffe, key 0000110000, choice 0
node 1: word cc00000020000000, key 1100111000, choice 2
node 2: word 040000001ffffffe, key 0000010000, choice 0
list [1] pending 1
node 1 adds -0800000000000000 to its own word
and -0000000040000000 to that of node 0, of class 0
and -0000000040000000 to that of node 2, of class 1
node 0: word 0bffffffdffffffe, key 0000100000, choice 0
node 1: word 0400000020000000, key 0000011000, choice 0
node 2: word 83ffffffdffffffe, key 1000000000, choice 1
list [2] pending 0
`
	var got strings.Builder
	path, _ := family.Path.Generate(3, 0)
	var s runner
	s.load(path)
	start := GivenStart([]algo.State{algo.In, algo.In, algo.Out})
	s.prepare(algo.C2b, &Options{Start: start})
	show := func() {
		for v, w := range s.words[:3] {
			fmt.Fprintf(&got, "node %d: word %016x, key %010b, choice %d\n", v, w, s.packed.key(w), s.choice(uint32(v)))
		}
		fmt.Fprintln(&got, "list", s.list[:s.length], "pending", s.pending)
	}
	fmt.Fprintf(&got, "mask %016x, gather %x\n", s.packed.mask, s.packed.gather)
	show()

	movers := s.choose(&Central)
	v, e := movers[0].node, &s.effects[movers[0].choice]
	fmt.Fprintf(&got, "node %d adds -%016x to its own word\n", v, -e.own)
	for _, a := range s.arcsOf(v) {
		fmt.Fprintf(&got, "and -%016x to that of node %d, of class %d\n", -e.neighbors[a.class()], a.to(), a.class())
	}
	s.step(movers)
	show()
	if got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}
