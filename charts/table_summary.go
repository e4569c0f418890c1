package charts

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug"
)

// SummaryTable has a row for each summary, with its count of stable runs and the
// mean and 95% interval of each measure. With no measures it gives size and moves.
func SummaryTable(results *misplug.Results, measures ...misplug.Measure) Table {
	measures = slices.Clone(measures)
	if len(measures) == 0 {
		measures = []misplug.Measure{misplug.Size, misplug.Moves}
	}
	return summariesOf(results, measures...).table(0, func(s *study) (*table.Table, error) {
		hasUnstable, lacking, largest := s.unstable() != "", lists.Map(measures, s.someLack), lists.Map(measures, s.largest)
		t := s.bySummary(func(r *row, x *misplug.Summary) {
			if hasUnstable {
				r.put(table.Column{Key: "not_stable", Head: "Not stable", Left: true}, textCell(string(outcomes(x))))
			}
			for i, m := range measures {
				r.putStats(x, m, table.Column{Head: "Count", DataOnly: !lacking[i]}, decimals(m, largest[i])+keepIf(!isRatio(m), 1))
			}
		})
		t.Note = "Means are over stable runs" + aside(s.setting(byAlgorithm)) + "."
		return t, nil
	})
}

// someLack reports whether some stable runs have no value of a measure.
func (s *study) someLack(m misplug.Measure) bool {
	return slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return x.Stats(m).Count < x.Stable })
}

// bySummary makes a row of each summary: the factors that vary, its counts of runs,
// and what fill adds.
func (s *study) bySummary(fill func(*row, *misplug.Summary)) *table.Table {
	shareGraphs := len(distinct(s.keys, byFamily|byOrder)) < len(s.keys)
	return tabulate(s.summaries, func(r *row, x *misplug.Summary) {
		r.section = keepIf(shareGraphs, s.keyOf(x).only(byFamily|byOrder))
		r.putKey(s.keyOf(x), byAll, s.varying|byAlgorithm)
		r.putData("trials", float64(x.Trials))
		r.put(table.Column{Key: "stable", Head: "Stable"}, shareCell(x.Stable, x.Trials))
		fill(r, x)
	})
}

// putStats adds the count, mean and interval of a measure. The count's column is like
// the one given.
func (r *row) putStats(x *misplug.Summary, m misplug.Measure, count table.Column, decimals int) {
	stats, name, group := x.Stats(m), string(m), namesOf(m).head
	count.Key, count.Group = "count_"+name, group
	r.put(count, intCell(stats.Count))
	r.put(table.Column{Key: "mean_" + name, Head: "Mean", Group: group}, numberCell(stats.Mean, decimals))
	r.put(table.Column{Head: "95% interval", Group: group}, table.Cell{Text: intervalLabel(stats, decimals)})
	r.putData("low_"+name, stats.Low)
	r.putData("high_"+name, stats.High)
}

// OptimumTable gives each algorithm's mean size as a share of β₀(G) and as a
// multiple of i(G), for a study with Optimum set. The means are over the graphs
// whose optimum is proven. If any is not, the bounds on the mean over all graphs
// have a column of their own.
func OptimumTable(results *misplug.Results) Table {
	return summariesOf(results).table(0, func(s *study) (*table.Table, error) {
		if s.Design.OptimumBudget == 0 {
			return nil, errors.New("the results have no optima: set Study.Optimum")
		}
		beta0Unproven, iUnproven := s.someLack(misplug.Beta0Ratio), s.someLack(misplug.IRatio)
		t := s.bySummary(func(r *row, x *misplug.Summary) {
			r.putRatio(x, misplug.Beta0Ratio, x.Beta0RatioBounds, beta0Unproven)
			r.putRatio(x, misplug.IRatio, x.IRatioBounds, iUnproven)
		})
		t.Title = "Set sizes against the largest and smallest possible"
		t.Note = label.Join(" ", "Means are over stable runs on the graphs whose optimum is proven"+aside(s.setting(byAlgorithm))+
			". A ratio of 1 is optimal.", s.unstable())
		return t, nil
	})
}

