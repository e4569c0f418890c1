package reproduce

import (
	"io"
	"strings"
	"testing"

	"mislab/data/published"
	"mislab/misplug"
)

func TestJudgeFailsBeyondTheLimits(t *testing.T) {
	for factor, passes := range map[float64]bool{1.009: true, 1.011: false, 0.989: false} {
		results := published.Tables()
		results.Summaries[3].Moves.Mean *= factor
		var printed strings.Builder
		err := judge(&printed, misplug.Must(published.Compare(results, nil)), "index.html")
		if (err == nil) != passes || !strings.Contains(printed.String(), "mean_moves of C3b on tree") {
			t.Errorf("a mean off by a factor of %v: %v, after printing\n%s", factor, err, &printed)
		}
	}
}

func TestJudgeHoldsAPctDiffToItsLimit(t *testing.T) {
	for _, test := range []struct {
		options Options
		off     float64
		passes  bool
	}{
		{Options{}, 1.99, true}, {Options{}, 2.01, false}, {Options{}, -2.01, false},
		{Options{Quick: true}, 7.2, true}, {Options{Quick: true}, 7.22, false},
	} {
		results := published.Tables()
		results.Summaries[3].Stable = test.options.trials()
		results.Summaries[3].SizePctDiff += test.off
		if err := judge(io.Discard, misplug.Must(published.Compare(results, nil)), "index.html"); (err == nil) != test.passes {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}
