package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"mislab/cli/internal/starter"
	"mislab/internal/files"
	"mislab/internal/project"
)

func newInitCommand(source fs.FS) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Start a project of your own, which reproduces with one command",
		Long: `Write a small Go module in DIR, ready for git. It has a package for your own
algorithms, a notebook that uses them, and a copy of this mislab's source, so that
it gives the same results whichever mislab is installed. Nothing is replaced.

In the project, "go run ." is the mislab command, with your parts added by name.`,
		Example: "  mislab init my-paper\n  mislab init --upgrade my-paper",
		Args:    cobra.ExactArgs(1),
	}
	upgrade := cmd.Flags().Bool("upgrade", false, "replace the project's copy of mislab with this one, unless that copy was edited")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir := args[0]
		if dir == "" {
			return errors.New("the folder's name is empty")
		}
		version, err := starter.Version(source)
		if err != nil {
			return err
		}
		var said string
		if *upgrade {
			said, err = upgradeProject(dir, source, version)
		} else if err = starter.Write(dir, source); err == nil {
			said = fmt.Sprintf("Made a project in %s, with mislab %s. In that folder:\n"+
				"  go run . lab         opens its notebook; your algorithms go in own/own.go\n"+
				"  go run . reproduce   computes everything again, and compares with what is saved\n", dir, version)
		}
		_, printErr := fmt.Fprint(cmd.OutOrStdout(), said)
		return cmp.Or(err, printErr)
	}
	return cmd
}

func upgradeProject(dir string, source fs.FS, version string) (string, error) {
	root, err := projectIn(dir)
	if err != nil {
		return "", err
	}
	old, err := starter.Upgrade(root, source)
	switch {
	case err != nil:
		return "", err
	case old == version:
		return fmt.Sprintf("%s already has mislab %s. To upgrade it, run this command with a newer mislab.\n", dir, version), nil
	}
	return fmt.Sprintf("Before: mislab %s\nNow:    mislab %s\nIn the project, go run . reproduce shows what that changes.\n", cmp.Or(old, "missing"), version), nil
}

// projectIn returns the folder of the project that holds dir.
func projectIn(dir string) (string, error) {
	root := project.PinAbove(dir).Project()
	if root == "" || !files.Exists(dir) {
		return "", fmt.Errorf("%q is not a folder of a project: mislab init makes one", dir)
	}
	return root, nil
}
