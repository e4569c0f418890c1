package check

import (
	"math/bits"
	"slices"

	"mislab/misplug/internal/memory"
	"mislab/misplug/sim"
)

// digraph is what an explorer needs to answer any question about time.
//
// To follow rounds, a vertex is a configuration with the nodes that the round still
// waits for, and only a step that ends a round counts. Some cycles then count nothing,
// so it finds the strongly connected components, by Tarjan's algorithm (SIAM Journal on
// Computing 1, 1972). A step that counts within one is a livelock. Otherwise its vertices
// all have the same height, and a cycle in it is an unfair livelock.
type digraph struct {
	active []uint32 // by configuration, the nodes that can move, and none at an end
	// firsts is, by configuration, the index in heights of its first vertex. It has one
	// for each subset of its active nodes.
	firsts []int32

	path      []visit
	steps     []step  // those of the path
	unsettled []int32 // Tarjan's stack: the indexes of the vertices whose component is not complete

	unfair *finding // the first livelock met that completes no round
}

// vertex is a configuration during a run.
type vertex struct {
	config  int32
	pending uint32 // the nodes that the round waits for, if rounds are followed
}

// visit is a vertex on the path. While a vertex is unsettled, its entry of heights is
// −1 less its low-link: the lowest place in that list that it is known to lead back to.
type visit struct {
	vertex
	index, place int32 // in heights, and in unsettled
	height       int32 // over the steps seen so far that leave its component
	first, next  int32 // of its steps, which end where the list does
}

func (e *explorer) searchDigraph() finding {
	wrong := e.layOut()
	if wrong.gravest {
		return wrong
	}
	e.unfair = nil
	highest := e.beginning(0)
	for config := range e.Size {
		root := e.beginning(config)
		if e.heights[e.index(root)] == unseen {
			if livelock := e.settle(root); livelock != nil {
				return *livelock
			}
		}
		if e.heights[e.index(root)] > e.heights[e.index(highest)] {
			highest = root
		}
	}
	if wrong.outcome != "" {
		return wrong
	}
	f := e.recordHighest(highest)
	f.unfair = e.unfair
	return f
}

// layOut numbers the vertices, and returns the first counterexample to the goal. It stops
// there if nothing could be worse.
func (e *explorer) layOut() (wrong finding) {
	e.active, e.firsts = memory.Cleared(e.active, int(e.Size)), e.firsts[:0]
	vertices := int(e.Size)
	if e.question.followsRounds() {
		vertices = 0
	}
	for config := range e.Size {
		e.visit(e.N)
		active := e.Active(config)
		e.active[config] = active
		if e.question.followsRounds() {
			e.firsts = append(e.firsts, int32(vertices))
			vertices += 1 << bits.OnesCount32(active)
		}
		if vertices > MaxConfigurations {
			e.fail("on %d nodes has over 2^28 configurations with the nodes that a round waits for: a search can give a lower bound", e.N)
		}
		if active == 0 && wrong.outcome == "" {
			_, wrong = e.judgeEnd(config)
		}
		if wrong.gravest {
			return wrong
		}
	}
	e.heights = memory.Cleared(e.heights, vertices)
	return wrong
}

// beginning returns the vertex at which a round begins in a configuration.
func (e *explorer) beginning(config int32) vertex {
	if len(e.firsts) == 0 {
		return vertex{config: config}
	}
	return vertex{config, e.active[config]}
}

func (e *explorer) index(v vertex) int32 {
	if len(e.firsts) == 0 {
		return v.config
	}
	// A pending node's bit in the offset is its rank among the active nodes.
	active := e.active[v.config]
	var offset int32
	for rest := v.pending; rest != 0; rest &= rest - 1 {
		below := rest&-rest - 1
		offset |= 1 << bits.OnesCount32(active&below)
	}
	return e.firsts[v.config] + offset
}

// follow returns where a step leads, and what it adds to the measure.
func (e *explorer) follow(from vertex, s step) (to vertex, gain int32) {
	if len(e.firsts) == 0 {
		return vertex{config: s.next}, e.question.gain(s.movers)
	}
	pending := from.pending &^ s.movers & e.active[s.next]
	if pending == 0 {
		return e.beginning(s.next), 1
	}
	return vertex{s.next, pending}, 0
}

