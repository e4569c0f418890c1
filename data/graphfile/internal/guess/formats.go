package guess

import (
	"slices"
	"strings"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// These formats have no signature, so they pass for tables unless an extension names them.

// asMETIS offers `3 2 / 2 / 1 3 / 2`.
func asMETIS(s *sample) (readings []reading, certain bool) {
	if !s.DetectsHeader() || s.Columns != nil {
		return nil, false
	}
	fits, certain := counted.FitsMETIS(s.File)
	return offer(evident.onlyIf(fits), input.Choice{Format: "metis"}, "METIS"), certain
}

// asLGL offers to take the comments for nodes, if each is one word.
func asLGL(s *sample) []reading {
	var nodes, neighbors, weights table.Column
	for line := range strings.Lines(string(s.Sample)) {
		switch fields := strings.Fields(line); {
		case len(fields) == 0:
		case len(fields) == 2 && fields[0] == "#":
			nodes = append(nodes, fields[1])
		case len(nodes) == 0 || len(fields) > 2 || words.IsComment(fields[0]) || len(fields) == 2 && !words.IsDecimal(fields[1]):
			return nil
		default:
			neighbors, weights = append(neighbors, fields[0]), append(weights, fields[1:]...)
		}
	}
	_, highest, numbered := words.Span(neighbors)
	_, highestNode, numberedNodes := words.Span(nodes)
	weight := possible // `# 1 / 2 4`
	switch {
	case len(nodes) == 0 || s.Separator != table.Blanks || s.Notation != table.Plain || nodes.Repeats():
		return nil
	case len(neighbors) == 0: // no edges: `# a / # b`
		weight = conceivable
	case numbered != numberedNodes && !nodes.Meets(neighbors): // a comment above numbers: `# edges / 1 2`
		return nil
	case len(weights) == 0, weights.Kind() == table.Fractions, len(nodes) > 2 && nodes.Meets(neighbors): // `# a / b / # b / c`
		weight = evident
	case len(weights) < len(neighbors) && len(nodes) == 1, numbered && highestNode > 2*highest+2: // a comment above lists, or a year: `# 2019 / 1 2`
		return nil
	}
	return offer(weight, input.Choice{Format: "lgl"}, `LGL, with each "# node" above its neighbors`)
}

// asTGF offers to take the rows above a lone # for the nodes.
func asTGF(s *sample) []reading {
	var ids, labels, ends table.Column
	inEdges, areNames := false, true
	for line := range strings.Lines(string(s.Sample)) {
		id, label, _ := strings.Cut(strings.Join(strings.Fields(line), " "), " ")
		switch second, _, _ := strings.Cut(label, " "); {
		case id == "":
		case id == "#" && !inEdges && (label == "" || strings.EqualFold(label, "edges") && s.rows.Column(1).Kind() != table.WholeNumbers):
			inEdges = true
		case words.IsComment(id):
			return nil
		case inEdges:
			ends = append(ends, id, second)
		default:
			ids, labels = append(ids, id), append(labels, label)
			areNames = areNames && !words.IsDecimal(second)
		}
	}
	var weight evidence
	switch {
	case len(ids) == 0 || ids.Repeats() || !ids.Covers(ends):
	case !inEdges: // in a long file, the line # may be yet to come
		weight = possible.onlyIf(!s.Whole && ids.IsCounter() && areNames)
	case ids.Kind() == table.WholeNumbers && areNames: // numbers with names: `1 a / 2 b / # / 1 2`
		weight = evident
	case len(ends) > 0: // nodes with no labels: `a / b / # / a b`, or else edges around a comment: `1 2 / 2 3 / 3 1 / # / 1 3`
		weight = evidentIf(slices.Contains(labels, "") || slices.Equal(ids, labels))
	}
	return offer(weight, input.Choice{Format: "tgf"}, "TGF, with the nodes above the line #")
}
