package charts

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"

	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/kernel/display"
	"mislab/misplug"
	"mislab/misplug/algo"
)

// Table is a table, ready to be shown or saved.
type Table struct {
	describe func(view) (*table.Table, error)
	view
	takes          choices // those that this kind of table has
	title, note    *label.Text
	algorithmLabel string // in LaTeX, of a table that is pseudocode
	err            error
}

// maxShownRows keeps a notebook light. A saved table has all its rows.
const maxShownRows = 400

// NewTable makes a table of one's own data, with a cell in each row for each
// name in the header. Numbers are set flush right and shown to six digits, an
// algorithm by its name, and anything else as [fmt.Sprint] gives it.
func NewTable(header []string, rows ...[]any) Table {
	t := &table.Table{}
	for i, name := range header {
		t.Columns = append(t.Columns, table.Column{Key: cmp.Or(name, fmt.Sprint("column_", i+1)), Head: label.Of(name), Left: true})
	}
	for r, values := range rows {
		if len(values) != len(header) {
			return Table{err: fmt.Errorf("row %d has %d cells and the header %d", r+1, len(values), len(header))}
		}
		row := table.Row{Cells: make([]table.Cell, len(values))}
		for c, value := range values {
			var numeric bool
			if row.Cells[c], numeric = cellOf(value); numeric {
				t.Columns[c].Left = false
			}
			t.Columns[c].Wrap = t.Columns[c].Wrap || len(row.Cells[c].Text) > 70
		}
		t.Rows = append(t.Rows, row)
	}
	if len(header) == 0 {
		return Table{err: errors.New("a table needs a header")}
	}
	return finished(t)
}

// finished is a table that is made at once, as it has no choices.
func finished(t *table.Table) Table {
	return Table{describe: func(view) (*table.Table, error) { return new(*t), nil }}
}

func cellOf(value any) (cell table.Cell, numeric bool) {
	if a, ok := value.(*algo.Algorithm); ok && a != nil {
		return keyOfAlgorithm(a).algorithmCell(), false
	}
	_, isStringer := value.(fmt.Stringer)
	switch v := reflect.ValueOf(value); {
	case value == nil:
		return table.Cell{}, false
	case isStringer:
	case v.CanFloat():
		return table.Cell{Text: label.Number(v.Float()), Data: fmt.Sprint(value)}, true
	case v.CanInt() || v.CanUint():
		digits := fmt.Sprint(value)
		return table.Cell{Text: label.Digits(digits), Data: digits}, true
	}
	return textCell(fmt.Sprint(value)), false
}

// Title replaces the title. In LaTeX it is the caption of a float, and a table
// with an empty title is a bare tabular.
func (t Table) Title(title string) Table {
	t.title = new(label.Of(title))
	return t
}

// Note replaces the small print under the table. An empty note removes it.
func (t Table) Note(note string) Table {
	t.note = new(label.Of(note))
	return t
}

// WithPublished sets the paper's values beside the results, in [SizeTable] and
// [MoveTable], as [Figure.WithPublished] does.
func (t Table) WithPublished() Table {
	t.chosen |= withPublished
	return t
}

// LargestFirst turns a [Ranking] round, for a measure of which more is better.
func (t Table) LargestFirst() Table {
	t.chosen |= largestFirst
	return t
}

// Show puts the first 400 rows under the notebook's cell, and panics if the table
// cannot be made. Outside a notebook it prints them as text.
func (t Table) Show() {
	d, err := t.description()
	misplug.Check(named(err))
	if len(d.Rows) > maxShownRows {
		d.Note = label.Join(" ", label.Format("The first %d of %s rows: Save writes them all.", maxShownRows, label.Int(len(d.Rows))), d.Note)
		d.Rows = d.Rows[:maxShownRows]
	}
	misplug.Check(display.Show(display.Bundle{"text/html": d.HTML(), "text/plain": d.String()}))
}

// HTML returns the table as a fragment for a page of one's own.
func (t Table) HTML() (string, error) {
	d, err := t.description()
	if err != nil {
		return "", named(err)
	}
	return d.HTML(), nil
}

// Save writes the table in the format of the path's extension:
//
//	.tex   booktabs LaTeX to \input; [Column] or [Page] chooses the float
//	       (but see [Pseudocode])
//	.md    Markdown
//	.csv   the values unrounded, with their counts
//	.html  a page
//
// It makes the folder if need be, and replaces an old file only with a whole new one.
func (t Table) Save(path string, options ...Option) error { return save(path, options, t.encode) }

func (t Table) encode(extension string, o Option) ([]byte, error) {
	d, err := t.description()
	if err != nil {
		return nil, err
	}
	switch extension {
	case ".tex":
		warnOfLaTeX(label.Of(d.String()), "change the text, or those places in the file")
		if t.algorithmLabel != "" {
			return d.Algorithmic(t.algorithmLabel), nil
		}
		return d.LaTeX(o.span == acrossPage || o.width > defaultStyle.Column*inch || o.span == 0 && o.width == 0 && d.Wide()), nil
	case ".md":
		return d.Markdown(), nil
	case ".csv":
		return d.CSV()
	case ".html":
		return page(cmp.Or(d.Title, "Table"), "", d.HTML()), nil
	}
	return nil, fmt.Errorf("a table cannot be saved as %q: choose .tex, .md, .csv or .html", extension)
}

func (t Table) description() (*table.Table, error) {
	switch lacking := t.chosen &^ t.takes; {
	case t.err != nil:
		return nil, t.err
	case t.describe == nil:
		return nil, errors.New("the table is empty: make it with a function such as NewTable")
	case lacking&withPublished != 0:
		return nil, errors.New("published values go only with SizeTable and MoveTable")
	case lacking&largestFirst != 0:
		return nil, errors.New("only a Ranking can have its largest first")
	}
	d, err := t.describe(t.view)
	if err != nil {
		return nil, err
	}
	d.Title, d.Note = *cmp.Or(t.title, &d.Title), *cmp.Or(t.note, &d.Note)
	return d, nil
}
