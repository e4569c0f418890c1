package environment

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"mislab/internal/cachedir"
	"mislab/internal/echarts"
	"mislab/internal/files"
	"mislab/kernel/internal/goenv"
	"mislab/kernel/internal/kernelspec"
)

// unusedKernelLife is how long the kernelspec of another build of mislab is kept.
const unusedKernelLife = 30 * 24 * time.Hour

// InstallKernel registers the kernel for a Jupyter other than the private one,
// and returns lines that say where and with which back end. An empty backend or
// prefix means the user's default.
func InstallKernel(ctx context.Context, source fs.FS, log io.Writer, backend, prefix string) (string, error) {
	choice, err := kernelspec.Choose(ctx, backend)
	if err != nil {
		return "", err
	}
	dataDir, err := kernelspec.DataDir(prefix)
	if err != nil {
		return "", err
	}
	e, err := open(ctx, source, log)
	if err != nil {
		return "", err
	}
	binary, err := files.Executable()
	if err != nil {
		return "", err
	}
	e.link("module", e.module)
	dir := kernelspec.Dir(dataDir)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	if err := e.ensureECharts(ctx); err != nil {
		return "", err
	}
	if err := e.offerCompletion(ctx); err != nil {
		return "", err
	}
	if err := e.writeKernel(ctx, dir, choice, binary); err != nil {
		return "", err
	}
	return fmt.Sprintf("Installed kernelspec %s in %s\nBack end: %v\n", kernelspec.Name, dir, choice), nil
}

// KernelPaths returns the module's folder and the path that gopls has once it
// is built. The module is unpacked again if the cache folder was emptied.
func KernelPaths(ctx context.Context, source fs.FS, log io.Writer) (module, goplsPath string, err error) {
	e, err := open(ctx, source, log)
	if err != nil {
		return "", "", err
	}
	return e.module, e.toolPath(gopls), nil
}

// ensurePrivateKernel writes the kernelspec that only the private Jupyter sees.
func (e *Environment) ensurePrivateKernel(ctx context.Context, choice kernelspec.Choice) error {
	binary, err := files.Executable()
	if err != nil {
		return err
	}
	e.kernels = filepath.Join(e.root, "kernels", contentName(string(binary), choice.GoNB))
	dir := kernelspec.Dir(e.kernels)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	if err := os.Chtimes(e.kernels, time.Time{}, time.Now()); err != nil {
		return err
	}
	removeOlder(filepath.Dir(e.kernels), time.Now().Add(-unusedKernelLife))
	return e.writeKernel(ctx, dir, choice, binary)
}

// removeOlder removes, as far as it can, what in dir was last changed before limit.
func removeOlder(dir string, limit time.Time) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.ModTime().Before(limit) {
			_ = os.RemoveAll(filepath.Join(dir, entry.Name()))
		}
	}
}

// writeKernel fills a kernelspec's folder. Each file is replaced atomically and
// kernel.json comes last, so Jupyter never finds a kernel that cannot start.
func (e *Environment) writeKernel(ctx context.Context, dir string, choice kernelspec.Choice, binary []byte) error {
	if script, err := echarts.Script(); err == nil {
		if err := files.Update(filepath.Join(dir, echarts.FileName), script, 0o644); err != nil {
			return err
		}
	}
	env := map[string]string{cachedir.Variable: e.root}
	// The kernel runs a copy, since go run deletes the binary and people move theirs.
	program := filepath.Join(dir, "mislab")
	if err := files.Update(program, binary, 0o755); err != nil {
		return err
	}
	argv, path := []string{program, "kernel", "serve", "{connection_file}"}, []string{e.goBin}
	if choice.GoNB != "" {
		if _, err := kernelspec.GoNBArguments(choice.GoNB, "", e.modules()); err != nil {
			return err
		}
		if _, err := e.ensureTool(ctx, goimports); err != nil {
			return err
		}
		argv, path = append(argv, "--gonb="+choice.GoNB), []string{e.toolDir(goimports), e.toolDir(gopls), e.goBin}
		// GoNB runs go in the environment that it is given, and builds in TMPDIR.
		for _, correction := range goenv.Corrections(os.Environ()) {
			name, value, _ := strings.Cut(correction, "=")
			env[name] = value
		}
		if dir := goenv.Setting(os.Environ(), "GOTMPDIR"); dir != "" {
			env["TMPDIR"] = dir
		}
	}
	return kernelspec.Write(dir, argv, path, env)
}

// BecomeGoNB replaces this process with GoNB. A kernelspec starts GoNB by way of
// mislab, as the modules that it needs depend on where the notebook is.
func BecomeGoNB(ctx context.Context, source fs.FS, log io.Writer, gonb, connectionFile string) error {
	e, err := open(ctx, source, log)
	if err != nil {
		return err
	}
	argv, err := kernelspec.GoNBArguments(gonb, connectionFile, e.modules())
	if err != nil {
		return err
	}
	// Otherwise the go get that GoNB runs in every cell waits for the network.
	if err := os.Setenv("GOPROXY", "off"); err != nil {
		return err
	}
	return fmt.Errorf("%s: %w", gonb, syscall.Exec(gonb, argv, os.Environ()))
}

// modules returns the folders of the modules that cells start with.
func (e *Environment) modules() []string {
	if e.project == "" {
		return []string{e.module}
	}
	return []string{e.module, e.project}
}
