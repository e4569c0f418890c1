package charts_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"mislab/charts"
	"mislab/data/published"
	"mislab/misplug"
	"mislab/misplug/algo"
)

func Example() {
	// Any results will do: these are the ones printed in the paper.
	results := published.Tables().Where(func(s misplug.Summary) bool {
		return s.Family == "tree" && s.Algorithm < "C3"
	})
	charts.SizeTable(results).Note("").Show()
	// Output:
	// Average size of maximal independent sets found
	// Algorithm   Tree  % Diff.
	// C1         267.5        –
	// C2β₀       282.5     5.5%
	// C2ᵢ        247.3    −7.8%
}

func ExampleFigure_Save() {
	dir := misplug.Must(os.MkdirTemp("", "paper"))
	defer func() { misplug.Check(os.RemoveAll(dir)) }()

	growth := charts.Growth(published.Growth(), misplug.Moves).LogX().LogY()
	misplug.Check(growth.Save(filepath.Join(dir, "growth.pdf"), charts.Column))
	misplug.Check(growth.Save(filepath.Join(dir, "growth.png"), charts.Page, charts.DPI(150)))
	for _, file := range misplug.Must(os.ReadDir(dir)) {
		fmt.Println(file.Name())
	}
	// Output:
	// growth.pdf
	// growth.png
}

func ExampleRules() {
	charts.Rules(algo.C1).Show()
	// Output:
	// Algorithm  Rule  If x(i) is  and                     then set it to
	// C1         RIn   out         (∄j ∈ N(i))(x(j) = in)  in
	//            ROut  in          (∃j ∈ N(i))(x(j) = in)  out
}

func ExampleStyle() {
	// One style serves all the figures of a paper.
	ours := charts.IEEE
	ours.Legend, ours.NoGrid = "bottom", true
	ours.Colors = map[string]string{"C4b": "#cc0000"}

	dir := misplug.Must(os.MkdirTemp("", "paper"))
	defer func() { misplug.Check(os.RemoveAll(dir)) }()
	path := filepath.Join(dir, "growth.svg")

	growth := charts.Growth(published.Growth(), misplug.Moves).Style(ours)
	// A later style changes only what it sets.
	for _, figure := range []charts.Figure{growth, growth.Style(charts.Grayscale)} {
		misplug.Check(figure.Save(path))
		svg := string(misplug.Must(os.ReadFile(path)))
		fmt.Println("serif:", strings.Contains(svg, "Serif"), "red:", strings.Contains(svg, "#cc0000"))
	}
	// Output:
	// serif: true red: true
	// serif: true red: false
}
