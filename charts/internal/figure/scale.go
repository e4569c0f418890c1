package figure

import (
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
	"mislab/internal/lists"
)

// Scale is an axis with its range and ticks settled.
type Scale struct {
	Min, Max float64
	Log      bool
	Ticks    []Tick
	Whole    bool // all the data are whole numbers
	// Scientific writes ticks with powers of ten.
	Scientific bool

	chosen    []float64 // the user's ticks, if not nil
	marksData bool      // the data are chosen values, such as orders, and make good ticks
	values    []float64 // the distinct data, in order
	blurred   int       // their number if they differ, by more than rounding does, but too little to be drawn apart
}

// Tick is a labelled place on an axis. A category's label can take several lines.
type Tick struct {
	At    float64
	Lines []label.Text
}

// Fraction returns how far along the axis a value is.
func (s Scale) Fraction(v float64) float64 {
	if s.Log {
		return math.Log(v/s.Min) / math.Log(s.Max/s.Min)
	}
	return (v - s.Min) / (s.Max - s.Min)
}

// between returns the value that is a share of the way from a to b, as the axis
// shows them.
func (s Scale) between(a, b, share float64) float64 {
	switch {
	case a == b:
		return a
	case s.Log:
		return rounded(a * math.Pow(b/a, share))
	}
	return rounded(a + float64(share*(b-a)))
}

// Clamp returns the nearest value on the axis.
func (s Scale) Clamp(v float64) float64 { return min(max(v, min(s.Min, s.Max)), max(s.Min, s.Max)) }

func (s Scale) clampRange(r Range) Range { return Range{s.Clamp(r.Low), s.Clamp(r.High)} }

// newScale returns the axis' own range if it has one, and else one that holds the
// values with a margin on each side, as a share of their spread.
func newScale(a Axis, values []float64, before, after float64) Scale {
	if a.Categories != nil {
		return Scale{Min: -0.5, Max: float64(len(a.Categories)) - 0.5}
	}
	if a.Limits.Drawn() {
		values = append(values, a.Limits.Low, a.Limits.High)
	}
	slices.Sort(values)
	values = slices.Compact(values)
	s := Scale{Log: a.Log, values: values, chosen: a.Ticks}
	if len(values) == 0 {
		values = []float64{1}
	}
	s.Whole = lists.All(values, func(v float64) bool { return v == math.Trunc(v) })
	low, high := values[0], values[len(values)-1]
	if s.Log {
		low, high = math.Log10(low), math.Log10(high)
	}
	spread := high - low
	if spread <= 1e-9*max(math.Abs(high), 1e-90) {
		if differ := len(values) > 1 && (s.Whole || spread > 1e-13*math.Abs(high)); differ && !a.Limits.Drawn() {
			s.blurred = len(values)
		}
		if spread = 2 * math.Abs(high); s.Log || spread < 1e-90 {
			spread = 10
		}
		before, after = min(before, 0.05), max(after, 0.05)
	}
	s.Min, s.Max = low-before*spread, high+after*spread
	if s.Log {
		s.Min, s.Max = math.Pow(10, s.Min), math.Pow(10, s.Max)
	}
	s.Min, s.Max = rounded(s.Min), rounded(s.Max)
	if a.Limits.Drawn() {
		s.Min, s.Max = a.Limits.Low, a.Limits.High
	}
	size := max(-s.Min, s.Max)
	s.Scientific = size >= 1e7 || size < 1e-3 || s.Log && s.Max/s.Min > 100 && (size >= 1e5 || s.Min < 1e-4)
	return s
}

// rounded drops the last digits, in which arithmetic and platforms differ.
func rounded(x float64) float64 { return label.Round(x, 13) }

// chooseTicks takes the user's ticks, or else the densest round ones whose labels
// fit along a length.
func (s *Scale) chooseTicks(family *typeface.Family, length float64, horizontal bool) {
	s.Ticks = nil
	if s.chosen != nil {
		s.Ticks = s.labelled(s.chosen)
		return
	}
	for _, places := range s.candidates(horizontal) {
		if len(places) < 2 && s.Ticks != nil {
			continue
		}
		s.Ticks = s.labelled(places)
		sparse := float64(len(places)-1) <= min(2+length/33, 10)
		if len(places) > 1 && sparse && !s.crowded(family, length, horizontal) {
			return
		}
	}
	if len(s.Ticks) > 1 && s.crowded(family, length, horizontal) {
		s.Ticks = s.Ticks[len(s.Ticks)-1:]
	}
}

