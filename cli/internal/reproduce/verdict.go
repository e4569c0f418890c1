package reproduce

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"maps"
	"runtime"
	"slices"
	"strings"

	"mislab/cli/internal/starter"
	"mislab/internal/lists"
	"mislab/internal/version"
)

//go:embed verdict.html
var verdictLayout string

// A verdict says how a project reproduced. It is the data of the page.
type verdict struct {
	Notebooks   []notebookRow
	Skipped     []string
	Files       int // that were compared
	Differences []difference
	Updated     bool

	Pinned, Command, Platform string
}

type notebookRow struct {
	Name, Page       string
	Cells, Varying   int
	SavedGo, FreshGo string
}

func (r *rerun) newVerdict() *verdict {
	v := &verdict{Skipped: r.skipped, Command: version.Full(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	pinned, edited, err := starter.Pinned(r.project)
	switch v.Pinned = pinned; {
	case err != nil:
		v.Pinned = "unknown, as its checksums cannot be read"
	case len(edited) > 0:
		v.Pinned += ", with edits to " + strings.Join(edited, ", ")
	}
	for _, name := range slices.Sorted(maps.Keys(r.notebooks)) {
		n := r.notebooks[name]
		row := notebookRow{Name: name, Page: executedPage(name), SavedGo: n.saved.Metadata.LanguageInfo.Version, FreshGo: n.fresh.Metadata.LanguageInfo.Version}
		for _, cell := range n.saved.Code() {
			if cell.Varies() {
				row.Varying++
			} else {
				row.Cells++
			}
		}
		v.Notebooks = append(v.Notebooks, row)
	}
	return v
}

// Scope says what was compared, as in "3 cells in 1 notebook, and 2 saved files".
func (v *verdict) Scope() string {
	cells, varying := 0, 0
	for _, row := range v.Notebooks {
		cells, varying = cells+row.Cells, varying+row.Varying
	}
	scope := fmt.Sprintf("%s in %s, and %s", count(cells, "cell"), count(len(v.Notebooks), "notebook"), count(v.Files, "saved file"))
	if varying > 0 {
		scope += fmt.Sprintf(" (but not %s tagged as varying)", count(varying, "cell"))
	}
	return scope
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (v *verdict) render() ([]byte, error) {
	var page bytes.Buffer
	err := template.Must(template.New("").Funcs(template.FuncMap{"count": count}).Parse(verdictLayout)).Execute(&page, v)
	return page.Bytes(), err
}

// print fails if there are differences that were not saved.
func (v *verdict) print(w io.Writer, page string) error {
	lines := lists.Map(v.Differences, func(d difference) string { return fmt.Sprintf("  %v: %s\n", d.Site, d.What) })
	list := strings.Join(slices.Compact(lines), "")
	var err error
	switch {
	case len(v.Differences) == 0:
		_, err = fmt.Fprintf(w, "The project is reproduced: %s, are as saved.\nOpen %s\n", v.Scope(), page)
	case v.Updated:
		_, err = fmt.Fprintf(w, "The new results are saved. What changed:\n%s%s has old and new side by side.\n", list, page)
	default:
		err = fmt.Errorf("the project is not reproduced:\n%s%s has old and new side by side. If the new results are right, --update saves them", list, page)
	}
	return err
}
