package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"mislab/data"
)

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify DIR",
		Short: "Recompute a stored study and report any mismatch",
		Long:  "Recompute a sample of a stored study's trials, or all of them, and compare them\nwith runs.csv. The other files are checked against all the runs.",
		Args:  cobra.ExactArgs(1),
	}
	sample := cmd.Flags().Int("sample", 200, "least `number` of trials to recompute, evenly spaced")
	all := cmd.Flags().Bool("all", false, "recompute every trial")
	cmd.MarkFlagsMutuallyExclusive("sample", "all")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, err := data.LoadStudyWith(args[0], ownParts(cmd))
		if err != nil {
			return err
		}
		spareMemory(len(study.Graphs))
		if *all {
			*sample = 0
		}
		runs, err := data.Verify(cmd.Context(), study, args[0], *sample)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: all %d recomputed runs agree, and so do the other files\n", args[0], runs)
		return err
	}
	return cmd
}
