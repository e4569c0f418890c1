package charts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
)

// pointing is a general algorithm with a rule for each kind of text.
func pointing(name string) *algo.Algorithm {
	stay := func(i algo.View[algo.Pointer]) algo.Pointer { return i.State() }
	return misplug.Must(algo.General[algo.Pointer]{
		Name: name, Values: algo.Pointers(), InSet: func(algo.Pointer) bool { return true },
		Rules: []algo.Action[algo.Pointer]{
			{Name: "Point", Text: "if (∀j ∈ N(i))(p(j) ≠ i) then p(i) ← nil", Then: stay}, {Name: "Odd_one", Text: hostile, Then: stay}, {Name: "Mute", Then: stay},
		},
	}.New())
}

func builtins() []*algo.Algorithm { return slices.Concat(algo.All(), algo.Rivals(), algo.Improved()) }

func TestPseudocodeSaysAllThatTheListingDoes(t *testing.T) {
	for _, a := range append(builtins(), pointing("mine")) {
		var text string
		for _, row := range csvRows(t, Pseudocode(a)) {
			text += " " + keepIf(row["rule"] != "", row["rule"]+": ") + keepIf(row["keyword"] != "", row["keyword"]+" ") + row["text"]
		}
		wantText(t, text, strings.Join(a.Listing(), " "), strings.Join(a.Traits(), " "))
		if strings.Contains(text, "first rule that applies") != (a.Rules() == nil) {
			t.Errorf("only a general algorithm's rules have an order:%s", text)
		}
		if source := saved(t, Pseudocode(a), ".tex"); strings.Contains(source, "U+") {
			t.Errorf("%s is garbled:\n%s", a.Name(), source)
		}
	}
}

func TestPseudocodeIsAFloatUnlessItHasNoTitle(t *testing.T) {
	code := Pseudocode(pointing("a}b c"))
	wantText(t, saved(t, code, ".tex"), `\caption{a\}b c}`, `\label{alg:a-b-c}`, `\textbf{Point: if} ($\forall$\textit{j}~$\in$~`, `\textbf{then} \textit{p}(`, `\textbf{Mute:} a Go function`)
	if bare := saved(t, code.Title(""), ".tex"); strings.Contains(bare, "{algorithm}") || !strings.Contains(bare, `\begin{algorithmic}`) {
		t.Errorf("with no title it is:\n%s", bare)
	}
	wantText(t, fmt.Sprint(Pseudocode(nil).Save(filepath.Join(t.TempDir(), "x.tex"))), "no algorithm")
}

func TestPseudocodeCompilesInPublishersClasses(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	needTeXFiles(t, "IEEEtran.cls", "ptmr7t.tfm", "llncs.cls", "algpseudocode.sty")
	var body string
	var rules int
	for _, a := range append(builtins(), pointing(hostile)) {
		body += "Text." + saved(t, Pseudocode(a).Note("A note."), ".tex") + `\clearpage `
		rules += len(a.Rules())
	}
	for _, preamble := range []string{
		`{IEEEtran}\usepackage{algorithm,algpseudocode}`, `{llncs}\usepackage{algorithm,algpseudocode}`, `{IEEEtran}\usepackage{algorithm,algorithmic}`,
	} {
		text := compile(t, `\documentclass`+preamble, body)
		wantText(t, text, "∧", "∪", "∀", "Mute: a Go function")
		if got := strings.Count(text, "then x"); got != rules {
			t.Errorf("%s has %d moves for %d rules", preamble, got, rules)
		}
	}
}
