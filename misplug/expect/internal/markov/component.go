package markov

import (
	"slices"

	"mislab/internal/interrupt"
)

// component is a strongly connected set of states, as a system of linear equations.
type component struct {
	members []member
	leaving []float64 // by member, the weight of all its transitions
	// inner leads to members, by their index, with weights that are divided by leaving.
	// The exits lead to states outside, with their weights as they were.
	inner, exits matrix
	roundings    float64 // the most in a divided weight, or in a sum over a member's exits

	meter   *meter
	workers int
}

// matrix is the transitions of several states, row after row.
type matrix struct {
	Transitions
	first []int // of each row, and then the end of the last
}

// newMatrix has no rows, and room for some transitions.
func newMatrix(room int) matrix {
	return matrix{Transitions{make([]int32, 0, room), make([]float64, 0, room)}, []int{0}}
}

func (m *matrix) row(i int) Transitions { return m.slice(m.first[i], m.first[i+1]) }
func (m *matrix) endRow()               { m.first = append(m.first, len(m.To)) }

// transposed returns a square matrix with its transitions reversed.
func (m *matrix) transposed(meter *meter) *matrix {
	t := &matrix{Transitions{make([]int32, len(m.To)), make([]float64, len(m.To))}, make([]int, len(m.first))}
	for _, to := range m.To {
		t.first[to+1]++
	}
	for i := range t.first[1:] {
		t.first[i+1] += t.first[i]
	}
	next := slices.Clone(t.first)
	for from := range m.first[1:] {
		row := m.row(from)
		meter.Work(len(row.To))
		for k, to := range row.To {
			t.To[next[to]], t.Weight[next[to]] = int32(from), row.Weight[k]
			next[to]++
		}
	}
	return t
}

// newComponent takes members whose transitions are held. It overwrites their places.
func (s *search) newComponent(members []member) *component {
	c := &component{members: members, meter: &s.meter, workers: s.problem.Workers}
	transitions := 0
	defer s.dismiss(members)
	for i, m := range members {
		s.places[m.state] = int32(i + 1)
		transitions += int(m.end - m.first)
	}
	c.inner, c.exits = newMatrix(transitions), newMatrix(transitions)
	for _, m := range members {
		t := s.transitionsOf(&m)
		leaving := sumOf(t.Weight)
		s.divide(t, leaving, &c.inner.Transitions, &c.exits.Transitions)
		c.inner.endRow()
		c.exits.endRow()
		c.leaving = append(c.leaving, leaving)
		c.roundings = max(c.roundings, m.shareRoundings(len(t.To))+4)
	}
	return c
}

// divide sorts a member's transitions into those to members, by their index, and the exits.
// The places must count from the first member.
func (s *search) divide(t Transitions, leaving float64, inner, exits *Transitions) {
	s.meter.Work(len(t.To))
	for k, to := range t.To {
		if place := s.places[to]; place > 0 {
			inner.Add(place-1, t.Weight[k]/leaving)
		} else {
			exits.Add(to, t.Weight[k])
		}
	}
}

// direction says which system to solve, with P the matrix of the inner transitions.
type direction bool

const (
	backwards direction = false // x = known + Px: values, from those of the exits
	forwards  direction = true  // x = known + xP: visits, from what flows in
)

const (
	// Up to the first size, elimination is the faster way. Up to the second its error
	// is within the tolerance, so it takes over where the series is too slow.
	fastToEliminate = 128
	maxEliminated   = 1024

	// maxWork is the most transitions that a series may follow: some minutes' worth.
	maxWork = 1e11
	// maxValue is far enough from overflow that what underflows cannot matter.
	maxValue = 1e100
)

// solve returns x, and the roundings that it adds to those of known. It needs an exit.
func (c *component) solve(known []Values, d direction) (x []Values, roundings float64) {
	size := float64(len(c.members))
	switch {
	case size > maxEliminated:
		x, roundings = c.sumSeries(known, d, maxWork)
	case size > fastToEliminate:
		x, roundings = c.sumSeries(known, d, size*size*size)
	}
	if x == nil && size <= maxEliminated {
		x, roundings = c.eliminate(known, d)
	}
	if x == nil || slices.ContainsFunc(x, func(x Values) bool { return !(x.total() < maxValue) }) {
		interrupt.Abort(ErrStiff)
	}
	return x, roundings + c.roundings
}
