package kernel_test

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mislab/internal/testenv"
	"mislab/kernel"
)

// TestMain makes the test binary a kernel when it is started as
// "BINARY serve CONNECTION_FILE MODULE".
func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == "serve" {
		config := kernel.Config{ConnectionFile: os.Args[2], Module: os.Args[3], Gopls: os.Getenv("MISLAB_TEST_GOPLS")}
		if err := kernel.Serve(context.Background(), config); err != nil {
			log.Fatal(err)
		}
		return
	}
	m.Run()
}

func writeJSON(t *testing.T, path string, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	}
	if err == nil {
		err = os.WriteFile(path, text, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// TestWithJupyter runs the Python tests in testdata, which drive the kernel with
// Jupyter's own client.
func TestWithJupyter(t *testing.T) {
	testenv.Slow(t)
	python := os.Getenv("MISLAB_TEST_PYTHON")
	if python == "" {
		t.Skip("MISLAB_TEST_PYTHON does not name a Python with jupyter_kernel_test")
	}
	gopls := os.Getenv("MISLAB_TEST_GOPLS")
	if gopls == "" {
		gopls, _ = exec.LookPath("gopls")
	}
	if gopls == "" {
		t.Log("completion and help are skipped: gopls is not on PATH or in MISLAB_TEST_GOPLS")
	}
	binary, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	data := t.TempDir()
	writeJSON(t, filepath.Join(data, "kernels", "under-test", "kernel.json"), map[string]any{
		"argv":         []string{binary, "serve", "{connection_file}", testenv.Root(t)},
		"display_name": "Go", "language": "go", "interrupt_mode": "message",
	})
	for _, name := range []string{"conformance", "lifecycle", "protocol"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cmd := exec.Command(python, "-B", "-m", "unittest", "-v", "test_"+name)
			cmd.Dir = "testdata"
			cmd.Env = append(cmd.Environ(), "JUPYTER_DATA_DIR="+data, "MISLAB_TEST_GOPLS="+gopls, "GOPROXY=off")
			t.Log(testenv.Run(t, cmd))
		})
	}
}

func TestServeNamesWhatIsWrong(t *testing.T) {
	connection := writeJSON(t, filepath.Join(t.TempDir(), "kernel.json"), ipcConnection(t))
	for want, config := range map[string]kernel.Config{
		"absent.json":          {ConnectionFile: "absent.json", Module: testenv.Root(t)},
		"not an absolute path": {ConnectionFile: connection, Module: "."},
		"go.mod":               {ConnectionFile: connection, Module: t.TempDir()},
	} {
		if err := kernel.Serve(t.Context(), config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q in it", config, err, want)
		}
	}
}

// ipcConnection describes unsigned Unix sockets, of which the shell's is "ip"-1.
func ipcConnection(t *testing.T) map[string]any {
	// The path of a socket must be shorter than that of t.TempDir may be.
	dir, err := os.MkdirTemp("", "k")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return map[string]any{
		"transport": "ipc", "ip": filepath.Join(dir, "k"),
		"shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5,
	}
}
