package misplug

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/internal/spec"
	"mislab/misplug/sim"
)

// Parts are a user's own algorithms, families and so on, for the places where
// they are called by name: the command line and stored studies.
//
// Each method finds a part by its name, in any letter case. It looks among the
// user's first and then among the built-in ones, so the zero value knows just those.
type Parts struct {
	Algorithms []*algo.Algorithm
	Families   []family.Family
	Measures   []Measurer
	Quantities []Quantity
	Schedulers []sim.Scheduler
	Starts     []sim.Start
	Faults     []sim.Fault
}

// Algorithm is [algo.Parse], after the user's algorithms.
func (p Parts) Algorithm(name string) (*algo.Algorithm, error) {
	return lookUp(name, p.Algorithms, (*algo.Algorithm).Name, algo.Parse)
}

// Family is [family.Parse], after the user's families. Parameters may follow the name.
func (p Parts) Family(text string) (family.Family, error) {
	name, _, _ := strings.Cut(text, ":")
	if own, found := named(name, p.Families, familyName); found {
		return own.WithParamsOf(text)
	}
	return lookUp(text, p.Families, familyName, family.Parse)
}

// Measure is [ParseMeasure], after the user's measures.
func (p Parts) Measure(name string, algorithms ...*algo.Algorithm) (Measurer, error) {
	return lookUp(name, p.Measures, measureName, func(name string) (Measurer, error) { return ParseMeasure(name, algorithms...) })
}

// Quantity is [ParseQuantity], after the user's quantities.
func (p Parts) Quantity(name string) (Quantity, error) {
	return lookUp(name, p.Quantities, quantityName, ParseQuantity)
}

// Scheduler is [check.ParseScheduler], after the user's schedulers.
func (p Parts) Scheduler(name string) (sim.Scheduler, error) {
	return lookUp(name, p.Schedulers, sim.Scheduler.String, check.ParseScheduler)
}

// Start is [sim.ParseStart], after the user's starts.
func (p Parts) Start(name string) (sim.Start, error) {
	return lookUp(name, p.Starts, sim.Start.String, sim.ParseStart)
}

// Fault is [sim.ParseFault], after the user's faults. The name of one of those may be
// followed by times and every.
func (p Parts) Fault(text string) (sim.Fault, error) {
	name := recurrence.ReplaceAllString(text, "")
	own, found := named(name, p.Faults, sim.Fault.String)
	if _, isWholeName := named(text, p.Faults, sim.Fault.String); isWholeName || !found {
		return lookUp(text, p.Faults, sim.Fault.String, sim.ParseFault)
	}
	parsed, err := spec.Parse("fault" + text[len(name):]) // the name may hold colons itself
	if err := cmp.Or(err, parsed.CheckWhole("times", "every")); err != nil {
		return own, fmt.Errorf("misplug: %s: %w", name, err)
	}
	for _, param := range parsed.Params {
		own = own.With(param.Name, param.Value)
	}
	return own, own.Err()
}

var recurrence = regexp.MustCompile(`(?i)(:\s*(times|every)\s*=[^:]*)+$`)

// Names returns the names of the user's parts by kind, such as "algorithms". It
// fails if a part is missing, or if two of a kind have one name.
func (p Parts) Names() (map[string][]string, error) {
	if slices.Contains(p.Algorithms, nil) || slices.Contains(p.Measures, nil) {
		return nil, errors.New("misplug: one of your own algorithms or measures is nil")
	}
	byKind := map[string][]string{
		"algorithms": lists.Map(p.Algorithms, (*algo.Algorithm).Name),
		"families":   lists.Map(p.Families, familyName),
		"measures":   lists.Map(p.Measures, measureName),
		"quantities": lists.Map(p.Quantities, quantityName),
		"schedulers": lists.Map(p.Schedulers, sim.Scheduler.String),
		"starts":     lists.Map(p.Starts, sim.Start.String),
		"faults":     lists.Map(p.Faults, sim.Fault.String),
	}
	for kind, names := range byKind {
		for i, name := range names {
			if slices.Contains(names[:i], name) {
				return nil, fmt.Errorf("misplug: two of your own %s are named %q", kind, name)
			}
		}
	}
	return byKind, nil
}

func familyName(f family.Family) string {
	name, _, _ := strings.Cut(f.String(), ":")
	return name
}

func measureName(m Measurer) string  { return string(m.Design().Name) }
func quantityName(q Quantity) string { return q.design.Quantity }

func lookUp[T any](name string, own []T, nameOf func(T) string, builtin func(string) (T, error)) (T, error) {
	if part, found := named(name, own, nameOf); found {
		return part, nil
	}
	part, err := builtin(name)
	if err != nil && len(own) > 0 {
		err = fmt.Errorf("%w; your own are %s", err, strings.Join(lists.Map(own, nameOf), ", "))
	}
	return part, err
}

// named prefers the part whose name has the same letter case.
func named[T any](name string, parts []T, nameOf func(T) string) (part T, found bool) {
	names, name := lists.Map(parts, nameOf), strings.TrimSpace(name)
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	if i < 0 {
		return part, false
	}
	return parts[i], true
}
