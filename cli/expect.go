package cli

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mislab/internal/lists"
	"mislab/misplug/expect"
)

type expectFlags struct {
	exactFlags
	survey         expect.Survey
	start, worstBy string
	distributions  bool
}

func newExpectCommand() *cobra.Command {
	var f expectFlags
	cmd := &cobra.Command{
		Use:   "expect --algo A,... [--scheduler S,...] (--graph FILE | --n N)",
		Short: "Compute exact expectations under a random or the worst scheduler",
		Long: `Expect solves the Markov chain of an algorithm under a random scheduler, to a
relative error of at most 1e-9. It prints the probability of stabilizing and the
expected moves, steps and size from the start, and with max_ or min_ those from the
worst start. Unless stabilizing is certain, the expected time is "inf".

With --adversary the scheduler chooses as badly as it can. It sees the configuration,
but not the coming draws. The row then has the least probability and the greatest
expected times, to a relative error of at most 1e-6, and no sizes.

With --graph it prints a row for each graph, where ids are in the order of the file's
nodes. With --n it prints the worst of all connected graphs of that order and all id
orders, in graph6.

It takes up to 25 nodes with two states, 15 with three and 12 with four, and fewer
where many nodes move at once.`,
		Example: `  mislab expect --algo C1,D1 --scheduler central,distributed:p=0.3 --graph ring.g6
  mislab expect --algo TwoState --scheduler synchronous --n 6 --worst-by max_expected_steps
  mislab expect --algo TwoState --scheduler central,distributed --adversary --n 5
  mislab expect --algo C1 --graph ring.g6 --start all-out --distributions`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.addTo(cmd, &f.survey.Workers, &f.survey.Quiet)
	flags := cmd.Flags()
	flags.StringVar(&f.start, "start", "uniform", "the `start`: uniform, no-wait, all-out, all-in or given:STATE,STATE,…")
	flags.StringVar(&f.worstBy, "worst-by", "expected_moves", "with --n, the `column` by which graphs are ranked. Less is worse in p_stable,\nexpected_size and the min_ columns, and more is worse in the others")
	flags.BoolVar(&f.survey.Adversary, "adversary", false, "let an adversary make the scheduler's choices, while draws stay random")
	flags.BoolVar(&f.distributions, "distributions", false, "also print the distributions of size and steps, and each node's chance to be in the set")
	cmd.MarkFlagsMutuallyExclusive("worst-by", "graph")
	return cmd
}

func (f *expectFlags) run(cmd *cobra.Command) (err error) {
	f.survey.Algorithms, f.survey.Schedulers, err = f.parseNames()
	if err != nil {
		return err
	}
	by := slices.IndexFunc(expectations, func(e expectation) bool { return e.name == f.worstBy })
	if by < 0 {
		names := lists.Map(expectations, func(e expectation) string { return e.name })
		return fmt.Errorf("unknown --worst-by %q: choose from %s", f.worstBy, strings.Join(names, ", "))
	}
	if f.survey.Adversary && (f.distributions || strings.HasSuffix(f.worstBy, "_size")) {
		return errors.New("--adversary gives probabilities and times, but no sizes or distributions")
	}
	f.survey.WorstBy = func(r *expect.Result) float64 { return expectations[by].worse * expectations[by].of(r) }
	f.survey.Start, err = ownParts(cmd).Start(f.start)
	if err != nil {
		return err
	}
	describe := func(r *expect.Result) (row *expectRow, err error) {
		row = &expectRow{Result: r, graphNames: nameGraph(r.Graph)}
		if f.distributions {
			row.distributions, err = r.Distributions(cmd.Context())
		}
		return row, err
	}
	return printResults(f.results(cmd), describe, func(rows []*expectRow) error { return f.print(cmd.OutOrStdout(), rows) })
}

func (f *expectFlags) results(cmd *cobra.Command) iter.Seq2[*expect.Result, error] {
	if cmd.Flags().Changed("n") {
		return lists.InTurn(f.survey.Orders(cmd.Context(), f.orders...))
	}
	return f.survey.Each(cmd.Context(), f.input.graphs(cmd, f.path))
}

// print puts any distributions below a table, and in columns of CSV or JSON.
func (f *expectFlags) print(w io.Writer, rows []*expectRow) error {
	isTable := *f.format == formatTable
	columns := expectColumns(isTable)
	if f.survey.Adversary {
		columns = append(columns, expectColumn{"choices", func(*expectRow) any { return "adversary" }})
	}
	if f.distributions && !isTable {
		columns = append(columns, distributionColumns...)
	}
	if err := printColumns(w, *f.format, columns, rows); err != nil || !f.distributions || !isTable {
		return err
	}
	return printBelow(w, rows, (*expectRow).describeDistributions)
}
