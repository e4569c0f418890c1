package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"mislab/data"
	"mislab/data/graphfile"
	"mislab/misplug/sim"
)

type moveRow struct {
	Step int    `csv:"step" json:"step"`
	Node string `csv:"node" json:"node"`
	Rule string `csv:"rule" json:"rule"`
	From string `csv:"from" json:"from"`
	To   string `csv:"to" json:"to"`
}

func newReplayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "replay DIR --row N",
		Short:   "Show one row of runs.csv move by move",
		Long:    "Run one row of a stored study again, alone, and print each move, and each\nstrike of a recurring fault. It is an error if the run does not match the row.",
		Example: "  mislab replay tables --row 17\n  mislab replay sensors --row 3 --set chosen.csv",
		Args:    cobra.ExactArgs(1),
	}
	row := cmd.Flags().Int("row", 1, "`number` of the row in runs.csv, from 1 below the header")
	setPath := cmd.Flags().String("set", "", "save the final set in this `file`: its labels if .csv, or the graph with the set\nmarked if .graphml, .dot, .dimacs or .edges")
	overwrite := cmd.Flags().Bool("overwrite", false, "replace the file of --set if it exists")
	format := addFormatFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := refuseExisting(*setPath, *overwrite); err != nil {
			return err
		}
		study, err := data.LoadStudyWith(args[0], ownParts(cmd))
		if err != nil {
			return err
		}
		result, err := data.Replay(cmd.Context(), study, args[0], *row)
		if err != nil {
			return err
		}
		if err := saveSet(cmd, *setPath, result); err != nil {
			return err
		}
		return printMoves(cmd.OutOrStdout(), *format, result)
	}
	return cmd
}

func saveSet(cmd *cobra.Command, path string, result *sim.Result) error {
	switch {
	case path == "":
		return nil
	case result.Outcome != sim.Stable:
		return fmt.Errorf("--set %s: the run ended as %s, with no %s set", path, result.Outcome, result.Algorithm.Goal())
	case strings.EqualFold(filepath.Ext(path), ".csv"):
		return graphfile.SaveSet(path, result.Graph, result.Set())
	}
	return graphfile.Save(path, result.Graph, graphfile.Mark(result.Set()), warnOnStandardError(cmd))
}

func printMoves(w io.Writer, format outputFormat, result *sim.Result) error {
	var rows []moveRow
	for e := range result.Trace.Events() {
		cause := ""
		if e.Strike > 0 {
			cause = e.String() + ": "
		}
		if len(e.Moves) == 0 {
			rows = append(rows, moveRow{Step: e.Step, Rule: cause + "no change"})
		}
		for _, m := range e.Moves {
			rows = append(rows, moveRow{e.Step, e.Graph.Label(m.Node), cause + m.Rule, string(m.From), string(m.To)})
		}
	}
	if err := printRows(w, format, rows); err != nil || format != formatTable {
		return err
	}
	_, err := fmt.Fprintf(w, "\n%s, %v\n", result.Graph.Name(), result)
	return err
}
