package reproduce

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"mislab/internal/figuresum"
	"mislab/internal/files"
	"mislab/internal/notebook"
)

// A difference is a result of a cell that is not what the project holds.
type difference struct {
	Site         site
	What         string
	Saved, Fresh exhibit
}

func (r *rerun) compare() (*verdict, error) {
	v := r.newVerdict()
	for name, n := range r.notebooks {
		for _, d := range notebook.Compare(n.saved, n.fresh) {
			saved, fresh := exhibitOutputs(d.Saved, d.Fresh)
			v.Differences = append(v.Differences, difference{site{name, d.Cell}, describe(d), saved, fresh})
		}
	}
	for _, name := range r.savedFiles() {
		by := r.savedBy[name]
		isManifest := path.Base(name) == manifestFile && isStudy(filepath.Join(r.dir, path.Dir(name))) // which names Go's version
		if isManifest || r.notebooks[by.notebook].saved.Code()[by.cell-1].Varies() {
			continue
		}
		v.Files++
		d, err := r.compareFile(name)
		if err != nil {
			return nil, err
		}
		if d != nil {
			v.Differences = append(v.Differences, *d)
		}
	}
	slices.SortStableFunc(v.Differences, func(a, b difference) int {
		return cmp.Or(strings.Compare(a.Site.notebook, b.Site.notebook), a.Site.cell-b.Site.cell)
	})
	return v, nil
}

func describe(d notebook.Difference) string {
	_, isFigure := d.Saved.Figure()
	switch {
	case d.Saved.Type == "":
		return "it shows something that is not saved"
	case d.Fresh.Type == "":
		return "a saved output is not shown"
	case isFigure:
		return "a figure has other data"
	case d.Fresh.Type == "stream":
		return "it prints other text"
	}
	return "a table or other display differs"
}

// savedFiles returns what the notebooks left. A stored study counts only if the project
// holds it too, as most are kept out of git.
func (r *rerun) savedFiles() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(r.savedBy)), func(name string) bool {
		dir := path.Dir(name)
		isUnheld := isStudy(filepath.Join(r.dir, dir)) && !files.Exists(filepath.Join(r.project, dir, "runs.csv"))
		return isUnheld || !files.Exists(filepath.Join(r.dir, name))
	})
}

// compareFile returns nil if the project holds the file that was saved.
func (r *rerun) compareFile(name string) (*difference, error) {
	fresh, err := os.ReadFile(filepath.Join(r.dir, name))
	if err != nil {
		return nil, err
	}
	by := r.savedBy[name]
	held, err := os.ReadFile(filepath.Join(r.project, name))
	what := name + " differs"
	switch n := r.notebooks[by.notebook]; {
	case errors.Is(err, fs.ErrNotExist):
		what = name + " is not in the project"
	case err != nil:
		return nil, err
	case bytes.Equal(held, fresh) || isText(held) && notebook.SameText(string(held), string(fresh)):
		return nil, nil
	case dataOf(held, n.saved) != "" && dataOf(held, n.saved) == dataOf(fresh, n.fresh):
		return nil, nil
	}
	savedSide, freshSide := exhibitFiles(name, held, fresh)
	return &difference{by, what, savedSide, freshSide}, nil
}

// dataOf returns the checksum of the data in a figure's file, if the notebook says that
// it saved these very bytes.
func dataOf(file []byte, n notebook.Notebook) string {
	sum := figuresum.Of(file)
	for _, cell := range n.Cells {
		for _, output := range cell.Outputs {
			if sums, _ := output.Figure(); sums.File == sum {
				return sums.Data
			}
		}
	}
	return ""
}
