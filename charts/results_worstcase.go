package charts

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/check"
	"mislab/misplug/sim"
)

// worstCase is a result of the checker, with the bound that applies to it.
type worstCase struct {
	key     // its order, algorithm and scheduler
	outcome sim.Outcome
	measure check.Measure
	count   int
	exact   bool
	unfair  bool // there is a livelock that completes no round
	draws   bool // which the adversary decided
	formula string
	bound   float64 // NaN if the formula gives no number
}

type worstCaseList []worstCase

// worstCases keeps the worst result of each order, algorithm and scheduler.
func worstCases(results []*check.Result) (cases worstCaseList, err error) {
	if err := checkWorstCases(results); err != nil {
		return nil, err
	}
	places := make(map[key]int)
	for _, r := range results {
		c := newWorstCase(r)
		i, seen := places[c.key]
		if !seen {
			places[c.key], cases = len(cases), append(cases, c)
			continue
		}
		c.exact = c.exact && cases[i].exact
		c.unfair = c.unfair || cases[i].unfair
		cases[i].exact, cases[i].unfair = c.exact, c.unfair
		if cmp.Or(c.severity()-cases[i].severity(), c.count-cases[i].count) > 0 {
			cases[i] = c
		}
	}
	return cases, nil
}

func checkWorstCases(results []*check.Result) error {
	for _, r := range results {
		switch {
		case r == nil || r.Graph == nil || r.Algorithm == nil:
			return errors.New("a result of the checker is missing its graph or its algorithm")
		case measureOfCase(r) != measureOfCase(results[0]):
			return fmt.Errorf("the checker's results mix %s and %s: give those of one measure", measureOfCase(results[0]), measureOfCase(r))
		}
	}
	return keepIf(len(results) == 0, errors.New("there are no results of the checker"))
}

func measureOfCase(r *check.Result) check.Measure { return cmp.Or(r.Measure, check.Moves) }

func newWorstCase(r *check.Result) worstCase {
	c := worstCase{
		key: keyOfAlgorithm(r.Algorithm), outcome: r.Outcome, measure: measureOfCase(r), count: r.Worst(),
		exact: r.Exact, unfair: r.UnfairLivelock != nil, draws: r.AdversaryDraws(), bound: math.NaN(),
	}
	c.n, c.scheduler = r.Graph.Order(), r.Scheduler.String()
	// A bound for the distributed scheduler holds for any, as it can do what they do.
	stated := check.StatedBound(r.Algorithm)
	if c.measure != check.Moves || stated.Scheduler.String() != sim.Distributed.String() && stated.Scheduler.String() != c.scheduler {
		return c
	}
	c.formula = stated.Formula
	if moves, isNumber := stated.At(c.n); isNumber {
		c.bound = float64(moves)
	}
	return c
}

func (c worstCase) severity() int {
	return slices.Index([]sim.Outcome{sim.Stable, sim.Limit, sim.Illegitimate, sim.Livelock}, c.outcome)
}

func (c worstCase) hasCount() bool { return c.outcome == sim.Stable || c.outcome == sim.Limit }
func (c worstCase) inexact() bool  { return c.hasCount() && !c.exact }
func (c worstCase) bounded() bool  { return !math.IsNaN(c.bound) }

func (c worstCase) exceeds() bool {
	return c.bounded() && (c.outcome == sim.Livelock || float64(c.count) > c.bound)
}

func (c worstCase) text() label.Text {
	if !c.hasCount() {
		return label.Of(string(c.outcome))
	}
	return keepIf(c.inexact(), label.Text("≥ ")) + label.Int(c.count) + keepIf(c.unfair, label.Text("*")) +
		keepIf(c.bounded(), aside(label.Number(c.bound))) + keepIf(c.exceeds(), label.Text(" exceeds"))
}

func (cases worstCaseList) title() label.Text {
	return "Worst-case " + label.Of(string(cases[0].measure))
}

