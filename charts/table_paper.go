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
	return paperTable(results, misplug.Moves, "Worst-case complexity and average number of moves")
}

func paperTable(results *misplug.Results, m misplug.Measure, title label.Text) Table {
	return summariesOf(results, m).table(withPublished, func(s *study) (*table.Table, error) {
		blocks := s.varying & (byOrder | byScheduler | byFault)
		rows := s.inBlocks(blocks)
		fields := slices.Concat(keyFields(identity, blocks, blocks), keyFields(identity, byAlgorithm, byAlgorithm))
		heading, source := title, label.Text("")
		if m == misplug.Moves {
			heading = "Average number of moves"
			if slices.ContainsFunc(rows, func(k key) bool { return complexity(k.builtin()) != "" }) {
				heading, source, fields = title, "Complexity is as the paper states it.", append(fields, complexityField)
			}
		}
		for _, graphs := range distinct(s.keys, byFamily) {
			fields = append(fields, s.familyFields(graphs, blocks, m)...)
		}
		t := tabulate(rows, fields)
		for r, k := range rows {
			t.Rows[r].Highlight = shadedIn[k.builtin()] == m
			t.Rows[r].RuleAbove = r > 0 && (k.only(blocks) != rows[r-1].only(blocks) ||
				s.baseline(k.algorithm) != s.baseline(rows[r-1].algorithm))
		}
		t.Title = heading
		t.Note = label.Join(" ", s.note("Means", m, byFamily|byAlgorithm), keepIf(s.hasPctDiff(m), pctDiffNote),
			keepIf(s.hasPartial(m), "† marks one that "+partialReason), source)
		return t, nil
	})
}

const pctDiffNote label.Text = "% Diff. is 200(a−b)/(a+b), against C1 or D1."

func identity(k key) key { return k }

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

var complexityField = field[key]{table.Column{Key: "complexity", Head: "Complexity", Left: true}, func(k key) table.Cell {
	return formulaCell(complexity(k.builtin()))
}}

// formulaCell sets the symbols of a bound in italics.
func formulaCell(bound string) table.Cell {
	text := strings.NewReplacer("open", "open", "n", string(orderLabel), "O", string(label.In(label.Slanted, "O"))).Replace(bound)
	return table.Cell{Text: cmp.Or(label.Text(text), label.Missing), Data: strings.ReplaceAll(bound, "−", "-")}
}

func (s *study) hasPctDiff(m misplug.Measure) bool {
	return slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return !math.IsNaN(pctDiffOf(m)(x)) })
}

// familyFields returns the columns of one family.
func (s *study) familyFields(graphs key, blocks factors, m misplug.Measure) []field[key] {
	byRow := make(map[key]*misplug.Summary)
	for i, k := range s.keys {
		if k.family == graphs.family {
			byRow[k.only(blocks|byAlgorithm)] = s.summaries[i]
		}
	}
	var fields []summaryField
	grouped := s.paper != nil || !s.evenCount(m)
	add := func(c table.Column, cell func(*misplug.Summary) table.Cell) {
		c.Key, c.Group = graphs.family+"_"+c.Key, keepIf(grouped, graphs.label())
		fields = append(fields, summaryField{c, cell})
	}
	addValue := func(c table.Column, value func(*misplug.Summary) float64, format func(float64) table.Cell, marked bool) {
		add(c, func(x *misplug.Summary) table.Cell {
			cell := format(value(x))
			cell.Text += keepIf(marked && isPartial(x, m), label.Text("†"))
			return cell
		})
		if s.paper != nil {
			add(table.Column{Key: "published_" + c.Key, Head: "Paper", Muted: true}, func(x *misplug.Summary) table.Cell {
				return format(s.publishedValue(s.keyOf(x), value))
			})
		}
	}
	head, digits := cmp.Or(keepIf(grouped, label.Text("Mean")), graphs.label()), decimals(m, s.largest(m))
	addValue(table.Column{Key: "mean", Head: head}, meanOf(m), func(x float64) table.Cell { return numberCell(x, digits) }, false)
	if s.hasPctDiff(m) {
		addValue(table.Column{Key: "pct_diff", Head: "% Diff."}, pctDiffOf(m), percentCell, true)
	}
	add(table.Column{Key: "stable", Head: "Stable", DataOnly: s.evenCount(m)}, stableCell)
	add(table.Column{Key: "trials", DataOnly: true}, func(x *misplug.Summary) table.Cell { return intCell(x.Trials) })
	if s.hasPartial(m) {
		add(table.Column{Key: "pct_diff_partial", DataOnly: true}, func(x *misplug.Summary) table.Cell { return boolCell(isPartial(x, m)) })
	}
	return lookedUp(fields, func(row key) *misplug.Summary { return byRow[row] })
}

func percentCell(x float64) table.Cell {
	cell := numberCell(x, 1)
	cell.Text += keepIf(!math.IsNaN(x), label.Text("%"))
	return cell
}

func stableCell(s *misplug.Summary) table.Cell { return shareCell(s.Stable, s.Trials) }
