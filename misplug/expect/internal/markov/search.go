package markov

import (
	"cmp"
	"context"
	"runtime"
	"slices"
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
	chain Chain
	meter meter

	stack  []member // the states whose component is not yet complete
	held   Outgoing // theirs, in the same order
	places []int32  // by state, one more than its index in the stack; 0 before that, and −1 after
	path   []visit
	isDeep bool // it holds the right to a deep stack
	game   game

	onSolved func(members []member) // may be nil
}

// member is a state on the stack.
type member struct {
	State
	state                  int32
	first, end             int32 // of its transitions
	firstChoice, endChoice int32
}

// visit is a member on the path of the search.
type visit struct {
	place  int32 // in the stack
	lowest int32 // its low-link: the lowest place that it is known to lead back to
	next   int32 // the transition to follow
}

// meter is how a worker hears of an interrupt, and tells of its progress.
type meter struct {
	interrupt.Poller
	progress   func(states int)
	unreported int
}

// count notes states that were solved or swept, and reports them in batches.
func (m *meter) count(states int) {
	m.unreported += states
	if m.unreported >= 1<<10 {
		m.progress(m.unreported)
		m.unreported = 0
	}
}

func (s *Solution) newSearch(ctx context.Context) *search {
	return &search{
		Solution: s, chain: s.problem.NewChain(ctx), places: make([]int32, s.problem.States),
		meter: meter{Poller: interrupt.NewPoller(ctx), progress: s.problem.Progress},
	}
}

// fromRoots takes runs of states that no worker has taken, and solves them with all they lead to.
func (s *search) fromRoots() {
	const run = 1 << 12
	for {
		end := s.taken.Add(run)
		if end-run >= int64(s.problem.States) {
			s.problem.Progress(s.meter.unreported)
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
	defer s.surface()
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

// A deep stack means a large component. One worker at a time may have one, as two would
// mostly hold the same transitions.
const deep = 1 << 10

func (s *search) surface() {
	if s.isDeep {
		s.isDeep = false
		s.deepSearch.Unlock()
	}
}

func (s *search) push(state int32) {
	place := int32(len(s.stack))
	if place == deep && !s.isDeep {
		s.deepSearch.Lock()
		s.isDeep = true
	}
	m := s.load(state)
	s.stack = append(s.stack, m)
	s.places[state] = place + 1
	s.path = append(s.path, visit{place: place, lowest: place, next: m.first})
}

// load adds a state's transitions to those held.
func (s *search) load(state int32) member {
	first, firstChoice := len(s.held.To), len(s.held.Choices)
	described := s.chain.Leave(state, &s.held)
	end, endChoice := len(s.held.To), len(s.held.Choices)
	if max(end, endChoice) > MaxHeld {
		interrupt.Abort(ErrTooLarge)
	}
	if end > cap(s.held.To)/8*7 { // append grows a long slice in smaller steps, and leaves more garbage
		s.held.Transitions = Transitions{slices.Grow(s.held.To, end), slices.Grow(s.held.Weight, end)}
	}
	s.meter.Work(1 + end - first)
	return member{described, state, int32(first), int32(end), int32(firstChoice), int32(endChoice)}
}

func (s *search) transitionsOf(m *member) Transitions { return s.held.slice(int(m.first), int(m.end)) }

// nextUnseen follows a visit's transitions up to one that leads to a new state.
func (s *search) nextUnseen(v *visit) (state int32, found bool) {
	for i, to := range s.held.To[v.next:s.stack[v.place].end] {
		if !s.isDeep && s.entries[to].isSolved() { // outside a large component, most are
			continue
		}
		switch place := s.places[to]; {
		case place > 0:
			v.lowest = min(v.lowest, place-1)
		case place == 0 && !s.entries[to].isSolved():
			v.next += int32(i) + 1
			return to, true
		}
	}
	return 0, false
}

// pop takes the component that begins at a place off the stack, and sees it solved.
func (s *search) pop(place int32) {
	members := s.stack[place:]
	firstHeld, firstChoice := members[0].first, members[0].firstChoice
	if len(members) > 1 { // in one order, whichever way the search came in
		slices.SortFunc(members, func(a, b member) int {
			s.meter.Work(1)
			return cmp.Compare(a.state, b.state)
		})
	}
	if s.entries[members[0].state].status.CompareAndSwap(unsolved, claimed) {
		s.solve(members)
	} else {
		s.await(members)
	}
	s.dismiss(members)
	s.stack, s.held.Choices = s.stack[:place], s.held.Choices[:firstChoice]
	s.held.truncate(int(firstHeld))
}

// dismiss notes that the members have left the stack.
func (s *search) dismiss(members []member) {
	const popped = -1
	for i := range members {
		s.places[members[i].state] = popped
	}
}

func (s *search) solve(members []member) {
	first := &members[0]
	for _, m := range members[1:] {
		s.entries[m.state].status.Store(claimed)
	}
	switch hasChoices := first.endChoice > first.firstChoice; {
	case hasChoices && len(members) == 1:
		s.chooseAlone(first)
	case hasChoices:
		s.chooseTogether(members)
	case len(members) == 1:
		s.solveAlone(first, s.transitionsOf(first))
	default:
		s.solveTogether(s.newComponent(members))
	}
	if s.onSolved != nil {
		s.onSolved(members)
	}
	s.meter.count(len(members))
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
			s.meter.Poll()
			time.Sleep(time.Millisecond)
		}
	}
}
