// Package cli is the mislab command line, one file to a command.
//
// Plumbing: it is exported only for mislab's main function, and those of projects.
package cli

import (
	"context"
	"io/fs"

	"github.com/spf13/cobra"

	"mislab/cli/internal/starter"
	"mislab/internal/exitstatus"
	"mislab/internal/project"
	"mislab/internal/version"
	"mislab/misplug"
)

// Main runs the command line and returns the exit status. Source holds the
// module's Go source, environment.yml and the notebooks.
func Main(source fs.FS) int { return execute(source, nil) }

// MainWith is [Main] for a project, whose own parts the commands then know by name.
func MainWith(source fs.FS, own misplug.Parts) int {
	if _, err := own.Names(); err != nil {
		return exitstatus.Report("mislab", err)
	}
	return execute(source, &own)
}

func execute(source fs.FS, own *misplug.Parts) int {
	ctx, stop := exitstatus.Context()
	defer stop()
	if own != nil {
		ctx = context.WithValue(ctx, ownPartsKey{}, *own)
	}
	return exitstatus.Report("mislab", newRootCommand(source).ExecuteContext(ctx))
}

type ownPartsKey struct{}

// ownParts returns the parts that a project has added to the command, if any.
func ownParts(cmd *cobra.Command) misplug.Parts {
	own, _ := cmd.Context().Value(ownPartsKey{}).(misplug.Parts)
	return own
}

// takesNames makes an installed mislab say so, if it is asked for parts by name in a
// project: it would take a built-in one for the project's of that name.
func takesNames(cmd *cobra.Command) *cobra.Command {
	cmd.PreRun = func(cmd *cobra.Command, _ []string) {
		if root := project.PinAbove(".").Project(); root != "" && cmd.Context().Value(ownPartsKey{}) == nil {
			cmd.PrintErrf("warning: this mislab knows nothing of the project in %s: there, go run . %s uses its parts and its pinned mislab\n", root, cmd.Name())
		}
	}
	return cmd
}

func newRootCommand(source fs.FS) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:           "mislab",
		Short:         "A laboratory for self-stabilizing maximal independent set algorithms",
		Version:       version.Number,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	// The checksum of all the source takes too long to compute for every command.
	cobra.AddTemplateFunc("wholeVersion", func() (string, error) { return starter.Version(source) })
	root.SetVersionTemplate("mislab version {{wholeVersion}}\n")
	root.AddCommand(
		newReproduceCommand(source), newInitCommand(source), newLabCommand(source), newKernelCommand(source),
		takesNames(prompt(newStudyCommand())), prompt(newMergeCommand()), takesNames(prompt(newVerifyCommand())), takesNames(prompt(newReplayCommand())),
		takesNames(newCheckCommand()), takesNames(newExpectCommand()), newOptimumCommand(), newInfoCommand(), newConvertCommand(), takesNames(newListCommand()),
	)
	readFlagsAsTyped(root)
	return root
}

// prompt makes a command, whose work a kill would not harm, end soon after an interrupt.
func prompt(cmd *cobra.Command) *cobra.Command {
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return exitstatus.Promptly(cmd.Context(), func() error { return run(cmd, args) })
	}
	return cmd
}
