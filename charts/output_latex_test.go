package charts

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
	"mislab/misplug"
)

// compile returns the text of a document, and fails if anything in it is larger
// than its place.
func compile(t *testing.T, class, body string) string {
	t.Helper()
	pdflatex, pdftotext, dir := testenv.Tool(t, "pdflatex"), testenv.Tool(t, "pdftotext"), t.TempDir()
	document := class + `\usepackage{booktabs,colortbl,graphicx,pgfplots}\begin{document}` + body + `\end{document}`
	misplug.Check(os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(document), 0o666))
	command := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	command.Dir = dir
	if log := testenv.Run(t, command); strings.Contains(log, "Overfull") || strings.Contains(log, "Float too large") {
		t.Errorf("something is larger than its place:\n%s", log)
	}
	return testenv.Run(t, exec.Command(pdftotext, filepath.Join(dir, "paper.pdf"), "-"))
}

func needTeXFiles(t *testing.T, files ...string) {
	t.Helper()
	for _, file := range files {
		if exec.Command(testenv.Tool(t, "kpsewhich"), file).Run() != nil {
			t.Skipf("TeX has no %s: Debian has it in texlive-publishers, texlive-science or texlive-fonts-recommended", file)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	figures := everyFigure()
	figures["log-bars"] = Bars(sweepStudy(), misplug.Moves).LogX()
	parts := []saver{SizeTable(hostileStudy()).Title(hostile).Note(hostile)}
	for _, f := range slices.Concat(slices.Collect(maps.Values(figures)), hostileFigures(), awkwardFigures()) {
		parts = append(parts, f)
	}
	for _, table := range everyTable() {
		parts = append(parts, table)
	}
	var body string
	for _, part := range parts {
		body += "\n\\noindent\n" + saved(t, part, ".tex") + `\clearpage`
	}
	text := compile(t, `\documentclass{article}\usepackage[textwidth=7.16in]{geometry}`, body)
	// The default encoding draws an underscore as a rule, which is not text.
	text = strings.NewReplacer(" ", "", "_", "").Replace(text)
	if count := strings.Count(text, strings.ReplaceAll(hostile, "_", "")); count < 20 {
		t.Errorf("the label is there %d times, want at least 20", count)
	}
}

func TestFiguresAndLongTablesFitPublishersClasses(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	var rows [][]any
	for i := range 150 {
		rows = append(rows, []any{fmt.Sprintf("row%03d", i), i * i})
	}
	long := NewTable([]string{"Heading", "Square"}, rows...).Note("Last words.")
	for class, c := range map[string]struct {
		style Style
		wide  string
		needs []string
	}{
		"IEEEtran": {IEEE, "figure*", []string{"IEEEtran.cls", "ptmr7t.tfm"}},
		"llncs":    {LNCS, "figure", []string{"llncs.cls"}},
	} {
		t.Run(class, func(t *testing.T) {
			needTeXFiles(t, c.needs...)
			figures := everyFigure()
			panels, single := figures["panels"].Style(c.style), figures["growth"].Style(c.style)
			float := func(kind, content string) string {
				return fmt.Sprintf(`\begin{%s}\centering %s\caption{A figure}\end{%[1]s}`, kind, content)
			}
			body := "Text." + float(c.wide, saved(t, panels, ".tex")) + float(c.wide, `\includegraphics{`+savedAs(t, panels, ".pdf")+"}") +
				float("figure", saved(t, single, ".tex")) + saved(t, long.Title("Squares"), ".tex") + `\clearpage` + saved(t, long, ".tex")
			text := compile(t, `\documentclass{`+class+`}`, body)
			wantText(t, text, "(a)", "(b)", "(c)", "Number of runs")
			for _, row := range rows {
				if count := strings.Count(text, row[0].(string)); count != 2 {
					t.Fatalf("%s is there %d times, want once in each table", row[0], count)
				}
			}
			if headers, notes := strings.Count(text, "Heading"), strings.Count(text, "Last words"); headers != 8 || notes != 2 {
				t.Errorf("the two tables have %d headers and %d notes, want four pieces and a note each", headers, notes)
			}
		})
	}
}
