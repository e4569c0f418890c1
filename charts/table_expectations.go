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
	isEmpty := func(r *expect.Result) bool { return r == nil || r.Graph == nil || r.Algorithm == nil }
	if len(results) == 0 || slices.ContainsFunc(results, isEmpty) {
		return Table{err: errors.New("there are no expectations, or one is missing its graph or its algorithm")}
	}
	starts := lists.Map(results, func(r *expect.Result) string { return r.Start.String() })
	hasOneStart := len(slices.Compact(starts)) == 1
	isCertain := !slices.ContainsFunc(results, func(r *expect.Result) bool { return r.Stable < 1 })
	adversaries := lists.Map(results, func(r *expect.Result) bool { return r.Adversary })
	hasAdversary, hasRandom := slices.Contains(adversaries, true), slices.Contains(adversaries, false)
	shown := byAlgorithm | byScheduler | varying(lists.Map(results, keyOfExpectation))
	inFull := builtinsInFull(lists.Map(results, func(r *expect.Result) string { return r.Graph.Name() }))

	t := tabulate(results, func(r *row, x *expect.Result) {
		k := keyOfExpectation(x)
		k.familyInFull = inFull[k.family]
		r.putKey(k, byAll&^byFault, shown)
		r.put(table.Column{Key: "start", Head: "Start", Left: true, DataOnly: hasOneStart}, textCell(x.Start.String()))
		r.put(table.Column{Key: "p_stable", Head: "P(stable)", DataOnly: isCertain}, expectedCell(x.Stable))
		r.put(table.Column{Key: "expected_moves", Head: "Moves"}, expectedCell(x.Moves))
		r.put(table.Column{Key: "expected_steps", Head: "Steps"}, expectedCell(x.Steps))
		r.put(table.Column{Key: "expected_size", Head: "Size", DataOnly: !hasRandom}, expectedCell(x.Size))
		r.put(table.Column{Key: "max_expected_moves", Head: "Moves, worst start"}, expectedCell(x.MaxMoves.Value))
		r.put(table.Column{Key: "max_expected_steps", Head: "Steps, worst start"}, expectedCell(x.MaxSteps.Value))
	})
	t.Title = label.Join(", ", "Exact expectations", keepIf(hasOneStart, label.Of(starts[0])+" start"))
	t.Note = label.Join(" ",
		keepIf(hasAdversary, label.Text("An adversary makes the worst choices, without knowing the coming draws.")),
		keepIf(hasAdversary && hasRandom, label.Text("The other schedulers choose at random.")),
		keepIf(!isCertain && hasRandom, label.Text("The size is that of the runs that stabilize.")))
	return finished(t)
}

func keyOfExpectation(r *expect.Result) key {
	k := keyOfAlgorithm(r.Algorithm)
	k.family, k.n = r.Graph.Name(), r.Graph.Order()
	k.scheduler = r.Scheduler.String() + keepIf(r.Adversary, " adversary")
	return k
}

func expectedCell(x float64) table.Cell {
	if math.IsInf(x, 1) {
		return table.Cell{Text: "∞", Data: "inf"}
	}
	return numberCell(x, 4)
}
