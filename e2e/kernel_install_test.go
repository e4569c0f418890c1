package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mislab/internal/testenv"
)

// executeOn runs a notebook in place, on the kernel registered under prefix.
func executeOn(t *testing.T, prefix, notebook string, env ...string) string {
	t.Helper()
	cmd := testenv.Jupyter(t, "jupyter", "nbconvert", "--to", "notebook", "--execute", "--inplace", notebook)
	cmd.Env = append(append(cmd.Env, "JUPYTER_PATH="+filepath.Join(prefix, "share", "jupyter")), env...)
	testenv.Run(t, cmd)
	return readIpynb(t, notebook).shown(t)
}

// pluginNotebook writes a notebook that prints "plugin says 3".
func pluginNotebook(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plugin.ipynb")
	testenv.WriteNotebook(t, path, "import (\n\"fmt\"\n\"mislab/misplug/graph\"\n)\n%%\nvar _ graph.Graph\nfmt.Println(\"plugin says\", 1+2)")
	return path
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("want %q in:\n%s", part, text)
		}
	}
}

func TestInstalledKernelNeedsNeitherPathNorCache(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	prefix, cache := filepath.Join(t.TempDir(), "my prefix"), filepath.Join(t.TempDir(), "cache $HOME")
	install := exec.Command(testenv.Binary(t), "kernel", "install", "--backend", "builtin", "--prefix", prefix)
	install.Env = append(os.Environ(), "MISLAB_CACHE="+cache, "GOPROXY=off", "PIP_NO_INDEX=1")
	wantAll(t, testenv.Run(t, install), "Back end: builtin", "warning: figures stay static")
	if err := os.RemoveAll(cache); err != nil {
		t.Fatal(err)
	}
	wantAll(t, executeOn(t, prefix, pluginNotebook(t), "PATH="+t.TempDir()), "plugin says 3")
	if _, err := os.Stat(filepath.Join(cache, "modules")); err != nil {
		t.Errorf("the kernel did not use the cache folder that it was installed with: %v", err)
	}
}

func TestKernelSurvivesAnyNumberOfInterrupts(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "signals.ipynb")
	// The shell's parent is the kernel. Each signal interrupts the cell, which ignores it.
	const cell = "!trap '' INT; for i in 1 2 3; do kill -INT $PPID; sleep 0.1; done"
	testenv.WriteNotebook(t, path, cell, cell, "!echo still alive")
	wantAll(t, testenv.Run(t, testenv.Jupyter(t, "jupyter", "nbconvert", "--to", "markdown", "--execute", "--allow-errors", "--stdout", "--no-input", path)), "still alive")
}

// The stand-in notes how Jupyter starts it, then serves with the built-in kernel.
const gonbStandIn = `#!/bin/sh
if [ "$1" != --kernel ]; then echo "  -go_work string" >&2; exit 2; fi
{
	echo "$@" GOPROXY="$GOPROXY" GO111MODULE="$GO111MODULE"
	head -1 "$(echo "${3#-go_work=}" | cut -d, -f1)/go.mod"
	echo 'package p; var _ = strings.Cut' | goimports
} >'%s'
exec '%s' kernel serve "$2"
`

// installStandInForGoNB returns the prefix of a kernelspec, and the file of the stand-in's notes.
func installStandInForGoNB(t *testing.T) (prefix, record string) {
	prefix = t.TempDir()
	record = filepath.Join(prefix, "record")
	mustWrite(t, filepath.Join(prefix, "bin", "gonb"), fmt.Sprintf(gonbStandIn, record, testenv.Binary(t)), 0o755)
	mustWrite(t, filepath.Join(prefix, gonbsOwnSpec), "theirs", 0o644)
	install := exec.Command(testenv.Binary(t), "kernel", "install", "--prefix", prefix)
	install.Env = append(os.Environ(), "MISLAB_BACKEND=", "GO111MODULE=off", "PATH="+filepath.Join(prefix, "bin")+":"+os.Getenv("PATH"))
	wantAll(t, testenv.Run(t, install), "Back end: gonb")
	return prefix, record
}

const gonbsOwnSpec = "share/jupyter/kernels/gonb/kernel.json"

func TestGoNBIsLaunchedWithWhatItNeeds(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	prefix, record := installStandInForGoNB(t)
	wantAll(t, executeOn(t, prefix, pluginNotebook(t)), "plugin says 3")
	wantAll(t, mustRead(t, record), " -go_work=/", " -raw_error", "GOPROXY=off GO111MODULE=on", "module mislab", `import "strings"`)
	if got := mustRead(t, filepath.Join(prefix, gonbsOwnSpec)); got != "theirs" {
		t.Errorf("the gonb kernelspec became %q", got)
	}
}

func TestShippedNotebooksRunOnGoNB(t *testing.T) {
	testenv.Slow(t)
	testenv.Tool(t, "gonb")
	prefix := t.TempDir()
	testenv.Run(t, exec.Command(testenv.Binary(t), "kernel", "install", "--backend", "gonb", "--prefix", prefix))
	for _, path := range shippedNotebooks(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if executeOn(t, prefix, clearedCopy(t, path), fewTrials) == "" {
				t.Error("shows nothing")
			}
		})
	}
}
