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
	before := totalOf(term)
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
		if int(terms)%window == 0 {
			total := totalOf(term)
			if isTooSlow(total/before, maxTerms) {
				break
			}
			before = total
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

// window is the terms or rounds over which the pace of an iteration is measured, so that
// a stiff chain is refused early.
const window = 256

// isTooSlow reports whether shrinking by a factor in each window is far from enough in so
// many rounds.
func isTooSlow(factor, rounds float64) bool { return math.Pow(factor, rounds/window) > 1e-6 }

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
