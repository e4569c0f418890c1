package charts

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/table"
	"mislab/data/published"
	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/sim"
)

// study is results as figures and tables see them.
type study struct {
	*misplug.Results
	view
	needed    []misplug.Measure
	runs      runValues // of the needed measures, for a figure that draws runs
	summaries []*misplug.Summary
	keys      []key // of the summaries
	varying   factors
	swept     []parameter              // on the axes, if any
	own       map[string]bool          // the algorithms that are a user's
	inFull    map[string]string        // see [familiesInFull]
	paper     map[key]*misplug.Summary // the published values beside each, if asked for
}

// A source makes a study afresh each time that a figure or a table is drawn.
type source func(view) (*study, error)

// summariesOf is the source of what draws only summaries, which need some measures.
func summariesOf(r *misplug.Results, needed ...misplug.Measure) source {
	if r == nil || len(r.Summaries) == 0 {
		return func(view) (*study, error) { return nil, errors.New("the results are empty") }
	}
	present := slices.DeleteFunc(slices.Clone(r.Design.Families), func(f misplug.FamilyDesign) bool {
		return !slices.ContainsFunc(r.Summaries, func(x misplug.Summary) bool { return x.Family == f.Name })
	})
	given := study{Results: snapshot(r), needed: needed, own: make(map[string]bool), inFull: familiesInFull(present)}
	for _, a := range r.Design.Algorithms {
		given.own[a.Name] = r.Design.Builtin(a.Name) == nil
	}
	return func(v view) (*study, error) {
		s := given
		return &s, s.choose(v)
	}
}

func (from source) figure(takes choices, describe func(*study) (*figure.Figure, error)) Figure {
	return Figure{takes: takes, describe: func(v view) (*figure.Figure, error) {
		s, err := from(v)
		if err != nil {
			return nil, err
		}
		f, err := describe(s)
		return f, cmp.Or(err, s.requireRuns(s.needed...))
	}}
}

func (from source) table(takes choices, describe func(*study) (*table.Table, error)) Table {
	return Table{takes: takes, describe: func(v view) (*table.Table, error) {
		s, err := from(v)
		if err != nil {
			return nil, err
		}
		return describe(s)
	}}
}

// snapshot copies what figures read of results, apart from their runs and curves,
// so that a later change to them changes no figure.
func snapshot(r *misplug.Results) *misplug.Results {
	d := r.Design
	d.Graphs, d.Measures, d.Curves = slices.Clone(d.Graphs), slices.Clone(d.Measures), slices.Clone(d.Curves)
	d.Families, d.Algorithms = slices.Clone(d.Families), slices.Clone(d.Algorithms)
	for i := range d.Families {
		d.Families[i].Params = maps.Clone(d.Families[i].Params)
	}
	return &misplug.Results{Design: d, Summaries: slices.Clone(r.Summaries)}
}

// choose takes the summaries that a view shows, and checks that they have the measures.
func (s *study) choose(v view) error {
	s.view = v
	seen := make(map[key]bool)
	for i := range s.Summaries {
		summary := &s.Summaries[i]
		k := s.keyOf(summary)
		if seen[k] {
			return fmt.Errorf("the results have two summaries of %s", k.label())
		}
		s.summaries, s.keys, seen[k] = append(s.summaries, summary), append(s.keys, k), true
	}
	s.drop(func(k key) bool { return v.noBaselines && !k.own && s.baseline(k.algorithm) == k.algorithm })
	if len(s.keys) == 0 {
		return errors.New("the results hold only baselines")
	}
	for _, m := range s.needed {
		if err := s.require(m); err != nil {
			return err
		}
	}
	if v.has(withPublished) {
		return s.findPublished()
	}
	return nil
}

func (s *study) keyOf(x *misplug.Summary) key {
	return key{x.Family, x.N, x.Algorithm, x.Scheduler, x.Fault, s.own[x.Algorithm], s.inFull[x.Family]}
}

// drop takes some summaries out of the study, and returns their keys.
func (s *study) drop(unwanted func(key) bool) (dropped []key) {
	dropped = slices.DeleteFunc(slices.Clone(s.keys), func(k key) bool { return !unwanted(k) })
	s.keys = slices.DeleteFunc(s.keys, unwanted)
	s.summaries = slices.DeleteFunc(s.summaries, func(x *misplug.Summary) bool { return unwanted(s.keyOf(x)) })
	s.varying = varying(s.keys)
	return dropped
}

