package markov

import (
	"math"

	"mislab/misplug/internal/memory"
)

// policy is one choice for each member of a game. It only improves a guess, so no bound on
// an error depends on it. As far as cycles allow, its rows come after those that they lead
// to, so that one sweep carries a value a long way.
type policy struct {
	rows []policyRow
	Transitions

	seen []bool
	path []int32
}

type policyRow struct {
	member, end int32 // of its transitions
	known       float64
}

// policySweeps is the most that come between two sweeps of all choices.
const policySweeps = 16

// adopt takes the choices of the game's last sweep, in the postorder of a depth-first search.
func (p *policy) adopt(g *game, known []float64) {
	p.rows, p.seen = room(p.rows, len(g.worst)), memory.Cleared(p.seen, len(g.worst))
	p.truncate(0)
	for root := range p.seen {
		p.visit(int32(root))
		for len(p.path) > 0 {
			depth := len(p.path)
			member := p.path[depth-1]
			t := g.inner.row(int(g.worst[member]))
			for i := 0; i < len(t.To) && len(p.path) == depth; i++ {
				p.visit(t.To[i])
			}
			g.meter.Work(len(t.To))
			if len(p.path) > depth {
				continue
			}
			for i, to := range t.To {
				p.Add(to, t.Weight[i])
			}
			p.rows = append(p.rows, policyRow{member, int32(len(p.To)), known[g.worst[member]]})
			p.path = p.path[:depth-1]
		}
	}
}

func (p *policy) visit(member int32) {
	if !p.seen[member] {
		p.seen[member], p.path = true, append(p.path, member)
	}
}

// follow sweeps the policy's rows several times, or until no value changes by more than
// enough. It returns the greatest change in the last sweep.
func (p *policy) follow(meter *meter, x []float64, enough float64) (change float64) {
	to, weight := p.To, p.Weight[:len(p.To)]
	change = math.Inf(1)
	for sweeps := 0; sweeps < policySweeps && change > enough; sweeps++ {
		meter.Work(len(to))
		change = 0
		next := int32(0)
		for _, row := range p.rows {
			value := row.known
			for ; next < row.end; next++ {
				value += float64(weight[next] * x[to[next]])
			}
			if value-x[row.member] > change { // values only rise
				change = value - x[row.member]
			}
			x[row.member] = value
		}
	}
	return change
}
