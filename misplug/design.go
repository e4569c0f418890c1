package misplug

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/optimum"
	"mislab/misplug/sim"
)

// Design is a study as plain data: all that decides its results, short of the
// user's Go functions. It is what manifest.json records.
type Design struct {
	Families      []FamilyDesign    `json:"families"`
	Orders        []int             `json:"orders"`
	Graphs        []GraphDesign     `json:"graphs"`
	Trials        int               `json:"trials"`
	Algorithms    []AlgorithmDesign `json:"algorithms"`
	Schedulers    []string          `json:"schedulers"`
	Faults        []string          `json:"faults"`
	Start         string            `json:"start"`
	IDs           string            `json:"ids"`
	Seed          uint64            `json:"seed"`
	MaxMoves      int               `json:"max_moves"`
	OptimumBudget optimum.Budget    `json:"optimum_budget"` // zero if optima are not computed

	Measures []MeasureDesign `json:"measures,omitempty"`
	Curves   []CurveDesign   `json:"curves,omitempty"`
	PerNode  bool            `json:"per_node,omitempty"`

	// By name, the [algo.Algorithm.Traits] of the algorithms that have any, and a
	// checksum of the weights of the given graphs that have those.
	Traits        map[string][]string `json:"traits,omitempty"`
	WeightsSHA256 map[string]string   `json:"weights_sha256,omitempty"`

	// BuiltinFaults lists the built-in faults whose names a user's could have too.
	BuiltinFaults []string `json:"builtin_faults,omitempty"`
	// FieldsSHA256 has a checksum of the positions and the field of each given graph that
	// has them, if a fault may move its nodes.
	FieldsSHA256 map[string]string `json:"fields_sha256,omitempty"`
	// Lookalikes names the user's algorithms that have the name and the listing of one of
	// [algo.Improved], as one written while following the manual may.
	Lookalikes []string `json:"lookalikes,omitempty"`
	// OwnAdversaries names the user's schedulers that have the name of one of package
	// check. A folder keeps that beside the design, among the user's parts.
	OwnAdversaries []string `json:"-"`
}

// FamilyDesign is a family's name in the results, and all its parameters.
type FamilyDesign struct {
	Name   string        `json:"name"`
	Params family.Params `json:"params"`
}

// GraphDesign identifies a given graph.
type GraphDesign struct {
	Name   string `json:"name"`
	Nodes  int    `json:"nodes"`
	Edges  int    `json:"edges"`
	SHA256 string `json:"sha256"` // of the edges
}

// AlgorithmDesign is an algorithm's listing.
type AlgorithmDesign struct {
	Name  string   `json:"name"`
	Rules []string `json:"rules"`
	// Baseline is what % Diff. compares with: D1 for a rival, Swap-id, Absorb-id or an
	// algorithm with a wait state, and otherwise C1. It is empty if the goal is not a
	// maximal independent set. A user's algorithm of that name is no baseline.
	Baseline string `json:"baseline"`
}

// Design checks the study and describes it.
func (s Study) Design() (Design, error) {
	if err := s.checkParts(); err != nil {
		return Design{}, err
	}
	s = s.withDefaults()
	d := Design{
		Families:      lists.Map(s.Families, describeFamily),
		Orders:        append([]int{}, s.Orders...),
		Graphs:        describeGraphs(s.Graphs),
		Trials:        s.Trials,
		Algorithms:    lists.Map(s.Algorithms, describeAlgorithm),
		Schedulers:    lists.Map(s.Schedulers, sim.Scheduler.String),
		Faults:        lists.Map(s.Faults, sim.Fault.String),
		Start:         s.Start.String(),
		IDs:           s.IDs.String(),
		Seed:          s.Seed,
		MaxMoves:      s.MaxMoves,
		OptimumBudget: s.OptimumBudget,
		PerNode:       s.PerNode,
	}
	for _, m := range s.Measures {
		if described := m.Design(); described.Own || !slices.Contains(namesOf(standardMeasures), described.Name) {
			d.Measures = append(d.Measures, described)
		}
	}
	for _, a := range s.Algorithms {
		if traits := a.Traits(); len(traits) > 0 {
			d.Traits = withEntry(d.Traits, a.Name(), traits)
		}
	}
	for _, a := range algo.Improved() {
		if d.Builtin(a.Name()) != nil && !slices.Contains(s.Algorithms, a) {
			d.Lookalikes = append(d.Lookalikes, a.Name())
		}
	}
	for _, adversary := range []sim.Scheduler{check.Greedy, check.LadderAdversary} {
		if i := slices.Index(d.Schedulers, adversary.String()); i >= 0 && !reflect.DeepEqual(s.Schedulers[i], adversary) {
			d.OwnAdversaries = append(d.OwnAdversaries, adversary.String())
		}
	}
	for i, g := range s.Graphs {
		if g.Weights() != nil {
			d.WeightsSHA256 = withEntry(d.WeightsSHA256, d.Graphs[i].Name, hashNumbers(g.Weights()))
		}
	}
	d.describeFaults(s)
	for _, q := range s.Curves {
		d.Curves = append(d.Curves, q.design)
	}
	// Results that share the design must not share room to append.
	d.Orders, d.Measures, d.Curves = slices.Clip(d.Orders), slices.Clip(d.Measures), slices.Clip(d.Curves)
	return d, d.check()
}

func (s Study) withDefaults() Study {
	if len(s.Schedulers) == 0 {
		s.Schedulers = []sim.Scheduler{sim.Central}
	}
	if len(s.Faults) == 0 {
		s.Faults = []sim.Fault{{}}
	}
	if s.hasRecurringFault() {
		s.Measures = withSampled(s.Measures)
	}
	s.OptimumBudget = cmp.Or(s.OptimumBudget, DefaultOptimumBudget)
	if !s.Optimum {
		s.OptimumBudget = 0
	}
	return s
}

