package charts

import (
	"errors"
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
)

// Panels makes one figure of any others, so many to a row, lettered (a), (b) and
// so on. Those with the same series share a legend, and all share a color bar if
// theirs are the same. One of them can itself be Panels,
// which gives rows of different lengths.
//
// A method called on the whole applies to every part that it can. Type and
// grayscale are the same throughout.
func Panels(columns int, figures ...Figure) Figure {
	const deepest = 4 // the time to arrange doubles with each level
	f := Figure{parts: slices.Clone(figures), columns: columns}
	for _, part := range figures {
		f.takes |= part.takes
	}
	switch {
	case len(figures) == 0:
		return f.failed(errors.New("there is no figure to put in panels"))
	case columns < 1:
		return f.failed(fmt.Errorf("panels cannot be in %d columns: give 1 or more", columns))
	case f.depth() > deepest:
		return Figure{err: fmt.Errorf("panels are nested more than %d deep: give the figures to one call", deepest)}
	}
	return f.failed(figure.CheckPanels(len(figures)))
}

func (f Figure) depth() (levels int) {
	for _, part := range f.parts {
		levels = max(levels, 1+part.depth())
	}
	return levels
}

func (f Figure) outlineParts(v view, letter rune) (*figure.Figure, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	d := &figure.Figure{Columns: f.columns}
	for _, part := range f.parts {
		described, err := part.outline(v, letter)
		if err != nil {
			return nil, err
		}
		d.Parts = append(d.Parts, described)
		letter += rune(len(described.Leaves()))
		if err := figure.CheckPanels(len(d.AllPanels())); err != nil {
			return nil, err
		}
	}
	for _, leaf := range d.Leaves() {
		d.Summary = label.Join("; ", d.Summary, "("+leaf.Letter+") "+leaf.Summary)
	}
	d.Data = func() *table.Table {
		all := dataTable("part")
		for _, leaf := range d.Leaves() {
			appendRows(all, leaf.Data(), textCell(string(leaf.Letter)))
		}
		return all
	}
	return d, addLines(d, f.lines)
}
