package cli

import (
	"errors"
	"runtime/debug"

	"github.com/spf13/cobra"

	"mislab/data"
	"mislab/data/slurm"
	"mislab/misplug"
)

// studyCommand holds the flags that say where a study goes and what is printed.
type studyCommand struct {
	*studyFlags
	job     *slurm.Flags
	format  *outputFormat
	compare []string
	quiet   bool
}

func newStudyCommand() *cobra.Command {
	c := new(studyCommand)
	cmd := &cobra.Command{
		Use:   "study (--family F,… --n N,… | --graph FILE)",
		Short: "Run algorithms on many graphs and print a summary",
		Long: `Run every algorithm under every scheduler on each trial's graph, and print a
summary. Means are over the stable runs; ± gives their 95% interval.

With --out the study is recorded as it goes. The same command resumes it after
any interruption, and only loads it once it has finished. --extend grows a stored
study, computing only what is new. With --slurm a cluster runs it, and the same
command submits only what is left.`,
		Example: `  mislab study --family paper --n 500 --algo paper --trials 5000 --out tables
  mislab study --family unitdisk --sweep r=0.05,0.1,0.2 --n 500 --algo C1,C4b
  mislab study --graph sensors.csv --radius 6 --algo D4b-id --scheduler distributed --fault corrupt:k=3
  mislab study --family warehouse --n 500 --algo C1,C4b --fault move-nodes:k=5:times=20 --sweep step=0.5,1,2
  mislab study --family tree --n 500 --algo C3b,C4b --compare C4b,C3b
  mislab study --family paper --n 100..500:100 --measure degree_variance --curve eligible --out curves
  mislab study --family paper --n 5000 --trials 5000 --out big --slurm 16 --sbatch=--time=30`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	c.studyFlags = addStudyFlags(cmd)
	flags.StringSliceVar(&c.compare, "compare", nil, "print the paired differences of two or more `algorithms` in place of the summary;\nall stands for those of --algo, and more than two get Holm's adjustment")
	flags.BoolVar(&c.quiet, "quiet", false, "show no progress")
	c.job = addJobFlags(cmd)
	c.format = addFormatFlag(cmd)
	return cmd
}

func (c *studyCommand) run(cmd *cobra.Command) error {
	c.job.Parts, c.job.Stdout, c.job.Stderr = ownParts(cmd), cmd.OutOrStdout(), cmd.ErrOrStderr()
	if len(c.compare) > 0 {
		return c.runCompared(cmd)
	}
	results, err := c.job.Run(cmd.Context(), func() (misplug.Study, error) { return c.define(cmd) })
	if err != nil || results == nil {
		return err
	}
	return printSummaries(cmd, *c.format, results)
}

func (c *studyCommand) define(cmd *cobra.Command) (misplug.Study, error) {
	study, err := c.study(cmd)
	if err == nil && (len(study.Curves) > 0 || study.PerNode) && !cmd.Flags().Changed("out") {
		err = errors.New("--curve and --per-node write files, so they need --out")
	}
	study.SummaryOnly, study.Quiet = true, c.quiet
	spareMemory(len(study.Graphs))
	return study, err
}

// spareMemory has Go collect garbage sooner than when the heap has doubled, if the
// graphs are so many that they and their summaries fill much of a computer's memory.
func spareMemory(graphs int) {
	if graphs > 100_000 {
		debug.SetGCPercent(10)
	}
}

func overwriteOption(overwrite bool) []data.Option {
	if overwrite {
		return []data.Option{data.Overwrite()}
	}
	return nil
}
