package guess

import (
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/words"
)

// asMatrixOfEndNames offers a matrix whose first names happen to be those of an edge's ends.
func asMatrixOfEndNames(s *sample) []reading {
	if s.Columns != nil || !s.HasHeader() {
		return nil
	}
	source, _, _ := table.EndsIn(s.Header.Cells)
	m, _ := tabular.FindShape(s.Choice, s.rows[:min(len(s.rows), table.SampleRows)], false, 0)
	namedByR := table.IsUnnamed(s.Header.Cell(source))                         // `V1,V2,V3 / 0,1,0 / 1,0,1 / 0,1,0`
	tooRegular := m.Order > 2 && m.IsUsual() && len(m.Body) >= min(m.Order, 4) // `u,v,w / 0,1,0 / 1,0,1 / 0,1,0`
	if namedByR || tooRegular || m.NamesAgree() && m.Order > 1 {
		return asMatrix(s)
	}
	return nil
}

// asMatrix offers a square of numbers.
func asMatrix(s *sample) []reading {
	t, m, found := tabular.FindMatrix(s.File)
	if !found || s.Notation == table.Arrows {
		return nil
	}
	weight, choice := weighMatrix(s, m, t.Notation == table.BitRows), input.Choice{Format: "matrix"}
	if s.DetectsHeader() && hasNumberedBorder(m) {
		return append(offer(weight, choice, "a weighted adjacency matrix"),
			offer(weight, choice.And(input.WithHeader), "an adjacency matrix with the nodes' numbers around it")...)
	}
	return offer(weight, choice, "an adjacency matrix")
}

// hasNumberedBorder recognizes `0 1 2 3 / 1 0 1 0 / 2 1 0 1 / 3 0 1 0`.
func hasNumberedBorder(m tabular.Shape) bool {
	return m.HasNoNames() && m.Order > 3 && m.Body[0].Values().IsCounter() && m.Body.Column(0).IsCounter() && m.Zeros > m.Order
}

func weighMatrix(s *sample, m tabular.Shape, onlyBits bool) evidence {
	const large, huge = 6, 50
	seen, first := len(m.Body), m.FirstColumn
	unlikeEdges := !table.IsSimple(m.Body.Column(0), m.Body.Column(1))
	if m.HasBothNames() {
		unlikeEdges = !table.IsSimple(m.Body.Column(first), m.Body.Column(first+1))
	}
	switch {
	case m.NamesAgree(): // `,a,b / a,0,1 / b,1,0`
		return evident.onlyIf(seen >= m.Order || seen > 1 && slices.ContainsFunc(m.Body[0].Cells[1:], words.IsDecimal))
	case seen < m.Order && seen < table.SampleRows && s.Whole: // cut short: `0 3 4 5 / 3 0 2 1 / 4 2 0 7`
		return evident.onlyIf(seen > 1 && m.Order > 3 && asEdgeIndex(s) == nil)
	case m.Order == 1: // one node: `0`
		return evident.onlyIf(m.Hollow && len(m.Body[0].Cells) > first && (m.HasHeader() || !m.HasRowNames()) && len(m.Title) == 0)
	case m.Order == 2 && m.HasNoNames() && !onlyBits: // `0 2.5 / 2.5 0`; any other is two edges, or gives the same graph
		return evident.onlyIf(m.Hollow && (m.Zeros == 4 || m.Body.Ends().Kind() != table.WholeNumbers))
	case m.IsUsual(), m.Order == 2: // that of a simple graph: `0 5 0 / 5 0 2 / 0 2 0`
		return evident.onlyIf(m.IsUsual())
	case m.HasBothNames() && m.Body.Column(0).Kind() == table.Names && !m.ColumnNames().All(table.IsUnnamed):
		return conceivable // the rows and the columns may be two sides: `,x,y,z / a,1,0,1 / b,0,1,1 / c,1,1,0`
	case m.Binary && (m.Hollow || m.Symmetric || m.HasNoNames()): // with loops or directions: `1 1 0 / 1 1 1 / 0 1 1`
		return evident
	case m.Order >= large && (m.Symmetric || m.Hollow), m.Order >= huge:
		return evident // too wide for edges: `1 2 0 0 0 0 / 2 1 0 0 0 0 / 0 0 1 0 0 0 / 0 0 0 1 0 0 / 0 0 0 0 1 0 / 0 0 0 0 0 1`
	case m.Hollow && unlikeEdges && 3*m.Zeros > m.Entries: // mostly zeros: `0 1 0 / 0 0 2 / 0 0 0`
		return evident
	}
	// A small one that is also weighted edges: `0 1 5 / 1 0 2 / 2 3 0`.
	sparse := 3*m.Zeros >= m.Entries && unlikeEdges
	signed := m.Body.Column(1).Any(func(cell string) bool { return cell[0] == '-' }) // as nodes seldom are: `2 -1 -1 / -1 2 -1 / -1 -1 2`
	symmetricByDesign := m.Symmetric && (m.Order > 3 || m.Zeros > 1 || signed)
	return possible.onlyIf(m.Hollow || sparse || m.Order >= large || symmetricByDesign)
}
