package misplug

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Difference compares two algorithms on the same graphs. Its statistics are of
// A's measure less B's, over the trials in which both runs are stable.
type Difference struct {
	Family    string
	N         int
	Scheduler string
	Fault     string
	A, B      string
	Measure   Measure
	Stats

	// P is the p-value of the paired t-test, or NaN with fewer than two pairs. If
	// all the differences are equal it is that of the sign test, which takes six pairs
	// to reach 0.05. From [Results.CompareAll] it is adjusted, which the interval never is.
	P float64

	OwnA, OwnB bool // the algorithm is a user's, whatever built-in has its name
}

// Significant reports whether the 95% interval excludes zero, and P is at most 0.05.
func (d Difference) Significant() bool { return (d.Low > 0 || d.High < 0) && d.P <= 0.05 }

// String gives the difference and the verdict in a line.
func (d Difference) String() string {
	where, verdict := fmt.Sprintf("%s, n=%d, %s", d.Family, d.N, d.Scheduler), "no difference shown"
	if d.Fault != noFault {
		where += ", " + d.Fault
	}
	if d.Significant() {
		verdict = "they differ"
	}
	return fmt.Sprintf("%s: %s of %s − %s = %v: %s", where, d.Measure, d.A, d.B, d.Stats, verdict)
}

// Compare returns the paired difference between the algorithms named a and b for
// each family, order, scheduler and fault. It needs the runs, and makes no
// allowance for other comparisons made on the same data.
func (r *Results) Compare(a, b string, m Measure) ([]Difference, error) {
	p, err := r.pairUp(m, &a, &b)
	if err != nil {
		return nil, err
	}
	var differences []Difference
	for i := range r.Summaries {
		if s := &r.Summaries[i]; s.Algorithm == b {
			differences = append(differences, p.difference(s.setting(), a, b))
		}
	}
	return differences, nil
}

// CompareAll is [Results.Compare] for every pair of algorithms. Holm's method
// adjusts the p-values of the pairs on one family, order, scheduler and fault, so
// that the chance of any false verdict among them is at most 5%.
func (r *Results) CompareAll(m Measure) ([]Difference, error) {
	p, err := r.pairUp(m)
	if err != nil {
		return nil, err
	}
	var settings []Coordinates
	algorithms := make(map[Coordinates][]string)
	for i := range r.Summaries {
		at := r.Summaries[i].setting()
		at.Algorithm = ""
		if algorithms[at] == nil {
			settings = append(settings, at)
		}
		algorithms[at] = append(algorithms[at], r.Summaries[i].Algorithm)
	}
	var differences []Difference
	for _, at := range settings {
		first := len(differences)
		for i, a := range algorithms[at] {
			for _, b := range algorithms[at][i+1:] {
				differences = append(differences, p.difference(at, a, b))
			}
		}
		adjustByHolm(differences[first:])
	}
	if len(differences) == 0 {
		return nil, fmt.Errorf("misplug: a comparison needs two algorithms, and the results have %q", r.algorithms())
	}
	return differences, nil
}

// adjustByHolm multiplies the least of k p-values by k, the next by k−1, and so
// on, and keeps them in their order.
func adjustByHolm(differences []Difference) {
	var tested []*Difference
	for i := range differences {
		if !math.IsNaN(differences[i].P) {
			tested = append(tested, &differences[i])
		}
	}
	slices.SortStableFunc(tested, func(a, b *Difference) int { return cmp.Compare(a.P, b.P) })
	previous := 0.0
	for i, d := range tested {
		d.P = min(max(d.P*float64(len(tested)-i), previous), 1)
		previous = d.P
	}
}

// Paired returns the results of algorithm a with one more measure, such as
// "size_difference": its measure m less that of algorithm b in the same trial.
func (r *Results) Paired(a, b string, m Measure) (*Results, error) {
	p, err := r.pairUp(m, &a, &b)
	if err != nil {
		return nil, err
	}
	name := m + "_difference"
	if slices.Contains(r.Measures(), name) {
		return nil, fmt.Errorf("misplug: the results already have a measure %s", name)
	}
	paired := r.Where(func(s Summary) bool { return s.Algorithm == a })
	for i := range paired.Runs {
		run := &paired.Runs[i]
		value := p.value(run.Coordinates, a) - p.value(run.Coordinates, b)
		run.Values = append(slices.Clip(run.Values), MeasureValue{name, value})
	}
	for i := range paired.Summaries {
		s := &paired.Summaries[i]
		s.SetStats(name, p.difference(s.setting(), a, b).Stats)
	}
	return paired, nil
}

// pairing holds a measure's values by setting and trial.
type pairing struct {
	measure   Measure
	values    map[Coordinates][]float64 // NaN for a trial that the results lack
	own       map[string]bool           // by algorithm
	quantiles tQuantiles
}

func newPairing(d Design, m Measure) *pairing {
	p := &pairing{m, make(map[Coordinates][]float64), make(map[string]bool), tQuantiles{}}
	for _, a := range d.Algorithms {
		p.own[a.Name] = d.Builtin(a.Name) == nil
	}
	return p
}

// pairUp also changes the names to the results' spelling.
func (r *Results) pairUp(m Measure, algorithms ...*string) (*pairing, error) {
	for _, name := range algorithms {
		spelled, err := r.algorithmNamed(*name)
		if err != nil {
			return nil, err
		}
		*name = spelled
	}
	values, err := r.Values(m)
	if err != nil {
		return nil, err
	}
	p := newPairing(r.Design, m)
	for i, value := range values {
		at := r.Runs[i].Coordinates
		byTrial := p.values[at.setting()]
		for len(byTrial) <= at.Trial {
			byTrial = append(byTrial, math.NaN())
		}
		byTrial[at.Trial] = value
		p.values[at.setting()] = byTrial
	}
	return p, nil
}

func (p *pairing) byTrial(at Coordinates, algorithm string) []float64 {
	at.Algorithm = algorithm
	return p.values[at.setting()]
}

func (p *pairing) value(at Coordinates, algorithm string) float64 {
	if values := p.byTrial(at, algorithm); at.Trial < len(values) {
		return values[at.Trial]
	}
	return math.NaN()
}

func (p *pairing) difference(at Coordinates, a, b string) Difference {
	var s sample
	ofA, ofB := p.byTrial(at, a), p.byTrial(at, b)
	for trial := range min(len(ofA), len(ofB)) {
		s.add(ofA[trial] - ofB[trial])
	}
	return p.describe(at, a, b, &s)
}

func (p *pairing) describe(at Coordinates, a, b string, differences *sample) Difference {
	stats := differences.stats(p.quantiles)
	return Difference{
		Family: at.Family, N: at.N, Scheduler: at.Scheduler, Fault: at.Fault,
		A: a, B: b, OwnA: p.own[a], OwnB: p.own[b],
		Measure: p.measure, Stats: stats, P: stats.pValue(),
	}
}
