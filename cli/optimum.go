package cli

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/google/renameio/v2"
	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"mislab/internal/csvtext"
	"mislab/internal/files"
	"mislab/misplug/graph"
	"mislab/misplug/optimum"
)

type optimumRow struct {
	Graph       string `csv:"graph" json:"graph"`
	Beta0       *int   `csv:"beta0" json:"beta0"`
	Beta0Proven bool   `csv:"beta0_proven" json:"beta0_proven"`
	I           *int   `csv:"i" json:"i"`
	IProven     bool   `csv:"i_proven" json:"i_proven"`
	Beta0Lower  int    `csv:"beta0_lower" json:"beta0_lower"`
	Beta0Upper  int    `csv:"beta0_upper" json:"beta0_upper"`
	ILower      int    `csv:"i_lower" json:"i_lower"`
	IUpper      int    `csv:"i_upper" json:"i_upper"`
}

type optimumCommand struct {
	input     *graphInput
	format    *outputFormat
	budget    optimum.Budget
	setsPath  string
	overwrite bool
}

func newOptimumCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "optimum FILE...",
		Short: "Find the largest and smallest maximal independent sets",
		Long: `Optimum prints β₀(G) and i(G), the sizes of the largest and the smallest maximal
independent set, for each graph in the files; "-" is standard input.

If the budget ends before a proof, the optimum's column is empty and the last
four columns hold proven bounds. The output is the same on every machine.`,
		Example: `  mislab optimum network.graphml
  mislab optimum sensors.csv --radius 6.2 --budget 1e10 --sets best.csv
  geng -c 7 | mislab optimum - --format csv`,
		Args: cobra.MinimumNArgs(1),
	}
	c := optimumCommand{input: addGraphFlags(cmd), format: addFormatFlag(cmd), budget: optimum.DefaultBudget}
	cmd.Flags().Var((*budgetValue)(&c.budget), "budget", "`work` allowed for each optimum; a second is roughly 3e8")
	cmd.Flags().StringVar(&c.setsPath, "sets", "", "save the best sets found in this CSV `file`, a row for each node")
	cmd.Flags().BoolVar(&c.overwrite, "overwrite", false, "replace the file of --sets if it exists")
	cmd.RunE = c.run
	return cmd
}

func (c *optimumCommand) run(cmd *cobra.Command, paths []string) error {
	if c.setsPath == "" {
		return c.report(cmd, paths, io.Discard)
	}
	file, err := c.createSetsFile()
	if err != nil {
		return fmt.Errorf("--sets %s: %w", c.setsPath, err)
	}
	defer func() { _ = file.Cleanup() }()
	if err := c.report(cmd, paths, file); err != nil {
		return err
	}
	return file.CloseAtomicallyReplace()
}

// createSetsFile comes before the search, so that a bad path wastes no time.
func (c *optimumCommand) createSetsFile() (*renameio.PendingFile, error) {
	switch existing, err := os.Stat(c.setsPath); {
	case c.setsPath == "-" || err == nil && !existing.Mode().IsRegular():
		return nil, errors.New("want the name of a regular file")
	case err == nil && !c.overwrite:
		return nil, errors.New("the file exists: use --overwrite to replace it")
	}
	return files.NewPending(c.setsPath)
}

func (c *optimumCommand) report(cmd *cobra.Command, paths []string, setsFile io.Writer) error {
	sets := csv.NewWriter(setsFile)
	_ = sets.Write([]string{"graph", "optimum", "proven", "node"}) // sets.Error reports failures
	var rows []optimumRow
	unproven := 0
	for _, path := range paths {
		for g, err := range c.input.graphs(cmd, path) {
			if err != nil {
				return err
			}
			beta0, i, err := findOptima(cmd.Context(), g, c.budget)
			if err != nil {
				return err
			}
			writeOptimumSet(sets, g, "beta0", beta0)
			writeOptimumSet(sets, g, "i", i)
			rows = append(rows, newOptimumRow(g, beta0, i))
			if !beta0.Proven() || !i.Proven() {
				unproven++
			}
		}
	}
	if unproven > 0 {
		cmd.PrintErrf("warning: an optimum is not proven in %d of %d rows; a larger --budget may narrow the bounds\n", unproven, len(rows))
	}
	sets.Flush()
	return errors.Join(sets.Error(), printRows(cmd.OutOrStdout(), *c.format, rows))
}

func findOptima(ctx context.Context, g *graph.Graph, budget optimum.Budget) (beta0, i optimum.Result, err error) {
	var searches errgroup.Group
	searches.Go(func() (err error) {
		beta0, err = optimum.Beta0(ctx, g, budget)
		return err
	})
	searches.Go(func() (err error) {
		i, err = optimum.I(ctx, g, budget)
		return err
	})
	err = searches.Wait()
	return beta0, i, err
}

func newOptimumRow(g *graph.Graph, beta0, i optimum.Result) optimumRow {
	ifProven := func(r optimum.Result) *int {
		if !r.Proven() {
			return nil
		}
		return new(r.Lower)
	}
	return optimumRow{
		Graph: g.Name(),
		Beta0: ifProven(beta0), Beta0Proven: beta0.Proven(), Beta0Lower: beta0.Lower, Beta0Upper: beta0.Upper,
		I: ifProven(i), IProven: i.Proven(), ILower: i.Lower, IUpper: i.Upper,
	}
}

func writeOptimumSet(w *csv.Writer, g *graph.Graph, name string, r optimum.Result) {
	for _, v := range r.Set {
		_ = w.Write([]string{csvtext.Escape(g.Name()), name, strconv.FormatBool(r.Proven()), csvtext.Escape(g.Label(v))})
	}
}
