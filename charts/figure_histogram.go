package charts

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug"
)

// Histogram counts the stable runs in bins of a measure, which all panels share.
// Series and panels are as in [Growth], with a panel for each order too. It needs
// the runs, and not only their summaries.
func Histogram(results *misplug.Results, measure misplug.Measure) Figure {
	return runsOf(results, measure).figure(withBins, func(s *study) (*figure.Figure, error) {
		return s.sampleRuns(measure, figure.Bins, "Histogram").histogram(s.view, "Number of runs")
	})
}

// HistogramOf is [Histogram] for one's own numbers.
func HistogramOf(samples ...Sample) Figure {
	samples = cloneSamples(samples)
	return numbersFigure(len(samples), withBins, func(v view) (*figure.Figure, error) {
		return sampleOwn(samples, figure.Bins, "Histogram").histogram(v, "Count")
	})
}

const maxBins = 500

// Bins gives a histogram about so many bins, up to 500: their width is rounded,
// and is whole if the values are. By default the number follows from that of the
// values. With LogX, the bins are equal on that axis.
func (f Figure) Bins(count int) Figure {
	f.chosen, f.bins = f.chosen|withBins, count
	if count < 1 || count > maxBins {
		return f.failed(fmt.Errorf("a histogram cannot have %d bins: give 1 to %d", count, maxBins))
	}
	return f
}

func (f *sampled) histogram(v view, yLabel label.Text) (*figure.Figure, error) {
	if v.logX {
		f.dropUnlessPositive()
	}
	edges := f.binEdges(v)
	if edges == nil {
		return nil, errors.New("there is nothing to draw: no value is finite and, on a log axis, positive")
	}
	lows, highs := edges[:len(edges)-1], edges[1:]
	return f.draw(yLabel, []string{"from", "to", "count"}, func(s sample) ([]figure.Point, [][]float64) {
		points, counts := slices.Repeat([]figure.Point{figure.Gap}, len(lows)), countInBins(s.values, edges)
		for bin, count := range counts {
			if count > 0 {
				tip := label.Number(lows[bin]) + " to " + label.Number(highs[bin]) + ": " + label.Number(count)
				points[bin] = figure.Point{
					X: (lows[bin] + highs[bin]) / 2, XRange: figure.Range{Low: lows[bin], High: highs[bin]}, Y: count,
					Tip: label.Join("\n", f.Series[s.series].Name, tip),
				}
			}
		}
		return points, [][]float64{lows, highs, counts}
	}), nil
}

func (f *sampled) dropUnlessPositive() {
	var dropped int
	for i := range f.samples {
		s := &f.samples[i]
		first := sort.SearchFloat64s(s.values, 1e-100)
		s.values, dropped = s.values[first:], dropped+first
	}
	f.Note = label.Join(" ", f.Note, keepIf(dropped > 0, "Left out, not being positive: "+label.Count(dropped, "value")+"."))
}

// binEdges returns edges that hold every value, or nil if there is none. A bin
// holds its lower edge, and the last one its upper edge too.
func (f *sampled) binEdges(v view) []float64 {
	low, high, whole, largest := math.Inf(1), math.Inf(-1), true, 0
	for _, s := range f.samples {
		if len(s.values) > 0 {
			low, high, largest = min(low, s.values[0]), max(high, s.values[len(s.values)-1]), max(largest, len(s.values))
			whole = whole && lists.All(s.values, func(x float64) bool { return x == math.Trunc(x) })
		}
	}
	if largest == 0 {
		return nil
	}
	count := float64(v.bins)
	if count == 0 { // Rice's rule, with more bins for series that may lie apart
		count = min(2*math.Cbrt(float64(largest))*min(float64(1+len(f.samples))/2, 3), 60)
	}
	if !v.logX {
		return roundEdges(low, high, count, whole)
	}
	edges := lists.Map(roundEdges(math.Log10(low), math.Log10(high), count, false), func(e float64) float64 { return label.Round(math.Pow(10, e), 12) })
	edges[0], edges[len(edges)-1] = min(edges[0], low), max(edges[len(edges)-1], high)
	return edges
}

// roundEdges returns multiples of a round width. For whole values they are halfway
// between two, so that each bin holds equally many.
func roundEdges(low, high, count float64, whole bool) []float64 {
	size := max(math.Abs(low), math.Abs(high))
	wanted := max((high-low)/count, 1e-9*size)
	if high == low {
		wanted = cmp.Or(size/10, 1)
	}
	unit := math.Pow10(int(math.Floor(math.Log10(wanted))))
	width := unit * slices.MinFunc([]float64{1, 2, 4, 5, 10}, func(a, b float64) int {
		return cmp.Compare(math.Abs(math.Log(a*unit/wanted)), math.Abs(math.Log(b*unit/wanted)))
	})
	var shift float64
	if whole && size < 1e12 {
		width, shift = max(width, 1), 0.5
	}
	edge := func(k float64) float64 { return label.Round(k*width, 13) - shift }
	k := math.Floor((low+shift)/width) + 1
	for edge(k) > low {
		k--
	}
	edges := []float64{edge(k), edge(k + 1)}
	for k += 2; edges[len(edges)-1] < high; k++ {
		edges = append(edges, edge(k))
	}
	return edges
}

func countInBins(sorted, edges []float64) []float64 {
	counts := make([]float64, len(edges)-1)
	end := len(sorted)
	for bin := len(counts) - 1; bin >= 0; bin-- {
		start := sort.SearchFloat64s(sorted, edges[bin])
		counts[bin], end = float64(end-start), start
	}
	return counts
}
