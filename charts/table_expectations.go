package charts

import (
	"errors"
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/expect"
)

// ExpectationTable lists exact expectations, with a row for each result. It shows the
// probability of stabilizing only if some is below 1.
func ExpectationTable(results []*expect.Result) Table {
	results = slices.Clone(results)
	return Table{describe: func(view) (*table.Table, error) {
		isEmpty := func(r *expect.Result) bool { return r == nil || r.Graph == nil || r.Algorithm == nil }
		if len(results) == 0 || slices.ContainsFunc(results, isEmpty) {
			return nil, errors.New("there are no expectations, or one is missing its graph or its algorithm")
		}
		starts := lists.Map(results, func(r *expect.Result) string { return r.Start.String() })
		hasOneStart := len(slices.Compact(starts)) == 1
		isCertain := !slices.ContainsFunc(results, func(r *expect.Result) bool { return r.Stable < 1 })
		adversaries := lists.Map(results, func(r *expect.Result) bool { return r.Adversary })
		hasAdversary, hasRandom := slices.Contains(adversaries, true), slices.Contains(adversaries, false)
		shown := byAlgorithm | byScheduler | varying(lists.Map(results, keyOfExpectation))

		t := tabulate(results, keyFields(keyOfExpectation, byAll&^byFault, shown), []field[*expect.Result]{
			{table.Column{Key: "start", Head: "Start", Left: true, DataOnly: hasOneStart}, func(r *expect.Result) table.Cell {
				return textCell(r.Start.String())
			}},
			expectedField(table.Column{Key: "p_stable", Head: "P(stable)", DataOnly: isCertain}, func(r *expect.Result) float64 { return r.Stable }),
			expectedField(table.Column{Key: "expected_moves", Head: "Moves"}, func(r *expect.Result) float64 { return r.Moves }),
			expectedField(table.Column{Key: "expected_steps", Head: "Steps"}, func(r *expect.Result) float64 { return r.Steps }),
			expectedField(table.Column{Key: "expected_size", Head: "Size", DataOnly: !hasRandom}, func(r *expect.Result) float64 { return r.Size }),
			expectedField(table.Column{Key: "max_expected_moves", Head: "Moves, worst start"}, func(r *expect.Result) float64 { return r.MaxMoves.Value }),
			expectedField(table.Column{Key: "max_expected_steps", Head: "Steps, worst start"}, func(r *expect.Result) float64 { return r.MaxSteps.Value }),
		})
		t.Title = label.Join(", ", "Exact expectations", keepIf(hasOneStart, label.Of(starts[0])+" start"))
		t.Note = label.Join(" ",
			keepIf(hasAdversary, label.Text("An adversary makes the worst choices, without knowing the coming draws.")),
			keepIf(hasAdversary && hasRandom, label.Text("The other schedulers choose at random.")),
			keepIf(!isCertain && hasRandom, label.Text("The size is that of the runs that stabilize.")))
		return t, nil
	}}
}

func keyOfExpectation(r *expect.Result) key {
	scheduler := r.Scheduler.String()
	if r.Adversary {
		scheduler += " adversary"
	}
	return key{family: r.Graph.Name(), n: r.Graph.Order(), scheduler: scheduler}.with(keyOfAlgorithm(r.Algorithm))
}

func expectedField(column table.Column, value func(*expect.Result) float64) field[*expect.Result] {
	return field[*expect.Result]{column, func(r *expect.Result) table.Cell {
		if math.IsInf(value(r), 1) {
			return table.Cell{Text: "∞", Data: "inf"}
		}
		return numberCell(value(r), 4)
	}}
}
