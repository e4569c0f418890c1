package e2e

import (
	"os/exec"
	"strings"
	"testing"

	"mislab/charts"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/optimum"
	"mislab/misplug/sim"
)

// The baseline is the API of the last release. CONTRIBUTING.md says how to record it.
func TestReleasedAPIIsKept(t *testing.T) {
	t.Parallel()
	testenv.Slow(t)
	cmd := exec.Command("go", "tool", "apidiff", "-m", "-incompatible", "e2e/testdata/release-api.zip", "mislab")
	cmd.Dir = testenv.Root(t)
	var complaints strings.Builder
	cmd.Stderr = &complaints
	changes, err := cmd.Output()
	if err != nil {
		t.Fatalf("apidiff: %v\n%s", err, &complaints)
	}
	for change := range strings.Lines(string(changes)) {
		if !isMoveOfInterrupt(change) {
			t.Errorf("programs written against the release would break: %s", change)
		}
	}
}

// isMoveOfInterrupt recognizes a signature that has changed only in the path of an internal
// package, which no user's program can import.
func isMoveOfInterrupt(change string) bool {
	_, signatures, _ := strings.Cut(strings.TrimSpace(change), ": changed from ")
	old, now, found := strings.Cut(signatures, " to ")
	return found && old != now && strings.ReplaceAll(old, "misplug/internal/interrupt", "internal/interrupt") == now
}

// People write these structs without keys, so a new field would break their
// programs, though apidiff allows it. Each conversion compiles only while the
// fields stay as they are.
var (
	_ = graph.Point(struct{ X, Y, Z float64 }{})
	_ = misplug.Bounds(struct{ Lower, Upper float64 }{})
	_ = misplug.Optima(struct{ Beta0Lower, Beta0Upper, ILower, IUpper int }{})
	_ = misplug.Selection(struct{ First, Stride, Limit int }{})
	_ = misplug.RuleMoves(struct {
		Rule  string
		Moves int
	}{})
	_ = misplug.Stats(struct {
		Count                         int
		Mean, SD, Low, High, Min, Max float64
	}{})
	_ = misplug.Coordinates(struct {
		Family                      string
		N, Trial                    int
		Algorithm, Scheduler, Fault string
	}{})
	_ = algo.Rule(struct {
		Name string
		From algo.State
		When algo.Guard
		To   algo.State
	}{})
	_ = sim.Move(struct {
		Node     int
		Rule     string
		From, To algo.State
	}{})
	_ = optimum.Result(struct {
		Lower, Upper int
		Set          []int
	}{})
	_ = charts.Series(struct {
		Name  string
		X, Y  []float64
		Guide bool
	}{})
)
