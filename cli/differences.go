package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
)

type differenceRow struct {
	Family      string   `csv:"family" json:"family"`
	N           int      `csv:"n" json:"n"`
	Scheduler   string   `csv:"scheduler" json:"scheduler"`
	Fault       string   `csv:"fault" json:"fault"`
	A           string   `csv:"a" json:"a"`
	B           string   `csv:"b" json:"b"`
	Measure     string   `csv:"measure" json:"measure"`
	Pairs       int      `csv:"pairs" json:"pairs"`
	Mean        *float64 `csv:"mean_difference,omitempty" json:"mean_difference"`
	Low         *float64 `csv:"ci_low,omitempty" json:"ci_low"`
	High        *float64 `csv:"ci_high,omitempty" json:"ci_high"`
	Significant bool     `csv:"significant" json:"significant"`
}

// runCompared runs the study, and prints the differences of two algorithms, or of
// every pair of more.
func (c *studyCommand) runCompared(cmd *cobra.Command) error {
	var comparer *misplug.Comparer
	var isPair bool
	finished, err := c.job.Stream(cmd.Context(), func() (misplug.Study, error) {
		study, err := c.define(cmd)
		if err == nil {
			comparer, isPair, err = newComparer(ownParts(cmd), study, c.compare)
		}
		return study, err
	}, func(runs []misplug.Run) { comparer.Add(runs) })
	if err != nil || !finished {
		return err
	}
	if isPair {
		return printDifferences(cmd.OutOrStdout(), *c.format, comparer, c.format.differenceRow)
	}
	type Difference = differenceRow // gocsv skips an embedded field that is not exported
	type adjustedRow struct {
		Difference
		P *float64 `csv:"p_holm,omitempty" json:"p_holm"`
	}
	return printDifferences(cmd.OutOrStdout(), *c.format, comparer, func(d misplug.Difference) adjustedRow {
		return adjustedRow{c.format.differenceRow(d), c.format.cell(d.P, 1e4)}
	})
}

// newComparer compares two algorithms in the order given, and more in the study's.
func newComparer(own misplug.Parts, study misplug.Study, names []string) (_ *misplug.Comparer, isPair bool, _ error) {
	compared, err := parseAlgorithms(own, names)
	if err != nil {
		return nil, false, err
	}
	if len(names) == 1 && strings.EqualFold(names[0], "all") {
		compared = study.Algorithms
	}
	isAbsent := func(a *algo.Algorithm) bool { return !slices.Contains(study.Algorithms, a) }
	if len(compared) < 2 || slices.ContainsFunc(compared, isAbsent) {
		return nil, false, fmt.Errorf("--compare %s: want two or more of the algorithms in --algo, or all", strings.Join(names, ","))
	}
	if isPair = len(compared) == 2; !isPair {
		compared = slices.DeleteFunc(slices.Clone(study.Algorithms), func(a *algo.Algorithm) bool { return !slices.Contains(compared, a) })
	}
	design, err := study.Design()
	if err != nil {
		return nil, false, err
	}
	measures := []misplug.Measure{misplug.Size, misplug.Moves, misplug.Rounds}
	for _, m := range design.Measures {
		measures = append(measures, m.Name)
	}
	comparer, err := misplug.NewComparer(design, lists.Map(compared, (*algo.Algorithm).Name), measures)
	return comparer, isPair, err
}

func printDifferences[Row any](w io.Writer, format outputFormat, comparer *misplug.Comparer, row func(misplug.Difference) Row) error {
	return streamRows(w, format, func(yield func(Row) bool) {
		for d := range comparer.Differences() {
			if !yield(row(d)) {
				return
			}
		}
	})
}

func (f outputFormat) differenceRow(d misplug.Difference) differenceRow {
	return differenceRow{
		d.Family, d.N, d.Scheduler, d.Fault, d.A, d.B, string(d.Measure),
		d.Count, f.cell(d.Mean, 1e3), f.cell(d.Low, 1e3), f.cell(d.High, 1e3), d.Significant(),
	}
}

// cell returns nil for NaN. A table shows a number to the nearest 1/scale.
func (f outputFormat) cell(x, scale float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	if f == formatTable {
		x = math.Round(x*scale) / scale
	}
	return &x
}
