package charts

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/misplug"
)

// SizeTable is the paper's first table, for any study: the mean size of the set,
// with algorithms down and families across. Each order, scheduler and fault has a
// block of rows, and the rows that the paper shades are shaded. If any run was
// not stable, each mean has its count beside it.
func SizeTable(results *misplug.Results) Table {
	return paperTable(results, misplug.Size, "Average size of maximal independent sets found")
}

// MoveTable is the paper's second table: [SizeTable] for the number of moves,
// with the worst-case complexity that the paper states.
func MoveTable(results *misplug.Results) Table {
	return paperTable(results, misplug.Moves, "Average number of moves")
}

func paperTable(results *misplug.Results, m misplug.Measure, title label.Text) Table {
	return summariesOf(results, m).table(withPublished, func(s *study) (*table.Table, error) {
		blocks := s.varying & (byOrder | byScheduler | byFault)
		rows, families, putMeans := s.inBlocks(blocks), distinct(s.keys, byFamily), s.meanColumns(m)
		hasComplexity := m == misplug.Moves && slices.ContainsFunc(rows, func(k key) bool { return complexity(k.builtin()) != "" })
		summaries := make(map[key]*misplug.Summary)
		for i, k := range s.keys {
			summaries[k.only(blocks|byAlgorithm|byFamily)] = s.summaries[i]
		}
		t := tabulate(rows, func(r *row, k key) {
			r.Highlight = shadedIn[k.builtin()] == m
			r.section = [...]any{k.only(blocks), s.baseline(k.algorithm)}
			r.putKey(k, blocks, blocks)
			r.putKey(k, byAlgorithm, byAlgorithm)
			if hasComplexity {
				r.put(table.Column{Key: "complexity", Head: "Complexity", Left: true}, formulaCell(complexity(k.builtin())))
			}
			for _, graphs := range families {
				putMeans(r, graphs, summaries[k.on(graphs)])
			}
		})
		t.Title = cmp.Or(keepIf(hasComplexity, label.Text("Worst-case complexity and average number of moves")), title)
		t.Note = label.Join(" ", s.note("Means", m, byFamily|byAlgorithm),
			keepIf(s.hasPctDiff(m), label.Text("% Diff. is 200(a−b)/(a+b), against C1 or D1.")),
			keepIf(s.hasPartial(m), "† marks one that "+partialReason),
			keepIf(hasComplexity, label.Text("Complexity is as the paper states it.")))
		return t, nil
	})
}

// inBlocks returns a key for each algorithm in each block, with the algorithms
// that share a baseline together.
func (s *study) inBlocks(blocks factors) []key {
	rows, order := distinct(s.keys, blocks|byAlgorithm), distinct(s.keys, blocks)
	slices.SortStableFunc(rows, func(a, b key) int {
		return cmp.Or(slices.Index(order, a.only(blocks))-slices.Index(order, b.only(blocks)),
			strings.Compare(s.baseline(a.algorithm), s.baseline(b.algorithm)))
	})
	return rows
}

// formulaCell sets the symbols of a bound in italics.
func formulaCell(bound string) table.Cell {
	text := strings.NewReplacer("open", "open", "n", string(orderLabel), "O", string(label.In(label.Slanted, "O"))).Replace(bound)
	return table.Cell{Text: cmp.Or(label.Text(text), label.Missing), Data: strings.ReplaceAll(bound, "−", "-")}
}

func (s *study) hasPctDiff(m misplug.Measure) bool {
	return slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return !math.IsNaN(pctDiffOf(m)(x)) })
}

// meanColumns returns a function that adds the columns of one family to a row, from a
// summary that is nil if there is none.
func (s *study) meanColumns(m misplug.Measure) func(*row, key, *misplug.Summary) {
	isEven, hasPctDiff, hasPartial, digits := s.evenCount(m), s.hasPctDiff(m), s.hasPartial(m), decimals(m, s.largest(m))
	return func(r *row, graphs key, found *misplug.Summary) {
		heading, head := graphs.label(), label.Text("Mean")
		if isEven && s.paper == nil { // one line of headings will do
			heading, head = "", graphs.label()
		}
		put, x := r.group(graphs.family, heading, found != nil), cmp.Or(found, &misplug.Summary{})
		put(table.Column{Key: "mean", Head: head}, numberCell(x.Stats(m).Mean, digits))
		if s.paper != nil {
			put(table.Column{Key: "published_mean", Head: "Paper", Muted: true}, numberCell(s.publishedValue(x, meanOf(m)), digits))
		}
		if hasPctDiff {
			put(table.Column{Key: "pct_diff", Head: "% Diff."}, percentCell(pctDiffOf(m)(x), isPartial(x, m)))
		}
		if hasPctDiff && s.paper != nil {
			put(table.Column{Key: "published_pct_diff", Head: "Paper", Muted: true}, percentCell(s.publishedValue(x, pctDiffOf(m)), false))
		}
		put(table.Column{Key: "stable", Head: "Stable", DataOnly: isEven}, shareCell(x.Stable, x.Trials))
		put(table.Column{Key: "trials", DataOnly: true}, intCell(x.Trials))
		if hasPartial {
			put(table.Column{Key: "pct_diff_partial", DataOnly: true}, boolCell(isPartial(x, m)))
		}
	}
}

func percentCell(x float64, partial bool) table.Cell {
	cell := numberCell(x, 1)
	cell.Text += keepIf(!math.IsNaN(x), label.Text("%")) + keepIf(partial, label.Text("†"))
	return cell
}
