package cli

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// listFlags gives a line for each command and for each flag with its default.
func listFlags(cmd *cobra.Command) []string {
	lines := []string{cmd.CommandPath()}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s=%s", cmd.CommandPath(), f.Name, strings.Trim(f.DefValue, "[]")))
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, listFlags(sub)...)
	}
	return lines
}

var recordFlags = flag.Bool("record-flags", false, "at a release, add its commands and flags to "+releasedFlags)

const releasedFlags = "testdata/release-flags.txt"

func TestReleasedFlagsAreKept(t *testing.T) {
	t.Setenv("MISLAB_BACKEND", "")
	released, err := os.ReadFile(releasedFlags)
	if err != nil {
		t.Fatal(err)
	}
	present := listFlags(newRootCommand(nil))
	for line := range strings.Lines(string(released)) {
		if line = strings.TrimSpace(line); !slices.Contains(present, line) {
			t.Errorf("scripts may rely on %s", line)
		}
	}
	if *recordFlags && !t.Failed() {
		if err := os.WriteFile(releasedFlags, []byte(strings.Join(present, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
