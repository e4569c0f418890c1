package markov

import "slices"

// eliminate solves the system by taking out one member after another, as Grassmann,
// Taksar and Heyman do: a pivot is the sum of the ways out of its member, and not one
// minus the way back, so a rare exit loses no digits.
//
// A solution for m members is a ratio of polynomials of degree m in the weights, with
// positive coefficients. So a relative error in the weights grows 2m times at most.
// Taking out a member rounds those that remain five times, which sums to 5m², and the
// two substitutions add m².
func (c *component) eliminate(known []Values, d direction) (x []Values, roundings float64) {
	m := len(c.members)
	rows, pivots := c.factor()
	at := func(i, j int) float64 {
		if d == forwards {
			return rows[j][i]
		}
		return rows[i][j]
	}
	x = slices.Clone(known)
	for i := range m {
		for j := range i {
			x[i] = x[i].plus(at(i, j), x[j])
		}
		x[i] = x[i].over(pivots[i])
	}
	for i := m - 1; i >= 0; i-- {
		var later Values
		for j := i + 1; j < m; j++ {
			later = later.plus(at(i, j), x[j])
		}
		x[i] = x[i].plus(1, later.over(pivots[i]))
	}
	size := float64(m)
	return x, 6*size*size + 2*size*(c.roundings+8)
}

// factor returns the weight from member i to member j at the time when the earlier
// of the two was taken out, and the weight of all ways out of each at its time.
func (c *component) factor() (rows [][]float64, pivots []float64) {
	m := len(c.members)
	outside := m // one more column stands for all the exits
	rows = slices.Collect(slices.Chunk(make([]float64, m*(m+1)), m+1))
	sums := make([]sum, m)
	for i, row := range rows {
		clear(sums)
		inner := c.inner.row(i)
		for k, to := range inner.To {
			sums[to].add(inner.Weight[k])
		}
		for j, s := range sums {
			row[j] = s.value()
		}
		row[outside] = sumOf(c.exits.row(i).Weight) / c.leaving[i]
	}
	pivots = make([]float64, m)
	for k := range m {
		onward := rows[k][k+1:]
		pivots[k] = sumOf(onward)
		c.meter.Work(len(onward) * len(onward))
		for _, row := range rows[k+1:] {
			if row[k] == 0 {
				continue
			}
			share, rest := row[k]/pivots[k], row[k+1:]
			for j, weight := range onward {
				rest[j] += float64(share * weight)
			}
		}
	}
	return rows, pivots
}
