package workspace

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"mislab/kernel/internal/goenv"
)

// A ToolError holds the complaints of a go command that failed.
type ToolError struct{ Output string }

func (e *ToolError) Error() string { return e.Output }

// run runs the go command and returns its standard output.
func (w *Workspace) run(ctx context.Context, args ...string) (string, error) {
	out, _, err := w.runTool(ctx, w.GoEnv(), w.goTool, args...)
	return out, err
}

func (w *Workspace) runTool(ctx context.Context, env []string, tool string, args ...string) (stdout, stderr string, err error) {
	var out, complaints bytes.Buffer
	cmd := exec.Command(tool, args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = w.Dir, env, &out, &complaints
	err = w.supervisor.Run(ctx, cmd)
	if err != nil && complaints.Len() > 0 {
		err = &ToolError{strings.TrimSpace(complaints.String())}
	}
	return out.String(), complaints.String(), err
}

// buildEnv has the tools collect less garbage, as they are short-lived, unless
// the user has set GOGC.
func (w *Workspace) buildEnv() []string { return append([]string{"GOGC=400"}, w.GoEnv()...) }

// Build compiles a program with the given imports, and returns the path of its
// binary and anything that the go command had to say. The binary has no symbol
// table or DWARF, which saves much of the linking; stack traces need neither.
//
// Most programs take a shortcut. The go command builds the rest, and has the last
// word on any that fails.
func (w *Workspace) Build(ctx context.Context, program string, imports []string) (binary, remarks string, err error) {
	if err := os.WriteFile(filepath.Join(w.Dir, "main.go"), []byte(program), 0o600); err != nil {
		return "", "", err
	}
	binary, shortcutErr := w.buildDirectly(ctx, program, imports)
	if shortcutErr == nil {
		return binary, "", nil
	}
	binary = filepath.Join(w.scratch(), "cell")
	args := slices.Concat([]string{"build", "-mod=readonly", "-buildvcs=false"}, w.Flags, []string{"-o", binary, "."})
	// The last -ldflags wins, so a user's own come after these.
	goFlags := "GOFLAGS='-ldflags=-s -w' " + goenv.Setting(w.GoEnv(), "GOFLAGS")
	_, remarks, err = w.runTool(ctx, append(w.buildEnv(), goFlags), w.goTool, args...)
	if err == nil && !errors.Is(shortcutErr, errNeedsGo) {
		w.compiled = compiled{} // it was at fault, as after go clean -cache
	}
	return binary, remarks, err
}
