package charts

import (
	"cmp"
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/misplug"
)

// Ranking lists the algorithms on each family from best to worst by the mean of
// a measure: the largest first for size, weight and the ratio to β₀, and otherwise the
// smallest, unless [Table.LargestFirst] is set. Algorithms with runs that were not
// stable come after all the others.
func Ranking(results *misplug.Results, measure misplug.Measure) Table {
	return summariesOf(results, measure).table(largestFirst, func(s *study) (*table.Table, error) {
		blocks := s.varying & (byOrder | byScheduler | byFault)
		largestWins := s.has(largestFirst) || measure == misplug.Size || measure == misplug.Weight || measure == misplug.Beta0Ratio
		ranked := s.rank(measure, blocks, largestWins)
		var places []place
		for _, block := range distinct(s.keys, blocks) {
			for rank := range distinct(s.keys, byAlgorithm) {
				places = append(places, place{block, rank})
			}
		}
		families, digits, isEven := distinct(s.keys, byFamily), decimals(measure, s.largest(measure)), s.evenCount(measure)
		t := tabulate(places, func(r *row, p place) {
			r.section = p.block
			r.putKey(p.block, blocks, blocks)
			r.put(table.Column{Key: "rank", Head: "Rank"}, intCell(p.rank+1))
			for _, graphs := range families {
				found := ranked[place{p.block.on(graphs), p.rank}]
				put, x := r.group(graphs.family, graphs.label(), found != nil), cmp.Or(found, &misplug.Summary{})
				stats := x.Stats(measure)
				put(table.Column{Key: "algorithm", Head: "Algorithm", Left: true}, s.keyOf(x).algorithmCell())
				put(table.Column{Key: "mean", Head: "Mean"}, numberCell(stats.Mean, digits))
				put(table.Column{Key: "margin", Head: "±"}, numberCell(stats.High-stats.Mean, digits))
				put(table.Column{Key: "count", Head: "Runs", DataOnly: isEven}, shareCell(stats.Count, x.Trials))
			}
		})
		t.Title = "Algorithms by mean " + namesOf(measure).noun + ", " + cmp.Or(keepIf(largestWins, label.Text("largest")), "smallest") + " first"
		t.Note = label.Join(" ", s.note("Means", measure, byFamily|byAlgorithm),
			"± is the 95% interval: where two overlap, their order may be chance.")
		return t, nil
	})
}

// place is a row of a ranking.
type place struct {
	block key
	rank  int
}

// rank gives each summary its place among those of its family and block.
func (s *study) rank(m misplug.Measure, blocks factors, largestWins bool) map[place]*misplug.Summary {
	score := func(x *misplug.Summary) float64 {
		switch mean := x.Stats(m).Mean; {
		case math.IsNaN(mean):
			return math.Inf(1)
		case largestWins:
			return -mean
		default:
			return mean
		}
	}
	ranked, taken := make(map[place]*misplug.Summary), make(map[key]int)
	for _, x := range slices.SortedStableFunc(slices.Values(s.summaries), func(a, b *misplug.Summary) int {
		return cmp.Or(min(a.Trials-a.Stable, 1)-min(b.Trials-b.Stable, 1), cmp.Compare(score(a), score(b)))
	}) {
		k := s.keyOf(x).only(blocks | byFamily)
		ranked[place{k, taken[k]}] = x
		taken[k]++
	}
	return ranked
}
