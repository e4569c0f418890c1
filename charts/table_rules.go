package charts

import (
	"errors"
	"slices"
	"strings"

	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/algo"
)

// Rules lists the rules of algorithms, in the paper's notation.
func Rules(algorithms ...*algo.Algorithm) Table {
	algorithms = slices.Clone(algorithms)
	return Table{describe: func(view) (*table.Table, error) {
		if len(algorithms) == 0 || slices.Contains(algorithms, nil) {
			return nil, errors.New("there is no algorithm to list")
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
		return t, nil
	}}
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
