package environment

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"mislab/internal/echarts"
)

//go:embed convert.py
var convertScript string

// environ returns this process's environment, changed so that Jupyter finds the
// private kernelspec and neither reads nor writes the user's own configuration.
func (e *Environment) environ() []string {
	env := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "JUPYTER") && !strings.HasPrefix(setting, "JUPYTER_TOKEN")
	})
	return append(env,
		"JUPYTER_PATH="+e.kernels,
		"JUPYTER_CONFIG_DIR="+e.jupyterDir("config"),
		"JUPYTER_DATA_DIR="+e.jupyterDir("data"),
		"JUPYTER_RUNTIME_DIR="+e.jupyterDir("runtime"),
		"IPYTHONDIR="+e.jupyterDir("ipython"),
	)
}

func (e *Environment) jupyterDir(name string) string { return filepath.Join(e.root, "jupyter", name) }

// python runs the private interpreter, isolated from PYTHONPATH and from
// modules that lie beside a notebook.
func (e *Environment) python(ctx context.Context, args ...string) *exec.Cmd {
	cmd := command(ctx, venvPython(e.venv), append([]string{"-I", "-X", "utf8"}, args...)...)
	cmd.Env = e.environ()
	stopWithParent(cmd)
	return cmd
}

// Execute runs a notebook as if it were stored at path, which it neither reads
// nor writes, and returns it executed and as an HTML page. Env holds extra
// NAME=value settings for the cells. If a cell fails, the error quotes it.
// The page loads nothing from elsewhere, so TeX in Markdown cells is not typeset.
//
// Once the kernel is up, progress hears of each code cell, counted from 0, and of
// the part of it that is done, from 0 to 1. The next cell waits until it has returned.
func (e *Environment) Execute(ctx context.Context, path string, notebook []byte, env []string, progress func(cell int, part float64)) (executed, page []byte, err error) {
	e.compiled.Do(func() { e.compileLibrary(ctx) })
	cmd := e.python(ctx, "-c", convertScript, path)
	cmd.Env = append(cmd.Env, env...)
	cmd.Stderr = e.log
	requests, requestsErr := cmd.StdinPipe()
	answers, err := cmd.StdoutPipe()
	if err := cmp.Or(requestsErr, err); err != nil {
		return nil, nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, nil, cmp.Or(ctx.Err(), fmt.Errorf("%s: nbconvert: %w", path, err))
	}
	// If a request is lost, Python has ended, and Wait says why.
	_ = json.NewEncoder(requests).Encode(string(notebook))
	product, readErr := readAnswers(answers, func(cell int, part float64) {
		progress(cell, part)
		_, _ = fmt.Fprintln(requests)
	})
	_ = requests.Close()
	err = cmp.Or(cmd.Wait(), readErr)
	switch {
	case ctx.Err() != nil:
		return nil, nil, ctx.Err()
	case err != nil:
		return nil, nil, fmt.Errorf("%s: nbconvert: %w", path, err)
	case product.Failure != "":
		return nil, nil, fmt.Errorf("%s: %s", path, product.Failure)
	}
	return []byte(product.Notebook), withECharts([]byte(product.Page)), nil
}

// An answer is a line of convert.py's output.
type answer struct {
	Cell                    *int
	Part                    float64
	Notebook, Page, Failure string
}

// readAnswers passes on those that tell of progress, and returns the last. It reads
// to the very end, as the writer fails if its pipe is closed any sooner.
func readAnswers(r io.ReadCloser, progress func(cell int, part float64)) (last answer, err error) {
	defer func() { _ = r.Close() }()
	for decoder := json.NewDecoder(r); decoder.More(); {
		last = answer{}
		if err := decoder.Decode(&last); err != nil {
			return last, err
		}
		if last.Cell != nil {
			progress(*last.Cell, last.Part)
		}
	}
	if last.Page == "" && last.Failure == "" {
		return last, io.ErrUnexpectedEOF
	}
	return last, nil
}

// withECharts puts the script in a page, if it has been fetched.
func withECharts(page []byte) []byte {
	script, err := echarts.Script()
	if err != nil {
		return page
	}
	return bytes.Replace(page, []byte("</head>"), slices.Concat(
		// Hiding the module loaders makes the script set window.echarts.
		[]byte("<script>(function (define, exports, module) {\n"), script, []byte("\n}).call(window);</script>\n</head>"),
	), 1)
}
