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

type summaryField = field[*misplug.Summary]

// SummaryTable has a row for each summary, with its count of stable runs and the
// mean and 95% interval of each measure. With no measures it gives size and moves.
func SummaryTable(results *misplug.Results, measures ...misplug.Measure) Table {
	measures = slices.Clone(measures)
	if len(measures) == 0 {
		measures = []misplug.Measure{misplug.Size, misplug.Moves}
	}
	return summariesOf(results, measures...).table(0, func(s *study) (*table.Table, error) {
		fields := countFields()
		if s.unstable() != "" {
			fields = append(fields, summaryField{table.Column{Key: "not_stable", Head: "Not stable", Left: true},
				func(x *misplug.Summary) table.Cell { return textCell(string(outcomes(x))) }})
		}
		for _, m := range measures {
			stats := statsFields(m, decimals(m, s.largest(m))+keepIf(!isRatio(m), 1))
			stats[0].DataOnly = !slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return x.Stats(m).Count < x.Stable })
			fields = append(fields, stats...)
		}
		t := s.bySummary(fields)
		t.Note = "Means are over stable runs" + aside(s.setting(byAlgorithm)) + "."
		return t, nil
	})
}

// bySummary makes a row of each summary, under the factors that vary.
func (s *study) bySummary(fields []summaryField) *table.Table {
	t := tabulate(s.summaries, keyFields(s.keyOf, byAll, s.varying|byAlgorithm), fields)
	if len(distinct(s.keys, byFamily|byOrder)) < len(s.keys) {
		for r := 1; r < len(s.keys); r++ {
			t.Rows[r].RuleAbove = s.keys[r].only(byFamily|byOrder) != s.keys[r-1].only(byFamily|byOrder)
		}
	}
	return t
}

func countFields() []summaryField {
	return []summaryField{
		dataField("trials", func(s *misplug.Summary) float64 { return float64(s.Trials) }),
		{table.Column{Key: "stable", Head: "Stable"}, stableCell},
	}
}

// statsFields returns the count, mean and interval of a measure.
func statsFields(m misplug.Measure, decimals int) []summaryField {
	name, group := string(m), namesOf(m).head
	return []summaryField{
		{table.Column{Key: "count_" + name, Head: "Count", Group: group}, func(s *misplug.Summary) table.Cell { return intCell(s.Stats(m).Count) }},
		{table.Column{Key: "mean_" + name, Head: "Mean", Group: group}, func(s *misplug.Summary) table.Cell { return numberCell(s.Stats(m).Mean, decimals) }},
		{table.Column{Head: "95% interval", Group: group}, func(s *misplug.Summary) table.Cell { return table.Cell{Text: intervalLabel(s.Stats(m), decimals)} }},
		dataField("low_"+name, func(s *misplug.Summary) float64 { return s.Stats(m).Low }),
		dataField("high_"+name, func(s *misplug.Summary) float64 { return s.Stats(m).High }),
	}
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
		t := s.bySummary(slices.Concat(countFields(),
			s.ratioFields(misplug.Beta0Ratio, func(x *misplug.Summary) misplug.Bounds { return x.Beta0RatioBounds }),
			s.ratioFields(misplug.IRatio, func(x *misplug.Summary) misplug.Bounds { return x.IRatioBounds })))
		t.Title = "Set sizes against the largest and smallest possible"
		t.Note = label.Join(" ", "Means are over stable runs on the graphs whose optimum is proven"+aside(s.setting(byAlgorithm))+
			". A ratio of 1 is optimal.", s.unstable())
		return t, nil
	})
}

func (s *study) ratioFields(m misplug.Measure, bounds func(*misplug.Summary) misplug.Bounds) []summaryField {
	fields := statsFields(m, 3)
	fields[0].Head = "Proven"
	if slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return x.Stats(m).Count < x.Stable }) {
		fields = append(fields, summaryField{table.Column{Head: "Bounds, all graphs", Group: namesOf(m).head}, func(x *misplug.Summary) table.Cell {
			// Rounding outwards keeps them bounds.
			lower, upper := math.Floor(bounds(x).Lower*1000)/1000, math.Ceil(bounds(x).Upper*1000)/1000
			return table.Cell{Text: cmp.Or(keepIf(lower <= upper, label.Fixed(lower, 3)+" to "+label.Fixed(upper, 3)), label.Missing)}
		}})
	}
	return append(fields,
		dataField("lower_bound_"+string(m), func(x *misplug.Summary) float64 { return bounds(x).Lower }),
		dataField("upper_bound_"+string(m), func(x *misplug.Summary) float64 { return bounds(x).Upper }))
}

// DifferenceTable lists the paired differences that [misplug.Results.Compare]
// or [misplug.Results.CompareAll] returns, and shades those that are significant.
func DifferenceTable(differences []misplug.Difference) Table {
	type item = misplug.Difference
	differences = slices.Clone(differences)
	return Table{describe: func(view) (*table.Table, error) {
		if len(differences) == 0 {
			return nil, errors.New("there are no differences")
		}
		where := func(d item) key { return key{family: d.Family, n: d.N, scheduler: d.Scheduler, fault: d.Fault} }
		digits := func(d item) int {
			return max(decimals(d.Measure, max(math.Abs(d.Low), math.Abs(d.High)))+keepIf(isRatio(d.Measure), 1), 2)
		}
		t := tabulate(differences, keyFields(where, byAll&^byAlgorithm, varying(lists.Map(differences, where))|byFamily|byOrder), []field[item]{
			{table.Column{Key: "a", Head: "A", Left: true}, func(d item) table.Cell { return key{algorithm: d.A, own: d.OwnA}.algorithmCell() }},
			{table.Column{Key: "b", Head: "B", Left: true}, func(d item) table.Cell { return key{algorithm: d.B, own: d.OwnB}.algorithmCell() }},
			{table.Column{Key: "measure", Head: "Measure", Left: true}, func(d item) table.Cell {
				return table.Cell{Text: namesOf(d.Measure).head, Data: string(d.Measure)}
			}},
			{table.Column{Key: "pairs", Head: "Pairs"}, func(d item) table.Cell { return intCell(d.Count) }},
			{table.Column{Key: "mean", Head: "Mean of A − B"}, func(d item) table.Cell { return numberCell(d.Mean, digits(d)) }},
			{table.Column{Head: "95% interval"}, func(d item) table.Cell { return table.Cell{Text: intervalLabel(d.Stats, digits(d))} }},
			dataField("low", func(d item) float64 { return d.Low }),
			dataField("high", func(d item) float64 { return d.High }),
			{table.Column{Key: "verdict", Head: "Verdict", Left: true}, verdictCell},
			{table.Column{Key: "p", Head: label.In(label.Slanted, "p")}, pValueCell},
		})
		for r, d := range differences {
			t.Rows[r].Highlight = d.Significant()
		}
		t.Note = "A pair is two stable runs on the same graph. The intervals make no allowance for the number of comparisons. " +
			"Where all pairs of algorithms are compared, the verdict and " + label.In(label.Slanted, "p") + " do, by Holm's method."
		return t, nil
	}}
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
