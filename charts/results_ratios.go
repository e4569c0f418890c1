package charts

import (
	"maps"
	"slices"

	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/check"
)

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
