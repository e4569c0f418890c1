package pgf

import (
	"math"
	"strconv"

	"mislab/charts/internal/figure"
)

// coordinates writes the numbers along an axis. They are the data's own where pgfplots
// can place those, so that an author can read them and add to them.
type coordinates struct {
	figure.Scale
	inShares bool // they are percentages of the axis instead, under the same tick labels
}

// coordinatesOn is given the length of the axis in points.
func coordinatesOn(s figure.Scale, length float64) coordinates {
	// pgfplots keeps about five digits, and measures a logarithmic axis from 1 in
	// lengths that cannot pass 16,384 points. So the axis must be near that origin.
	const farthest = 4000
	low, high := s.Min, s.Max
	if s.Log {
		low, high = math.Log(low), math.Log(high)
	}
	reach := max(math.Abs(low), math.Abs(high))
	if s.Log {
		reach = max(reach, 1) // a logarithm near 0 has no more decimals than any other
	}
	return coordinates{s, s.Min < s.Max && reach/(high-low)*length > farthest}
}

func (c coordinates) of(v float64) string {
	if c.inShares {
		v = math.Round(c.Fraction(v)*1e6) / 1e4
	}
	if v == math.Trunc(v) && math.Abs(v) < 1e9 {
		return strconv.Itoa(int(v))
	}
	return strconv.FormatFloat(v, 'g', 8, 64)
}
