package e2e

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
)

var updateLinked = flag.Bool("update-linked", false, "record what cells link in testdata/linked.txt")

// cellKinds are what cells import. The first is in every other.
var cellKinds = []struct{ name, imports string }{
	{"runs a study", "mislab/misplug"},
	{"checks or expects", "mislab/misplug/check mislab/misplug/expect"},
	{"stores a study", "mislab/data"},
	{"shows a figure", "mislab/charts"},
	{"reads a graph file", "mislab/data/graphfile"},
}

// linked leaves out what only the standard library imports, which differs between
// releases of Go, but for two packages. C makes linking slower, and runtime/debug
// leaves a cell's build to the go command.
func linked(t *testing.T, imports string) []string {
	const format = `{{if not .Standard}}{{.ImportPath}} {{join .Imports " "}}{{else if eq .ImportPath "runtime/cgo" "runtime/debug"}}{{.ImportPath}}{{end}}`
	cmd := exec.Command("go", append([]string{"list", "-C", testenv.Root(t), "-deps", "-f", format}, strings.Fields(imports)...)...)
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH=amd64", "CGO_ENABLED=1")
	out, err := cmd.Output()
	noError(t, err)
	return slices.Compact(slices.Sorted(strings.FieldsSeq(string(out))))
}

// Every edited cell is linked anew, so a user waits for each package on this list.
func TestCellsLinkOnlyTheListedPackages(t *testing.T) {
	t.Parallel()
	var got, common []string
	for _, kind := range cellKinds {
		packages := linked(t, kind.imports)
		for _, path := range packages {
			if !slices.Contains(common, path) && !strings.HasPrefix(path, "mislab/") {
				got = append(got, fmt.Sprintf("%s: %s\n", kind.name, path))
			}
		}
		if common == nil {
			common = packages
		}
	}
	file := filepath.Join("testdata", "linked.txt")
	if *updateLinked {
		mustWrite(t, file, strings.Join(got, ""), 0o644)
	}
	want := slices.Collect(strings.Lines(mustRead(t, file)))
	for _, line := range slices.Concat(got, want) {
		if isLinked := slices.Contains(got, line); isLinked != slices.Contains(want, line) {
			t.Errorf("linked is %v for a cell that %sIf that is meant, run this test with -update-linked.", isLinked, line)
		}
	}
}
