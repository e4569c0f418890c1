package algo

import (
	"fmt"
	"slices"
	"strings"
)

// Paper returns the paper's sixteen variants in the order of its tables.
func Paper() []*Algorithm {
	return []*Algorithm{C1, C2b, C2i, C3b, C3i, C4b, C4i, C5, D1, D2b, D2i, D3b, D3i, D4b, D4i, D5}
}

// All returns the paper's variants and the two repairs of D4.
func All() []*Algorithm { return append(Paper(), D4bID, D4iID) }

// Parse returns the built-in algorithm with the name, which may be in any
// letter case and spelled as in the paper: C4b, c4β0, C4β₀ and C4_i all work.
func Parse(name string) (*Algorithm, error) {
	var names []string
	for _, a := range slices.Concat(All(), Rivals(), Improved()) {
		if plainSpelling(a.Name()) == plainSpelling(name) {
			return a, nil
		}
		names = append(names, a.Name())
	}
	return nil, fmt.Errorf("algo: unknown algorithm %q: choose from %s", name, strings.Join(names, ", "))
}

var (
	decoration = strings.NewReplacer("_", "", "-", "", " ", "", "{", "", "}", "", "$", "", `\`, "", "₀", "0", "ᵢ", "i")
	betas      = strings.NewReplacer("β0", "b", "β", "b", "beta0", "b", "beta", "b", "b0", "b", "d21", "d2i") // the paper also calls D2i "D2-1"
)

func plainSpelling(name string) string {
	return betas.Replace(decoration.Replace(strings.ToLower(name)))
}
