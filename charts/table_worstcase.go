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
	if areSizes(results) {
		return ratioTable(results)
	}
	cases, err := worstCases(results)
	return Table{err: err, describe: func(view) (*table.Table, error) {
		keys := cases.keys()
		rows := distinct(keys, byAlgorithm|byScheduler)
		fields := keyFields(identity, byAlgorithm|byScheduler, byAlgorithm|varying(keys)&byScheduler)
		if slices.ContainsFunc(cases, func(c worstCase) bool { return c.formula != "" }) {
			fields = append(fields, field[key]{table.Column{Key: "stated", Head: "Stated", Left: true}, func(row key) table.Cell {
				return formulaCell(cases.in(row)[0].formula)
			}})
		}
		for _, n := range slices.Compact(slices.Sorted(slices.Values(lists.Map(keys, func(k key) int { return k.n })))) {
			fields = append(fields, cases.orderFields(n)...)
		}
		t := tabulate(rows, fields)
		for r, row := range rows {
			t.Rows[r].Highlight = slices.ContainsFunc(cases.in(row), worstCase.exceeds)
		}
		t.Title = label.Join(", ", cases.title(), cases.scheduler())
		t.Note = label.Join(" ",
			keepIf(slices.ContainsFunc(cases, worstCase.bounded), label.Text("The stated bound is in parentheses.")),
			keepIf(slices.ContainsFunc(cases, worstCase.inexact), label.Text("≥ marks the longest run that a search found.")),
			cases.caveats())
		return t, nil
	}}
}

// orderFields returns the column of an order, and those that CSV has in its place.
func (cases worstCaseList) orderFields(n int) []field[key] {
	fields := []field[*worstCase]{{table.Column{Head: key{n: n}.label()}, func(c *worstCase) table.Cell { return table.Cell{Text: c.text()} }}}
	for i, name := range cases.columns() {
		column := table.Column{Key: "n" + intCell(n).Data + "_" + name, DataOnly: true}
		fields = append(fields, field[*worstCase]{column, func(c *worstCase) table.Cell { return c.cells()[i] }})
	}
	byKey := make(map[key]*worstCase)
	for _, c := range cases {
		byKey[c.key] = &c
	}
	return lookedUp(fields, func(row key) *worstCase { return byKey[row.with(key{n: n})] })
}

func ratioTable(results []*check.Result) Table {
	rows, degrees, err := worstRatios(results)
	return Table{err: err, describe: func(view) (*table.Table, error) {
		fields := keyFields(func(row ratioRow) key { return row.key }, byAlgorithm|byScheduler, factorsOfRatios(rows))
		fields = append(fields, field[ratioRow]{table.Column{Key: "ratio", Head: "Ratio", Left: true}, func(row ratioRow) table.Cell {
			return table.Cell{Text: label.Of(ratioNames[row.ratio]), Data: string(row.ratio)}
		}})
		for _, degree := range degrees {
			column := table.Column{Key: "max_degree_" + intCell(degree).Data, Head: "Δ\u00a0=\u00a0" + label.Int(degree)}
			fields = append(fields, field[ratioRow]{column, func(row ratioRow) table.Cell { return row.cell(degree) }})
		}
		t := tabulate(rows, fields)
		t.Rows[len(rows)/2].RuleAbove = true
		t.Title = "Worst ratios to the optima"
		t.Note = "Over all the ends of an algorithm, on the graphs checked."
		return t, nil
	}}
}
