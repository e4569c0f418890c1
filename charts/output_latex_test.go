package charts

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
	"mislab/internal/testenv"
	"mislab/misplug"
)

// compile returns the text of a document, and fails if anything in it is larger
// than its place.
func compile(t *testing.T, class, body string) string {
	t.Helper()
	text, _ := compileWithLog(t, class, body)
	return text
}

func compileWithLog(t *testing.T, class, body string) (text, log string) {
	t.Helper()
	pdflatex, pdftotext, dir := testenv.Tool(t, "pdflatex"), testenv.Tool(t, "pdftotext"), t.TempDir()
	document := class + `\usepackage{booktabs,colortbl,graphicx,pgfplots}\begin{document}` + body + `\end{document}`
	misplug.Check(os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(document), 0o666))
	command := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	command.Dir = dir
	if log = testenv.Run(t, command); strings.Contains(log, "Overfull") || strings.Contains(log, "Float too large") {
		t.Errorf("something is larger than its place:\n%s", log)
	}
	return testenv.Run(t, exec.Command(pdftotext, filepath.Join(dir, "paper.pdf"), "-")), log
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

// randomAxis returns three values in order, on an axis of any size and narrowness.
func randomAxis(random *rand.Rand) (values []float64, log bool) {
	log = random.IntN(2) == 0
	low := (1 + 9*random.Float64()) * math.Pow10([]int{0, 3, random.IntN(21) - 10, random.IntN(181) - 90}[random.IntN(4)])
	spread := low * math.Pow(10, []float64{-8 * random.Float64(), 2 - 4*random.Float64()}[random.IntN(2)])
	if !log && random.IntN(3) == 0 {
		low = -low
	}
	return []float64{low, low + spread*random.Float64(), low + spread}, log
}

// TeX reports where it puts each marker, which must be where the other formats do.
func TestPgfplotsPlacesPointsOnAnyAxis(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	steps := []float64{0, 30, 60}
	figures := []Figure{
		line(steps, []float64{1000, 1020, 1050}).LogY(), line([]float64{1.7e9, 1.7e9 + 30, 1.7e9 + 60}, steps), line([]float64{0.9999, 1, 1.0001}, steps).LogX(),
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 24 {
		xs, logX := randomAxis(random)
		ys, logY := randomAxis(random)
		f := line(xs, ys)
		if logX {
			f = f.LogX()
		}
		if logY {
			f = f.LogY()
		}
		figures = append(figures, f)
	}
	const report = `\pgfgettransformentries\a\b\c\d\x\y\typeout{marker \x\space\y}\pgfpathcircle`
	var body string
	var want [][]figure.XY
	for i, f := range figures {
		width := []Option{Page, Column, Inches(20, 12)}[i%3]
		body += `\noindent` + strings.Replace(saved(t, f, ".tex", width), `\pgfpathcircle`, report, 1) + `\clearpage `
		frame := misplug.Must(f.arrange(width, inLaTeX)).Frames[0]
		want = append(want, frame.PlaceAll(lists.Map(frame.Layers[0].Points, figure.Point.XY)))
	}
	narrowBars := BarsOf([]string{"a", "b"}, Sample{Values: []float64{2950, 3000}, Low: []float64{2949, -1}, High: []float64{2951, 3001}}).LogY()
	_, log := compileWithLog(t, `\documentclass{article}\usepackage[paperwidth=21in,paperheight=14in,margin=0.4in]{geometry}`, body+saved(t, narrowBars, ".tex", Page))
	markers := regexp.MustCompile(`marker (\S+)pt (\S+)pt`).FindAllStringSubmatch(log, -1)
	if len(markers) != 3*len(figures) {
		t.Fatalf("there are %d markers in %d figures", len(markers), len(figures))
	}
	got := lists.Map(markers, func(m []string) figure.XY {
		const bp = 72 / 72.27
		return figure.XY{X: bp * misplug.Must(strconv.ParseFloat(m[1], 64)), Y: -bp * misplug.Must(strconv.ParseFloat(m[2], 64))}
	})
	for i, places := range want {
		for k, first := 1, got[3*i]; k < 3; k++ {
			if off := math.Hypot(got[3*i+k].X-first.X-(places[k].X-places[0].X), got[3*i+k].Y-first.Y-(places[k].Y-places[0].Y)); off > 0.5 {
				t.Errorf("figure %d has a marker %.2f points off:\n%s", i, off, saved(t, figures[i], ".csv"))
			}
		}
	}
}

func TestAnOrdinaryAxisKeepsItsDataInLaTeX(t *testing.T) {
	wantText(t, saved(t, line([]float64{250, 2000}, []float64{61.5, 4000}).LogY(), ".tex", Page), "ymode=log", "(250,61.5)", "(2000,4000)")
}
