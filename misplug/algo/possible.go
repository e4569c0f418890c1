package algo

import (
	"slices"

	"mislab/internal/lists"
	"mislab/misplug/internal/rules"
)

// possible reports whether some neighborhood gives the answers.
//
// The unknowns are how many neighbors there are of each kind, and an answer bounds a sum
// of them from below or from above. So this is a small integer program.
func possible(t *rules.Table, answers uint) bool {
	var kinds []uint // each is the set of queries that count such a neighbor
	for state := range uint8(t.StateCount) {
		for class := range rules.Class(rules.Classes) {
			intern(&kinds, t.AnsweredBy(state, class))
		}
	}
	var system []inequality
	for q, query := range t.Queries {
		sign, constant := int64(-1), int64(query.Least)-1 // Least − 1 − count ≥ 0
		if answers>>q&1 != 0 {
			sign, constant = 1, -int64(query.Least) // count − Least ≥ 0
		}
		row := lists.Map(kinds, func(kind uint) int64 { return sign * int64(kind>>q&1) })
		system = append(system, append(row, constant))
	}
	branches := 64
	return hasWholeSolution(system, len(kinds), &branches)
}

// inequality says that a sum is not negative. It lists the coefficient of each unknown,
// and then the constant term.
type inequality []int64

// hasWholeSolution looks for natural numbers that meet the inequalities, by branch and
// bound. It says yes if it runs out of branches, as refusing a table is the safe mistake.
func hasWholeSolution(system []inequality, unknowns int, branches *int) bool {
	numerators, denominator := solve(system, unknowns)
	if numerators == nil {
		return false
	}
	k := slices.IndexFunc(numerators, func(x int64) bool { return x%denominator != 0 })
	if k < 0 || *branches == 0 {
		return true
	}
	*branches--
	floor := numerators[k] / denominator
	below, above := make(inequality, unknowns+1), make(inequality, unknowns+1)
	below[k], below[unknowns] = -1, floor
	above[k], above[unknowns] = 1, -floor-1
	return hasWholeSolution(append(system, below), unknowns, branches) ||
		hasWholeSolution(append(system, above), unknowns, branches)
}

// solve returns fractions, none negative, that meet the inequalities, or nil if there are
// none. It is the dual simplex method with Bland's rule, which cannot cycle, and with the
// integer pivots of Edmonds and Bareiss, which do not round.
func solve(system []inequality, unknowns int) (numerators []int64, denominator int64) {
	// A row gives an unknown, or the sum of an inequality, in terms of as many of these
	// as there are unknowns. With those at zero, its value is its constant term.
	var rows []inequality
	for k := range unknowns {
		rows = append(rows, make(inequality, unknowns+1))
		rows[k][k] = 1
	}
	rows = append(rows, lists.Map(system, slices.Clone)...)
	atZero := make([]int, unknowns) // by column, the row that it stands for
	for k := range atZero {
		atZero[k] = k
	}
	for denominator = 1; ; {
		broken := slices.IndexFunc(rows, func(row inequality) bool { return row[unknowns] < 0 })
		if broken < 0 {
			return lists.Map(rows[:unknowns], func(row inequality) int64 { return row[unknowns] }), denominator
		}
		pivot, column := slices.Clone(rows[broken]), -1
		for k := range unknowns {
			if pivot[k] > 0 && (column < 0 || atZero[k] < atZero[column]) {
				column = k
			}
		}
		if column < 0 {
			return nil, 0 // nothing can raise the broken row
		}
		for _, row := range rows {
			factor := row[column]
			for k := range row {
				row[k] = (row[k]*pivot[column] - factor*pivot[k]) / denominator
			}
			row[column] = factor
		}
		atZero[column], denominator = broken, pivot[column]
	}
}
