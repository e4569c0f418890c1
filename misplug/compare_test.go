package misplug_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func treeStudy() misplug.Study {
	return misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{30, 60}, Trials: 25, Algorithms: algo.Paper(), Seed: 1, Quiet: true,
		Measures: []misplug.Measurer{misplug.DegreeVariance},
	}
}

func TestCompareAllAdjustsByHolm(t *testing.T) {
	r := results(treeStudy())
	all := misplug.Must(r.CompareAll(misplug.Size))
	if len(all) != 2*120 {
		t.Fatalf("%d differences for two orders of 16 algorithms", len(all))
	}
	overturned := 0
	for pairs := range slices.Chunk(all, 120) {
		raw := lists.Map(pairs, func(d misplug.Difference) float64 {
			if d.Mean == 0 {
				return 1
			}
			return 2 * distuv.StudentsT{Sigma: 1, Nu: float64(d.Count - 1)}.Survival(math.Abs(d.Mean)/d.SD*math.Sqrt(float64(d.Count)))
		})
		sorted := slices.Sorted(slices.Values(raw))
		for i, d := range pairs {
			want := 0.0
			for rank, p := range sorted {
				if p <= raw[i] {
					want = max(want, min(p*float64(120-rank), 1))
				}
			}
			if math.Abs(d.P-want) > 1e-5*want || d.Significant() != (want <= 0.05) {
				t.Errorf("%v has p = %v, want %v", d, d.P, want)
			}
			if raw[i] < 0.05 && !d.Significant() {
				overturned++
			}
		}
	}
	if overturned == 0 {
		t.Error("the case needs a verdict that the adjustment overturns")
	}
}

func TestFitOfPairedDifferencesMatchesGonum(t *testing.T) {
	r := results(treeStudy())
	of := func(name string, m misplug.Measure) []float64 {
		return misplug.Must(r.Where(func(s misplug.Summary) bool { return s.Algorithm == name }).Values(m))
	}
	x, y := of("C1", misplug.DegreeVariance), of("C4b", misplug.Size)
	floats.Sub(y, of("C1", misplug.Size))
	paired := misplug.Must(r.Paired("C4b", "C1", misplug.Size))
	checkStats(t, "gain", paired.Summaries[0].Stats("size_difference"), y[:25])

	fit := misplug.Must(paired.Fit(misplug.DegreeVariance, "size_difference"))
	intercept, slope := stat.LinearRegression(x, y, nil, false)
	rho, freedom := stat.Correlation(x, y, nil), float64(len(x)-2)
	margin := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975) * math.Abs(slope) * math.Sqrt((1/(rho*rho)-1)/freedom)
	got := []float64{fit.Slope, fit.At(0), fit.Correlation, fit.SlopeLow, fit.SlopeHigh}
	if want := []float64{slope, intercept, rho, slope - margin, slope + margin}; !floats.EqualApprox(got, want, 1e-5) {
		t.Errorf("got %v, want %v", got, want)
	}
	if r.CheckMeasure("size_difference") == nil || !math.IsNaN(r.Runs[5].Value("size_difference")) {
		t.Error("pairing changed the results that it was made from")
	}
}

func TestFitLineLeavesOutNaN(t *testing.T) {
	nan := math.NaN()
	if fit := misplug.Must(misplug.FitLine([]float64{0, nan, 1, 2}, []float64{1, 7, 3, nan})); fit.Count != 2 || fit.At(2) != 5 {
		t.Errorf("got %+v", fit)
	}
	for _, x := range [][]float64{{1, 1}, {1}, {1, math.Inf(1)}, {nan, nan}} {
		if fit, err := misplug.FitLine(x, []float64{1, 2}); err == nil {
			t.Errorf("x = %v gave %v", x, fit)
		}
	}
}

func TestConstantDifferencesGetTheSignTest(t *testing.T) {
	// The tenths differ by 0.3 in every trial, but for rounding.
	tenths := misplug.NewMeasure("tenths", func(_ *graph.Graph, _ []algo.State, r *sim.Result) float64 {
		return float64(r.Size)*0.1 + float64(r.Seed%7)
	})
	for trials, want := range map[int]float64{2: 0.5, 5: 0.0625, 6: 0.03125} {
		r := results(misplug.Study{
			Families: []family.Family{family.Star}, Orders: []int{5}, Trials: trials, Quiet: true,
			Algorithms: []*algo.Algorithm{algo.C4b, algo.C4i}, Measures: []misplug.Measurer{tenths},
		})
		for _, m := range []misplug.Measure{misplug.Size, "tenths"} {
			if d := misplug.Must(r.Compare("C4b", "C4i", m))[0]; d.P != want || d.Significant() != (trials == 6) {
				t.Errorf("%v has p = %v, want %v", d, d.P, want)
			}
		}
	}
}

func TestComparerAgreesWithCompareAll(t *testing.T) {
	study := treeStudy()
	study.Algorithms, study.Schedulers = []*algo.Algorithm{algo.C1, algo.C4b, algo.D1, algo.D4b}, []sim.Scheduler{sim.Central, sim.Synchronous}
	study.Faults, study.Orders = []sim.Fault{{}, sim.Corrupt(2)}, []int{4, 9}
	names, measures := []string{"C1", "D1", "D4b"}, []misplug.Measure{misplug.Moves, misplug.Reach, misplug.DegreeVariance}
	r := results(study).Where(func(s misplug.Summary) bool { return slices.Contains(names, s.Algorithm) })
	var want []misplug.Difference
	for _, m := range measures {
		want = append(want, misplug.Must(r.CompareAll(m))...)
	}

	comparer := misplug.Must(misplug.NewComparer(r.Design, names, measures))
	misplug.Check(study.Stream(t.Context(), misplug.Selection{}, func(runs []misplug.Run) error {
		comparer.Add(runs)
		return nil
	}))
	type allFields misplug.Difference
	text := func(d misplug.Difference) string { return fmt.Sprintf("%#v\n", allFields(d)) }
	if got, want := lists.Map(slices.Collect(comparer.Differences()), text), lists.Map(want, text); !slices.Equal(got, want) {
		t.Errorf("got\n%v\nwant\n%v", got, want)
	}
}
