package charts

import (
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/check"
)

// WorstCaseTable sets the checker's results beside the bounds that the paper
// states, with a row for each algorithm and scheduler and a column for each order.
// Of several graphs of one order it gives the worst. A row that exceeds its bound
// is shaded.
//
// The results must be of one measure. Only moves have stated bounds. For sizes, a row
// is also for one ratio, and a column is for a maximum degree.
func WorstCaseTable(results []*check.Result) Table {
	if err := checkWorstCases(results); err != nil {
		return Table{err: err}
	}
	if results[0].Measure == check.Size {
		return ratioTable(results)
	}
	cases := worstCases(results)
	orders, shown := sortedOnce(lists.Map(cases, func(c worstCase) int { return c.n })), namingFactors(cases.keys())
	hasStated := slices.ContainsFunc(cases, func(c worstCase) bool { return c.formula != "" })
	t := tabulate(distinct(cases.keys(), byAlgorithm|byScheduler), func(r *row, k key) {
		own := cases.in(k)
		r.Highlight = slices.ContainsFunc(own, worstCase.exceeds)
		r.putKey(k, byAlgorithm|byScheduler, shown)
		if hasStated {
			r.put(table.Column{Key: "stated", Head: "Stated", Left: true}, formulaCell(own[0].formula))
		}
		for _, n := range orders {
			i := slices.IndexFunc(own, func(c worstCase) bool { return c.n == n })
			c, found := own[max(i, 0)], i >= 0 // any case gives the columns
			r.put(table.Column{Head: key{n: n}.label()}, table.Cell{Text: keepIf(found, c.text())})
			c.putData(r.group("n"+intCell(n).Data, "", found))
		}
	})
	t.Title = label.Join(", ", cases.title(), cases.scheduler())
	t.Note = label.Join(" ",
		keepIf(slices.ContainsFunc(cases, worstCase.bounded), label.Text("The stated bound is in parentheses.")),
		keepIf(slices.ContainsFunc(cases, worstCase.inexact), label.Text("≥ marks the longest run that a search found.")),
		cases.caveats())
	return finished(t)
}

func ratioTable(results []*check.Result) Table {
	rows, shown, degrees := worstRatios(results)
	t := tabulate(rows, func(r *row, worst ratioRow) {
		r.section = worst.ratio
		r.putKey(worst.key, byAlgorithm|byScheduler, shown)
		r.put(table.Column{Key: "ratio", Head: "Ratio", Left: true}, table.Cell{Text: label.Of(ratioNames[worst.ratio]), Data: string(worst.ratio)})
		for _, degree := range degrees {
			column := table.Column{Key: "max_degree_" + intCell(degree).Data, Head: "Δ\u00a0=\u00a0" + label.Int(degree)}
			r.put(column, worst.byDegree[degree].cell())
		}
	})
	t.Title = "Worst ratios to the optima"
	t.Note = "Over all the ends of an algorithm, on the graphs checked."
	return finished(t)
}
