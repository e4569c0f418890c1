package markov

import (
	"math"
	"slices"
	"sync"
)

// tailTolerance is the relative error that cutting a series short may cost.
const tailTolerance = 1e-13

// sumSeries solves the system as known + P·known + P²·known + …, or returns nil if
// that would take more work, in transitions followed, or lose too much to rounding.
//
// It ends on a proof. Each of the first k terms, with all that follows it, sums to at
// most x. So once the last of them is at most δ times their sum, for every member, all
// that follows it is at most δ·k·x.
func (c *component) sumSeries(known []Values, d direction, work float64) (x []Values, roundings float64) {
	p := &c.inner
	if d == forwards {
		p = p.transposed(c.meter)
	}
	longest := 0
	for i := range known {
		longest = max(longest, len(p.row(i).To))
	}
	roundingsPerTerm := c.roundings + sumRoundings(longest) + 1
	maxTerms := min(work/float64(len(p.To)), maxRoundings/4/roundingsPerTerm)

	x = slices.Clone(known)
	term, next := slices.Clone(known), make([]Values, len(known))
	pace := pace{last: totalOf(term)}
	for terms := 2.0; terms <= maxTerms; terms++ {
		c.meter.Work(len(p.To))
		c.meter.count(len(known))
		c.inParts(func(first, end int) {
			for i := first; i < end; i++ {
				next[i] = p.row(i).times(term)
				x[i] = x[i].plus(1, next[i])
			}
		})
		term, next = next, term
		if isNegligible(term, tailTolerance/terms, x) {
			return x, terms*roundingsPerTerm + 2*tailTolerance/unit
		}
		if pace.isHopeless(term, terms, maxTerms) {
			break
		}
	}
	return nil, 0
}

func (t Transitions) times(x []Values) (product Values) {
	for first := 0; first < len(t.To); first += block {
		var part Values
		for i := first; i < min(first+block, len(t.To)); i++ {
			part = part.plus(t.Weight[i], x[t.To[i]])
		}
		product = product.plus(1, part)
	}
	return product
}

func isNegligible(term []Values, factor float64, x []Values) bool {
	for i := range term {
		if !term[i].atMost(factor, x[i]) {
			return false
		}
	}
	return true
}

func totalOf(x []Values) (total float64) {
	for i := range x {
		total += x[i].total()
	}
	return total
}

// pace watches how fast the terms shrink, so that a stiff chain is refused early.
type pace struct{ last float64 }

func (p *pace) isHopeless(term []Values, terms, maxTerms float64) bool {
	const window = 256 // terms
	if int(terms)%window != 0 {
		return false
	}
	total := totalOf(term)
	shrinkage := total / p.last
	p.last = total
	return isTooSlow(shrinkage, maxTerms/window)
}

// isTooSlow reports whether shrinking by a factor, so many times, is far from enough.
func isTooSlow(factor, times float64) bool { return math.Pow(factor, times) > 1e-6 }

// inParts shares the members among the workers, if there is enough to share.
func (c *component) inParts(do func(first, end int)) {
	const worthSharing = 1 << 16 // transitions
	size := len(c.members)
	if c.workers <= 1 || len(c.inner.To) < worthSharing {
		do(0, size)
		return
	}
	var parts sync.WaitGroup
	for part := range c.workers {
		parts.Go(func() { do(part*size/c.workers, (part+1)*size/c.workers) })
	}
	parts.Wait()
}
