// Package published holds the values printed in Cone, Hedetniemi, Ingle and
// Kennedy, "Performance Comparisons of Self-stabilizing Algorithms for Maximal
// Independent Sets" (arXiv:2203.11118), and compares results with them.
//
// They are only ever compared with: no result is computed from them.
package published

import (
	_ "embed"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// Trials is the number of graphs behind each published mean.
const Trials = 5000

var (
	//go:embed tables.csv
	tablesCSV string
	//go:embed growth.csv
	growthCSV string
)

// Tables returns the paper's two tables: the mean size and moves of sixteen
// variants on four families of 500 nodes, with their % Diff.
//
// The paper gives no deviations, so those are NaN. Every row is listed under the
// central scheduler, as that is the one that the D rows too turn out to fit.
func Tables() *misplug.Results { return parse(tablesCSV) }

// Growth returns the paper's two plots: the mean moves of C4 and D4 on trees of
// 250 to 2,000 nodes, with their % Diff. What the paper does not give is NaN.
func Growth() *misplug.Results { return parse(growthCSV) }

// measure is a quantity that the paper prints.
type measure struct {
	name      string
	isPctDiff bool
	field     func(*misplug.Summary) *float64
}

var measures = []measure{
	{"mean_size", false, func(s *misplug.Summary) *float64 { return &s.Size.Mean }},
	{"mean_moves", false, func(s *misplug.Summary) *float64 { return &s.Moves.Mean }},
	{"size_pct_diff", true, func(s *misplug.Summary) *float64 { return &s.SizePctDiff }},
	{"moves_pct_diff", true, func(s *misplug.Summary) *float64 { return &s.MovesPctDiff }},
}

// parse does without gocsv, which would link the net package into every figure's cell.
func parse(text string) *misplug.Results {
	r := &misplug.Results{Design: misplug.Design{Trials: Trials}}
	for _, row := range misplug.Must(csv.NewReader(strings.NewReader(text)).ReadAll())[1:] {
		family, n, algorithm := row[0], misplug.Must(strconv.Atoi(row[1])), row[2]
		name, value := row[3], misplug.Must(strconv.ParseFloat(row[4], 64))
		i := find(r, family, n, algorithm)
		if i < 0 {
			i = len(r.Summaries)
			r.Summaries = append(r.Summaries, blankSummary(family, n, algorithm))
		}
		s := &r.Summaries[i]
		*measures[slices.IndexFunc(measures, func(m measure) bool { return m.name == name })].field(s) = value
		for _, stats := range []*misplug.Stats{&s.Size, &s.Moves} {
			if !math.IsNaN(stats.Mean) {
				stats.Count = Trials
			}
		}
	}
	r.Design.Algorithms = describeAlgorithms(r.Summaries)
	return r
}

// describeAlgorithms lists the built-in algorithms that the summaries name, so
// that they can be told from a user's algorithms of the same names.
func describeAlgorithms(summaries []misplug.Summary) []misplug.AlgorithmDesign {
	study := misplug.Study{Families: []family.Family{family.Tree}, Orders: []int{500}, Trials: Trials}
	for _, a := range algo.Paper() {
		if slices.ContainsFunc(summaries, func(s misplug.Summary) bool { return s.Algorithm == a.Name() }) {
			study.Algorithms = append(study.Algorithms, a)
		}
	}
	return misplug.Must(study.Design()).Algorithms
}

func blankSummary(family string, n int, algorithm string) misplug.Summary {
	nan := math.NaN()
	none, unknown := misplug.Stats{Mean: nan, SD: nan, Low: nan, High: nan, Min: nan, Max: nan}, misplug.Bounds{Lower: nan, Upper: nan}
	return misplug.Summary{
		Family: family, N: n, Algorithm: algorithm, Scheduler: sim.Central.String(), Fault: sim.Fault{}.String(),
		Trials: Trials, Stable: Trials,
		Size: none, Moves: none, Steps: none, Rounds: none, Moved: none, Reach: none, Beta0Ratio: none, IRatio: none,
		Beta0RatioBounds: unknown, IRatioBounds: unknown, SizePctDiff: nan, MovesPctDiff: nan,
	}
}

// find returns the index of a summary under the paper's set-up, or -1.
func find(r *misplug.Results, family string, n int, algorithm string) int {
	return slices.IndexFunc(r.Summaries, func(s misplug.Summary) bool {
		return s.Family == family && s.N == n && s.Algorithm == algorithm &&
			s.Scheduler == sim.Central.String() && s.Fault == sim.Fault{}.String()
	})
}
