package misplug

import (
	"slices"
	"strings"

	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// describeFaults records what the names of the study's faults do not say.
func (d *Design) describeFaults(s Study) {
	mayMove := false
	for _, f := range s.Faults {
		name := f.String()
		parsed, _ := sim.ParseFault(name)
		if parsed == f && isFreeForUsers(name) {
			d.BuiltinFaults = slices.Clip(append(d.BuiltinFaults, name))
		}
		// A user's single strike may too, but its stored studies have no such checksum.
		mayMove = mayMove || parsed == f && strings.HasPrefix(name, "move-nodes") || parsed != f && f.Recurs()
	}
	for i, g := range s.Graphs {
		if field, has := g.Field(); has && mayMove {
			numbers := []float64{field.Radius}
			for _, p := range append([]graph.Point{field.Low, field.High}, g.Positions()...) {
				numbers = append(numbers, p.X, p.Y, p.Z)
			}
			d.FieldsSHA256 = withEntry(d.FieldsSHA256, d.Graphs[i].Name, hashNumbers(numbers))
		}
	}
}

func isFreeForUsers(faultName string) bool {
	return sim.NewFault(faultName, func(*sim.Damage) error { return nil }).Err() == nil
}

// IsBuiltinFault reports whether the study's fault of a name is the built-in one.
//
// Plumbing: package data rebuilds a stored study with it.
func (d Design) IsBuiltinFault(name string) bool {
	return slices.Contains(d.BuiltinFaults, name) || !isFreeForUsers(name)
}
