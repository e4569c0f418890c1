package charts

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug/sim"
)

// parameter is a number in one factor of a study.
type parameter struct {
	name  string
	owner factors
	// defaults has its value in each family, as a name leaves out the parameters
	// that are at their defaults.
	defaults map[string]float64
}

// keepSwept finds the parameters of a figure's axes, and drops the summaries that lack
// any. The text names those.
func (s *study) keepSwept(names ...string) (leftOut label.Text, err error) {
	for _, name := range names {
		p, err := s.findParameter(name)
		if err != nil {
			return "", err
		}
		s.swept = append(s.swept, p)
		lacking := s.drop(func(k key) bool { return math.IsNaN(p.of(k)) })
		if len(lacking) > 0 {
			list := label.Join(", ", lists.Map(distinct(lacking, p.owner), key.label)...)
			leftOut = label.Join(" ", leftOut, "Left out, having no "+label.Of(name)+": "+list+".")
		}
	}
	return leftOut, nil
}

// findParameter prefers a factor in which the parameter varies.
func (s *study) findParameter(name string) (parameter, error) {
	defaults, known := make(map[string]float64), map[string]bool{"n": true}
	for _, f := range s.Design.Families {
		for param, value := range f.Params {
			known[param] = true
			if param == name {
				defaults[f.Name] = value
			}
		}
	}
	for _, fewestValues := range []int{2, 1} {
		for _, owner := range []factors{byFamily, byFault, byScheduler, byOrder} {
			if p := (parameter{name, owner, defaults}); len(p.values(s.keys)) >= fewestValues {
				return p, nil
			}
		}
	}
	for _, k := range s.keys {
		for _, setting := range strings.Split(k.family+":"+k.fault+":"+k.scheduler, ":") {
			if param, _, isSetting := strings.Cut(setting, "="); isSetting {
				known[param] = true
			}
		}
	}
	return parameter{}, fmt.Errorf("no family, fault or scheduler of the results has a parameter %q: choose from %s", name, quoted(slices.Sorted(maps.Keys(known))))
}

// split returns the parameter's value in a key, or NaN, and the key without it.
func (p parameter) split(k key) (float64, key) {
	value, name := math.NaN(), &k.fault
	switch p.owner {
	case byOrder:
		if p.name == "n" {
			return float64(k.n), k.only(byAll &^ byOrder)
		}
		return value, k
	case byFamily:
		name = &k.family
		_, k.familyInFull = p.cutFrom(k.familyInFull)
		if given, found := p.defaults[k.family]; found {
			value = given
		}
	case byScheduler:
		name = &k.scheduler
		if k.scheduler == sim.Distributed.String() && p.name == "p" {
			value = 0.5
		}
	}
	if given, rest := p.cutFrom(*name); rest != *name {
		value, *name = given, rest
	}
	return value, k
}

// cutFrom takes the parameter's setting out of a name such as corrupt:k=3, if it is there.
func (p parameter) cutFrom(name string) (value float64, rest string) {
	parts := strings.Split(name, ":")
	rest = parts[0]
	for _, part := range parts[1:] {
		text, found := strings.CutPrefix(part, p.name+"=")
		if given, err := strconv.ParseFloat(text, 64); found && err == nil {
			value = given
		} else {
			rest += ":" + part
		}
	}
	return value, rest
}

func (p parameter) of(k key) float64 {
	value, _ := p.split(k)
	return value
}

func (p parameter) without(k key) key {
	_, rest := p.split(k)
	return rest
}

// values returns those that the parameter takes, in order.
func (p parameter) values(keys []key) []float64 {
	return slices.Compact(finiteInOrder(lists.Map(keys, p.of)))
}

func (p parameter) label() label.Text {
	return keepIf(p.owner == byOrder, label.Text("Order ")) + label.In(label.Slanted, p.name)
}
