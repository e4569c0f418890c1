package reproduce

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"mislab/cli/internal/report"
	"mislab/internal/notebook"
	"mislab/internal/project"
	"mislab/internal/statusline"
)

// A rerun is one execution of all of a project's notebooks.
type rerun struct {
	*cleanCopy
	began     time.Time
	notebooks map[string]*rerunNotebook
	skipped   []string        // notebooks in another language
	savedBy   map[string]site // the cell that last wrote each file
}

type rerunNotebook struct {
	saved, fresh   notebook.Notebook
	executed, page []byte
}

// A site is a cell of code, counted from 1 as Jupyter does in a fresh run.
type site struct {
	notebook string
	cell     int
}

func (s site) String() string { return fmt.Sprintf("%s, cell %d", s.notebook, s.cell) }

// RunProject executes the notebooks of the project that has the pin, in a clean copy.
// It prints the verdict to stdout, and fails if a result is not what the project holds.
// Unless o.Update is set, it writes only in o.Dir.
func RunProject(ctx context.Context, pin project.Pin, o Options, stdout, log io.Writer) error {
	scratch, err := os.MkdirTemp("", "mislab-reproduce-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	r := &rerun{began: time.Now(), notebooks: map[string]*rerunNotebook{}, savedBy: map[string]site{}}
	if r.cleanCopy, err = copyProject(ctx, pin.Project(), o.Dir, scratch); err != nil {
		return err
	}
	j := &job{title: "the notebooks", source: pin, dir: r.dir, shareOfTrials: 1, files: []string{report.Page}}
	if j.notebooks, err = r.readNotebooks(log); err != nil {
		return err
	}
	for name := range j.notebooks {
		j.files = append(j.files, executedPage(name))
	}
	j.beforeCell = func(name string, cell int) { r.noteSaved(site{name, cell}) }
	j.executed = func(_ *folder, name string, executed, page []byte) (err error) {
		n := r.notebooks[name]
		n.executed, n.page = executed, page
		n.fresh, err = notebook.Parse(executed)
		r.noteSaved(site{name, len(n.fresh.Code())})
		return err
	}
	var v *verdict
	j.conclude = func(out *folder, _ *statusline.Line) (err error) {
		v, err = r.conclude(ctx, out, o.Update)
		return err
	}
	if err := j.run(ctx, o, log); err != nil {
		return cmp.Or(ctx.Err(), r.explain(err))
	}
	return v.print(stdout, filepath.Join(o.Dir, report.Page))
}

func executedPage(notebook string) string { return path.Join("executed", pageName(notebook)) }

func (r *rerun) readNotebooks(log io.Writer) (map[string][]byte, error) {
	texts := make(map[string][]byte)
	for _, name := range slices.Sorted(maps.Keys(r.seen)) {
		if path.Ext(name) != ".ipynb" {
			continue
		}
		text, readErr := os.ReadFile(filepath.Join(r.dir, name))
		saved, err := notebook.Parse(text)
		switch err := cmp.Or(readErr, err); {
		case err != nil:
			return nil, fmt.Errorf("%s is not a notebook that can be read: %w", name, err)
		case saved.IsGo():
			texts[name], r.notebooks[name] = text, &rerunNotebook{saved: saved}
		default:
			r.skipped = append(r.skipped, name)
			_, _ = fmt.Fprintf(log, "warning: %s is not checked, as it is not in Go\n", name)
		}
	}
	if len(texts) == 0 {
		return nil, fmt.Errorf("%s has no Go notebook to reproduce", r.project)
	}
	return texts, nil
}

// noteSaved puts the files that have changed down to the cell that has just ended.
func (r *rerun) noteSaved(ended site) {
	for _, name := range r.changed() {
		if ended.cell > 0 {
			r.savedBy[name] = ended
		}
	}
}

// explain words the failure of a cell in the project's terms, not the copy's.
func (r *rerun) explain(err error) error {
	said := strings.ReplaceAll(err.Error(), r.dir+"/", "")
	for _, study := range r.studies {
		if strings.Contains(said, path.Base(study)+"/") {
			said += fmt.Sprintf("\nThe stored study %s is left out, so that it is computed again: have a notebook run it, with data.Run or data.Cached.", study)
		}
	}
	return errors.New(said)
}

// conclude compares, updates the project if asked, and writes the pages.
func (r *rerun) conclude(ctx context.Context, out *folder, update bool) (*verdict, error) {
	v, err := r.compare()
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	v.Updated = update && len(v.Differences) > 0
	page, err := v.render()
	if err == nil && v.Updated {
		err = r.update(ctx, v.Differences)
	}
	if err != nil {
		return nil, err
	}
	pages := map[string][]byte{report.Page: page}
	for name, n := range r.notebooks {
		pages[executedPage(name)] = n.page
	}
	return v, out.write(pages)
}