// caveats explain livelocks that are not what they seem.
func (cases worstCaseList) caveats() label.Text {
	has := func(test func(worstCase) bool) bool { return slices.ContainsFunc(cases, test) }
	isFair := func(c worstCase) bool { return c.measure == check.Rounds && c.outcome == sim.Livelock }
	return label.Join(" ",
		keepIf(has(isFair), label.Text("A livelock here survives a weakly fair scheduler.")),
		keepIf(has(func(c worstCase) bool { return c.unfair }), label.Text("* marks an unfair livelock, which completes no round.")),
		keepIf(has(func(c worstCase) bool { return c.draws }), label.Text("The adversary decides the draws of random rules.")),
		keepIf(has(func(c worstCase) bool { return c.draws && c.outcome == sim.Livelock }), label.Text("To leave them to chance, use expect with an adversary.")))
}

// columns names the data of each case.
func (cases worstCaseList) columns() []string {
	if cases[0].measure == check.Rounds {
		return []string{"outcome", "rounds", "exact", "bound", "unfair_livelock"}
	}
	return []string{"outcome", string(cases[0].measure), "exact", "bound"}
}

func (c worstCase) cells() []table.Cell {
	cells := []table.Cell{textCell(string(c.outcome)), keepIf(c.hasCount(), intCell(c.count)), boolCell(c.exact), dataCell(c.bound)}
	if c.measure == check.Rounds {
		cells = append(cells, boolCell(c.unfair))
	}
	return cells
}

func (cases worstCaseList) keys() []key {
	return lists.Map(cases, func(c worstCase) key { return c.key })
}

// in returns the cases of an algorithm under a scheduler.
func (cases worstCaseList) in(row key) worstCaseList {
	return slices.DeleteFunc(slices.Clone(cases), func(c worstCase) bool { return c.only(byAlgorithm|byScheduler) != row })
}

// scheduler names the one that all the cases have, if they do.
func (cases worstCaseList) scheduler() label.Text {
	return keepIf(len(distinct(cases.keys(), byScheduler)) == 1, label.Of(cases[0].scheduler)+" scheduler")
}

func areSizes(results []*check.Result) bool {
	return len(results) > 0 && results[0] != nil && results[0].Measure == check.Size
}

// ratioRow is the worst of one ratio for an algorithm under a scheduler.
type ratioRow struct {
	key
	ratio    check.Ratio
	byDegree map[int]*check.Result
}

var ratios = []check.Ratio{check.Beta0Ratio, check.IRatio}

var ratioNames = map[check.Ratio]string{check.Beta0Ratio: "β₀ / least set", check.IRatio: "greatest set / i"}

// worstRatios returns the rows of one ratio and then those of the other, and all their
// maximum degrees.
func worstRatios(results []*check.Result) (rows []ratioRow, degrees []int, err error) {
	if err := checkWorstCases(results); err != nil {
		return nil, nil, err
	}
	seen := make(map[int]bool)
	for _, ratio := range ratios {
		for _, r := range results {
			k := keyOfAlgorithm(r.Algorithm)
			k.scheduler = r.Scheduler.String()
			i := slices.IndexFunc(rows, func(row ratioRow) bool { return row.key == k && row.ratio == ratio })
			if i < 0 {
				i, rows = len(rows), append(rows, ratioRow{k, ratio, make(map[int]*check.Result)})
			}
			rows[i].consider(r)
			seen[r.Graph.MaxDegree()] = true
		}
	}
	return rows, slices.Sorted(maps.Keys(seen)), nil
}

// consider takes a result without sizes, such as a wrong end, as the worst.
func (row ratioRow) consider(r *check.Result) {
	degree := r.Graph.MaxDegree()
	worst := row.byDegree[degree]
	if worst == nil || r.Sizes == nil || worst.Sizes != nil && r.Sizes.Ratio(row.ratio) > worst.Sizes.Ratio(row.ratio) {
		row.byDegree[degree] = r
	}
}

func (row ratioRow) hasNoRatio() bool {
	return lists.All(slices.Collect(maps.Values(row.byDegree)), func(r *check.Result) bool { return r.Sizes == nil })
}

func (row ratioRow) cell(degree int) table.Cell {
	r := row.byDegree[degree]
	switch {
	case r == nil:
		return table.Cell{}
	case r.Sizes == nil:
		return textCell(string(r.Outcome))
	}
	return numberCell(r.Sizes.Ratio(row.ratio), 2)
}

func factorsOfRatios(rows []ratioRow) factors {
	differs := func(row ratioRow) bool { return row.scheduler != rows[0].scheduler }
	return byAlgorithm | keepIf(slices.ContainsFunc(rows, differs), byScheduler)
}
