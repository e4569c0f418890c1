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
func worstCases(results []*check.Result) (cases worstCaseList) {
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
	return cases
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

func keyOfCheck(r *check.Result) key {
	k := keyOfAlgorithm(r.Algorithm)
	k.n, k.scheduler = r.Graph.Order(), r.Scheduler.String()
	return k
}

func newWorstCase(r *check.Result) worstCase {
	c := worstCase{
		key: keyOfCheck(r), outcome: r.Outcome, measure: measureOfCase(r), count: r.Worst(),
		exact: r.Exact, unfair: r.UnfairLivelock != nil, draws: r.AdversaryDraws(), bound: math.NaN(),
	}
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

// putData gives the case's columns of CSV to put.
func (c worstCase) putData(put func(table.Column, table.Cell)) {
	column := func(key string) table.Column { return table.Column{Key: key, DataOnly: true} }
	put(column("outcome"), textCell(string(c.outcome)))
	put(column(string(c.measure)), keepIf(c.hasCount(), intCell(c.count)))
	put(column("exact"), boolCell(c.exact))
	put(column("bound"), dataCell(c.bound))
	if c.measure == check.Rounds {
		put(column("unfair_livelock"), boolCell(c.unfair))
	}
}

func (cases worstCaseList) keys() []key {
	return lists.Map(cases, func(c worstCase) key { return c.key })
}

// in returns the cases of an algorithm under a scheduler.
func (cases worstCaseList) in(k key) worstCaseList {
	return slices.DeleteFunc(slices.Clone(cases), func(c worstCase) bool { return c.only(byAlgorithm|byScheduler) != k })
}

// scheduler names the one that all the cases have, if they do.
func (cases worstCaseList) scheduler() label.Text {
	return keepIf(len(distinct(cases.keys(), byScheduler)) == 1, label.Of(cases[0].scheduler)+" scheduler")
}

// namingFactors returns those that name what was checked: the algorithm, and the
// scheduler if there are several.
func namingFactors(keys []key) factors { return byAlgorithm | varying(keys)&byScheduler }

// ratioRow is the worst of one ratio for an algorithm under a scheduler.
type ratioRow struct {
	key
	ratio    check.Ratio
	byDegree map[int]worstRatio
}

// worstRatio is that on the graphs of one maximum degree. There is none if a result
// has no sizes, as with a wrong end, and the outcome then says why.
type worstRatio struct {
	exists  bool
	value   float64
	outcome sim.Outcome
}

var ratios = []check.Ratio{check.Beta0Ratio, check.IRatio}

var ratioNames = map[check.Ratio]string{check.Beta0Ratio: "β₀ / least set", check.IRatio: "greatest set / i"}

// worstRatios returns the rows of one ratio and then those of the other, the factors that
// name them, and all their maximum degrees.
func worstRatios(results []*check.Result) (rows []ratioRow, shown factors, degrees []int) {
	keys := lists.Map(results, keyOfCheck)
	for _, ratio := range ratios {
		for _, k := range distinct(keys, byAlgorithm|byScheduler) {
			worst := ratioRow{k, ratio, make(map[int]worstRatio)}
			for i, r := range results {
				if keys[i].only(byAlgorithm|byScheduler) == k {
					worst.consider(r)
				}
			}
			rows = append(rows, worst)
		}
	}
	return rows, namingFactors(keys), sortedOnce(lists.Map(results, func(r *check.Result) int { return r.Graph.MaxDegree() }))
}

// consider takes a result without sizes as the worst.
func (w ratioRow) consider(r *check.Result) {
	degree := r.Graph.MaxDegree()
	switch worst, seen := w.byDegree[degree]; {
	case r.Sizes == nil:
		w.byDegree[degree] = worstRatio{outcome: r.Outcome}
	case !seen || worst.exists && r.Sizes.Ratio(w.ratio) > worst.value:
		w.byDegree[degree] = worstRatio{exists: true, value: r.Sizes.Ratio(w.ratio)}
	}
}

func (w ratioRow) hasNoRatio() bool {
	return lists.All(slices.Collect(maps.Values(w.byDegree)), func(worst worstRatio) bool { return !worst.exists })
}

func (w worstRatio) cell() table.Cell {
	if !w.exists {
		return textCell(string(w.outcome))
	}
	return numberCell(w.value, 2)
}
