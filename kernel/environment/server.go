package environment

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"time"
)

// A server is what a running Jupyter writes about itself.
type server struct {
	Port  int
	Token string
}

func (s server) host() string { return net.JoinHostPort(loopback, strconv.Itoa(s.Port)) }

// address leaves out a token that the user chose, and may want kept off the screen.
func (s server) address(page string) string {
	address := "http://" + s.host() + page
	if os.Getenv("JUPYTER_TOKEN") != "" || os.Getenv("JUPYTER_TOKEN_FILE") != "" || s.Token == "" {
		return address
	}
	return address + "?token=" + s.Token
}

// awaitServer returns once the Jupyter that has just been started, as process pid,
// accepts connections.
func (e *Environment) awaitServer(ctx context.Context, pid int) (server, error) {
	file := filepath.Join(e.jupyterDir("runtime"), fmt.Sprintf("jpserver-%d.json", pid))
	_ = os.Remove(file) // that of a killed Jupyter with the same number
	for tick := time.Tick(50 * time.Millisecond); ; {
		var s server
		text, _ := os.ReadFile(file)
		if json.Unmarshal(text, &s) == nil && s.isListening() {
			return s, nil
		}
		select {
		case <-ctx.Done():
			return server{}, ctx.Err()
		case <-tick:
		}
	}
}

func (s server) isListening() bool {
	connection, err := net.DialTimeout("tcp", s.host(), time.Second)
	return err == nil && connection.Close() == nil
}

// newHiddenLog makes a place for Jupyter's log, for the case that it fails. It is a file
// with no name and not a pipe, as a browser that Jupyter starts inherits it.
func (e *Environment) newHiddenLog() (*os.File, error) {
	file, err := os.CreateTemp(e.root, "lab-*.log")
	if err != nil {
		return nil, err
	}
	return file, os.Remove(file.Name())
}

func lastWords(log *os.File) string {
	const most = 8 << 10
	size, _ := log.Seek(0, io.SeekEnd)
	text, _ := io.ReadAll(io.NewSectionReader(log, max(size-most, 0), most))
	return lastLines(string(text), 12)
}
