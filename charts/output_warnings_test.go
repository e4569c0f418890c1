package charts

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"

	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/family"
)

// signs are those that the manual promises, and typical uses of them.
const signs = "⟨k⟩ ⌈n/2⌉ ⌊x⌋ v ∈ S ∉ n⁻¹ dₘₐₓ 2ᵏ⁺¹ ∪ ∩ ∖ ⊂ ⊆ ⊊ ∅ ∀ ∃ ∄ ∧ ∨ ¬ ⇒ ⇔ ⊤ ⊥ ⊢ ⊨ ℝ ℕ ℤ 𝔼 ≅ □ ⊠ ⊕ χ′ Ḡ x̄"

// warningsOf returns what is printed to standard error. A test that uses it cannot be parallel.
func warningsOf(t *testing.T, do func()) string {
	file, usual := misplug.Must(os.Create(filepath.Join(t.TempDir(), "stderr"))), os.Stderr
	os.Stderr = file
	defer func() { os.Stderr = usual }()
	do()
	misplug.Check(file.Close())
	return string(misplug.Must(os.ReadFile(file.Name())))
}

func everySignOfLaTeX() (all []string) {
	for r := rune(0xA0); r < 0x1F000; r++ {
		if label.InLaTeX(r) && unicode.IsGraphic(r) && !unicode.Is(unicode.Variation_Selector, r) {
			all = append(all, keepIf(unicode.IsMark(r), "x")+string(r))
		}
	}
	return all
}

func TestSignsAreDrawnInEveryFormat(t *testing.T) {
	f := line([]float64{1}, []float64{1}).Title(signs).Note(strings.Join(everySignOfLaTeX(), " "))
	warnings := warningsOf(t, func() {
		for _, format := range figureFormats {
			saved(t, f, format, DPI(36))
		}
		saved(t, f.Font(serif), ".svg")
		saved(t, Rules(pointing("mine")).Note(signs), ".tex")
	})
	if warnings != "" {
		t.Error(warnings)
	}
	wantText(t, saved(t, f, ".svg"), "font-family:DejaVu", ">⟨<", ">max<", ">−1<")
	wantText(t, saved(t, f, ".tex"), `$\langle$k$\rangle$`, `n\textsuperscript{$-$1}`, `d\textsubscript{max}`, `$\bar{\mbox{x}}$`)
}

func TestEverySignCompiles(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	all := strings.Join(everySignOfLaTeX(), " ")
	body := saved(t, NewTable([]string{"⟨k⟩"}).Title(signs).Note(all), ".tex") + `\noindent` + saved(t, line([]float64{1}, []float64{1}).YLabel("ℝ⁺").Note(all), ".tex")
	wantText(t, compile(t, `\documentclass{article}\tracinglostchars=3\sloppy`, body), "⟨k⟩", "⌈n/2⌉", "∀", "⊊", "∄", "⊠")
}

// Unicode's own decompositions say what each script is a small form of.
func TestEverySubscriptAndSuperscriptIsSetFromItsCharacter(t *testing.T) {
	for r := rune(0xA0); r < 0x11000; r++ {
		pieces, plain := label.Of(string(r)+".").Pieces(), norm.NFKD.String(string(r))
		name := runenames.Name(r)
		var want label.Level
		switch {
		case strings.Contains(name, "SUBSCRIPT"):
			want = label.Subscript
		case strings.Contains(name, "SUPERSCRIPT") || strings.HasPrefix(name, "MODIFIER LETTER"):
			want = label.Superscript
		}
		isOrdinary := len(plain) == 1 || plain == "−" || unicode.Is(unicode.Greek, []rune(plain)[0]) && plain != string(r)
		if want != label.OnLine && isOrdinary && (pieces[0].Level != want || pieces[0].Text != plain) {
			t.Errorf("%#U is set as %+v, want %q at level %d", r, pieces[0], plain, want)
		}
	}
}

func TestScriptsAndAccentsAreInTheirPlaces(t *testing.T) {
	runs, _ := typeface.Sans.Set("dₘₐₓ⁻¹", 10)
	if len(runs) != 3 || runs[1].Rise >= 0 || runs[2].Rise <= 0 || runs[1].Size >= 10 || runs[2].Size >= 10 {
		t.Errorf("the runs are %+v", runs)
	}
	low, width := typeface.Sans.Set("x\u0304", 10)
	high, _ := typeface.Sans.Set("X\u0304", 10)
	if len(low) != 2 || width != typeface.Sans.Width(10, "x") || low[1].X >= width || high[1].Rise <= low[1].Rise+1 {
		t.Errorf("the bars are %+v and %+v", low, high)
	}
}

func TestACharacterThatCannotBeDrawnIsNamed(t *testing.T) {
	dot := []float64{1}
	for place, f := range map[string]Figure{
		"title": line(dot, dot).Title("世"), "axis": line(dot, dot).YLabel("世"), "legend": Lines(Series{Name: "世", X: dot, Y: dot}),
		"row": BarsOf([]string{"世"}, Sample{Values: dot}), "part": Panels(1, line(dot, dot).Text(1, 1, "世")), "graph": Graph(generate(family.Path, 2).Named("世世")),
	} {
		for _, format := range figureFormats {
			got := warningsOf(t, func() { saved(t, f, format, DPI(36)) })
			if strings.Count(got, "U+4E16 '世'") != keepIf(format != ".csv", 1) {
				t.Errorf("in the %s of a %s file it gives %q", place, format, got)
			}
		}
	}
	wantText(t, warningsOf(t, func() { saved(t, line(dot, dot).Title("Ж ب"), ".pdf") }), "lack U+0628 'ب', so")
	wantText(t, warningsOf(t, func() { saved(t, NewTable([]string{"a"}, []any{"Ж"}), ".tex") }), "pdflatex cannot set U+0416 'Ж'")
	wantText(t, warningsOf(t, func() { saved(t, Pseudocode(pointing("абвгдежзийклмн")), ".tex") }), "'л' and 2 more")
}
