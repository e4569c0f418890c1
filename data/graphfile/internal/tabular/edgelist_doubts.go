package tabular

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

const splitNames = "the names seem to have blanks in them, so their ends cannot be found: save the file with tabs or commas, or quote the names"

// suspect is a table that has no other reading than as edges, and yet may be none.
type suspect struct {
	*table.Table
	sources, targets, ends table.Column
}

// refuseDoubtful refuses a table that would only pass for some wrong graph.
func (r *edgeList) refuseDoubtful(named table.Roles) {
	s := suspect{Table: r.Table, sources: r.Body.Column(r.source), targets: r.Body.Column(r.target)}
	s.ends = slices.Concat(s.sources, s.targets)
	// These are no edge lists, whatever the user may say.
	if r.HasSplitNames() || s.targets.Any(table.IsDictionary) || r.Body.Has(2, table.IsDictionary) && r.Body.Has(2, words.IsDecimal) {
		r.FailAt(0, splitNames)
	}
	if r.Body.HasAnywhere(func(cell string) bool { return cell == "..." }) { // `[[0 1 ... 0] / ... / [0 0 ... 0]]`
		r.FailAt(0, `it has "...", so it was printed with parts left out: save it to a file instead`)
	}
	advice := fmt.Sprint("; if it is an edge list all the same, say so ", input.AsEdgeList)
	if _, width := r.Body.Widths(); width > 2 {
		if m, found := findStrayCell(r.Table); found && (m.NamesAgree() || m.IsUsual() || s.isGridOfNumbers()) {
			m.failAtStray(r.File, m.strays[0], advice)
		}
	}
	if doubt := s.doubt(named, r.source); doubt != "" {
		r.FailAt(0, "%s%s", doubt, advice)
	}
}

func (s suspect) doubt(named table.Roles, source int) string {
	switch {
	case s.isGridOfNumbers():
		return "this looks like a matrix, but not a square one of numbers: it is truncated, or has a stray value, or is an incidence or a biadjacency matrix, which is not read"
	case named.NamePoints() && s.targets.Kind() != table.Names || s.ends.Any(table.IsFraction): // `1 21.5 23 / 2 24 20`
		return "this looks like coordinates, which need a radius " + input.RadiusOption
	case named.Has(table.Label) && named.At(source) == table.ID: // `Id,Label / 1,a / 2,b`
		return "this looks like a table of nodes, with no Source and Target columns"
	case s.hasEdgesForTitle():
		return splitNames
	case !s.HasHeader() && len(s.Title) > max(len(s.Body), 2): // `a / b / c / d / e,f`
		return "most rows are not edges, starting with " + s.Title[0].String()
	case len(s.sources) == 0 || len(s.targets) == 0:
		return ""
	case s.hasNumberedNames():
		return splitNames
	case s.Body.HasAnywhere(table.IsArrowSign), s.targets.All(hasArrow) && (s.Notation == table.Arrows || s.sources.All(hasArrow)): // `a -> b -> c`
		return "a line with an arrow must hold one edge and nothing else"
	case s.hasStrayBrackets():
		return "brackets do not enclose whole nodes, as in (1, 2) (3, 4), or whole edges, as in (1, 2)"
	case s.HasHeader():
		return ""
	case len(s.Title) == 1 && slices.Equal(s.Title[0].Cells, []string{"0"}): // `0 / 1 0 / 0 1 0`
		return "this looks like a triangle of a matrix, and only a whole one is read"
	case len(s.Body[0].Cells) > 2 && lists.All(s.Body[0].Cells, dashedPair.MatchString): // `1-2, 2-3, 3-1`
		return "this looks like several edges to a line, and an edge list has a row for each"
	case len(s.Body) == 1 && len(s.Body[0].Cells) > 3 && lists.All(s.Body[0].Cells, isShortNumber): // `1 2 2 3 3 1`
		return "this is one row of numbers, and an edge list has a row for each edge"
	}
	return ""
}

var dashedPair = regexp.MustCompile(`^\w+-\w+$`)

func hasArrow(cell string) bool { return strings.Contains(cell, "->") || strings.Contains(cell, "--") }

// isShortNumber rules out a time in seconds.
func isShortNumber(cell string) bool { return words.IsDecimal(cell) && len(words.Plain(cell)) < 8 }

// hasStrayBrackets recognizes `(1, 2) 5 / (2, 3) 7`.
func (s suspect) hasStrayBrackets() bool {
	isPair := func(cell string) bool { return cell[0] == '(' && table.IsTuple([]byte(cell)) }
	return s.sources.All(table.IsUnbalanced) || s.targets.All(table.IsUnbalanced) || s.sources.All(isPair) && !s.targets.Any(isPair)
}

// hasNumberedNames recognizes `hub room 1 / hub room 2`.
func (s suspect) hasNumberedNames() bool {
	endsInNumber := s.Separator == table.Blanks && len(s.Body[0].Cells) == 3 && s.Body.Column(2).Kind() == table.WholeNumbers
	return endsInNumber && s.ends.Distinct() <= 2 && s.ends.Kind() == table.Names && !table.IsSimple(s.sources, s.targets)
}

// hasEdgesForTitle finds rows at the top that only look like a title because names with
// blanks have pushed their weights to the right: `New York Rome 5 / Rome Oslo 2`.
func (s suspect) hasEdgesForTitle() bool {
	return s.Separator == table.Blanks && !s.HasHeader() && s.ends.Kind() == table.Names && slices.ContainsFunc(s.Title, func(title table.Row) bool {
		return len(title.Cells) > 3 && (words.IsDecimal(title.Cells[len(title.Cells)-1]) || s.ends.Meets(title.Cells))
	})
}

// isGridOfNumbers recognizes a table whose columns stand for nodes or for edges.
func (s suspect) isGridOfNumbers() bool {
	cells, numbers, zeros, ones := 0, 0, 0, 0
	for i, row := range s.Body {
		for j, cell := range row.Cells[1:] {
			x, ok := words.Decimal(cell)
			ok = ok || i == j && s.HasHeader() && diagonalMark.MatchString(cell)
			if cells++; ok {
				numbers++
			}
			if ok && x == 0 {
				zeros++
			} else if ok && math.Abs(x) == 1 {
				ones++
			}
		}
	}
	_, width := s.Body.Widths()
	if width < 3 || 5*numbers < 3*cells {
		return false
	}
	if s.HasHeader() && s.Header.Cell(0) == "" && s.Body.Column(0).Kind() == table.Names { // two sides: `,x,y,z / a,5,3,1 / b,2,4,4`
		return !table.NamesEnds(s.Header.Cells)
	}
	wide := width > 3
	unlikeEdges := !table.IsSimple(s.sources, s.targets) || wide && s.sources.Kind() != s.targets.Kind() || width > 4 && s.sources.Any(table.IsFraction)
	binary := zeros > 0 && zeros+ones == numbers && (wide || s.sources.Distinct() <= 2)                  // `1 0 0 / 1 1 0 / 0 1 1 / 0 0 1`
	sparse := wide && 2*zeros >= numbers && slices.Contains(s.targets, "0") && s.targets.Distinct() < 10 // `0 0 3 0 2 / 0 0 0 4 0 / 2 0 0 0 0`
	return width+len(s.Body) > 5 && unlikeEdges && (binary || sparse)
}
