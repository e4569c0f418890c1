package charts

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// Figure is a chart or a drawing, ready to be shown or saved.
type Figure struct {
	describe func(view) (*figure.Figure, error)
	parts    []Figure // in place of describe, for [Panels]
	columns  int
	takes    choices // those that this kind of figure has
	view
	lines []Series
	style Style
	edits []edit
	err   error
}

// view chooses what a figure or a table takes from its data.
type view struct {
	chosen      choices
	bins        int
	noBaselines bool
	logX        bool
}

// choices is a set of the things that only some kinds of figure or table can do.
type choices uint8

const (
	withPublished choices = 1 << iota
	withFit
	withBins
	largestFirst
)

func (v view) has(c choices) bool { return v.chosen&c != 0 }

// within returns the view of a part of a figure that has the outer one.
func (v view) within(outer view, takes choices) view {
	return view{v.chosen | outer.chosen&takes, cmp.Or(outer.bins, v.bins), v.noBaselines || outer.noBaselines, v.logX || outer.logX}
}

// An edit changes the description of a figure, once its series have their looks.
type edit func(*figure.Figure) error

// with returns a copy that has one more edit.
func (f Figure) with(e edit) Figure {
	f.edits = append(slices.Clip(f.edits), e)
	return f
}

// withChange is [Figure.with] for an edit that cannot fail.
func (f Figure) withChange(change func(*figure.Figure)) Figure {
	return f.with(func(d *figure.Figure) error {
		change(d)
		return nil
	})
}

// failed returns a copy that keeps its first mistake.
func (f Figure) failed(err error) Figure {
	f.err = cmp.Or(f.err, err)
	return f
}

// Title sets the title. There is none by default, as a paper gives a caption.
func (f Figure) Title(title string) Figure {
	return f.withChange(func(d *figure.Figure) { d.Title = label.Of(title) })
}

// PanelTitles replaces the titles over the panels, such as the names of families,
// with one for each in order. With none it removes them.
func (f Figure) PanelTitles(titles ...string) Figure {
	texts := lists.Map(titles, label.Of)
	return f.with(func(d *figure.Figure) error {
		panels := d.AllPanels()
		if len(texts) > 0 && len(texts) != len(panels) {
			return fmt.Errorf("there are %d titles for %d panels: give one for each, or none", len(texts), len(panels))
		}
		for i, p := range panels {
			p.Title = ""
			if len(texts) > 0 {
				p.Title = texts[i]
			}
		}
		return nil
	})
}

// Note replaces the small print under the figure, which gives the number of
// runs and any that were not stable. It still says if points were thinned, unless
// it is empty, which removes it.
func (f Figure) Note(note string) Figure {
	return f.withChange(func(d *figure.Figure) { d.Note, d.OwnNote = label.Of(note), true })
}

// WithPublished marks the paper's values beside the results, in [Bars], [Growth],
// [GrowthPctDiff] and [Sweep]. They go with the central scheduler if the results
// have it. It is an error if the paper has none for these results.
func (f Figure) WithPublished() Figure {
	f.chosen |= withPublished
	return f
}

// WithoutBaselines leaves out C1 and D1, which a study needs for % Diff.
func (f Figure) WithoutBaselines() Figure {
	f.noBaselines = true
	return f
}

// prepared returns the figure with all its settings, ready to be laid out.
func (f Figure) prepared(to medium) (*figure.Figure, error) {
	d, err := f.outline(view{}, 0)
	if err != nil {
		return nil, err
	}
	style := f.wholeStyle()
	chooseLooks(d)
	style.recolor(d)
	if err := f.applyEdits(d); err != nil {
		return nil, err
	}
	if style.Grayscale {
		dropColor(d)
	}
	d.Summary = cmp.Or(d.Title, d.Summary)
	return d, d.Prepare(budgets[to])
}

// outline describes the figure's data, before any series has its look. The letter is
// the next that is free for a part, or 0 if this is the whole.
func (f Figure) outline(outer view, letter rune) (*figure.Figure, error) {
	v := f.within(outer, f.takes)
	if f.parts != nil {
		return f.outlineParts(v, cmp.Or(letter, 'a'))
	}
	part := &figure.Figure{Letter: keepIf(letter != 0, label.Of(string(letter)))}
	if err := f.check(); err != nil {
		return nil, part.Blame(err)
	}
	d, err := f.describe(v)
	if err == nil && v.has(withFit) {
		err = addFits(d)
	}
	if err != nil {
		return nil, part.Blame(err)
	}
	d.Letter = part.Letter
	return d, d.Blame(addLines(d, f.lines))
}

func (f Figure) check() error {
	lacking := f.chosen &^ f.takes
	switch {
	case f.err != nil:
		return f.err
	case f.describe == nil && f.parts == nil:
		return errors.New("the figure is empty: make it with a function such as Bars")
	case lacking&withPublished != 0:
		return errors.New("published values go only with Bars, Growth, GrowthPctDiff and Sweep")
	case lacking&withFit != 0:
		return errors.New("a fit goes only with Scatter and Points")
	case lacking&withBins != 0:
		return errors.New("bins go only with Histogram and HistogramOf")
	}
	return nil
}

// applyEdits lets the edits of the whole override those of its parts.
func (f Figure) applyEdits(d *figure.Figure) error {
	for i, part := range f.parts {
		if err := part.applyEdits(d.Parts[i]); err != nil {
			return err
		}
	}
	d.Legend = figure.Place(f.style.Legend)
	for _, e := range f.edits {
		if err := e(d); err != nil {
			return d.Blame(err)
		}
	}
	return nil
}
