package cli

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/spf13/cobra"

	"mislab/internal/lists"
	"mislab/misplug/check"
)

type checkFlags struct {
	exactFlags
	survey                 check.Survey
	measure                string
	worst, witness, search bool
	budget                 budgetValue
}

func newCheckCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check --algo A,... [--scheduler S,...] (--n N | --graph FILE)",
		Short: "Find the exact worst case over all starts and schedules",
		Long: `Check explores every start and every schedule. The column worst_moves is the
most moves that a run can make, or "livelock" if a run can go on for ever.
The adversary also decides how a rule's draws fall. To leave them to chance, use
mislab expect --adversary.

--measure steps or rounds gives worst_steps or worst_rounds. Rounds are "livelock"
only if one survives a weakly fair scheduler, and the column livelock says fair,
unfair or none. --measure size gives the least and greatest set that a run can end
in, and with --n or --worst the worst ratios to the optima for each maximum degree.

With --n it covers all connected graphs of that order and all id orders, and the
column graph is a witness in graph6. With --graph it prints a row for each graph,
and ids are in the order of the file's nodes unless --all-ids is given.

It explores up to 28 nodes with two states, 17 with three and 14 with four. On
larger graphs --search finds a lower bound, which is printed as in >=120.`,
		Example: `  mislab check --algo paper --scheduler central,distributed --n 5
  mislab check --algo D4b --scheduler distributed --n 2 --witness
  mislab check --algo C4b --measure size --n 6
  geng -c 9 | mislab check --algo C4b --graph - --worst
  mislab check --algo C4b --graph network.graphml --search`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.addTo(cmd, &f.survey.Workers, &f.survey.Quiet)
	flags := cmd.Flags()
	flags.StringVar(&f.measure, "measure", string(check.Moves), "the `measure` whose worst case is wanted: moves, steps, rounds or size")
	flags.BoolVar(&f.survey.AllIDs, "all-ids", false, "take the worst over all id orders, as --n always does")
	flags.BoolVar(&f.worst, "worst", false, "print only the worst over all graphs of the file")
	flags.BoolVar(&f.witness, "witness", false, "also print each row's run, move by move")
	flags.BoolVar(&f.search, "search", false, "search for a lower bound, on graphs of any size")
	f.budget = budgetValue(check.DefaultBudget)
	flags.Var(&f.budget, "budget", "units of `work` for each search; the default lasts about a second")
	flags.Uint64Var(&f.survey.Seed, "seed", 1, "`seed` of the search")
	return cmd
}

func (f *checkFlags) run(cmd *cobra.Command) (err error) {
	f.survey.Algorithms, f.survey.Schedulers, err = f.parseNames()
	switch {
	case err != nil:
		return err
	case !f.search && (cmd.Flags().Changed("budget") || cmd.Flags().Changed("seed")):
		return errors.New("--budget and --seed are only for --search")
	case f.search:
		f.survey.Search = check.Budget(f.budget)
	}
	f.survey.MovesOnly = !f.witness
	f.survey.Measure, err = check.ParseMeasure(f.measure)
	if err != nil {
		return err
	}
	return printResults(f.results(cmd), f.describe, func(rows []*checkRow) error { return f.print(cmd, rows) })
}

func (f *checkFlags) results(cmd *cobra.Command) iter.Seq2[*check.Result, error] {
	switch {
	case cmd.Flags().Changed("n"):
		return lists.InTurn(f.survey.Orders(cmd.Context(), f.orders...))
	case f.worst:
		return lists.InTurn(f.survey.Worst(cmd.Context(), f.input.graphs(cmd, f.path)))
	}
	return f.survey.Each(cmd.Context(), f.input.graphs(cmd, f.path))
}

// print puts any witnesses below a table, and in a column of CSV or JSON.
func (f *checkFlags) print(cmd *cobra.Command, rows []*checkRow) error {
	if slices.ContainsFunc(rows, func(r *checkRow) bool { return r.draws && (r.livelock == "fair" || r.livelock == "unfair") }) {
		defer cmd.PrintErrln("note: the adversary decided the draws, so a livelock may have probability 0; mislab expect --adversary leaves them to chance")
	}
	if err := printColumns(cmd.OutOrStdout(), *f.format, f.columns(rows), rows); err != nil || !f.witness || *f.format != formatTable {
		return err
	}
	return printBelow(cmd.OutOrStdout(), rows, func(r *checkRow) string {
		return fmt.Sprintf("%s, %s, %s\n%s", r.graph, r.algorithm, r.scheduler, r.witness)
	})
}
