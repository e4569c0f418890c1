package charts

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func TestEveryBuiltinFamilyHasANameFitForPrint(t *testing.T) {
	seen := make(map[label.Text]bool)
	for _, f := range family.All() {
		name := familyLabel(f.With("weights", 9).String())
		if text := name.String(); seen[name] || !unicode.IsUpper(rune(text[0])) || strings.ContainsAny(text, ":-") || len(name.Lacking(label.InLaTeX)) > 0 {
			t.Errorf("%s is printed as %q", f, text)
		}
		seen[name] = true
	}
	for name, want := range map[string]string{
		"unitdisk:r=0.083": "Unit Disk, r=0.083", "gnp:p=0.02": "G(n,\u00a0p), p=0.02", "watts-strogatz:k=6:p=0.2": "Watts–Strogatz, k=6, p=0.2",
		"caterpillar:spine=3": "caterpillar:spine=3", "grid:north": "grid:north",
	} {
		if got := familyLabel(name).String(); got != want {
			t.Errorf("%s is printed as %q, want %q", name, got, want)
		}
	}
}

func TestFamiliesKeepTheirNamesInDataAndInSettings(t *testing.T) {
	results := lazyStudy(misplug.Study{
		Families: []family.Family{family.Gnp.With("p", 0.02), family.BarabasiAlbert}, Orders: []int{10, 20}, Trials: 2, Algorithms: []*algo.Algorithm{algo.C1},
	})()
	f := Cumulative(results, misplug.Size)
	if got := csvRows(t, f)[0]["family"]; got != "gnp:p=0.02" {
		t.Errorf("the CSV has %q", got)
	}
	for name, want := range map[string]int{
		"barabasi-albert": 2, "Barabási–Albert": 2, "barabasi-albert, n=10": 1, "barabasi-albert, n\u00a0=\u00a010": 1, "Barabási–Albert, n=10": 1,
	} {
		picked := slices.DeleteFunc(described(t, f.Color(name, "#123456")).Series, func(s figure.Series) bool { return s.Color != 0x123456 })
		if len(picked) != want {
			t.Errorf("%q picks %d series, want %d", name, len(picked), want)
		}
	}
}
