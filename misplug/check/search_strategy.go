package check

// strategy decides a run: its ids, its start, and how the scheduler chooses.
//
// At each step the eligible node of the highest priority leads. Under a distributed
// scheduler a priority also names a team, and the eligible neighbors of a node that
// moves come along if they are of its team. A priority also says how the move's
// draws fall.
type strategy struct {
	ids   []int32
	start []int
	// priorities are by node, then row of the rule table, then turn: the first time
	// that the node makes the move, the second, and so on. The last turn stands for
	// all later ones.
	priorities []uint32
	used       []int // the indexes of the priorities that its last run read
}

// A priority's team is its remainder by teams. Team zero moves alone.
const teams = 4

func (s *strategy) copyFrom(other *strategy) {
	s.ids = append(s.ids[:0], other.ids...)
	s.start = append(s.start[:0], other.start...)
	s.priorities = append(s.priorities[:0], other.priorities...)
	s.used = append(s.used[:0], other.used...)
}

// setPriorities gives count priorities, from an index on, the same value.
func (s *strategy) setPriorities(first, count int, priority uint32) {
	for i := first; i < first+count; i++ {
		s.priorities[i] = priority
	}
}
