package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"mislab/internal/number"
	"mislab/misplug"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// sweep repeats the study's families for each value in a text such as r=0.05,0.1, or
// its faults if no family has the parameter.
func sweep(s *misplug.Study, own misplug.Parts, text string) error {
	name, list, found := strings.Cut(text, "=")
	hasFault := slices.ContainsFunc(s.Faults, func(f sim.Fault) bool { return f != sim.Fault{} })
	if !found || len(s.Families) == 0 && !hasFault {
		return fmt.Errorf("--sweep %q: want a parameter of --family or --fault with numbers, such as r=0.05,0.1", text)
	}
	values, err := number.Reals(list)
	if err != nil {
		return fmt.Errorf("--sweep %s: %w", text, err)
	}
	name = strings.TrimSpace(name)
	isName := func(param string) bool { return strings.EqualFold(param, name) }
	hasParam := func(f family.Family) bool { return slices.ContainsFunc(slices.Collect(maps.Keys(f.Params())), isName) }
	isOfFaults := slices.ContainsFunc([]string{"k", "step", "times", "every"}, isName)
	if hasFault && isOfFaults && !slices.ContainsFunc(s.Families, hasParam) {
		s.Faults, err = sweptFaults(s.Faults, name, list, values)
	} else {
		s.Families, err = sweptFamilies(own, s.Families, name, list, values)
	}
	if err != nil {
		return fmt.Errorf("--sweep %s: %w", text, err)
	}
	return nil
}

func sweptFamilies(own misplug.Parts, families []family.Family, name, list string, values []float64) (swept []family.Family, _ error) {
	if len(families) == 0 {
		return nil, fmt.Errorf("a fault has no parameter %q, only k, step, times and every", name)
	}
	for _, each := range families {
		if typed := number.Ambiguous(list); typed != "" { // which a whole parameter refuses
			class, _, _ := strings.Cut(each.String(), ":")
			if _, err := parseFamilies(own, []string{class + ":" + name + "=" + typed}); err != nil {
				return nil, err
			}
		}
		swept = append(swept, each.Sweep(name, values...)...)
	}
	return swept, nil
}

func sweptFaults(faults []sim.Fault, name, list string, values []float64) (swept []sim.Fault, _ error) {
	if err := number.CheckWhole(list); err != nil && !strings.EqualFold(name, "step") {
		return nil, err
	}
	for _, each := range faults {
		if each == (sim.Fault{}) {
			swept = append(swept, each)
		} else {
			swept = append(swept, each.Sweep(name, values...)...)
		}
	}
	return swept, nil
}
