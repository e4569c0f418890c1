package charts

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/expect"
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

func TestADefaultIsShownBesideOtherValues(t *testing.T) {
	ring := family.WattsStrogatz
	results := lazyStudy(misplug.Study{
		Families: slices.Concat(family.UnitDisk.Sweep("r", 0.05, 0.1), ring.Sweep("k", 4, 6), ring.With("p", 0.2).Sweep("k", 4, 6), family.Grid.Sweep("width", 0, 2)),
		Orders:   []int{10}, Trials: 2, Algorithms: []*algo.Algorithm{algo.C1},
	})()
	wantNames := func(f Figure, want ...string) {
		t.Helper()
		if got := lists.Map(described(t, f).Series, func(s figure.Series) string { return s.Name.String() }); !slices.Equal(got, want) {
			t.Errorf("the series are %q, want %q", got, want)
		}
	}
	all := []string{
		"Unit Disk, r=0.05", "Unit Disk, r=0.1", "Watts–Strogatz, k=4, p=0.1", "Watts–Strogatz, k=6, p=0.1",
		"Watts–Strogatz, k=4, p=0.2", "Watts–Strogatz, k=6, p=0.2", "Grid", "Grid, width=2",
	}
	wantNames(Cumulative(results, misplug.Size), all...)
	wantNames(Cumulative(results, misplug.Size).Label("Unit Disk", "Ours"), slices.Replace(slices.Clone(all), 1, 2, "Ours")...)
	wantNames(Sweep(results, "k", misplug.Size), "Watts–Strogatz, p=0.1", "Watts–Strogatz, p=0.2")
	wantNames(Cumulative(results.Where(func(s misplug.Summary) bool { return !strings.Contains(s.Family, ":") }), misplug.Size), "Unit Disk", "Watts–Strogatz", "Grid")
	for _, table := range []Table{SizeTable(results), Ranking(results, misplug.Size), SummaryTable(results)} {
		wantText(t, misplug.Must(table.HTML()), "Unit Disk, <i>r</i>=0.1<")
	}
	if got := csvRows(t, SummaryTable(results))[1]["family"]; got != "unitdisk" {
		t.Errorf("the CSV has %q", got)
	}
}

func TestTablesWithNoDesignShowADefaultToo(t *testing.T) {
	disks, algorithms := family.UnitDisk.Sweep("r", 0.1, 0.12), []*algo.Algorithm{algo.C1, algo.C4b}
	results := lazyStudy(misplug.Study{Families: disks, Orders: []int{4}, Trials: 2, Algorithms: algorithms})()
	differences := misplug.Must(results.CompareAll(misplug.Size))
	expectations := misplug.Must(expect.Survey{Algorithms: algorithms}.Graphs(t.Context(), generate(disks[0], 4), generate(disks[1], 4)))
	for _, table := range []Table{DifferenceTable(differences), ExpectationTable(expectations)} {
		wantText(t, misplug.Must(table.HTML()), "Unit Disk, <i>r</i>=0.1<", "Unit Disk, <i>r</i>=0.12<")
		if got := csvRows(t, table)[0]["family"]; got != "unitdisk" {
			t.Errorf("the CSV has %q", got)
		}
	}
	wantText(t, misplug.Must(DifferenceTable(differences[:1]).HTML()), ">Unit Disk<")
}