// TotalTrials returns the number of trials over all families, orders and graphs.
func (d Design) TotalTrials() int { return d.sources() * d.Trials }

// RunsPerTrial returns the number of algorithms times schedulers times faults.
func (d Design) RunsPerTrial() int { return len(d.Algorithms) * len(d.Schedulers) * len(d.Faults) }

func (d Design) sources() int { return len(d.Families)*len(d.Orders) + len(d.Graphs) }

// Coordinates returns those of the run at an index of the complete results.
// Runs are in order of family, order, trial, algorithm, scheduler and fault.
func (d Design) Coordinates(index int) Coordinates {
	// The index is a number in mixed bases, whose last digit is the fault.
	digit := func(base int) int {
		last := index % base
		index /= base
		return last
	}
	var c Coordinates
	c.Fault = d.Faults[digit(len(d.Faults))]
	c.Scheduler = d.Schedulers[digit(len(d.Schedulers))]
	c.Algorithm = d.Algorithms[digit(len(d.Algorithms))].Name
	c.Trial = digit(d.Trials) + 1
	c.Family, c.N = d.source(index)
	return c
}

func (d Design) isFamily(name string) bool {
	return slices.ContainsFunc(d.Families, func(f FamilyDesign) bool { return f.Name == name })
}

// source returns the name and order of a family at an order, or of a given graph.
func (d Design) source(index int) (name string, n int) {
	generated := len(d.Families) * len(d.Orders)
	if index >= generated {
		given := d.Graphs[index-generated]
		return given.Name, given.Nodes
	}
	return d.Families[index/len(d.Orders)].Name, d.Orders[index%len(d.Orders)]
}

// sourceNamed undoes source, or returns -1.
func (d Design) sourceNamed(name string, n int) int {
	for index := range d.sources() {
		if itsName, itsOrder := d.source(index); itsName == name && itsOrder == n {
			return index
		}
	}
	return -1
}

func describeFamily(f family.Family) FamilyDesign { return FamilyDesign{f.String(), f.Params()} }

func describeGraphs(graphs []*graph.Graph) []GraphDesign {
	described := make([]GraphDesign, len(graphs))
	hash := sha256.New()
	var ends [8]byte
	for i, g := range graphs {
		hash.Reset()
		for u, v := range g.Edges() {
			binary.BigEndian.PutUint64(ends[:], uint64(u)<<32|uint64(v))
			hash.Write(ends[:])
		}
		name := cmp.Or(g.Name(), fmt.Sprint("graph", i+1))
		described[i] = GraphDesign{name, g.Order(), g.Size(), hex.EncodeToString(hash.Sum(nil))}
	}
	return described
}

// withEntry makes the map only once it has an entry, so that a design is the same
// after a trip through JSON.
func withEntry[V any](m map[string]V, key string, value V) map[string]V {
	if m == nil {
		m = make(map[string]V)
	}
	m[key] = value
	return m
}

func hashNumbers(numbers []float64) string {
	hash := sha256.New()
	var bits [8]byte
	for _, x := range numbers {
		binary.BigEndian.PutUint64(bits[:], math.Float64bits(x))
		hash.Write(bits[:])
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// ruleMeasures returns the moves of each rule, as measures.
func (d Design) ruleMeasures(a AlgorithmDesign) []Measure {
	afterName := ": if x(i) = "
	if traits := d.Traits[a.Name]; len(traits) > 0 && strings.HasPrefix(traits[0], rules.ValuesTrait) {
		afterName = ":" // which no name holds in a general algorithm
	}
	var measures []Measure
	for _, rule := range a.Rules {
		name, _, _ := strings.Cut(rule, afterName)
		measures = appendNew(measures, MovesOf(name))
	}
	return measures
}

func describeAlgorithm(a *algo.Algorithm) AlgorithmDesign {
	return AlgorithmDesign{a.Name(), a.Listing(), baselineOf(a)}
}

func baselineOf(a *algo.Algorithm) string {
	switch {
	case !seeksMaximalIndependent(a):
		return ""
	case slices.Contains(a.States(), algo.Wait) || slices.Contains(algo.Rivals(), a) || a == algo.SwapID || a == algo.AbsorbID:
		return algo.D1.Name()
	}
	return algo.C1.Name()
}

// seeksMaximalIndependent reports whether the algorithm's sets can be set beside the
// paper's, and beside β₀(G) and i(G).
func seeksMaximalIndependent(a *algo.Algorithm) bool {
	kind := rules.Of(a).Goal.Kind
	return kind == rules.MaximalIndependent || kind == rules.OneMaximal
}

// Builtin returns the built-in algorithm that the study has under a name. It is
// nil if the name is not in the study, or is that of a user's own rules.
func (d Design) Builtin(name string) *algo.Algorithm {
	listed := slices.IndexFunc(d.Algorithms, func(a AlgorithmDesign) bool { return a.Name == name })
	if listed < 0 || slices.Contains(d.Lookalikes, name) {
		return nil
	}
	builtin, err := algo.Parse(name)
	if err != nil || builtin.Name() != name {
		return nil
	}
	stored := d.Algorithms[listed]
	if !slices.Equal(builtin.Listing(), stored.Rules) || !slices.Equal(builtin.Traits(), d.Traits[name]) {
		return nil
	}
	// A user may well have written a rival's very rules, but gets another baseline.
	if slices.Contains(algo.Rivals(), builtin) && stored.Baseline != baselineOf(builtin) {
		return nil
	}
	return builtin
}
