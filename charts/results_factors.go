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

// with fills the blank factors from another key.
func (k key) with(other key) key {
	return key{
		cmp.Or(k.family, other.family), cmp.Or(k.n, other.n), cmp.Or(k.algorithm, other.algorithm),
		cmp.Or(k.scheduler, other.scheduler), cmp.Or(k.fault, other.fault), k.own || other.own,
		cmp.Or(k.familyInFull, other.familyInFull),
	}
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

var keyColumns = []string{"family", "n", "algorithm", "scheduler", "fault"}

// cells returns the data under [keyColumns].
func (k key) cells() []table.Cell {
	return []table.Cell{textCell(k.family), intCell(k.n), textCell(k.algorithm), textCell(k.scheduler), textCell(k.fault)}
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

// keyFields returns a column for each of some factors. Those that are not shown
// are still in CSV.
func keyFields[T any](of func(T) key, include, show factors) []field[T] {
	all := []field[T]{
		{table.Column{Key: "family", Head: "Family", Left: true}, func(t T) table.Cell {
			return table.Cell{Text: of(t).only(byFamily).label(), Data: of(t).family}
		}},
		{table.Column{Key: "n", Head: orderLabel}, func(t T) table.Cell { return intCell(of(t).n) }},
		{table.Column{Key: "algorithm", Head: "Algorithm", Left: true}, func(t T) table.Cell { return of(t).algorithmCell() }},
		{table.Column{Key: "scheduler", Head: "Scheduler", Left: true}, func(t T) table.Cell { return textCell(of(t).scheduler) }},
		{table.Column{Key: "fault", Head: "Fault", Left: true}, func(t T) table.Cell { return textCell(of(t).fault) }},
	}
	var fields []field[T]
	for i, f := range all {
		if f.DataOnly = show&(1<<i) == 0; include&(1<<i) != 0 {
			fields = append(fields, f)
		}
	}
	return fields
}
