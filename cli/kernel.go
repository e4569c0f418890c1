package cli

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"mislab/internal/project"
	"mislab/kernel"
	"mislab/kernel/environment"
)

func newKernelCommand(source fs.FS) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "kernel",
		Short: "Register the Go kernel with your own Jupyter or VS Code",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newKernelInstallCommand(source), newKernelServeCommand(source))
	return cmd
}

func newKernelInstallCommand(source fs.FS) *cobra.Command {
	var prefix, backend string
	cmd := &cobra.Command{
		Use:   "install",
		Short: `Register the kernelspec "mislab"`,
		Long: `Register the kernelspec "mislab", for any Jupyter front end.

Cells run on GoNB if version 0.11.3 or newer is on PATH, and otherwise on the
built-in kernel. A kernelspec named "gonb" is never touched.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			summary, err := environment.InstallKernel(cmd.Context(), source, cmd.ErrOrStderr(), backend, prefix)
			if err != nil {
				return err
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), summary)
			return err
		},
	}
	cmd.Flags().StringVar(&prefix, "prefix", "", "install under `DIR`/share/jupyter (default: your Jupyter data folder)")
	cmd.Flags().StringVar(&backend, "backend", cmp.Or(os.Getenv("MISLAB_BACKEND"), "auto"), "what runs the cells: auto, gonb or builtin; MISLAB_BACKEND sets the default")
	return cmd
}

// newKernelServeCommand makes the command that the kernelspec runs.
func newKernelServeCommand(source fs.FS) *cobra.Command {
	var gonb string
	cmd := &cobra.Command{
		Use:    "serve CONNECTION_FILE",
		Short:  "Run the kernel for Jupyter",
		Hidden: true,
		Args:   cobra.MinimumNArgs(1), // some front ends append arguments of their own
		RunE: func(cmd *cobra.Command, args []string) error {
			// To a kernel, SIGINT means only that the running cell should stop. While
			// this channel is registered, no number of them ends the process.
			signal.Notify(make(chan os.Signal, 1), os.Interrupt)
			ctx, stop := signal.NotifyContext(context.WithoutCancel(cmd.Context()), syscall.SIGTERM)
			defer stop()
			// Jupyter starts a kernel in the notebook's folder.
			if pin := project.PinAbove("."); pin.Source != "" {
				source = pin
			} else if err := pin.Check(); err != nil {
				cmd.PrintErrln("warning:", err)
			}
			if gonb != "" {
				return environment.BecomeGoNB(ctx, source, cmd.ErrOrStderr(), gonb, args[0])
			}
			module, gopls, err := environment.KernelPaths(ctx, source, cmd.ErrOrStderr())
			if err != nil {
				return err
			}
			return kernel.Serve(ctx, kernel.Config{ConnectionFile: args[0], Module: module, Gopls: gopls})
		},
	}
	cmd.Flags().StringVar(&gonb, "gonb", "", "hand over to the GoNB at this `path`")
	return cmd
}
