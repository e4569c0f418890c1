package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// UniformTree, named uniform-tree, draws each labeled tree with equal probability.
var UniformTree Family = define(class{name: "uniform-tree", size: degree(2), generate: uniformTree})

// uniformTree decodes a random Prüfer sequence: each entry in turn is joined to the
// least leaf, a node that is left and does not occur in the rest of the sequence.
// One scan up the nodes finds the leaves, so it takes linear time.
func uniformTree(b *graph.Builder, n int, _ Params, random rng.Source) error {
	if n < 2 {
		return nil
	}
	sequence := make([]int32, n-2, n-1)
	uses := make([]int32, n) // in the rest of the sequence
	for i := range sequence {
		b.Poller().Work(1)
		sequence[i] = int32(random.Below(n))
		uses[sequence[i]]++
	}
	// The last edge always ends at the highest node.
	sequence = append(sequence, int32(n-1))
	uses[n-1]++

	scanned, leaf := -1, n
	for _, parent := range sequence {
		if leaf > scanned {
			scanned++
			for uses[scanned] > 0 {
				scanned++
			}
			leaf = scanned
		}
		b.AddEdge(leaf, int(parent))
		// The parent is the least leaf if it has just become one behind the scan.
		uses[parent]--
		leaf = n
		if uses[parent] == 0 {
			leaf = int(parent)
		}
	}
	return nil
}
