package environment

import (
	"context"
	"fmt"
	"net/url"
	"path/filepath"
	"strconv"
	"syscall"

	"mislab/internal/files"
	"mislab/kernel/internal/kernelspec"
)

// labSettings keeps JupyterLab from asking the internet for news.
const labSettings = `{"@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": false}}
`

const loopback = "127.0.0.1"

// LabOptions says how JupyterLab is served.
type LabOptions struct {
	Dir       string // the folder to open; outside a project, it receives the shipped notebooks
	Port      int    // if zero, the first free one from Jupyter's default on
	NoBrowser bool
	Verbose   bool // whether to show Jupyter's log
}

// Lab runs JupyterLab on the loopback address until it is shut down or ctx ends.
// It then takes less than a second to stop.
func (e *Environment) Lab(ctx context.Context, options LabOptions) error {
	dir, err := filepath.Abs(options.Dir)
	if err != nil {
		return err
	}
	shown := "." // the folder of the notebook to open
	if e.project != "" {
		// All of a project is served, so that its Go files can be edited too.
		if shown, _ = filepath.Rel(e.project, dir); shown == "." {
			shown = notebooksDir
		}
		dir = e.project
	} else if err := e.furnish(ctx, dir); err != nil {
		return err
	}
	settingsFile := filepath.Join(e.jupyterDir("config"), "labconfig", "default_setting_overrides.json")
	if err := files.Update(settingsFile, []byte(labSettings), 0o644); err != nil {
		return err
	}
	hidden, err := e.newHiddenLog()
	if err != nil {
		return err
	}
	defer func() { _ = hidden.Close() }()

	page := "/lab"
	if name := e.notebookToOpen(filepath.Join(dir, shown)); name != "" {
		page = (&url.URL{Path: filepath.Join("/lab/tree", shown, name)}).EscapedPath()
	}
	cmd := e.python(ctx, options.arguments(page)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, hidden, hidden
	if options.Verbose {
		cmd.Stdout, cmd.Stderr = e.log, e.log
	}
	// The process group may hold the user's browser, so only Jupyter is signalled,
	// and killed if it is still there after cmd.WaitDelay.
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	e.logf("Starting JupyterLab in %s", dir)
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("JupyterLab: %w", err)
	}
	defer meanwhile(ctx, func(ctx context.Context) { e.attend(ctx, cmd.Process.Pid, page) })()
	if err := cmd.Wait(); err != nil && ctx.Err() == nil {
		return fmt.Errorf("JupyterLab: %w%s", err, lastWords(hidden))
	}
	return nil
}

// attend gives the address of a starting Jupyter, and then builds what the user
// need not wait for.
func (e *Environment) attend(ctx context.Context, pid int, page string) {
	s, err := e.awaitServer(ctx, pid)
	if err != nil {
		return
	}
	e.logf("\n    %s\n\nCtrl-C stops it", s.address(page))
	e.compileLibrary(ctx)
	_ = e.offerCompletion(ctx) // it fails only when stopped
}

func (o LabOptions) arguments(page string) []string {
	args := []string{
		"-m", "jupyterlab",
		"--ServerApp.ip=" + loopback,
		"--ServerApp.allow_root=True", // containers have no other user
		"--MappingKernelManager.default_kernel_name=" + kernelspec.Name,
		"--KernelManager.shutdown_wait_time=0.5", // so that its kernels end before it is killed
		"--LabApp.extension_manager=readonly",
		"--LabApp.default_url=" + page,
	}
	if !o.Verbose { // so that an error is among the last lines
		args = append(args, "--ServerApp.log_level=WARN", "--LabApp.log_level=WARN")
	}
	if o.Port != 0 {
		args = append(args, "--ServerApp.port="+strconv.Itoa(o.Port), "--ServerApp.port_retries=0")
	}
	if o.NoBrowser {
		args = append(args, "--no-browser")
	}
	return args
}
