package guess

import (
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// listFacts describe rows taken as a node and its neighbors.
type listFacts struct {
	fewest, most int  // cells in a row
	closed       bool // every neighbor has a row
	symmetric    bool // no row omits a node that lists it
	mutual       int  // neighbors whose rows list the node in turn
	loops        bool
}

// factsOf reports false if a node has two rows, or a row has a neighbor twice.
func factsOf(rows table.Rows) (f listFacts, ok bool) {
	rowOf := make(map[string]map[string]bool, len(rows))
	for _, r := range rows {
		values := r.Values()
		node, neighbors := values[0], values[1:]
		if rowOf[node] != nil || node == "" || neighbors.Repeats() {
			return f, false
		}
		rowOf[node] = neighbors.Set()
	}
	f.fewest, f.most = rows.Widths()
	f.closed, f.symmetric = true, true
	for node, neighbors := range rowOf {
		for neighbor := range neighbors {
			switch back, hasRow := rowOf[neighbor]; {
			case neighbor == node:
				f.loops = true
			case !hasRow:
				f.closed = false
			case back[node]:
				f.mutual++
			default:
				f.symmetric = false
			}
		}
	}
	return f, len(rows) > 0
}

func asLists(weight evidence) []reading {
	return offer(weight, input.AsAdjacencyList, "an adjacency list")
}

// asAdjacencyList offers rows that each hold a node and its neighbors.
func asAdjacencyList(s *sample) (readings []reading) {
	if weight := weighMultiline(s); weight != ruledOut {
		return asLists(weight)
	}
	if !s.WantsHeader() {
		readings = asLists(weighLists(s, s.rows))
	}
	if weight := weighLists(s, s.rows[1:]); weight != ruledOut && (s.WantsHeader() || s.DetectsHeader() && couldHeadLists(s)) {
		readings = append(readings, reading{input.AsAdjacencyList.And(input.WithHeader), "an adjacency list below " + s.rows[0].String(), weight})
	}
	return slices.Concat(readings, asListsWithDegrees(s), asNumberedLists(s))
}

func weighMultiline(s *sample) evidence {
	fits, marked := tabular.IsMultiline(s.rows, s.Whole)
	if !fits || s.Notation != table.Plain || s.WantsHeader() {
		return ruledOut
	}
	if fewest, _ := s.rows.Widths(); marked || fewest == 1 { // `0 1 / 1 {} / 1 0`
		return evident
	}
	// Nodes with no neighbors, as in `0 0 / 1 0`, unless they could be a star around node 0.
	nodes, degrees := s.rows.Column(0), s.rows.Column(1)
	return possible.onlyIf(!table.IsSimple(nodes, degrees) || nodes.Kind() == table.Names)
}

// couldHeadLists reports whether the first row counts the others, or is words that they do not use.
func couldHeadLists(s *sample) bool {
	first, rest := s.rows[0], s.rows[1:]
	if numbers := first.Naturals(); numbers != nil { // `3 2 / 0 1 / 1 0 2 / 2 1`
		_, most := rest.Widths()
		entries, edges := len(rest.Values())-len(rest), numbers[len(numbers)-1]
		countsEdges := len(numbers) == 2 && (edges == entries || 2*edges == entries)
		return numbers[0] == len(rest) && most > 2 && (len(numbers) == 1 || countsEdges)
	}
	isTitle := rest.Column(0).Kind() == table.WholeNumbers && !words.IsDecimal(first.Cells[0]) && len(first.Cells) < 3 // `Lists / 0 1 2 / 1 0 / 2 0`
	return isTitle || table.NamesEnds(first.Cells) && s.outrunsHeader()
}

func weighLists(s *sample, rows table.Rows) evidence {
	f, ok := factsOf(rows)
	if !ok || f.most < 2 {
		return ruledOut
	}
	// A title or a count stands alone only above the other rows, and a cut row only below them.
	top, end := slices.IndexFunc(rows, func(r table.Row) bool { return len(r.Cells) > 1 }), len(rows)
	fewest, _ := rows[top:].Widths()
	ragged := fewest < f.most
	if cut := s.Whole && s.Sample[len(s.Sample)-1] != '\n'; cut && f.most == 2 {
		fewest, _ = rows[top : end-1].Widths()
	}
	hasLoneNode := fewest == 1
	unlikeEdges := hasLoneNode || ragged && f.most > 3 // a weight may come and go
	const many = 20
	switch {
	case !unlikeEdges && (f.most == 2 || f.loops):
		return ruledOut
	case !s.Whole:
		return evident.onlyIf(unlikeEdges || f.symmetric && f.mutual > many)
	case f.closed && top > 0 && !hasLoneNode: // the first node has no neighbors, or is a count: `0 / 1 2 3 / 2 1 3 / 3 1 2`
		return possible.onlyIf(f.symmetric)
	case f.closed && (unlikeEdges || f.symmetric): // `0 1 3 / 1 2 / 2 3 / 3`
		return evident
	case f.closed: // small weights on a cycle name nodes too, but seldom each node once: `0 1 2 / 1 2 3 / 2 3 0 / 3 0 1`
		return possible.onlyIf(f.most > 3 || ragged || !table.IsChain(rows.Column(0), rows.Column(1)) || rows.Column(2).Distinct() == len(rows))
	case f.symmetric && f.mutual >= len(rows) && len(rows) > 2 && f.most > 2 && rows.Column(2).Kind() == rows.Column(0).Kind():
		return conceivable // lists that were cut short: `0 1 4 / 1 0 2 / 2 1 3`
	}
	// Lists that leave out the rows of leaves: `0 1 2 3 / 1 2`.
	return conceivable.onlyIf(top == 0 && len(rows) > 1 && (ragged && f.most > 2 || f.most > 3) && rows.Values().IsGapless())
}

// asListsWithDegrees offers rows that count their neighbors in the second cell: `5 1 6 / 6 2 5 7 / 7 1 6`.
func asListsWithDegrees(s *sample) []reading {
	if !lists.All(s.rows, func(r table.Row) bool { return words.Spells(r.Cell(1), len(r.Cells)-2) }) {
		return nil
	}
	f, ok := factsOf(lists.Map(s.rows, func(r table.Row) table.Row { return table.Row{Cells: slices.Concat(r.Cells[:1], r.Cells[2:])} }))
	fits := ok && len(s.rows) >= 3 && f.most >= 2 && !f.loops && (f.closed || !s.Whole) && (f.symmetric || f.fewest < f.most)
	return offer(evident.onlyIf(fits), input.AsAdjacencyList.And(input.WithColumns("source", "skip", "target")), "an adjacency list with each node's degree")
}

// asNumberedLists offers lines that hold only neighbors, the first line those of the first node: `1 2 3 / 0 2 3 / 0 1 3 / 0 1 2`.
func asNumberedLists(s *sample) []reading {
	if fewest, most := s.rows.Widths(); !s.Whole || fewest == most && most < 3 {
		return nil
	}
	lowest, _, numbered := words.Span(s.rows.Values())
	f, ok := factsOf(lists.Map(s.rows, func(r table.Row) table.Row {
		return table.Row{Cells: append([]string{strconv.Itoa(min(lowest, 1) + r.Line - 1)}, r.Cells...)}
	}))
	fits := numbered && ok && f.closed && f.symmetric && !f.loops
	return offer(conceivable.onlyIf(fits), input.AsAdjacencyList.And(input.WithColumns("target")), "a line of neighbors for each node in turn")
}
