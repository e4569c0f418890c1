// Package report makes the paper's tables and plots in every format, and a page
// that says how well the paper was reproduced.
package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"html/template"
	"os"
	"path"
	"path/filepath"
	"runtime"

	"golang.org/x/sync/errgroup"

	"mislab/charts"
	"mislab/data/published"
	"mislab/misplug"
)

// Page is the name of the page, which needs no other file to show.
const Page = "index.html"

// Input is what the paper's notebooks computed. Summaries are enough.
type Input struct {
	Tables      *misplug.Results // under the central scheduler
	Schedulers  *misplug.Results // the same under central and distributed
	Growth      *misplug.Results
	Comparisons []published.Comparison
	Notebooks   []string // links to their HTML, relative to the page
	Quick       bool     // fewer trials than the paper's were asked for
}

// Names returns the names of the files that [Files] makes.
func Names() []string {
	names := []string{Page}
	for _, it := range items {
		for _, f := range it.files() {
			names = append(names, f.Link)
		}
	}
	return names
}

// Files returns the content of the page, the tables and the figures by name. The
// same input gives the same bytes.
func Files(ctx context.Context, in Input) (map[string][]byte, error) {
	if in.Tables == nil || in.Schedulers == nil || in.Growth == nil || len(in.Comparisons) == 0 {
		return nil, errors.New("report: it needs the results of all three studies, and their comparisons")
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	exhibits := make([]exhibit, len(items))
	for i, it := range items {
		group.Go(func() (err error) {
			exhibits[i], err = it.exhibit(ctx, in)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, fmt.Errorf("report: %w", err)
	}
	contents, shown := make(map[string][]byte), make(map[string]exhibit)
	for i, e := range exhibits {
		shown[items[i].name] = e
		for _, f := range e.Files {
			contents[f.Link] = f.content
		}
	}
	page, err := render(in, shown)
	if err != nil {
		return nil, fmt.Errorf("report: %w", err)
	}
	contents[Page] = page
	return contents, nil
}

// encode returns what saving d under a name would write.
func encode(d drawing, name string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "mislab-report-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if err := d.Save(filepath.Join(scratch, name)); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(scratch, name))
}

// A drawing is a figure or a table.
type drawing interface {
	Save(path string, options ...charts.Option) error
	HTML() (string, error)
}

// An item is a drawing of the report, and the name of its files.
type item struct {
	name    string
	formats []string
	draw    func(Input) drawing
}

var (
	asFigure = []string{"pdf", "svg", "png", "tex", "html", "csv"}
	asTable  = []string{"tex", "md", "html", "csv"}
)

var items = []item{
	{"agreement", asFigure, func(in Input) drawing { return charts.Agreement(in.Comparisons) }},
	{"size-table", asTable, func(in Input) drawing { return charts.SizeTable(in.Tables) }},
	{"size-table-published", asTable, func(in Input) drawing { return charts.SizeTable(in.Tables).WithPublished() }},
	{"move-table", asTable, func(in Input) drawing { return charts.MoveTable(in.Tables) }},
	{"move-table-published", asTable, func(in Input) drawing { return charts.MoveTable(in.Tables).WithPublished() }},
	{"size-bars", asFigure, func(in Input) drawing { return charts.Bars(in.Tables, misplug.Size).WithPublished() }},
	{"move-bars", asFigure, func(in Input) drawing { return charts.Bars(in.Tables, misplug.Moves).WithPublished() }},
	{"growth-moves", asFigure, func(in Input) drawing { return growth(in) }},
	{"growth-moves-published", asFigure, func(in Input) drawing { return growth(in).WithPublished() }},
	{"growth-pct-diff", asFigure, func(in Input) drawing { return growthPctDiff(in) }},
	{"growth-pct-diff-published", asFigure, func(in Input) drawing { return growthPctDiff(in).WithPublished() }},
	{"schedulers-size-table", asTable, func(in Input) drawing { return charts.SizeTable(in.Schedulers) }},
	{"schedulers-move-table", asTable, func(in Input) drawing { return charts.MoveTable(in.Schedulers) }},
	{"schedulers-move-bars", asFigure, func(in Input) drawing { return charts.Bars(in.Schedulers, misplug.Moves).WithPublished() }},
}

func growth(in Input) charts.Figure {
	return charts.Growth(in.Growth, misplug.Moves).WithoutBaselines()
}

func growthPctDiff(in Input) charts.Figure { return charts.GrowthPctDiff(in.Growth, misplug.Moves) }

// exhibit is an item as the page shows it.
type exhibit struct {
	HTML  template.HTML
	Files []file
}

type file struct {
	Format, Link string
	content      []byte
}

func (it item) exhibit(ctx context.Context, in Input) (exhibit, error) {
	drawn, files := it.draw(in), it.files()
	for i, f := range files {
		content, err := encode(drawn, path.Base(f.Link))
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return exhibit{}, err
		}
		files[i].content = content
	}
	html, err := drawn.HTML()
	return exhibit{template.HTML(html), files}, err
}

func (it item) files() []file {
	var files []file
	for _, format := range it.formats {
		files = append(files, file{Format: format, Link: path.Join("figures", it.name+"."+format)})
	}
	return files
}
