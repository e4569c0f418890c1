package data

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"mislab/data/internal/fingerprint"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// LoadStudy returns the study that a folder holds, finished or not, ready to run
// again. It fails if the study has a part of a user's own, such as a family or a
// measure: [LoadStudyWith] takes those.
func LoadStudy(dir string) (misplug.Study, error) { return LoadStudyWith(dir, misplug.Parts{}) }

// LoadStudyWith is [LoadStudy] for a study that may have a user's parts. It looks among
// the given ones for just those that were a user's when the study was stored, so neither
// a built-in part nor a user's is taken for the other.
func LoadStudyWith(dir string, own misplug.Parts) (misplug.Study, error) {
	f, err := openFolder(dir)
	if err != nil {
		return misplug.Study{}, prefixed(err)
	}
	r := &rebuilder{design: f.manifest.Study, stored: cmp.Or(f.manifest.Own, &ownership{}), given: own}
	study := r.study()
	if len(r.missing) > 0 {
		return study, fmt.Errorf("data: %s: %s is not built in, but a user's own: open the folder from the project or the program that defines it", dir, r.missing[0])
	}
	if len(f.manifest.Study.Graphs) > 0 {
		study.Graphs, err = f.readGraphs()
	}
	return study, prefixed(err)
}

// rebuilder finds the parts that a design names.
type rebuilder struct {
	design  misplug.Design
	stored  *ownership
	given   misplug.Parts
	missing []string
}

// study leaves out the given graphs.
func (r *rebuilder) study() misplug.Study {
	d := r.design
	s := misplug.Study{
		Orders: d.Orders, Trials: d.Trials, Seed: d.Seed, MaxMoves: d.MaxMoves, DataFiles: r.stored.DataFiles,
		Optimum: d.OptimumBudget > 0, OptimumBudget: d.OptimumBudget, PerNode: d.PerNode,
	}
	for _, described := range d.Families {
		builtin, _ := family.Parse(described.Name)
		f := familyKind.find(r, described.Name, !maps.Equal(builtin.Params(), described.Params))
		for name, value := range described.Params { // as a user's may be given with other values
			f = f.With(name, value)
		}
		s.Families = append(s.Families, f)
	}
	for _, described := range d.Algorithms {
		s.Algorithms = append(s.Algorithms, algorithmKind.find(r, described.Name, d.Builtin(described.Name) == nil))
	}
	for _, name := range d.Schedulers {
		s.Schedulers = append(s.Schedulers, schedulerKind.find(r, name, false))
	}
	for _, name := range d.Faults {
		s.Faults = append(s.Faults, faultKind.find(r, name, !d.IsBuiltinFault(name)))
	}
	for _, described := range d.Measures {
		s.Measures = append(s.Measures, measureKind.find(r, string(described.Name), described.Own))
	}
	for _, described := range d.Curves {
		s.Curves = append(s.Curves, quantityKind.find(r, described.Quantity, described.Own).Against(described.Against).Every(described.Every))
	}
	s.Start = startKind.find(r, d.Start, false)
	var err error
	if s.IDs, err = sim.ParseIDs(d.IDs); err != nil {
		r.missing = append(r.missing, "id order "+d.IDs)
	}
	return s
}

// kind is a sort of part, with the way to find one by its name.
type kind[Part any] struct {
	name   string
	lookUp func(misplug.Parts, string) (Part, error)
}

var (
	familyKind    = kind[family.Family]{"family", misplug.Parts.Family}
	algorithmKind = kind[*algo.Algorithm]{"algorithm", misplug.Parts.Algorithm}
	schedulerKind = kind[sim.Scheduler]{"scheduler", misplug.Parts.Scheduler}
	faultKind     = kind[sim.Fault]{"fault", misplug.Parts.Fault}
	startKind     = kind[sim.Start]{"start", misplug.Parts.Start}
	quantityKind  = kind[misplug.Quantity]{"quantity", misplug.Parts.Quantity}
	measureKind   = kind[misplug.Measurer]{"measure", func(p misplug.Parts, name string) (misplug.Measurer, error) {
		if m, err := p.Measure(name); err == nil {
			return m, nil
		}
		return misplug.Measure(name), nil // such as a rule's moves, which the study checks
	}}
)

func (k kind[Part]) label(name string) string { return k.name + " " + name }

// find takes a part for a user's if the design shows that, or the folder says so.
func (k kind[Part]) find(r *rebuilder, name string, isOwn bool) Part {
	part, err := k.lookUp(misplug.Parts{}, name)
	if err != nil || isOwn || slices.Contains(r.stored.Parts, k.label(name)) {
		if part, err = k.lookUp(r.given, name); err != nil || k.isBuiltin(name, part) {
			r.missing = append(r.missing, k.label(name))
		}
	}
	return part
}

// isBuiltin is false for a part that only has a built-in one's name.
func (k kind[Part]) isBuiltin(name string, part Part) bool {
	builtin, err := k.lookUp(misplug.Parts{}, name)
	if a, isAlgorithm := any(part).(*algo.Algorithm); isAlgorithm {
		return any(builtin) == a
	}
	return err == nil && (reflect.DeepEqual(part, builtin) || fingerprint.Alike(part, builtin))
}

// usersParts returns a study's parts that are a user's, with labels such as "scheduler greedy".
func usersParts(s *misplug.Study, d *misplug.Design) (parts []any, labels []string) {
	note := func(isBuiltin bool, label string, part any) {
		if !isBuiltin {
			parts, labels = append(parts, part), append(labels, label)
		}
	}
	for _, f := range s.Families {
		note(familyKind.isBuiltin(f.String(), f), familyKind.label(f.String()), f)
	}
	for _, a := range s.Algorithms {
		note(algorithmKind.isBuiltin(a.Name(), a), algorithmKind.label(a.Name()), a)
	}
	for _, scheduler := range s.Schedulers {
		note(schedulerKind.isBuiltin(scheduler.String(), scheduler), schedulerKind.label(scheduler.String()), scheduler)
	}
	for _, fault := range s.Faults {
		note(faultKind.isBuiltin(fault.String(), fault), faultKind.label(fault.String()), fault)
	}
	note(startKind.isBuiltin(d.Start, s.Start), startKind.label(d.Start), s.Start)
	for _, m := range s.Measures {
		note(!m.Design().Own, measureKind.label(string(m.Design().Name)), m)
	}
	for i, q := range s.Curves {
		note(!d.Curves[i].Own, quantityKind.label(d.Curves[i].Quantity), q)
	}
	return parts, labels
}