// settle finds the heights of all that a vertex leads to, unless it meets a livelock.
func (e *explorer) settle(root vertex) (livelock *finding) {
	e.path, e.steps, e.unsettled = e.path[:0], e.steps[:0], e.unsettled[:0]
	e.enter(root)
	for len(e.path) > 0 {
		top := &e.path[len(e.path)-1]
		if int(top.next) == len(e.steps) {
			e.leave()
			continue
		}
		s := e.steps[top.next]
		to, gain := e.follow(top.vertex, s)
		height := e.heights[e.index(to)]
		switch {
		case height == unseen:
			e.enter(to)
			continue // and see this step again afterwards
		case height > 0:
			top.height = max(top.height, height+gain)
		case gain > 0:
			return e.recordLoop(top.vertex, s)
		default:
			e.heights[top.index] = max(e.heights[top.index], height)
			if e.unfair == nil {
				e.unfair = e.recordLoop(top.vertex, s)
			}
		}
		top.next++
	}
	return nil
}

func (e *explorer) enter(v vertex) {
	index, place, first := e.index(v), int32(len(e.unsettled)), int32(len(e.steps))
	if e.active[v.config] != 0 {
		e.steps = e.appendSteps(e.steps, v.config)
	}
	e.visit(e.N + len(e.steps) - int(first))
	e.heights[index] = -1 - place
	e.unsettled = append(e.unsettled, index)
	e.path = append(e.path, visit{vertex: v, index: index, place: place, height: 1, first: first, next: first})
}

func (e *explorer) leave() {
	done := e.path[len(e.path)-1]
	e.path, e.steps = e.path[:len(e.path)-1], e.steps[:done.first]
	if e.heights[done.index] != -1-done.place { // its parent is in the same component
		parent := &e.path[len(e.path)-1]
		parent.height = max(parent.height, done.height)
		return
	}
	for _, index := range e.unsettled[done.place:] {
		e.heights[index] = done.height
	}
	e.unsettled = e.unsettled[:done.place]
}

// recordLoop writes down a cycle that ends with a step between unsettled vertices.
func (e *explorer) recordLoop(from vertex, last step) *finding {
	to, _ := e.follow(from, last)
	f := e.runFrom(to.config, sim.Livelock, 0)
	isUnsettled := func(_, v vertex, _ int32) bool { return e.heights[e.index(v)] < 0 }
	if to != from {
		e.walkTo(&f, to, isUnsettled, func(v vertex, _ int32) bool { return v == from })
	}
	e.extend(&f, last)
	return &f
}

// recordHighest writes down a run with the most that can follow a vertex.
func (e *explorer) recordHighest(v vertex) finding {
	height := func(v vertex) int32 { return e.heights[e.index(v)] }
	losesNothing := func(from, to vertex, gain int32) bool { return height(to)+gain == height(from) }
	f := e.runFrom(v.config, sim.Stable, int(height(v)-1))
	for height(v) > 1 {
		v = e.walkTo(&f, v, losesNothing, func(_ vertex, gain int32) bool { return gain > 0 })
	}
	return f
}

// walkTo adds to a finding the fewest allowed steps that arrive, and returns where.
func (e *explorer) walkTo(f *finding, start vertex, allowed func(from, to vertex, gain int32) bool, arrives func(to vertex, gain int32) bool) vertex {
	type reached struct {
		vertex
		by     step
		before int // in the queue
	}
	queue, seen := []reached{{vertex: start}}, map[vertex]bool{start: true}
	var steps []step
	for i := 0; i < len(queue); i++ {
		from := queue[i].vertex
		steps = e.appendSteps(steps[:0], from.config)
		e.poller.Work(len(steps))
		for _, s := range steps {
			to, gain := e.follow(from, s)
			if seen[to] || !allowed(from, to, gain) {
				continue
			}
			seen[to] = true
			queue = append(queue, reached{to, s, i})
			if !arrives(to, gain) {
				continue
			}
			var backwards []step
			for k := len(queue) - 1; k > 0; k = queue[k].before {
				backwards = append(backwards, queue[k].by)
			}
			for _, s := range slices.Backward(backwards) {
				e.extend(f, s)
			}
			return to
		}
	}
	e.fail(impure)
	return start
}
