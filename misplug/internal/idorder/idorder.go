// Package idorder lists the id orders of a graph that an algorithm can tell
// apart.
//
// An algorithm compares the ids of certain pairs of nodes, so an order matters
// only as an acyclic orientation of those pairs, and only up to an automorphism
// of the graph. Graphs have at most 32 nodes, and are given as each node's bit
// set of neighbors.
package idorder

import (
	"iter"
	"math/bits"
	"slices"

	"mislab/misplug/internal/connected"
)

// Orders is the id orders of one graph.
type Orders struct {
	compared []uint32 // for each node, those with whose ids its own is compared
	// Twins are nodes that an automorphism swaps with all else fixed. Their ids
	// can be taken to increase with their numbers, which disposes of the
	// factorial groups of stars and cliques without listing them.
	earlierTwins []uint32
	symmetries   [][]uint8 // automorphisms that keep twins in order, without the identity
}

// New returns the orders of a graph in which each node's id is compared with
// those of a set of nodes. That relation must be symmetric, and kept by the
// graph's automorphisms.
func New(adjacent, compared []uint32) *Orders {
	o := &Orders{compared: compared, earlierTwins: earlierTwins(adjacent)}
	o.symmetries = symmetries(adjacent, o.earlierTwins)[1:]
	return o
}

// WithoutSymmetry is like [New] where no two nodes can stand for each other, as when
// they have weights.
func WithoutSymmetry(compared []uint32) *Orders {
	return &Orders{compared: compared, earlierTwins: make([]uint32, len(compared))}
}

// Estimate returns roughly how many orders there are, without listing them. Nil stands
// for a single one.
func (o *Orders) Estimate() float64 {
	if o == nil {
		return 1
	}
	count := 1 / float64(1+len(o.symmetries))
	for v, others := range o.compared {
		// A node can go in any gap between the earlier ones that it is compared with.
		count *= float64(1 + bits.OnesCount32(others&(1<<v-1)))
		count /= float64(1 + bits.OnesCount32(o.earlierTwins[v]))
	}
	return max(count, 1)
}

// All yields the id, from 0 to n−1, of each node: once for each orientation.
func (o *Orders) All() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		n := len(o.compared)
		o.extend(make([]int32, n), 1<<n-1, 0, yield)
	}
}

// extend gives the next id to one of the nodes left, in each way, and reports
// whether yield wants more.
//
// Many sequences of the nodes give one orientation, and it makes only the first in
// dictionary order. So a node that was passed over for a higher one is barred until
// a node that it is compared with gets its id: otherwise it could have gone earlier.
func (o *Orders) extend(ids []int32, left, barred uint32, yield func([]int32) bool) bool {
	if left == 0 {
		if !o.leadsOrbit(ids) {
			return true
		}
		return yield(slices.Clone(ids))
	}
	if connected.Reach(o.compared, left&^barred, left) != left {
		return true // a dead end, as a node with no path to a free one would stay barred
	}
	for rest := left &^ barred; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		if o.earlierTwins[v]&left != 0 {
			continue
		}
		ids[v] = int32(len(ids) - bits.OnesCount32(left))
		passedOver := uint32(1)<<v - 1
		if !o.extend(ids, left&^(1<<v), (barred|passedOver)&^o.compared[v], yield) {
			return false
		}
	}
	return true
}

// leadsOrbit reports whether the orientation sorts first among its images under the
// symmetries, and so is the one that stands for them all.
func (o *Orders) leadsOrbit(ids []int32) bool {
	return !slices.ContainsFunc(o.symmetries, func(image []uint8) bool { return o.precedes(image, ids) })
}

// precedes reports whether an image of the orientation sorts before it.
func (o *Orders) precedes(image []uint8, ids []int32) bool {
	for v, others := range o.compared {
		for rest := others & (1<<v - 1); rest != 0; rest &= rest - 1 {
			u := bits.TrailingZeros32(rest)
			ascends := ids[u] < ids[v]
			imageAscends := ids[image[u]] < ids[image[v]]
			if imageAscends != ascends {
				return imageAscends
			}
		}
	}
	return false
}
