package testenv

import (
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

var labAddress = regexp.MustCompile(`(http://127\.0\.0\.1:\d+)/lab\S*\?token=(\w+)\s`)

// A Lab is a running mislab lab.
type Lab struct {
	Address string // as it was printed
	Base    string // such as http://127.0.0.1:8888
	Token   string

	cmd     *exec.Cmd
	logFile string
	exited  chan struct{}
	err     error // set before exited is closed
}

// StartLab serves dir until the test ends. Env holds extra NAME=value settings.
func StartLab(t testing.TB, dir string, env ...string) *Lab {
	t.Helper()
	Slow(t)
	cmd := exec.Command(Binary(t), "lab", "--no-browser", dir)
	cmd.Env = append(os.Environ(), env...)
	return StartLabCommand(t, cmd)
}

// StartLabCommand is [StartLab] for a command line of the caller's own.
func StartLabCommand(t testing.TB, cmd *exec.Cmd) *Lab {
	t.Helper()
	lab := &Lab{cmd: cmd, logFile: filepath.Join(t.TempDir(), "lab.log"), exited: make(chan struct{})}
	log, err := os.Create(lab.logFile)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = log.Close() }()
	cmd.Stdout, cmd.Stderr = log, log
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		lab.err = cmd.Wait()
		close(lab.exited)
	}()
	t.Cleanup(func() {
		if err := lab.Stop(); err != nil {
			t.Errorf("mislab lab: %v", err)
		}
		if t.Failed() {
			t.Logf("mislab lab said:\n%s", lab.Log())
		}
	})
	for {
		if match := labAddress.FindStringSubmatch(lab.Log()); match != nil && isListening(match[1]) {
			lab.Address, lab.Base, lab.Token = strings.TrimSpace(match[0]), match[1], match[2]
			return lab
		}
		select {
		case <-lab.exited:
			t.Fatal("mislab lab ended before it gave its address")
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// isListening is asked because Jupyter logs its address before it listens.
func isListening(base string) bool {
	connection, err := net.Dial("tcp", strings.TrimPrefix(base, "http://"))
	return err == nil && connection.Close() == nil
}

// URL returns the address of a path on the server, with the token.
func (l *Lab) URL(path string) string {
	return l.Base + (&url.URL{Path: path, RawQuery: "token=" + l.Token}).String()
}

// NotebookURL returns the address that opens a notebook, and nothing else, in JupyterLab.
func (l *Lab) NotebookURL(name string) string {
	return l.URL("/lab/workspaces/"+l.Token[:8]+"/tree/"+name) + "&reset"
}

// Log returns what the command has printed so far.
func (l *Lab) Log() string {
	text, _ := os.ReadFile(l.logFile)
	return string(text)
}

// Stop ends the server as Ctrl-C does, and returns how the command ended.
func (l *Lab) Stop() error {
	_ = l.cmd.Process.Signal(syscall.SIGINT)
	<-l.exited
	return l.err
}
