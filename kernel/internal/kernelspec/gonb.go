package kernelspec

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"golang.org/x/mod/semver"
)

// oldestGoNB is the release that added the -go_work flag.
const oldestGoNB = "0.11.3"

// BackendVariable names the back end where no flag does.
const BackendVariable = "MISLAB_BACKEND"

// A Choice is a back end that can be started.
type Choice struct {
	GoNB   string // path of GoNB, or empty for the built-in kernel
	reason error  // why "auto" did not take GoNB
}

// Choose settles on the named back end or, with no name, on the user's default. "auto"
// means GoNB if a recent one is on PATH. It fails if GoNB is asked for and unusable.
func Choose(ctx context.Context, name string) (Choice, error) {
	origin := ""
	if name == "" {
		name, origin = os.Getenv(BackendVariable), BackendVariable+": "
	}
	switch backend := strings.ToLower(name); backend {
	case "builtin":
		return Choice{}, nil
	case "gonb", "auto", "":
		path, err := findGoNB(ctx)
		if err != nil && backend == "gonb" {
			return Choice{}, fmt.Errorf("%w: install GoNB %s or newer, or use the builtin back end", err, oldestGoNB)
		}
		return Choice{GoNB: path, reason: err}, ctx.Err()
	}
	return Choice{}, fmt.Errorf("%sunknown back end %q: want auto, gonb or builtin", origin, name)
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