// require fails if stable runs lack the measure.
func (s *study) require(m misplug.Measure) error {
	if err := s.CheckMeasure(m); err != nil {
		return err
	}
	if s.hasMean(m) || !slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return x.Stable > 0 }) {
		return nil
	}
	reason := keepIf(isRatio(m), ": it needs Study.Optimum, and graphs whose optimum is proven") +
		keepIf(m == misplug.Moved || m == misplug.Reach, ": it needs Study.Faults") +
		keepIf(m == misplug.Availability || m == misplug.Coverage || m == misplug.Turnover, ": it needs a recurring fault")
	return fmt.Errorf("the results have no %s%s", m, reason)
}

// requireRuns fails if there is no mean to draw.
func (s *study) requireRuns(ms ...misplug.Measure) error {
	if !lists.All(ms, s.hasMean) {
		return errors.New("there is no mean to draw. " + s.unstable().String())
	}
	return nil
}

func (s *study) hasMean(m misplug.Measure) bool {
	return slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return x.Stats(m).Count > 0 })
}

func (s *study) baseline(algorithm string) string {
	for _, a := range s.Design.Algorithms {
		if a.Name == algorithm {
			return a.Baseline
		}
	}
	return algorithm[:min(len(algorithm), 1)] + "1" // results that were made by hand have no design
}

func (s *study) findPublished() error {
	paper := slices.Concat(published.Tables().Summaries, published.Growth().Summaries)
	central := sim.Central.String()
	hasCentral := slices.ContainsFunc(s.keys, func(k key) bool { return k.scheduler == central })
	s.paper = make(map[key]*misplug.Summary)
	for _, ours := range s.keys {
		theirs := ours
		if !hasCentral {
			theirs.scheduler = central
		}
		i := slices.IndexFunc(paper, func(p misplug.Summary) bool { return s.keyOf(&p) == theirs && !ours.own })
		if i >= 0 && slices.ContainsFunc(s.needed, func(m misplug.Measure) bool { return paper[i].Stats(m).Count > 0 }) {
			s.paper[ours] = &paper[i]
		}
	}
	if len(s.paper) == 0 {
		return errors.New("the paper has no values for these results: it gives sizes and moves on its four families with n=500, and moves of C4 and D4 on trees with n=250 to 2000")
	}
	return nil
}

// publishedValue returns the paper's value beside a summary, or NaN.
func (s *study) publishedValue(x *misplug.Summary, value func(*misplug.Summary) float64) float64 {
	if p := s.paper[s.keyOf(x)]; p != nil {
		return value(p)
	}
	return math.NaN()
}

// largest returns the greatest magnitude among the means of a measure.
func (s *study) largest(m misplug.Measure) (largest float64) {
	for _, x := range s.summaries {
		if mean := math.Abs(x.Stats(m).Mean); mean > largest {
			largest = mean
		}
	}
	return largest
}

// evenCount reports whether every mean of a measure is over all of equally many runs.
func (s *study) evenCount(m misplug.Measure) bool {
	trials := s.summaries[0].Trials
	return lists.All(s.summaries, func(x *misplug.Summary) bool { return x.Trials == trials && x.Stats(m).Count == trials })
}

// data returns the statistics behind a figure, with any columns that more adds.
func (s *study) data(more func(*row, *misplug.Summary)) func() *table.Table {
	fill := func(r *row, x *misplug.Summary) {
		for _, m := range s.needed {
			r.putStats(x, m, table.Column{}, 0)
			if s.paper != nil {
				r.putData("published_mean_"+string(m), s.publishedValue(x, meanOf(m)))
			}
		}
		for _, p := range s.swept {
			if p.owner != byOrder { // which has its column already
				r.putData(p.name, p.of(s.keyOf(x)))
			}
		}
		if more != nil {
			more(r, x)
		}
	}
	return func() *table.Table { return s.bySummary(fill) }
}

func meanOf(m misplug.Measure) func(*misplug.Summary) float64 {
	return func(s *misplug.Summary) float64 { return s.Stats(m).Mean }
}

func pctDiffOf(m misplug.Measure) func(*misplug.Summary) float64 {
	if m == misplug.Size {
		return func(s *misplug.Summary) float64 { return s.SizePctDiff }
	}
	return func(s *misplug.Summary) float64 { return s.MovesPctDiff }
}
