package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"mislab/cli/internal/reproduce"
	"mislab/data/published"
	"mislab/internal/project"
)

func newReproduceCommand(source fs.FS) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reproduce [PROJECT]",
		Short: "Reproduce the paper, or a project of your own, from its notebooks",
		Long: `Set up a private Jupyter, execute notebooks, and give the verdict in
results/index.html. If a file there is not as mislab wrote it, the command refuses
to start.

In a project, which mislab init makes, it executes every notebook in a clean copy
with no stored studies. It fails if a cell's text, table or figure, or a file that
it saves, is not what the project holds. A cell with the tag "varies" is not compared.

Elsewhere it executes the paper's notebooks, and writes the data, the figures and
comparison.csv too. It fails if a mean is more than 1% from the published one, which
is about ten standard errors, or a % Diff. more than 2 points. Studies are stored by
seed and trials, and are resumed or reused.`,
		Args: cobra.MaximumNArgs(1),
	}
	var o reproduce.Options
	flags := cmd.Flags()
	flags.StringVar(&o.Dir, "out", "results", "`folder` for the results")
	flags.BoolVar(&o.Overwrite, "overwrite", false, "replace files in that folder that you wrote or edited")
	flags.BoolVar(&o.Update, "update", false, "for a project: save the new outputs and files in place of those that differ")
	flags.BoolVar(&o.Quick, "quick", false, fmt.Sprintf("for the paper: use %d trials in place of %d, with limits widened to suit", reproduce.QuickTrials, published.Trials))
	flags.Uint64Var(&o.Seed, "seed", 1, "for the paper: the `number` that decides all random choices")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && project.PinAbove(".").Project() == "" {
			if o.Update {
				return errors.New("--update is for a project, and this folder is not in one")
			}
			return reproduce.RunPaper(cmd.Context(), source, o, cmd.OutOrStdout(), cmd.ErrOrStderr())
		}
		root, err := projectIn(append(args, ".")[0])
		if err != nil {
			return err
		}
		pin := project.PinAbove(root)
		if err := pin.Check(); err != nil {
			return err
		}
		if o.Quick || flags.Changed("seed") {
			return errors.New("--quick and --seed are for the paper: a project's notebooks run as they were saved")
		}
		if !flags.Changed("out") {
			o.Dir = fromHere(filepath.Join(root, o.Dir))
		}
		return reproduce.RunProject(cmd.Context(), pin, o, cmd.OutOrStdout(), cmd.ErrOrStderr())
	}
	return cmd
}

// fromHere shortens a path that lies below the working folder.
func fromHere(path string) string {
	here, _ := os.Getwd()
	if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}
