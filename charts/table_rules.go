package charts

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/algo"
)

// Rules lists the rules of algorithms, in the paper's notation.
func Rules(algorithms ...*algo.Algorithm) Table {
	if len(algorithms) == 0 || slices.Contains(algorithms, nil) {
		return Table{err: errors.New("there is no algorithm to list")}
	}
	t := &table.Table{Columns: []table.Column{
		{Key: "algorithm", Head: "Algorithm", Left: true},
		{Key: "rule", Head: "Rule", Left: true},
		{Key: "from", Head: "If x(i) is", Left: true},
		{Key: "when", Head: "and", Left: true, Wrap: true},
		{Key: "to", Head: "then set it to", Left: true},
	}}
	for k, a := range algorithms {
		for i, cells := range ruleCells(a) {
			name := keyOfAlgorithm(a).algorithmCell()
			name.Text = keepIf(i == 0, name.Text)
			t.Rows = append(t.Rows, table.Row{RuleAbove: k > 0 && i == 0, Cells: append([]table.Cell{name}, lists.Map(cells[:], textCell)...)})
		}
	}
	return finished(t)
}

// ruleCells returns the name, from, when and to of each rule. A rule written in Go has
// only its text, and the algorithm's traits follow in the same column.
func ruleCells(a *algo.Algorithm) (rows [][4]string) {
	for _, rule := range a.Rules() {
		rows = append(rows, [4]string{rule.Name, string(rule.From), rule.When.String(), string(rule.To)})
	}
	for _, line := range a.Listing()[len(rows):] {
		name, text, _ := strings.Cut(line, ": ")
		rows = append(rows, [4]string{name, "", text, ""})
	}
	for _, trait := range a.Traits() {
		rows = append(rows, [4]string{"", "", trait, ""})
	}
	return rows
}

// Pseudocode lists an algorithm's rules as papers print them: if a guard holds, then a
// move. Saved as .tex it is an algorithm float, labelled as alg:C4b is, and needs the
// packages algorithm and algpseudocode. With an empty [Table.Title] it is a bare
// algorithmic environment.
//
// A rule written in Go shows its [algo.Action] Text, which can be "if … then …" too.
func Pseudocode(a *algo.Algorithm) Table {
	if a == nil {
		return Table{err: errors.New("there is no algorithm to list")}
	}
	t := &table.Table{Title: keyOfAlgorithm(a).label(), Columns: []table.Column{
		{Key: "rule", Head: "Rule", Left: true}, {Key: "keyword"}, {Key: "text", Left: true, Wrap: true},
	}}
	add := func(name, keyword, text string) {
		addRow(t, textCell(name), textCell(keyword), table.Cell{Text: asFormula(text), Data: text})
	}
	for _, trait := range a.Traits() {
		add("", "", trait)
	}
	if len(a.Rules()) == 0 && len(a.Listing()) > 1 {
		add("", "", "the first rule that applies is the move")
	}
	for _, line := range a.Listing() {
		name, text, _ := strings.Cut(line, ": ")
		guard, isIf := strings.CutPrefix(text, "if ")
		if then := strings.LastIndex(guard, " then "); isIf && then >= 0 {
			add(name, "if", guard[:then])
			add("", "then", strings.TrimPrefix(guard[then:], " then "))
		} else {
			add(name, "", text)
		}
	}
	pseudocode := finished(t)
	// A label is markup, so it keeps only the characters that are safe there.
	pseudocode.algorithmLabel = "alg:" + regexp.MustCompile(`[^A-Za-z0-9]+`).ReplaceAllString(a.Name(), "-")
	return pseudocode
}

// asFormula sets variables in italics, and lets a line end after ∧ or ∨ but not at a relation.
func asFormula(text string) label.Text {
	text = regexp.MustCompile(` ([=≠<>≤≥∈∉:]) `).ReplaceAllString(string(label.Of(text)), "\u00a0$1\u00a0")
	text = strings.NewReplacer(" ∧", "\u00a0∧", " ∨", "\u00a0∨").Replace(text)
	return label.Text(regexp.MustCompile(`[\p{Ll}\p{Lu}\d_'’]+`).ReplaceAllStringFunc(text, func(word string) string {
		if len(word) == 1 && unicode.IsLetter(rune(word[0])) && !strings.EqualFold(word, "a") {
			return string(label.In(label.Slanted, word))
		}
		return word
	}))
}
