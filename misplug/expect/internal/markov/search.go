package markov

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"mislab/internal/interrupt"
)

// search is one worker's depth-first search for strongly connected components, by
// Tarjan's algorithm (SIAM Journal on Computing 1, 1972). Workers set out from different
// states, and each passes over what the others have solved.
//
// Two may find the same component, and the one that claims its lowest state solves
// it. That worker claims all the states before it solves any, so another that saw only
// a part of the component, the rest being solved, finds its own part claimed.
type search struct {
	*Solution
	chain  Chain
	poller interrupt.Poller

	stack  []member    // the states whose component is not yet complete
	held   Transitions // theirs, in the same order
	places []int32     // by state, one more than its index in the stack, if it is unsolved
	path   []visit

	unreported int                    // solved states that Progress has not heard of
	onSolved   func(members []member) // may be nil
}

// member is a state on the stack.
type member struct {
	State
	state      int32
	first, end int32 // of its transitions
}

// visit is a member on the path of the search.
type visit struct {
	place  int32 // in the stack
	lowest int32 // its low-link: the lowest place that it is known to lead back to
	next   int32 // the transition to follow
}

func (s *Solution) newSearch(ctx context.Context) *search {
	return &search{
		Solution: s, chain: s.problem.NewChain(ctx), poller: interrupt.NewPoller(ctx),
		places: make([]int32, s.problem.States),
	}
}

// fromRoots takes runs of states from a counter, and solves them with all they lead to.
func (s *search) fromRoots(taken *atomic.Int64) {
	const run = 1 << 12
	for {
		end := taken.Add(run)
		if end-run >= int64(s.problem.States) {
			s.problem.Progress(s.unreported)
			return
		}
		for root := int32(end - run); root < min(int32(end), s.problem.States); root++ {
			if !s.entries[root].isSolved() {
				s.descend(root)
			}
		}
	}
}

func (s *search) descend(root int32) {
	s.push(root)
	for len(s.path) > 0 {
		top := &s.path[len(s.path)-1]
		next, found := s.nextUnseen(top)
		if found {
			s.push(next)
			continue
		}
		done := *top
		s.path = s.path[:len(s.path)-1]
		if done.lowest == done.place {
			s.pop(done.place)
			continue
		}
		parent := &s.path[len(s.path)-1]
		parent.lowest = min(parent.lowest, done.lowest)
	}
}

func (s *search) push(state int32) {
	place := int32(len(s.stack))
	m := s.load(state)
	s.stack = append(s.stack, m)
	s.places[state] = place + 1
	s.path = append(s.path, visit{place: place, lowest: place, next: m.first})
}

// load adds a state's transitions to those held.
func (s *search) load(state int32) member {
	first := len(s.held.To)
	described := s.chain.Leave(state, &s.held)
	end := len(s.held.To)
	if end > MaxHeld {
		interrupt.Abort(ErrTooLarge)
	}
	if end > cap(s.held.To)/8*7 { // append grows a long slice in smaller steps, and leaves more garbage
		s.held = Transitions{slices.Grow(s.held.To, end), slices.Grow(s.held.Weight, end)}
	}
	s.poller.Work(1 + end - first)
	return member{described, state, int32(first), int32(end)}
}

func (s *search) transitionsOf(m *member) Transitions { return s.held.slice(int(m.first), int(m.end)) }

// nextUnseen follows a visit's transitions up to one that leads to a new state.
func (s *search) nextUnseen(v *visit) (state int32, found bool) {
	for i, to := range s.held.To[v.next:s.stack[v.place].end] {
		if s.entries[to].isSolved() {
			continue
		}
		if s.places[to] == 0 {
			v.next += int32(i) + 1
			return to, true
		}
		v.lowest = min(v.lowest, s.places[to]-1)
	}
	return 0, false
}

// pop takes the component that begins at a place off the stack, and sees it solved.
func (s *search) pop(place int32) {
	members := s.stack[place:]
	firstHeld := members[0].first
	if len(members) > 1 { // in one order, whichever way the search came in
		slices.SortFunc(members, func(a, b member) int { return cmp.Compare(a.state, b.state) })
	}
	if s.entries[members[0].state].status.CompareAndSwap(unsolved, claimed) {
		s.solve(members)
	} else {
		s.await(members)
	}
	s.stack = s.stack[:place]
	s.held.truncate(int(firstHeld))
}

func (s *search) solve(members []member) {
	if len(members) == 1 {
		s.solveAlone(&members[0], s.transitionsOf(&members[0]))
	} else {
		for _, m := range members {
			s.entries[m.state].status.Store(claimed)
		}
		s.solveTogether(s.newComponent(members))
	}
	if s.onSolved != nil {
		s.onSolved(members)
	}
	s.unreported += len(members)
	if s.unreported >= 1<<10 {
		s.problem.Progress(s.unreported)
		s.unreported = 0
	}
}

// await returns once another worker has solved the members.
func (s *search) await(members []member) {
	const brief = 100 // looks, which is enough for a single state
	for _, m := range members {
		for looks := 0; !s.entries[m.state].isSolved(); looks++ {
			if looks < brief {
				runtime.Gosched()
				continue
			}
			s.poller.Poll()
			time.Sleep(time.Millisecond)
		}
	}
}
