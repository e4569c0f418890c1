package check

import (
	"math/bits"

	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/space"
)

// frame is a configuration with a cursor over the steps that can follow it.
//
// The eligible nodes are taken in groups, and a step moves a subset of one group.
// Depending on the scheduler's freedom, a group is one node, or a component of the eligible
// nodes, or all of them with no proper subset. Sets of nodes are bit sets.
type frame struct {
	config int32
	height int32 // over the steps seen so far

	ungrouped uint32 // the eligible nodes whose group is yet to come
	group     uint32
	movers    uint32       // the step under the cursor
	next      int32        // the configuration to which it leads
	shifts    space.Shifts // nextGroup rewrites those of the group
}

// gain returns what the step under the cursor adds to the measure.
func (e *explorer) gain(f *frame) int32 { return e.question.gain(f.movers) }

// shiftOfLowest returns the shift of the lowest node in a set.
func (f *frame) shiftOfLowest(nodes uint32) *int32 {
	return &f.shifts[bits.TrailingZeros32(nodes)&space.NodeMask]
}

// open puts the cursor before the first step from a configuration.
func (e *explorer) open(f *frame, config int32) {
	f.config, f.height = config, 1
	f.group, f.movers = 0, 0
	f.ungrouped = e.Decide(config, &f.shifts)
}

// nextSubset moves the cursor to the group's next subset, and reports whether there
// is one. It counts up in binary, with the group's nodes as the only digits: the
// subtraction carries across the other bits. So one node joins the movers, and all
// of the group's below it leave.
func (f *frame) nextSubset() bool {
	f.movers = (f.movers - f.group) & f.group
	f.next += *f.shiftOfLowest(f.movers)
	return f.movers != 0
}

// nextGroup moves the cursor to the first step of the next group, and reports
// whether there is one.
func (e *explorer) nextGroup(f *frame) bool {
	first := f.ungrouped & -f.ungrouped // the lowest node
	switch e.question.Freedom {
	case freedom.OneNode:
		f.group = first
	case freedom.AnyNodes:
		f.group = e.Component(f.ungrouped)
		e.effort += 1 << bits.OnesCount32(f.group)
	case freedom.AllNodes:
		f.group = f.ungrouped
	}
	f.ungrouped &^= f.group
	f.movers = first
	f.next = f.config + *f.shiftOfLowest(first)

	// When a node joins in nextSubset, all the lower ones leave. Taking their shifts
	// off its own lets one addition do both.
	var total int32
	for rest := f.group; rest != 0; rest &= rest - 1 {
		shift := f.shiftOfLowest(rest)
		own := *shift
		*shift = own - total
		total += own
	}
	if e.question.Freedom == freedom.AllNodes { // only the last subset is a step
		f.movers = f.group
		f.next = f.config + total
	}
	return first != 0
}
