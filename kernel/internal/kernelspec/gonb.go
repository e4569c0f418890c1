package kernelspec

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"golang.org/x/mod/semver"
)

// oldestGoNB is the release that added the -go_work flag.
const oldestGoNB = "0.11.3"

// A Backend says which program runs the cells.
type Backend string

const (
	Auto    Backend = "auto" // GoNB if a recent one is on PATH, else Builtin
	GoNB    Backend = "gonb"
	Builtin Backend = "builtin"
)

// ParseBackend returns the back end of that name; the empty name means Auto.
func ParseBackend(name string) (Backend, error) {
	switch backend := Backend(strings.ToLower(name)); backend {
	case "":
		return Auto, nil
	case Auto, GoNB, Builtin:
		return backend, nil
	}
	return "", fmt.Errorf("unknown back end %q: want auto, gonb or builtin", name)
}

// A Choice is a back end that can be started.
type Choice struct {
	GoNB   string // path of GoNB, or empty for the built-in kernel
	reason error  // why Auto did not take GoNB
}

// Choose settles on a back end. It fails if GoNB is asked for and unusable.
func (b Backend) Choose(ctx context.Context) (Choice, error) {
	if b == Builtin {
		return Choice{}, nil
	}
	path, err := findGoNB(ctx)
	if err != nil && b == GoNB {
		return Choice{}, fmt.Errorf("%w: install GoNB %s or newer, or use the builtin back end", err, oldestGoNB)
	}
	return Choice{GoNB: path, reason: err}, ctx.Err()
}

func (c Choice) String() string {
	switch {
	case c.GoNB != "":
		return fmt.Sprintf("gonb (%s)", c.GoNB)
	case c.reason != nil:
		return fmt.Sprintf("builtin (%v)", c.reason)
	}
	return "builtin"
}

func findGoNB(ctx context.Context) (string, error) {
	path, err := exec.LookPath("gonb")
	if err != nil {
		return "", errors.New("gonb is not on PATH")
	}
	// Builds of GoNB misreport their version, so the flag itself is the first test.
	if bytes.Contains(ask(ctx, path, "--help"), []byte("-go_work")) {
		return path, nil
	}
	version := regexp.MustCompile(`\bv?(0\.\d+\.\d+)`).FindSubmatch(ask(ctx, path, "--version"))
	if version != nil && semver.Compare("v"+string(version[1]), "v"+oldestGoNB) >= 0 {
		return path, nil
	}
	return "", fmt.Errorf("%s is older than %s", path, oldestGoNB)
}

// ask returns what a program prints for a flag, whatever its exit status.
func ask(ctx context.Context, program, flag string) []byte {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, flag)
	cmd.WaitDelay = time.Second
	answer, _ := cmd.CombinedOutput()
	return answer
}

// GoNBArguments returns the command line that starts GoNB with some modules, given
// by their folders, in its workspace.
func GoNBArguments(gonb, connectionFile string, modules []string) ([]string, error) {
	for _, module := range modules {
		if strings.Contains(module, ",") {
			return nil, fmt.Errorf("GoNB cannot use %s, as it splits paths at commas", module)
		}
	}
	return []string{gonb, "--kernel", connectionFile, "-go_work=" + strings.Join(modules, ","), "-raw_error"}, nil
}
