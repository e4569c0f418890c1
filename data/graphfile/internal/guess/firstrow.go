package guess

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// asCountedEdges offers to take the first row for the size of the graph.
func asCountedEdges(s *sample) []reading {
	c, below, found := tabular.FindCounts(s.rows)
	below = below.BelowHeader()
	startsInNotation := s.Notation != table.Plain && s.TitleRows == 0 // so its first row is an edge: `(4, 2) / (1, 2) / (2, 3)`
	if fewest, _ := below.Widths(); !found || !s.DetectsHeader() || len(below) == 0 || fewest < 2 || startsInNotation {
		return nil
	}
	return offer(weighCounts(s, c, below), input.AsEdgeList.And(input.WithHeader), "edges below their count, "+s.rows[0].String())
}

func weighCounts(s *sample, c tabular.Counts, below table.Rows) evidence {
	first, ends := s.rows[0], below.Ends()
	width, _ := below.Widths()
	_, highest, numbered := words.Span(ends)
	inRange := numbered && highest <= c.Nodes
	unlikeEdges := !numbered || first.Naturals() == nil || len(first.Cells) != width || first.Line != c.Line || table.NamesEnds(s.rows[1].Cells) // `4 2 / 0 1 7 / 1 2 7`
	beyondNodes := inRange && c.Edges > c.Nodes+1                                                                                                // `5 9 / 1 2 / 2 3 / 3 4`
	switch {
	case c.Edges == tabular.Unstated: // it could as well count the edges, or be a year: `2019 / 1 2 / 2 3`
		doubtful := c.Nodes == len(below) || s.Whole && c.Nodes > 2*ends.Distinct()+2
		return evidentIf(!doubtful).onlyIf(inRange || !numbered)
	case !s.Whole:
		return evidentIf(unlikeEdges || beyondNodes).onlyIf(c.Edges >= len(below) && (inRange || !numbered))
	case c.Edges == len(below), 2*c.Edges == len(below) && listsBothWays(below): // the count is right: `4 2 / 1 2 / 2 3`
		isOnlyLoop := (c.Nodes == c.Edges || len(first.Cells) == 3) && inRange && table.IsSimple(below.Column(0), below.Column(1)) // `3 3 / 1 2 / 2 3 / 3 1`
		sure := unlikeEdges || beyondNodes || isOnlyLoop
		return evidentIf(sure).onlyIf(sure || inRange || !s.rows[:1].Ends().Meets(ends))
	}
	// The count is wrong, or the file cut short. That matters if the row is hardly an edge: `4 5 / a b / b c / c d`.
	const few, many = 3, 20
	fillsRange := 2*ends.Distinct() > c.Nodes || len(below) >= many
	plausible := len(below) >= few && c.Nodes >= few && c.Edges/c.Nodes < c.Nodes
	hardlyEdge := inRange && unlikeEdges || fillsRange && (beyondNodes || ends.Kind() == table.Names)
	return evidentIf(c.Edges > len(below)).onlyIf(plausible && hardlyEdge)
}

// listsBothWays recognizes a program's loop over each node's neighbors: `3 1 / 1 2 / 2 1`.
func listsBothWays(rows table.Rows) bool {
	arcs := map[[2]string]bool{}
	for _, r := range rows {
		arcs[[2]string{r.Cell(0), r.Cell(1)}] = true
	}
	return lists.All(rows, func(r table.Row) bool { return arcs[[2]string{r.Cell(1), r.Cell(0)}] })
}

// asHeadedEdges offers to take the first row for a header, though its names are not known.
func asHeadedEdges(s *sample) []reading {
	if s.HasHeader() || !s.DetectsHeader() || s.Notation != table.Plain || len(s.Body) < 2 {
		return nil
	}
	first, below, weight := s.Body[0], s.Body[1:].Ends(), ruledOut
	apart := len(first.Cells) >= 2 && !first.HasNumber() && !s.Body[:1].Ends().Meets(below)
	isLetter := func(label string) bool { return utf8.RuneCountInString(label) == 1 }
	switch {
	case apart && s.Separator != table.Blanks && lists.All(first.Cells, isLetter) && !below.Any(isLetter): // letters above words: `s,t / ant,bee / bee,cat`
		weight = evident
	case apart && standsOut(s, first.Cells[0], first.Cells[1], below), hasNumberedHeader(s):
		weight = possible
	}
	return offer(weight, input.AsEdgeList.And(input.WithHeader), "edges below the header "+first.String())
}

// standsOut reports whether the words a and b are unlike the labels below them.
func standsOut(s *sample, a, b string, below table.Column) bool {
	const manyRows = 8
	switch {
	case below.Any(func(label string) bool {
		return table.Stem(label) == table.Stem(a) || table.Stem(label) == table.Stem(b)
	}):
		return false
	case table.IsNumberedPair(a, b) && table.Stem(a) != "" || table.IsEndPair(a, b): // numbered columns: `team1,team2 / ant,bee / bee,cat`
		return true
	case s.Separator == table.Blanks || !s.Whole || append(below, a, b).IsSeries():
		return false
	case isCapitalized(a) == isCapitalized(b) && below.All(func(label string) bool { return isCapitalized(label) != isCapitalized(a) }):
		return true // another letter case: `Giver,Taker / a,b / b,c`
	}
	// The only edge that meets no other: `giver,taker / a,b / a,c / a,d / a,e / a,f / a,g / a,h / a,k`.
	return len(s.Body) > manyRows && !hasIsolatedEdge(s.Body[1:])
}

func isCapitalized(label string) bool {
	first, _ := utf8.DecodeRuneInString(label)
	return unicode.IsUpper(first)
}

func hasIsolatedEdge(rows table.Rows) bool {
	mentions := map[string]int{}
	for _, r := range rows {
		mentions[r.Cell(0)]++
		mentions[r.Cell(1)]++
	}
	return slices.ContainsFunc(rows, func(r table.Row) bool { return mentions[r.Cell(0)] == 1 && mentions[r.Cell(1)] == 1 })
}

// hasNumberedHeader finds pandas' default header, where it is unlike the edges.
func hasNumberedHeader(s *sample) bool {
	first, rest := s.Body[0], s.Body[1:]
	if s.Separator == table.Blanks || first.Cell(0) != "0" || !table.Column(first.Cells).IsCounter() {
		return false
	}
	lowest, _, numbered := words.Span(rest.Ends())
	farFromNodes := numbered && lowest > 2 && s.Whole                                                                             // `0,1 / 10,17 / 17,24`
	unlikeWeights := len(first.Cells) == 3 && lists.All(rest, func(r table.Row) bool { return strings.Contains(r.Cell(2), ".") }) // `0,1,2 / 1,2,0.5 / 2,3,1.0`
	return farFromNodes || unlikeWeights
}
