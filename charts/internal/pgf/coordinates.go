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
	// pgfplots keeps only a few digits, and measures from 0, or from 1 on a log axis, in
	// lengths that cannot pass 16,384 points. So the axis must end near that origin.
	const farthest = 4000
	reach, span := max(-s.Min, s.Max), s.Max-s.Min
	if s.Log { // a logarithm near 0 has no more decimals than one near 1
		reach, span = max(-math.Log(s.Min), math.Log(s.Max), 1), math.Log(s.Max/s.Min)
	}
	return coordinates{s, span > 0 && reach/span*length > farthest}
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
