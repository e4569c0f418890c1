package guess

import (
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/words"
)

// wideIndex is more columns than an edge and its data usually fill.
const wideIndex = 6

// asEdgeIndex offers two rows whose columns could be the edges.
func asEdgeIndex(s *sample) []reading {
	return offer(weighEdgeIndex(s), input.Choice{Format: "edgeindex"}, "an edge index, with an edge in each column")
}

func weighEdgeIndex(s *sample) evidence {
	rows, headed := s.rows, len(s.rows) == 3 && tabular.IsIndexHeader(s.rows[0].Cells)
	if headed {
		rows = rows[1:]
	}
	if !s.Whole || len(rows) != 2 || len(rows[0].Cells) != len(rows[1].Cells) || s.Notation == table.Arrows {
		return ruledOut
	}
	sources, targets := rows[0].Values(), rows[1].Values()
	_, highest, numbered := words.Span(rows.Values())
	switch edges, simple := len(sources), table.IsSimple(sources, targets); {
	case table.NamesEnds([]string{sources[0], targets[0]}) && edges > 1 && (headed || edges > 3 && words.IsDecimal(sources[1])):
		return evident // named rows: `source,0,0,1 / target,1,2,2`
	case edges == 1 && rows.Values().All(words.IsDecimal): // one edge: `0 / 1`
		return conceivable
	case headed || s.HasHeader():
		return ruledOut
	case !couldBeIndex(sources, targets): // a table that is in doubt anyway: `0 10 11 / 1 11 12`
		return conceivable.onlyIf(asOtherColumns(s) != nil && simple && sources.All(words.IsDecimal))
	default: // no two edges have this much data that looks just like their ends: `0 1 1 2 2 3 / 1 0 2 1 3 2`
		return evidentIf(edges >= wideIndex && numbered && highest < 2*edges && simple && sources.Repeats())
	}
}

func couldBeIndex(sources, targets table.Column) bool {
	edges, ends := len(sources), slices.Concat(sources, targets)
	switch {
	case edges < 2 || ends.Kind() == table.Fractions || slices.Contains(ends, "") || ends.Any(table.IsDictionary):
		return false
	case edges >= wideIndex && ends.Kind() == table.WholeNumbers: // `10 20 30 40 50 60 / 11 21 31 41 51 61`
		return 2*countPairs(sources, targets, isLoop) < edges && ends.Distinct() > 2
	case !table.IsSimple(sources, targets) || !ends.All(words.IsDecimal) && ends.Any(words.IsDecimal):
		return false
	case sources[0] == sources[1] || edges > 2 && targets[0] == targets[1]: // as two edges, one would be a loop: `0 0 1 2 / 1 3 2 3`
		return true
	case edges == 2:
		return false
	}
	lowest, highest, numbered := words.Span(ends)
	dataNamesNodes := slices.Concat(sources[:2], targets[:2]).Meets(slices.Concat(sources[2:], targets[2:]))
	switch {
	case !numbered: // `a b c / b c a`
		return dataNamesNodes && ends.Kind() != table.WholeNumbers
	case edges == 3: // sorted from 0, as programs list edges: `0 1 2 / 3 4 5`
		return lowest == 0 && highest < 2*edges && slices.IsSorted(sources)
	}
	return dataNamesNodes || highest < 4*edges // `1 2 3 4 / 2 3 4 1`
}
