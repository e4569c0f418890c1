package table

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Column holds cells of the sample. Whole numbers are spelled plainly, so that 12.0 equals 12.
type Column []string

// Kind is what most of a column's cells are.
type Kind int

const (
	WholeNumbers Kind = iota
	Fractions
	otherValues // such as dates, truth values and dictionaries: data, but not nodes
	Names
)

var otherValue = regexp.MustCompile(`(?i)^([-+.(]?\d[^,]*$|[\[{]|\w+=|(true|false|[-+]?inf|infinity|[-+?])$)`)

// IsValue reports whether a cell looks like data, and not like a name.
func IsValue(cell string) bool { return words.IsNumeric(cell) || otherValue.MatchString(cell) }

// IsFraction reports whether a cell is a number that is not whole.
func IsFraction(cell string) bool {
	x, ok := words.Decimal(cell)
	return ok && x != math.Trunc(x)
}

func (c Column) Kind() Kind {
	c = c[:min(len(c), SampleRows)]
	switch numbers := c.All(words.IsDecimal); {
	case numbers && c.Any(IsFraction):
		return Fractions
	case numbers:
		return WholeNumbers
	case 2*c.Count(func(cell string) bool { return words.IsDecimal(cell) || otherValue.MatchString(cell) }) > len(c):
		return otherValues
	}
	return Names
}

func (c Column) All(is func(cell string) bool) bool { return lists.All(c, is) }
func (c Column) Any(is func(cell string) bool) bool { return slices.ContainsFunc(c, is) }

func (c Column) Count(is func(cell string) bool) (count int) {
	for _, cell := range c {
		if is(cell) {
			count++
		}
	}
	return count
}

func (c Column) Set() map[string]bool {
	set := make(map[string]bool, len(c))
	for _, cell := range c {
		set[cell] = true
	}
	return set
}

func (c Column) Distinct() int { return len(c.Set()) }
func (c Column) Repeats() bool { return c.Distinct() < len(c) }

// Shared counts the values that are in both columns. The two ends of edges
// nearly always share some, and a column of other data shares none.
func (c Column) Shared(other Column) int {
	return c.Distinct() + other.Distinct() - slices.Concat(c, other).Distinct()
}

func (c Column) Meets(other Column) bool  { return c.Shared(other) > 0 }
func (c Column) Covers(other Column) bool { return c.Shared(other) == other.Distinct() }

// IsGapless reports whether the cells are the numbers from 0 or 1 to some last.
func (c Column) IsGapless() bool {
	low, high, ok := words.Span(c)
	return ok && low <= 1 && high-low+1 == c.Distinct()
}

// IsCounter reports whether the cells count the rows from 0 or 1.
func (c Column) IsCounter() bool {
	low, _, ok := words.Span(c)
	for i := 0; ok && i < len(c); i++ {
		ok = words.Spells(c[i], low+i)
	}
	return ok && low <= 1
}

// IsSeries reports whether the cells are named alike, as n1, n2, n3 or a, b, c.
func (c Column) IsSeries() bool {
	return c.All(func(cell string) bool { return len(cell) == 1 && len(c[0]) == 1 || root(cell) == root(c[0]) })
}

// IsChain reports whether each row joins a number to the next, as along a path,
// though the last may turn back.
func IsChain(sources, targets Column) bool {
	for i := range min(len(sources), len(targets)) {
		n, ok := words.Natural(sources[i])
		turnsBack := i > 0 && i == len(sources)-1 && slices.Contains(sources, targets[i])
		if !ok || !words.Spells(targets[i], n+1) && !turnsBack {
			return false
		}
	}
	return true
}

// IsSimple reports whether two columns, as ends of edges, give no loop and no
// edge twice in the same direction.
func IsSimple(sources, targets Column) bool {
	seen := map[[2]string]bool{}
	for i := range min(len(sources), len(targets)) {
		arc := [2]string{sources[i], targets[i]}
		if arc[0] == arc[1] || seen[arc] {
			return false
		}
		seen[arc] = true
	}
	return true
}

var labelEnding = regexp.MustCompile(`[ _.]*\d+$|[ _.]+\pL$|(\p{Ll})\p{Lu}$`)

// root returns a label without the number or the letter that ends it.
func root(label string) string { return labelEnding.ReplaceAllString(label, "$1") }

// Stem is the root in lower case: Gene_1 and "gene B" both give gene.
func Stem(label string) string { return strings.ToLower(root(label)) }