func (r *row) putRatio(x *misplug.Summary, m misplug.Measure, bounds misplug.Bounds, showBounds bool) {
	r.putStats(x, m, table.Column{Head: "Proven"}, 3)
	if showBounds {
		// Rounding outwards keeps them bounds.
		lower, upper := math.Floor(bounds.Lower*1000)/1000, math.Ceil(bounds.Upper*1000)/1000
		text := cmp.Or(keepIf(lower <= upper, label.Fixed(lower, 3)+" to "+label.Fixed(upper, 3)), label.Missing)
		r.put(table.Column{Head: "Bounds, all graphs", Group: namesOf(m).head}, table.Cell{Text: text})
	}
	r.putData("lower_bound_"+string(m), bounds.Lower)
	r.putData("upper_bound_"+string(m), bounds.Upper)
}

// DifferenceTable lists the paired differences that [misplug.Results.Compare]
// or [misplug.Results.CompareAll] returns, and shades those that are significant.
func DifferenceTable(differences []misplug.Difference) Table {
	if len(differences) == 0 {
		return Table{err: errors.New("there are no differences")}
	}
	inFull := builtinsInFull(lists.Map(differences, func(d misplug.Difference) string { return d.Family }))
	where := func(d misplug.Difference) key {
		return key{family: d.Family, familyInFull: inFull[d.Family], n: d.N, scheduler: d.Scheduler, fault: d.Fault}
	}
	shown := varying(lists.Map(differences, where)) | byFamily | byOrder
	t := tabulate(differences, func(r *row, d misplug.Difference) {
		digits := max(decimals(d.Measure, max(math.Abs(d.Low), math.Abs(d.High)))+keepIf(isRatio(d.Measure), 1), 2)
		r.Highlight = d.Significant()
		r.putKey(where(d), byAll&^byAlgorithm, shown)
		r.put(table.Column{Key: "a", Head: "A", Left: true}, key{algorithm: d.A, own: d.OwnA}.algorithmCell())
		r.put(table.Column{Key: "b", Head: "B", Left: true}, key{algorithm: d.B, own: d.OwnB}.algorithmCell())
		r.put(table.Column{Key: "measure", Head: "Measure", Left: true}, table.Cell{Text: namesOf(d.Measure).head, Data: string(d.Measure)})
		r.put(table.Column{Key: "pairs", Head: "Pairs"}, intCell(d.Count))
		r.put(table.Column{Key: "mean", Head: "Mean of A − B"}, numberCell(d.Mean, digits))
		r.put(table.Column{Head: "95% interval"}, table.Cell{Text: intervalLabel(d.Stats, digits)})
		r.putData("low", d.Low)
		r.putData("high", d.High)
		r.put(table.Column{Key: "verdict", Head: "Verdict", Left: true}, verdictCell(d))
		r.put(table.Column{Key: "p", Head: label.In(label.Slanted, "p")}, pValueCell(d))
	})
	t.Note = "A pair is two stable runs on the same graph. The intervals make no allowance for the number of comparisons. " +
		"Where all pairs of algorithms are compared, the verdict and " + label.In(label.Slanted, "p") + " do, by Holm's method."
	return finished(t)
}

func pValueCell(d misplug.Difference) table.Cell {
	cell := table.Cell{Text: label.Fixed(d.P, 3), Data: keepIf(!math.IsNaN(d.P), strconv.FormatFloat(d.P, 'g', -1, 64))}
	if d.P < 0.001 {
		cell.Text = "< 0.001"
	}
	return cell
}

func verdictCell(d misplug.Difference) table.Cell {
	switch {
	case !d.Significant():
		return textCell("no difference shown")
	case d.Mean > 0:
		return textCell("A is higher")
	}
	return textCell("A is lower")
}
