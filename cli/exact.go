package cli

import (
	"errors"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/sim"
)

// exactFlags are those that check and expect share.
type exactFlags struct {
	algorithms, schedulers []string
	orders                 []int
	path                   string
	input                  *graphInput
	format                 *outputFormat
	cmd                    *cobra.Command
}

func (f *exactFlags) addTo(cmd *cobra.Command, workers *int, quiet *bool) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.algorithms, "algo", nil, "`algorithms` such as C4b,D1, or paper, all, rivals or improved")
	flags.StringSliceVar(&f.schedulers, "scheduler", []string{"central"}, "`schedulers`: central, distributed, distributed:p=P, synchronous or locally-central")
	flags.IntSliceVar(&f.orders, "n", nil, fmt.Sprintf("take the worst of all connected graphs of these `orders`, from 1 to %d", check.MaxOrder))
	flags.StringVar(&f.path, "graph", "", "take the graphs in a `file`; - is standard input")
	flags.IntVar(workers, "workers", 0, "`number` of cores to use (default: all)")
	flags.BoolVar(quiet, "quiet", false, "show no progress")
	f.cmd, f.input, f.format = cmd, addGraphFlags(cmd), addFormatFlag(cmd)
	cmd.MarkFlagsOneRequired("n", "graph")
	cmd.MarkFlagsMutuallyExclusive("n", "graph")
}

func (f *exactFlags) parseNames() ([]*algo.Algorithm, []sim.Scheduler, error) {
	if len(f.algorithms) == 0 {
		return nil, nil, errors.New("--algo is needed: names such as C4b,D1, or paper, all, rivals or improved")
	}
	own := ownParts(f.cmd)
	algorithms, err := parseAlgorithms(own, f.algorithms)
	if err != nil {
		return nil, nil, err
	}
	schedulers, err := parseNames(f.schedulers, own.Scheduler, nil)
	return algorithms, schedulers, err
}

// printResults prints a row for each result. After an error it still prints the rows
// that came before, as they may have taken hours.
func printResults[Result, Row any](results iter.Seq2[Result, error], describe func(Result) (Row, error), printAll func([]Row) error) error {
	var rows []Row
	for r, err := range results {
		var row Row
		if err == nil {
			row, err = describe(r)
		}
		if err != nil && len(rows) > 0 {
			return errors.Join(err, printAll(rows))
		}
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	return printAll(rows)
}
