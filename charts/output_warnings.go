package charts

import (
	"fmt"
	"os"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
	"mislab/internal/lists"
)

// warnOfSheet warns of the characters that a figure's fonts lack.
func warnOfSheet(s *figure.Sheet) {
	const advice = "give Font the path of a font that has them"
	if s.Paper.Family == typeface.TeX {
		warnOfLaTeX(s.Text(), advice)
	} else {
		warnOfLacking(s.Text().Lacking(s.Paper.Family.Has), "the figure's fonts lack %s, so it shows □ instead: "+advice)
	}
}

func warnOfLaTeX(text label.Text, advice string) {
	warnOfLacking(text.Lacking(label.InLaTeX), "pdflatex cannot set %s, so the file gives code points instead: "+advice)
}

// warnOfLacking prints a format with the names of some characters, if there are any.
func warnOfLacking(lacking []rune, format string) {
	const most = 12
	if len(lacking) == 0 {
		return
	}
	names := strings.Join(lists.Map(lacking[:min(len(lacking), most)], func(r rune) string { return fmt.Sprintf("%#U", r) }), ", ")
	names += keepIf(len(lacking) > most, fmt.Sprintf(" and %d more", len(lacking)-most))
	_, _ = fmt.Fprintf(os.Stderr, "warning: charts: "+format+"\n", names)
}
