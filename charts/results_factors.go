package charts

import (
	"cmp"
	"slices"
	"strconv"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/misplug/algo"
	"mislab/misplug/sim"
)

// factors is a set of the things that a study crosses.
type factors uint8

const (
	byFamily factors = 1 << iota
	byOrder
	byAlgorithm
	byScheduler
	byFault
	byAll = byFault<<1 - 1
)

// key identifies the summaries that agree in some factors.
type key struct {
	family           string
	n                int
	algorithm        string
	scheduler, fault string
	own              bool   // the algorithm is a user's, whatever its name
	familyInFull     string // is shown in place of the family's name, if it is not empty
}

func keyOfAlgorithm(a *algo.Algorithm) key {
	builtin, _ := algo.Parse(a.Name())
	return key{algorithm: a.Name(), own: builtin != a}
}

// builtin returns the name of the algorithm, or nothing if it is a user's.
func (k key) builtin() string { return keepIf(!k.own, k.algorithm) }

// only blanks the other factors.
func (k key) only(f factors) key {
	return key{
		keepIf(f&byFamily != 0, k.family), keepIf(f&byOrder != 0, k.n), keepIf(f&byAlgorithm != 0, k.algorithm),
		keepIf(f&byScheduler != 0, k.scheduler), keepIf(f&byFault != 0, k.fault), f&byAlgorithm != 0 && k.own,
		keepIf(f&byFamily != 0, k.familyInFull),
	}
}

// on returns the key with the family of another.
func (k key) on(graphs key) key {
	k.family, k.familyInFull = graphs.family, graphs.familyInFull
	return k
}

// keepIf returns the value, or else its zero.
func keepIf[T any](keep bool, value T) (kept T) {
	if keep {
		return value
	}
	return kept
}

// terms names the factors that are not blank.
func (k key) terms() []figure.Term {
	algorithm, fault := algorithmLabel(k.algorithm), label.Of(k.fault)
	if k.own {
		algorithm = label.Of(k.algorithm)
	}
	if k.fault == noFault {
		fault = "no fault"
	}
	return slices.DeleteFunc([]figure.Term{
		{Key: k.algorithm, Text: algorithm},
		{Key: k.family, Text: familyLabel(cmp.Or(k.familyInFull, k.family))},
		{Key: keepIf(k.n != 0, "n="+strconv.Itoa(k.n)), Text: orderLabel + "\u00a0=\u00a0" + label.Int(k.n)},
		{Key: k.scheduler, Text: label.Of(k.scheduler)},
		{Key: k.fault, Text: fault},
	}, func(t figure.Term) bool { return t.Key == "" })
}

func (k key) label() label.Text { return nameOfTerms(k.terms()) }

// series returns that of the summaries with the key. It has the look of their
// algorithm, if they have one.
func (k key) series(kind figure.Kind) figure.Series {
	s := figure.Series{Name: k.label(), Terms: k.terms(), Kind: kind}
	s.Owner = figure.Owner{Name: cmp.Or(k.algorithm, keyOfSeries(s), "all"), Algorithm: k.algorithm != "", Builtin: k.builtin() != ""}
	return s
}

func (k key) algorithmCell() table.Cell {
	return table.Cell{Text: k.only(byAlgorithm).label(), Data: k.algorithm}
}

// The names of the factors' columns, in CSV and elsewhere.
var (
	keyColumns = []string{"family", "n", "algorithm", "scheduler", "fault"}
	keyHeads   = []label.Text{"Family", orderLabel, "Algorithm", "Scheduler", "Fault"}
)

// cells returns those under [keyColumns].
func (k key) cells() []table.Cell {
	family := table.Cell{Text: k.only(byFamily).label(), Data: k.family}
	return []table.Cell{family, intCell(k.n), k.algorithmCell(), textCell(k.scheduler), textCell(k.fault)}
}

// putKey adds a column for each of some factors. Those that are not shown are
// still in CSV.
func (r *row) putKey(k key, include, show factors) {
	for i, cell := range k.cells() {
		if factor := byFamily << i; include&factor != 0 {
			r.put(table.Column{Key: keyColumns[i], Head: keyHeads[i], Left: factor != byOrder, DataOnly: show&factor == 0}, cell)
		}
	}
}

var noFault = sim.Fault{}.String()

// distinct returns the different keys in some factors, in order of appearance.
func distinct(keys []key, f factors) []key {
	var found []key
	seen := make(map[key]bool)
	for _, k := range keys {
		if k = k.only(f); !seen[k] {
			seen[k], found = true, append(found, k)
		}
	}
	return found
}

// sortedOnce returns the different values in order.
func sortedOnce[T cmp.Ordered](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// varying returns the factors needed to tell the keys apart. The order is not
// one if it follows from the family, as with given graphs.
func varying(keys []key) factors {
	var f factors
	for factor := byFamily; factor < byAll; factor <<= 1 {
		f |= keepIf(len(distinct(keys, factor)) > 1, factor)
	}
	if len(distinct(keys, byFamily|byOrder)) == len(distinct(keys, byFamily)) {
		f &^= byOrder
	}
	return f
}
