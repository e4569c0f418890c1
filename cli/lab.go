package cli

import (
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"mislab/internal/project"
	"mislab/kernel/environment"
)

func newLabCommand(source fs.FS) *cobra.Command {
	options := environment.LabOptions{Dir: "notebooks"}
	cmd := &cobra.Command{
		Use:   "lab [DIR]",
		Short: "Open JupyterLab on the notebooks",
		Long: `Open JupyterLab in DIR (default "notebooks"), with the Go kernel ready.

The shipped notebooks are copied there; one that you changed is never replaced.
It opens on the tour or, later, on the notebook that you saved last.

In a project, which mislab init makes, nothing is copied. Cells use the project's
package and its pinned mislab.

The first start installs Jupyter in mislab's cache folder and needs the network.
Completion comes a minute or so later, when gopls has been built.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				options.Dir = args[0]
			} else if root := project.PinAbove(".").Project(); root != "" {
				options.Dir = root
			}
			if options.Port < 0 || options.Port > 65535 {
				return fmt.Errorf("--port %d: want 1 to 65535", options.Port)
			}
			if info, err := os.Stat(options.Dir); err == nil && !info.IsDir() {
				return fmt.Errorf("%s is not a folder", options.Dir)
			}
			pin := project.PinAbove(options.Dir)
			if err := pin.Check(); err != nil && pin.Project() != "" {
				return err
			} else if err != nil {
				cmd.PrintErrln("warning:", err)
			} else if pin.Project() != "" {
				source = pin
			}
			// Closing the terminal stops the server too.
			ctx, stop := signal.NotifyContext(cmd.Context(), syscall.SIGHUP)
			defer stop()
			env, err := environment.Prepare(ctx, source, cmd.ErrOrStderr())
			if err != nil {
				return err
			}
			return env.Lab(ctx, options)
		},
	}
	cmd.Flags().IntVar(&options.Port, "port", 0, "port to listen on (default: the first free one from 8888)")
	cmd.Flags().BoolVar(&options.NoBrowser, "no-browser", false, "only print the address")
	cmd.Flags().BoolVar(&options.Verbose, "verbose", false, "show Jupyter's log")
	return cmd
}
