package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"mislab/data"
	"mislab/misplug"
)

type summaryColumn struct {
	name string
	cell func(*misplug.Summary) string
}

// summaryColumns are those that fit a terminal.
var summaryColumns = []summaryColumn{
	{"family", func(s *misplug.Summary) string { return s.Family }},
	{"n", func(s *misplug.Summary) string { return strconv.Itoa(s.N) }},
	{"algorithm", func(s *misplug.Summary) string { return s.Algorithm }},
	{"scheduler", func(s *misplug.Summary) string { return s.Scheduler }},
	{"fault", func(s *misplug.Summary) string { return strings.TrimPrefix(s.Fault, "none") }},
	{"trials", func(s *misplug.Summary) string { return strconv.Itoa(s.Trials) }},
	{"stable", func(s *misplug.Summary) string { return strconv.Itoa(s.Stable) }},
	{"livelock", func(s *misplug.Summary) string { return unlessZero(s.Livelock) }},
	{"limit", func(s *misplug.Summary) string { return unlessZero(s.Limit) }},
	{"illegitimate", func(s *misplug.Summary) string { return unlessZero(s.Illegitimate) }},
	{"mean_size", func(s *misplug.Summary) string { return withInterval(s.Size, 2) }},
	{"size_pct_diff", func(s *misplug.Summary) string { return pctDiff(s, s.SizePctDiff) }},
	{"mean_moves", func(s *misplug.Summary) string { return withInterval(s.Moves, 2) }},
	{"moves_pct_diff", func(s *misplug.Summary) string { return pctDiff(s, s.MovesPctDiff) }},
	{"mean_rounds", func(s *misplug.Summary) string { return withInterval(s.Rounds, 2) }},
	{"mean_moved", func(s *misplug.Summary) string { return withInterval(s.Moved, 2) }},
	{"mean_reach", func(s *misplug.Summary) string { return withInterval(s.Reach, 2) }},
	{"beta0_ratio", func(s *misplug.Summary) string { return ratio(s.Beta0Ratio, s.Beta0RatioBounds, s.Stable) }},
	{"i_ratio", func(s *misplug.Summary) string { return ratio(s.IRatio, s.IRatioBounds, s.Stable) }},
}

const partialPctDiff = "% Diff. compares means over different trials where some runs of an algorithm or of its baseline\nare not stable; --compare pairs the trials in which both are."

// printSummaries prints summary.csv, or as a table its main columns.
func printSummaries(cmd *cobra.Command, format outputFormat, results *misplug.Results) error {
	w := cmd.OutOrStdout()
	isPartial := slices.ContainsFunc(results.Summaries, func(s misplug.Summary) bool { return s.PctDiffPartial })
	if isPartial && format != formatTable {
		_, _ = fmt.Fprintln(cmd.ErrOrStderr(), "warning:", partialPctDiff)
	}
	switch format {
	case formatCSV:
		return data.WriteSummaryCSV(w, results)
	case formatJSON:
		return data.WriteSummaryJSON(w, results)
	}
	columns := slices.Clone(summaryColumns)
	for _, m := range results.Design.Measures {
		decimals := 3
		if m == misplug.Coverage.Design() { // which is seldom far from 1
			decimals = 5
		}
		columns = append(columns, summaryColumn{"mean_" + string(m.Name), func(s *misplug.Summary) string { return withInterval(s.Stats(m.Name), decimals) }})
	}
	err := printSummaryTable(w, columns, results.Summaries)
	if err == nil && isPartial {
		_, err = fmt.Fprintln(w, "*", partialPctDiff)
	}
	return err
}

// printSummaryTable leaves out the columns that are empty throughout.
func printSummaryTable(w io.Writer, columns []summaryColumn, summaries []misplug.Summary) error {
	var shown []column[misplug.Summary]
	for _, c := range columns {
		if len(summaries) == 0 || slices.ContainsFunc(summaries, func(s misplug.Summary) bool { return c.cell(&s) != "" }) {
			shown = append(shown, column[misplug.Summary]{c.name, func(s misplug.Summary) any { return cmp.Or(c.cell(&s), "-") }})
		}
	}
	return printColumns(w, formatTable, shown, summaries)
}

func pctDiff(s *misplug.Summary, value float64) string {
	if s.PctDiffPartial {
		return rounded(value, 1) + "*"
	}
	return rounded(value, 1)
}

func unlessZero(count int) string {
	if count == 0 {
		return ""
	}
	return strconv.Itoa(count)
}

func rounded(x float64, decimals int) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

func withInterval(s misplug.Stats, decimals int) string {
	if s.Count < 2 {
		return rounded(s.Mean, decimals)
	}
	return rounded(s.Mean, decimals) + " ± " + rounded(s.High-s.Mean, decimals)
}

// ratio gives only bounds unless the optimum of every graph is proven.
func ratio(proven misplug.Stats, bounds misplug.Bounds, stable int) string {
	if proven.Count == stable || math.IsNaN(bounds.Lower) {
		return withInterval(proven, 4)
	}
	return fmt.Sprintf("between %.4f and %.4f", bounds.Lower, bounds.Upper)
}
