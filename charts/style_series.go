package charts

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// Color sets the color of a series, as "#rrggbb".
//
// A series is named as in the data ("C4b") or as in the legend. One of the things
// in its name, such as "central" of "C4b, central", picks all the series that have
// it, and the empty name picks every series.
func (f Figure) Color(series, color string) Figure {
	c, err := parseColor(color)
	return f.failed(err).withSeries(series, func(s *figure.Series) { setColor(s, series, c) })
}

// setColor keeps the shade of a bar only if others may have been picked with it.
func setColor(s *figure.Series, picked string, c figure.Color) {
	s.Color = c
	if picked != "" && !isPartOfName(*s, picked) {
		s.Pale = 0
	}
}

// Marker sets the marker of a series, named as for [Figure.Color]: "circle",
// "square", "triangle", "diamond", "wedge", "plus", "cross" or "star", each of
// which can follow "hollow ". With "none", a line is bare.
func (f Figure) Marker(series, marker string) Figure {
	if marker == "none" {
		return f.withSeries(series, func(s *figure.Series) { s.Unmarked = true })
	}
	shape, hollow := strings.CutPrefix(marker, "hollow ")
	i := slices.Index(markerNames, shape)
	if i < 0 {
		return f.failed(fmt.Errorf(`unknown marker %q: choose from %s, with or without "hollow " before it, or "none"`, marker, quoted(markerNames)))
	}
	return f.withSeries(series, func(s *figure.Series) { s.Marker, s.Hollow, s.Unmarked = figure.Marker(i), hollow, false })
}

// Dash sets the line of a series, named as for [Figure.Color]: "solid", "dashed",
// "dotted" or "dash-dot".
func (f Figure) Dash(series, dash string) Figure {
	i := slices.Index(dashNames, dash)
	if i < 0 {
		return f.failed(fmt.Errorf("unknown dash %q: choose from %s", dash, quoted(dashNames)))
	}
	return f.withSeries(series, func(s *figure.Series) { s.Dash = figure.Dash(i) })
}

// Label changes what a series, named as for [Figure.Color], is called in the
// legend or beside its row. An empty text takes it out of the legend.
func (f Figure) Label(series, text string) Figure {
	return f.with(func(d *figure.Figure) error {
		err := changeSeries(d, series, func(s *figure.Series) { rename(s, series, label.Of(text)) })
		for _, leaf := range d.Leaves() {
			for _, p := range leaf.Panels {
				for row := range p.Y.Categories {
					if row < len(leaf.Series) && leaf.Series[row].IsRow {
						p.Y.Categories[row] = leaf.Series[row].Name
					}
				}
			}
		}
		return err
	})
}

var (
	markerNames = []string{
		figure.Circle: "circle", figure.Square: "square", figure.Triangle: "triangle", figure.Diamond: "diamond",
		figure.Wedge: "wedge", figure.Plus: "plus", figure.Cross: "cross", figure.Star: "star",
	}
	dashNames = []string{figure.Solid: "solid", figure.Dashed: "dashed", figure.Dotted: "dotted", figure.DashDot: "dash-dot"}
)

func quoted[S ~string](names []S) string {
	return strings.Join(lists.Map(names, func(name S) string { return strconv.Quote(string(name)) }), ", ")
}

func parseColor(text string) (figure.Color, error) {
	digits, found := strings.CutPrefix(text, "#")
	value, err := strconv.ParseUint(digits, 16, 24)
	if !found || len(digits) != 6 || err != nil {
		return 0, fmt.Errorf(`%q is not a color: write "#rrggbb" in hexadecimal, such as "#0072b2" (blue), "#d55e00" (vermilion) or "#000000"`, text)
	}
	return figure.Color(value), nil
}

func (f Figure) withSeries(name string, change func(*figure.Series)) Figure {
	return f.with(func(d *figure.Figure) error { return changeSeries(d, name, change) })
}

// changeSeries changes those that answer to a name, and fails if none does.
func changeSeries(d *figure.Figure, name string, change func(*figure.Series)) error {
	var found bool
	var known []string
	for _, s := range allSeries(d) {
		if answersTo(*s, name) {
			change(s)
			found = true
		}
		if key := keyOfSeries(*s); key != "" && !slices.Contains(known, key) {
			known = append(known, key)
		}
	}
	switch {
	case found:
		return nil
	case name == "":
		return errors.New("the figure has no series: ColorRange and ColorLabel change a color bar")
	case known == nil:
		return fmt.Errorf(`the figure has no series %q: none has a name, and "" picks them all`, name)
	}
	return fmt.Errorf(`the figure has no series %q: choose from %s, or "" for all`, name, quoted(known))
}

func allSeries(d *figure.Figure) (all []*figure.Series) {
	for _, leaf := range d.Leaves() {
		for i := range leaf.Series {
			all = append(all, &leaf.Series[i])
		}
	}
	return all
}

// keyOfSeries returns the name as users type it.
func keyOfSeries(s figure.Series) string {
	if s.Terms == nil {
		return s.Name.String()
	}
	return strings.Join(lists.Map(s.Terms, func(t figure.Term) string { return t.Key }), ", ")
}

func answersTo(s figure.Series, name string) bool {
	return slices.Contains([]string{"", s.Name.String(), s.Label().String()}, name) || spells(s.Terms, name) || termOf(s, name) >= 0
}

// spells reports whether a name lists the terms, each as in the data or as it is shown.
func spells(terms []figure.Term, name string) bool {
	return len(terms) > 0 && slices.ContainsFunc(spellings(terms[0]), func(first string) bool {
		rest, found := strings.CutPrefix(name, first+", ")
		return len(terms) == 1 && name == first || found && spells(terms[1:], rest)
	})
}

func termOf(s figure.Series, name string) int {
	return slices.IndexFunc(s.Terms, func(t figure.Term) bool { return slices.Contains(spellings(t), name) })
}

// spellings has a term as in the data, as it is shown, and as a family is shown by itself.
func spellings(t figure.Term) []string {
	return []string{t.Key, t.Text.String(), familyLabel(t.Key).String()}
}

func isPartOfName(s figure.Series, name string) bool { return len(s.Terms) > 1 && termOf(s, name) >= 0 }

// rename replaces the part of a series' name that it was picked by.
func rename(s *figure.Series, picked string, text label.Text) {
	switch {
	case text == "":
		s.Name, s.Detail = "", ""
	case !isPartOfName(*s, picked):
		s.Name = text
	default:
		s.Terms = slices.Clone(s.Terms)
		s.Terms[termOf(*s, picked)].Text = text
		s.Name = nameOfTerms(s.Terms)
	}
}

func nameOfTerms(terms []figure.Term) label.Text {
	return label.Join(", ", lists.Map(terms, func(t figure.Term) label.Text { return t.Text })...)
}
