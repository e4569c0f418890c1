package family

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/internal/spec"
)

// Paper returns the paper's four families in the order of its tables. It states
// neither their construction nor their parameters: these are inferred, as the ones
// that reproduce its tables.
func Paper() []Family { return []Family{Tree, Bipartite, UnitDisk, Connected} }

// All returns the built-in families.
func All() []Family {
	return append(Paper(),
		UniformTree, Gnp, Gnm, Regular, BarabasiAlbert, WattsStrogatz, StochasticBlock, Warehouse,
		Grid, Torus, Path, Cycle, Star, Complete, CompleteBipartite, Hypercube, Ladder, Crown,
	)
}

// Parse reads the name of a built-in family with any parameters, as in
// watts-strogatz:k=6:p=0.2 or watts-strogatz:k=6,p=0.2. Letter case, hyphens and
// underscores do not matter.
func Parse(text string) (Family, error) {
	name, _, _ := strings.Cut(text, ":")
	f, found := lookup(strings.TrimSpace(name))
	if !found {
		names := lists.Map(All(), Family.String)
		return Family{}, fmt.Errorf("family: unknown family %q: choose from %s", strings.TrimSpace(name), strings.Join(names, ", "))
	}
	return f.WithParamsOf(text)
}

// WithParamsOf returns the family with the parameters that follow the name in a
// text such as caterpillar:legs=2.
//
// Plumbing: use [Family.With].
func (f Family) WithParamsOf(text string) (Family, error) {
	parsed, err := spec.Parse(text)
	if err != nil {
		return Family{}, fmt.Errorf("family: %w", err)
	}
	for _, p := range f.allParams() {
		if p.whole {
			f.err = cmp.Or(f.err, parsed.CheckWhole(p.name))
		}
	}
	for _, p := range parsed.Params {
		f = f.With(p.Name, p.Value)
	}
	if f.err != nil {
		return Family{}, fmt.Errorf("family: %w", f.err)
	}
	return f, nil
}

// takesName reports whether a user's family cannot be told from a built-in one.
// Users' programs and stored studies have a crown of their own, so that name is
// free, and its parameter is what marks the built-in family in a study's design.
func takesName(declared spec.Spec) bool {
	builtin, found := lookup(declared.Name)
	if builtin.class == Crown.class {
		return len(declared.Params) == 1 && declared.Params[0].Name == Crown.params[0].name
	}
	return found
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

func lookup(name string) (Family, bool) {
	all := All()
	i := slices.IndexFunc(all, func(f Family) bool {
		return strings.EqualFold(separators.Replace(f.name), separators.Replace(name))
	})
	if i < 0 {
		return Family{}, false
	}
	return all[i], true
}
