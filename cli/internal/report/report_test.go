package report

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mislab/data/published"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

func quickInput() Input {
	run := func(s misplug.Study) *misplug.Results {
		s.Trials, s.Seed, s.Quiet, s.SummaryOnly = 20, 1, true, true
		return misplug.Must(s.Run(context.Background()))
	}
	in := Input{Quick: true, Notebooks: []string{"notebooks/01 <tour>.html"}}
	in.Schedulers = run(misplug.Study{
		Families: family.Paper(), Orders: []int{500}, Algorithms: algo.Paper(), Schedulers: []sim.Scheduler{sim.Central, sim.Distributed},
	})
	in.Tables = in.Schedulers.Where(func(s misplug.Summary) bool { return s.Scheduler == "central" })
	in.Growth = run(misplug.Study{Families: family.Paper()[:1], Orders: []int{250, 500, 1000, 2000}, Algorithms: []*algo.Algorithm{
		algo.C1, algo.C4b, algo.C4i, algo.D1, algo.D4b, algo.D4i,
	}})
	in.Comparisons = misplug.Must(published.Compare(in.Tables, in.Growth))
	return in
}

// written returns the files of a report by their names.
func written(t *testing.T, in Input) map[string]string {
	t.Helper()
	contents, err := Files(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	files := make(map[string]string)
	for name, content := range contents {
		files[name] = string(content)
	}
	return files
}

func wantInOrder(t *testing.T, page string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		var found bool
		if _, page, found = strings.Cut(page, want); !found {
			t.Fatalf("%q is missing or out of order", want)
		}
	}
}

func TestReport(t *testing.T) {
	testenv.Slow(t)
	in := quickInput()
	files := written(t, in)
	page := files["index.html"]
	wantInOrder(t, page, "<h1>The paper was reproduced, in a quick run", "as few as 20 graphs", "272 of 272", "Of the 144 means",
		"What was inferred", "p = 0.015", "r = 0.1", "p = 0.025", "267.5", "D5 on unitdisk", "01 &lt;tour&gt;")

	if got, want := slices.Sorted(maps.Keys(files)), slices.Sorted(slices.Values(Names())); !slices.Equal(got, want) {
		t.Errorf("made %q, but announced %q", got, want)
	}
	linked := []string{"index.html"}
	for _, match := range regexp.MustCompile(`<a class="file" href="([^"]+)"`).FindAllStringSubmatch(page, -1) {
		if linked = append(linked, match[1]); files[match[1]] == "" {
			t.Errorf("the page links to %s, which is missing or empty", match[1])
		}
	}
	for name, again := range written(t, in) {
		if again != files[name] || !slices.Contains(linked, name) {
			t.Errorf("%s differs between two reports, or has no link", name)
		}
	}
}

func TestReportSaysWhenThePaperWasNotReproduced(t *testing.T) {
	testenv.Slow(t)
	in := quickInput()
	in.Tables.Summaries[0].Size.Mean *= 2
	in.Comparisons = misplug.Must(published.Compare(in.Tables, in.Growth))
	wantInOrder(t, written(t, in)["index.html"], "<h1>The paper was not reproduced", "1 of the 272", "271 of 272", "size of C1 on tree", "beyond their limits", "267.5")
}

func TestReportNeedsItsResults(t *testing.T) {
	if _, err := Files(t.Context(), Input{}); err == nil {
		t.Error("got no error")
	}
}

func TestReportStopsOnAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Files(ctx, quickInput()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func TestPrecision(t *testing.T) {
	in := Input{Tables: published.Tables(), Growth: published.Growth()}
	// With this SD, two samples of 5,000 and the rounding give a standard error of 0.5.
	sd := math.Sqrt((0.25 - 1.0/1200) * 2500)
	for i, errors := range []float64{1, -2.5, 4} {
		size := &in.Tables.Summaries[i].Size
		size.Mean, size.SD = size.Mean+0.5*errors, sd
	}
	in.Comparisons = misplug.Must(published.Compare(in.Tables, in.Growth))
	p := measurePrecision(in)
	got := fmt.Sprintf("%d %.2f %.2f %s %d %d %.3f", p.Means, p.MedianLimit, p.Largest, p.Where.Algorithm, p.BeyondTwo, p.BeyondThree, p.ExpectedBeyondTwo)
	if want := "3 5.35 4.00 C2i 2 1 0.137"; got != want { // the median limit is 1% of C1's 267.5
		t.Errorf("got %s, want %s", got, want)
	}
}
