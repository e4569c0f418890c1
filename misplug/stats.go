package misplug

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/mathext"
)

// Stats describes a sample. What its count is too small to give is NaN.
type Stats struct {
	Count     int
	Mean, SD  float64 // SD divides by Count−1
	Low, High float64 // Student's 95% interval for the mean
	Min, Max  float64
}

// String gives the mean with its interval and count.
func (s Stats) String() string {
	if s.Count < 2 {
		return fmt.Sprintf("%.5g (sample of %d)", s.Mean, s.Count)
	}
	return fmt.Sprintf("%.5g ± %.2g (sample of %d)", s.Mean, s.High-s.Mean, s.Count)
}

// Describe returns the statistics of the values, leaving out any NaN.
func Describe(values []float64) Stats {
	var s sample
	for _, x := range values {
		s.add(x)
	}
	return s.stats(tQuantiles{})
}

// pValue returns the two-sided p-value of Student's test that the mean is zero. That
// test needs values that vary, so constant ones get the sign test.
func (s Stats) pValue() float64 {
	const rounding = 1e-9 // by which differences of fractions vary, though they are equal
	switch {
	case s.Count < 2:
		return math.NaN()
	case s.Mean == 0:
		return 1
	case s.Max-s.Min <= rounding*math.Abs(s.Mean):
		return math.Ldexp(2, -s.Count) // the chance that so many tosses of a coin fall alike
	}
	freedom := float64(s.Count - 1)
	t := s.Mean / s.SD * math.Sqrt(float64(s.Count))
	p := mathext.RegIncBeta(freedom/2, 0.5, freedom/(freedom+float64(t*t)))
	// The rounding hides the last bits, which differ between platforms.
	return Must(strconv.ParseFloat(strconv.FormatFloat(p, 'e', 5, 64), 64))
}

// PctDiff returns the paper's % Diff. of a from b, which is symmetric:
// 200·(a−b)/(a+b).
func PctDiff(a, b float64) float64 {
	if a == b {
		return 0
	}
	return 200 * (a - b) / (a + b)
}

// sample accumulates values in constant memory. Its float64 conversions forbid
// fused multiply-add, so that every platform gives the same bits.
type sample struct {
	count    int
	first    float64 // squares are taken about it, which avoids cancellation
	sum      float64
	squares  float64
	min, max float64
}

// add ignores NaN.
func (s *sample) add(x float64) {
	if math.IsNaN(x) {
		return
	}
	if s.count == 0 {
		s.first, s.min, s.max = x, x, x
	}
	s.count++
	s.sum += x
	s.squares += float64((x - s.first) * (x - s.first))
	s.min, s.max = min(s.min, x), max(s.max, x)
}

func (s *sample) mean() float64 {
	if s.count > 0 && s.min == s.max {
		return s.first
	}
	return s.sum / float64(s.count)
}

func (s *sample) stats(t tQuantiles) Stats {
	nan := math.NaN()
	stats := Stats{s.count, nan, nan, nan, nan, nan, nan}
	if s.count > 0 {
		stats.Mean, stats.Min, stats.Max = s.mean(), s.min, s.max
	}
	if s.count > 1 {
		n, offset := float64(s.count), stats.Mean-s.first
		stats.SD = math.Sqrt(max(s.squares-float64(n*offset*offset), 0) / (n - 1))
		margin := t.at(s.count-1) * stats.SD / math.Sqrt(n)
		stats.Low, stats.High = stats.Mean-margin, stats.Mean+margin
	}
	return stats
}

// tQuantiles remembers the 97.5% point of Student's t by degrees of freedom.
type tQuantiles map[int]float64

func (t tQuantiles) at(freedom int) float64 {
	if _, known := t[freedom]; !known {
		nu := min(float64(freedom), 1e6) // beyond, it changes by less than the rounding
		x := mathext.InvRegIncBeta(0.5, nu/2, 0.95)
		// The rounding hides the last bits, which differ between platforms.
		t[freedom] = math.Round(math.Sqrt(nu*x/(1-x))*1e5) / 1e5
	}
	return t[freedom]
}
