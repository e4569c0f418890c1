package check_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/sim"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func worstMoves(r *check.Result) string {
	if r.Outcome != sim.Stable {
		return string(r.Outcome)
	}
	return strconv.Itoa(r.Moves)
}

// The table comes from an independent program.
func TestAgreesWithExpectedWorstCases(t *testing.T) {
	testenv.Slow(t)
	const path = "testdata/worst-case.tsv"
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(path)))), "\n")[1:]
	if len(rows) == 0 {
		t.Fatalf("%s has no rows", path)
	}
	for _, row := range rows {
		cells := strings.Fields(row)
		a, s, n, want := must(algo.Parse(cells[0])), must(sim.ParseScheduler(cells[1])), must(strconv.Atoi(cells[2])), cells[3]
		if got := worstMoves(must(check.Order(t.Context(), n, a, s))); got != want {
			t.Errorf("%s: got %s over all graphs", row, got)
		}
		for g, err := range graphfile.Read(strings.NewReader(cells[4]+"\n"), "witness.g6") {
			if got := worstMoves(must(check.AllIDs(t.Context(), must(g, err), a, s))); got != want {
				t.Errorf("%s: got %s on its witness", row, got)
			}
		}
	}
}
