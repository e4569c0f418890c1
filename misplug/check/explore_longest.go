package check

import (
	"slices"

	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// onStack is the height of every configuration on the stack of frames.
const onStack = -1

// findLongest answers a plain question, depth first and with a stack of its own.
func (e *explorer) findLongest() finding {
	e.heights = memory.Cleared(e.heights, int(e.Size))
	var highest int32 // the configuration with the greatest height
	for config := range e.Size {
		if e.heights[config] != unseen {
			continue // it follows another, which is higher
		}
		e.descend(config)
		if len(e.stack) > 0 {
			return e.recordCycle()
		}
		if e.heights[config] > e.heights[highest] {
			highest = config
		}
	}
	if e.illegitimate >= 0 {
		return e.runFrom(e.illegitimate, sim.Illegitimate, 0)
	}
	return e.recordLongest(highest)
}

// descend finds the heights of all that a configuration leads to. It leaves the
// stack empty unless it meets a cycle.
func (e *explorer) descend(config int32) {
	e.stack = e.stack[:0]
	e.push(config)
	for {
		top := &e.stack[len(e.stack)-1]
		if e.scan(top) {
			if e.heights[top.next] == onStack {
				return
			}
			e.push(top.next)
			continue
		}
		// Every step from the top has been seen, so its height is final.
		e.heights[top.config] = top.height
		e.stack = e.stack[:len(e.stack)-1]
		if len(e.stack) == 0 {
			return
		}
		parent := &e.stack[len(e.stack)-1]
		parent.height = max(parent.height, top.height+e.gain(parent))
	}
}

func (e *explorer) push(config int32) {
	e.visit(e.N)
	e.stack = slices.Grow(e.stack, 1)[:len(e.stack)+1] // unlike append, this does not clear the frame
	f := &e.stack[len(e.stack)-1]
	e.heights[config] = onStack
	e.open(f, config)
	silent := f.ungrouped == 0
	if silent && e.illegitimate < 0 && !e.Judge(config).Legitimate {
		e.illegitimate = config
	}
	if e.question.Freedom == freedom.OneNode {
		e.skipKnown(f)
	}
}

// skipKnown accounts for the single moves that lead to a known height, and leaves
// only the others to the cursor. Most are known, and here they cost no branch.
func (e *explorer) skipKnown(f *frame) {
	heights, height := e.heights, f.height
	var unknown uint32
	for v := e.N - 1; v >= 0; v-- {
		next := heights[f.config+f.shifts[v&space.NodeMask]] // onStack if v is not eligible
		height = max(height, next+1)
		isMark := uint32(next-1) >> 31 // 1 if next is unseen or onStack
		unknown = unknown<<1 | isMark
	}
	f.height = height
	f.ungrouped &= unknown
}

// scan raises the frame's height step by step, and reports whether it stopped at
// a step that leads to an unknown height.
func (e *explorer) scan(f *frame) bool {
	for f.nextSubset() || (f.ungrouped != 0 && e.nextGroup(f)) {
		next := e.heights[f.next]
		if next <= unseen {
			return true
		}
		f.height = max(f.height, next+e.gain(f))
	}
	return false
}

// recordCycle writes down the part of the stack that leads back to itself.
func (e *explorer) recordCycle() finding {
	again := e.stack[len(e.stack)-1].next
	f := e.runFrom(again, sim.Livelock, 0)
	first := slices.IndexFunc(e.stack, func(f frame) bool { return f.config == again })
	for _, step := range e.stack[first:] {
		f.schedule = append(f.schedule, slices.Collect(space.Nodes(step.movers)))
	}
	return f
}

// recordLongest writes down a longest run from a configuration.
func (e *explorer) recordLongest(config int32) finding {
	f := e.runFrom(config, sim.Stable, int(e.heights[config]-1))
	f.schedule = make([][]int, 0, f.count)
	nodes := make([]int, 0, f.count) // of all the steps, in one allocation if it counts moves
	var step frame
	for e.heights[config] > 1 {
		e.findLongestStep(&step, config)
		first := len(nodes)
		nodes = slices.AppendSeq(nodes, space.Nodes(step.movers))
		f.schedule = append(f.schedule, nodes[first:])
		config = step.next
	}
	return f
}

// findLongestStep puts the cursor on the first step that begins a longest run.
func (e *explorer) findLongestStep(step *frame, config int32) {
	e.open(step, config)
	for step.nextSubset() || e.nextGroup(step) {
		if e.heights[step.next]+e.gain(step) == e.heights[config] {
			return
		}
	}
	e.fail(impure)
}
