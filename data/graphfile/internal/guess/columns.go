package guess

import (
	"regexp"
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// columns are the first three of a table's body.
type columns struct {
	*sample
	first, second, third table.Column
}

func asLastTwo(weight evidence) []reading {
	return offer(weight, input.AsEdgeList.And(input.WithColumns("skip", "source", "target")), "edges between the second and third columns")
}

func asOuterTwo(weight evidence) []reading {
	return offer(weight, input.AsEdgeList.And(input.WithColumns("source", "skip", "target")), "edges between the first and third columns")
}

// asOtherColumns offers other pairs of columns, where the first two would leave
// the third unexplained.
func asOtherColumns(s *sample) []reading {
	used, named := s.UsedColumns(), s.roles()
	if len(s.Body) == 0 || len(used) < 3 || used[2] != 2 || named.At(2) == table.Weight || named.NamePoints() {
		return nil
	}
	c := columns{s, s.Body.Column(0), s.Body.Column(1), s.Body.Column(2)}
	if s.Notation == table.Arrows { // `1 -> 2 7 / 2 -> 3 9` has weights, and `a -> b, c / b -> c` has lists
		fewest, most := s.Body.Widths()
		isWeighted := fewest == 3 && most == 3 && c.third.Kind() != table.Names && c.first.Kind() == c.second.Kind()
		return asLists(conceivable.onlyIf(!isWeighted))
	}
	if weight := c.weighRowIDs(); weight != ruledOut {
		return asLastTwo(weight)
	}
	if readings := c.asInteractions(); readings != nil || s.HasHeader() || c.explainsWords() {
		return readings
	}
	return slices.Concat(asOuterTwo(conceivable), asLastTwo(conceivable), asLists(conceivable)) // `a b c / b c d / e a b`
}

// explainsWords reports whether any names right of the first two columns are plainly
// about the edge, as they are not nodes and those two are: `a b friend / b c foe`.
func (c columns) explainsWords() bool {
	const mostColumns = 20
	nodes := slices.Concat(c.first, c.second)
	areNodes := c.first.Kind() == table.WholeNumbers && c.second.Kind() == table.WholeNumbers || c.first.Meets(c.second)
	_, most := c.Body.Widths()
	for i := 2; i < min(most, mostColumns); i++ {
		other := c.Body.Column(i)
		if other.Kind() != table.Names {
			continue
		}
		namesNodes := other.Meets(nodes) && (i == 2 || c.Separator == table.Blanks)
		isCategory := 2*other.Distinct() <= len(other) && (c.Separator != table.Blanks || other.Distinct() > 1) // `ant,bee,kin / cat,dog,kin`
		if namesNodes || !areNodes && !isCategory && (!nodes.IsSeries() || append(other, nodes[0]).IsSeries()) {
			return false
		}
	}
	return true
}

// weighRowIDs asks whether the first column only numbers, times or tags the rows.
func (c columns) weighRowIDs() evidence {
	fewest, most := c.Body.Widths()
	ragged := fewest < most && !c.HasHeader() && (fewest < 3 || c.Separator == table.Blanks)
	ends, apart := c.second.Kind(), !c.first.Meets(c.second) && !c.first.Meets(c.third)
	couldBeIDs := c.Separator != table.Blanks || c.first.Kind() == table.WholeNumbers || c.first.IsSeries()
	switch {
	case ragged || ends != c.third.Kind() || ends == table.Fractions:
		return ruledOut
	case ends != table.WholeNumbers && apart && couldBeIDs && c.second.Meets(c.third): // ids before names that meet: `0,a,b / 1,b,c`
		return evident
	case ends != table.WholeNumbers: // a counter before names that do not: `0,a,b / 1,c,d`
		return conceivable.onlyIf(c.first.IsCounter())
	case !table.IsSimple(c.second, c.third) && !apart:
		return ruledOut
	case c.hasQuotedRowNumbers():
		return evident
	case c.first.IsCounter() && table.IsSimple(c.second, c.third) && c.couldNumberRows():
		return conceivable
	}
	isNamedID := c.roles().At(0) == table.ID && !c.first.Repeats() // `id,p,q / 70,1,2 / 90,2,3`
	return conceivable.onlyIf(apart && (c.isTagged() || isNamedID))
}

// hasQuotedRowNumbers recognizes R's row names, which it quotes as it does no other number: `"1" 1 2 / "2" 2 3`.
func (c columns) hasQuotedRowNumbers() bool {
	return !c.IsSheet() && c.first.Kind() == table.WholeNumbers && !c.first.Repeats() &&
		lists.All(c.Body, func(r table.Row) bool { return r.IsQuoted(0) && !r.IsQuoted(1) })
}

// couldNumberRows tells pandas' index from the sources of a weighted path or star, which count up too.
func (c columns) couldNumberRows() bool {
	switch fromZero := c.first[0] == "0"; {
	case !table.IsSimple(c.first, c.second), c.roles().At(0) == table.ID: // or else there is a loop: `0,0,1 / 1,1,2`
		return true
	case len(c.first) == 1:
		return false
	case fromZero && slices.Concat(c.second, c.third).IsGapless() && ascends(c.second, c.third): // edges as programs list them: `0,1,2 / 1,2,3`
		return true
	case table.IsChain(c.first, c.second): // the weights are further right: `0,1,5,0.5 / 1,2,7,1.5`
		return fromZero && c.Separator != table.Blanks && c.Body.Column(3).Kind() == table.Fractions
	default: // `0,10,11 / 1,11,12`
		return c.second.Meets(c.third) || fromZero && (c.Separator != table.Blanks || !c.first.Meets(c.second))
	}
}

// ascends reports whether each edge has its smaller end first.
func ascends(sources, targets table.Column) bool {
	return countPairs(sources, targets, func(source, target string) bool {
		u, _ := words.Natural(source)
		v, _ := words.Natural(target)
		return u >= v
	}) == 0
}

func countPairs(sources, targets table.Column, holds func(source, target string) bool) (count int) {
	for i := range min(len(sources), len(targets)) {
		if holds(sources[i], targets[i]) {
			count++
		}
	}
	return count
}

func isLoop(source, target string) bool { return source == target }

// isTagged reports whether the last two columns draw on the same numbers, and never hold the same one.
func (c columns) isTagged() bool {
	const some = 4
	switch shared := c.second.Shared(c.third); {
	case countPairs(c.second, c.third, isLoop) > 0:
		return false
	case c.first.Distinct() == 1: // after a tag: `e 1 2 / e 2 3`
		return c.first.Kind() == table.Names && len(c.first[0]) <= len("edge") && shared > 0 && c.third.Distinct() > 1
	default: // after the time of a contact: `20 1 2 / 20 2 3 / 40 3 4 / 60 4 1`
		return shared >= some && 2*shared >= slices.Concat(c.second, c.third).Distinct()
	}
}

// interaction matches the usual relations of SIF files.
var interaction = regexp.MustCompile(`^(p[pdrm]|rc|cr|gl|mp|\(?interacts([-_ ]?with)?\)?|activates|inhibits|regulates|binds)$`)

// asInteractions offers to take a word between two nodes for how they are related.
func (c columns) asInteractions() []reading {
	targets := slices.Clone(c.third)
	for _, r := range c.Body {
		targets = append(targets, r.Cells[min(3, len(r.Cells)):]...)
	}
	ends, nodes, weight := c.first.Kind(), slices.Concat(c.first, targets), ruledOut
	switch {
	case c.second.Kind() != table.Names || c.third.Kind() != ends || ends == table.Fractions || c.second.Meets(nodes):
		return nil
	case c.second.All(interaction.MatchString): // a usual relation: `a pp b`
		weight = evident
	case ends == table.Names: // a repeated one: `a,knows,b / b,knows,c`
		weight = evident.onlyIf(c.first.Meets(targets) && c.second.Repeats())
	case ends == table.WholeNumbers: // one between numbers: `1 likes 2 / 2 likes 3`
		weight = possible.onlyIf(c.second.Distinct() == 1 && c.first.Meets(targets) || 2*c.first.Shared(targets) >= nodes.Distinct())
	}
	isLikeFirst := func(cell string) bool { return words.IsDecimal(cell) == words.IsDecimal(c.first[0]) }
	isLikeSIF := (c.Separator == table.Blanks || c.Separator == '\t') && !c.HasHeader()
	if isLikeSIF && len(c.first) > 0 && targets.All(isLikeFirst) {
		return offer(weight, input.Choice{Format: "sif"}, "SIF, with a relation between the nodes")
	}
	return asOuterTwo(weight)
}
