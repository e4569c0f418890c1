package markov

import (
	"math"
	"slices"
)

// greatestSum returns the greatest expected sum of a reward where success is certain, with
// a bound on its relative error. Between sweeps of all choices, it follows only those that
// were worst, which is far cheaper (modified policy iteration).
//
// It ends on a proof. If a sweep changes no value by more than d, then B(x) is within
// r = d + slack·max(x) of x. Let ε be r over the least known part of any choice. Then B
// cannot raise x/(1−ε) or lower x/(1+ε), so its fixed point lies between the two.
func (g *game) greatestSum(known []float64) (x []float64, relativeError float64) {
	x = make([]float64, len(g.worst))
	least := slices.Min(known)
	change, highest := g.sweep(x, known, takeGreatest, 1)
	isStale := true // the policy is no longer the worst
	return x, g.converge(func() (relativeError, distance float64, isSettled bool) {
		enough := 0.0
		if isStale {
			g.policy.adopt(g, known)
			enough = change / 100 // as this policy may not last either
		}
		left := g.policy.follow(g.meter, x, enough)
		change, highest = g.sweep(x, known, takeGreatest, 1)
		isStale = change > 2*left
		rounding := float64(g.slack * highest)
		distance = change + rounding
		return distance / least, distance, change <= rounding
	})
}

// leastSuccess returns the least probability of success, with a bound on its relative
// error. It iterates from 0 and from 1, and rounds outwards, so the truth stays between
// the two (interval iteration).
func (g *game) leastSuccess(trapped []bool) (x []float64, relativeError float64) {
	low, high := make([]float64, len(trapped)), make([]float64, len(trapped))
	for i, isTrapped := range trapped {
		if !isTrapped {
			high[i] = 1
		}
	}
	return low, g.converge(func() (relativeError, distance float64, isSettled bool) {
		rise, _ := g.sweep(low, g.success, takeLeast, 1-g.slack)
		fall, _ := g.sweep(high, g.success, takeLeast, 1+g.slack)
		for i := range low {
			gap := high[i] - low[i]
			relativeError, distance = max(relativeError, gap/max(low[i], 1/maxValue)), max(distance, gap)
		}
		return relativeError, distance, rise == 0 && fall == 0
	})
}

// converge calls improve until its proven bound on the relative error is small, or has settled
// at what rounding allows, and returns that. It gives up if the distance from the end shrinks
// too slowly to get there in minutes.
func (g *game) converge(improve func() (relativeError, distance float64, isSettled bool)) float64 {
	const (
		wanted   = 1e-11 // far below the tolerance, as the errors of components add up
		patience = 3     // windows in a row, as a new worst choice can set the error back
		overhead = 100   // of a round, in transitions
	)
	maxRounds := maxWork / float64(overhead+2*len(g.inner.To)+policySweeps*len(g.worst))
	before, slowWindows := math.Inf(1), 0
	for rounds := 1; ; rounds++ {
		relativeError, distance, isSettled := improve()
		g.meter.count(len(g.worst))
		if rounds%window == 0 {
			slowWindows++
			if !isTooSlow(distance/before, maxRounds) {
				slowWindows = 0
			}
			before = distance
		}
		if relativeError <= wanted || isSettled || slowWindows == patience || float64(rounds) > maxRounds {
			return relativeError
		}
	}
}

// Floats that are not negative are in the order of their bits, which compare without a
// branch. A sweep flips the bits with one of these masks, and takes the greatest.
const (
	takeGreatest uint64 = 0
	takeLeast    uint64 = math.MaxUint64
)

// sweep gives each member in turn the value of its worst choice, times a factor. Later
// members see the new values, as in Gauss–Seidel. It returns the greatest change, and a
// bound on the values before and after.
func (g *game) sweep(x, known []float64, mask uint64, factor float64) (change, highest float64) {
	g.meter.Work(len(known) + len(g.inner.To))
	to, weight, ends := g.inner.To, g.inner.Weight[:len(g.inner.To)], g.inner.first[1:][:len(known)]
	var changeBits, highestBits uint64
	choice, next := 0, 0
	for i, endChoice := range g.firstChoice[1:] {
		var worst uint64
		taken := choice
		for ; choice < int(endChoice); choice++ {
			value := known[choice]
			for end := ends[choice]; next < end; next++ {
				value += float64(weight[next] * x[to[next]])
			}
			if bits := math.Float64bits(value) ^ mask; bits > worst {
				worst, taken = bits, choice
			}
		}
		value := float64(math.Float64frombits(worst^mask) * factor)
		changeBits = max(changeBits, math.Float64bits(math.Abs(value-x[i])))
		highestBits = max(highestBits, math.Float64bits(value))
		x[i], g.worst[i] = value, int32(taken)
	}
	change = math.Float64frombits(changeBits)
	return change, math.Float64frombits(highestBits) + change
}