// nameCells labels as many of the columns or rows of a heat map as there is room for.
func (s *Scale) nameCells(names []label.Text, family *typeface.Family, length float64, horizontal bool) {
	for stride := 1; stride <= len(names); stride++ {
		s.Ticks = nil
		for i := 0; i < len(names); i += stride {
			s.Ticks = append(s.Ticks, Tick{float64(i), names[i : i+1]})
		}
		if !s.crowded(family, length, horizontal) {
			return
		}
	}
}

func (s *Scale) crowded(family *typeface.Family, length float64, horizontal bool) bool {
	for i := 1; i < len(s.Ticks); i++ {
		a, b, needed := s.Ticks[i-1], s.Ticks[i], 1.6*TickSize
		if horizontal {
			needed = (family.Width(TickSize, a.Lines...)+family.Width(TickSize, b.Lines...))/2 + TickSize
		}
		if (s.Fraction(b.At)-s.Fraction(a.At))*length < needed {
			return true
		}
	}
	return false
}

// candidates lists sets of ticks, the best first.
func (s *Scale) candidates(horizontal bool) [][]float64 {
	var sets [][]float64
	switch len(s.values) {
	case 0:
		return nil
	case 1:
		return [][]float64{{label.Round(s.values[0], 6)}}
	}
	if horizontal && s.marksData && len(s.values) <= 8 && !slices.ContainsFunc(s.values, s.unwieldy) {
		sets = append(sets, s.values)
	}
	if s.Log && s.Max/s.Min > 6 {
		sets = append(sets, s.powers(1, 1, 2, 5), s.powers(1, 1, 3))
		for _, stride := range []int{1, 2, 3, 5, 10, 20, 50} {
			sets = append(sets, s.powers(stride, 1))
		}
		return sets
	}
	first := int(math.Floor(math.Log10(s.Max-s.Min))) - 1
	for power := first; power < first+2; power++ {
		for _, factor := range []float64{1, 2, 5} {
			if step := factor * math.Pow10(power); step >= 1 || !s.Whole {
				sets = append(sets, s.multiples(step))
			}
		}
	}
	return sets
}

// unwieldy reports whether a value has too many digits for a tick.
func (s *Scale) unwieldy(v float64) bool { return !s.Whole && v != label.Round(v, 4) }

func (s *Scale) multiples(step float64) []float64 {
	var places []float64
	for k := math.Ceil(rounded(s.Min / step)); rounded(k*step) <= s.Max; k++ {
		places = append(places, rounded(k*step)+0) // adding 0 turns −0 into 0
	}
	return places
}

// powers returns the factors of every stride-th power of ten.
func (s *Scale) powers(stride int, factors ...float64) []float64 {
	var places []float64
	for power := int(math.Floor(math.Log10(s.Min))); math.Pow10(power) <= s.Max; power++ {
		for _, factor := range factors {
			if v := rounded(factor * math.Pow10(power)); power%stride == 0 && v >= s.Min && v <= s.Max {
				places = append(places, v)
			}
		}
	}
	return places
}

// labelled writes all the places in one notation.
func (s *Scale) labelled(places []float64) []Tick {
	decimals := 0
	for _, v := range places {
		for decimals < 12 && rounded(v*math.Pow10(decimals)) != math.Round(v*math.Pow10(decimals)) {
			decimals++
		}
	}
	if s.Log {
		decimals = -1
	}
	return lists.Map(places, func(v float64) Tick {
		if s.Scientific {
			return Tick{v, []label.Text{label.Scientific(v, 12)}}
		}
		return Tick{v, []label.Text{label.Fixed(v, decimals)}}
	})
}

// labelWidth returns the width of the widest tick label.
func (s Scale) labelWidth(family *typeface.Family, size float64) (widest float64) {
	for _, t := range s.Ticks {
		widest = max(widest, family.Width(size, t.Lines...))
	}
	return widest
}
