// Package tournament finds the node with the highest priority.
package tournament

import "mislab/misplug/internal/memory"

// A Tree is a set of nodes with priorities. Of equals, the highest number wins.
//
// It is a binary tree laid out as a heap: entry i is the greater of entries 2i and
// 2i+1, and the second half of the slice holds a leaf for each node. In an entry the
// high 32 bits are a priority and the low 32 a node's number plus one, so that
// entries compare as numbers, and zero is left to mean no node.
type Tree []uint64

const root = 1

// Reset empties the set, and makes room for n nodes.
func (t *Tree) Reset(n int) { *t = memory.Cleared(*t, 2*max(n, 1)) }

// Empty reports whether the set has no node.
func (t Tree) Empty() bool { return t[root] == 0 }

// Winner returns the node with the highest priority, or -1 if there is none.
func (t Tree) Winner() int { return int(uint32(t[root])) - 1 }

// Set adds or removes v, and returns the number of entries that changed.
func (t Tree) Set(v int, present bool, priority uint32) (changed int) {
	var entry uint64
	if present {
		entry = uint64(priority)<<32 | uint64(v+1)
	}
	for i := len(t)/2 + v; i >= root && t[i] != entry; i /= 2 {
		t[i] = entry
		changed++
		sibling := t[i^1]
		entry = max(entry, sibling)
	}
	return changed
}

// AppendAll appends the nodes of the set.
func (t Tree) AppendAll(nodes []int) []int { return t.appendBelow(nodes, root) }

func (t Tree) appendBelow(nodes []int, i int) []int {
	firstLeaf := len(t) / 2
	switch {
	case t[i] == 0:
		return nodes
	case i >= firstLeaf:
		return append(nodes, i-firstLeaf)
	}
	nodes = t.appendBelow(nodes, 2*i)
	return t.appendBelow(nodes, 2*i+1)
}
