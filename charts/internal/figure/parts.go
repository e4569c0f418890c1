package figure

import (
	"fmt"
	"slices"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// Blame adds to an error the letter of the part that it is about.
func (f *Figure) Blame(err error) error {
	if err == nil || f.Letter == "" {
		return err
	}
	return fmt.Errorf("panel (%s): %w", f.Letter, err)
}

// joinParts gives a figure of parts their notes, and the legend and the color bar
// that they share.
func (f *Figure) joinParts() {
	if f.Parts == nil {
		return
	}
	for _, leaf := range f.Leaves() {
		if leaf.Title == "" && len(leaf.Panels) == 1 {
			leaf.Title, leaf.Panels[0].Title = leaf.Panels[0].Title, "" // it goes beside the letter
		}
	}
	if !f.OwnNote {
		f.Note = joinByLetter(f.noted(), " ", "(%s) %s", func(part *Figure) label.Text { return part.Note })
	}
	f.shareLegend()
	f.shareColorBar()
}

// shareColorBar moves to f a scale that all its parts have.
func (f *Figure) shareColorBar() {
	leaves := f.Leaves()
	scale := leaves[0].Colors
	if lists.All(leaves, func(leaf *Figure) bool { return leaf.Colors != nil && *leaf.Colors == *scale }) {
		f.Colors = scale
	}
}

// noted returns the leaves, with a figure of parts in place of its own if the
// user gave it a note.
func (f *Figure) noted() (parts []*Figure) {
	for _, part := range f.Parts {
		if part.Parts == nil || part.OwnNote {
			parts = append(parts, part)
		} else {
			parts = append(parts, part.noted()...)
		}
	}
	return parts
}

// joinByLetter gives each different text once, in a format with the letters of
// the parts that have it. A text that all have needs no letters.
func joinByLetter(parts []*Figure, separator label.Text, format string, textOf func(*Figure) label.Text) label.Text {
	var texts, joined []label.Text
	owners := make(map[label.Text][]*Figure)
	for _, part := range parts {
		text := textOf(part)
		if text != "" && owners[text] == nil {
			texts = append(texts, text)
		}
		owners[text] = append(owners[text], part)
	}
	for _, text := range texts {
		if len(owners[text]) == len(parts) {
			return text
		}
		var letters label.Text
		for _, leaf := range (&Figure{Parts: owners[text]}).Leaves() {
			letters = label.Join(", ", letters, leaf.Letter)
		}
		joined = append(joined, label.Format(format, string(letters), string(text)))
	}
	return label.Join(separator, joined...)
}

// shareLegend moves to f the longest legend of its parts that holds another's,
// and takes away those that it holds. A part whose legend the user has placed
// keeps it. If there is none to share, the parts put theirs where f would have.
func (f *Figure) shareLegend() {
	f.shareInnerLegends()
	free := slices.DeleteFunc(f.Leaves(), func(leaf *Figure) bool { return leaf.Legend != "" || leaf.entries() == nil })
	var sharing []*Figure
	for _, host := range free {
		guests := slices.DeleteFunc(slices.Clone(free), func(guest *Figure) bool { return !host.explains(guest) })
		// The sample of a line shows the most: color, dash and marker.
		plainer := len(guests) == len(sharing) && !f.Series[0].Kind.Joined() && host.entries()[0].Kind.Joined()
		if len(guests) > max(len(sharing), 1) || plainer {
			sharing, f.Series = guests, host.entries()
		}
	}
	for i := range f.Series {
		shared := &f.Series[i]
		shared.Detail = joinByLetter(sharing, "; ", "%s: %s", func(part *Figure) label.Text {
			if k := slices.IndexFunc(part.Series, shared.sameAs); k >= 0 {
				return part.Series[k].Detail
			}
			return ""
		})
		for _, part := range sharing {
			if k := slices.IndexFunc(part.Series, shared.sameAs); k >= 0 {
				part.Series[k].Detail = shared.Detail
			}
		}
	}
	for _, leaf := range free {
		leaf.Legend = f.Legend
		if slices.Contains(sharing, leaf) {
			leaf.Legend = Nowhere
		}
	}
}

// shareInnerLegends serves the figures of parts within f whose legends the user
// has placed.
func (f *Figure) shareInnerLegends() {
	for _, part := range f.Parts {
		if part.Parts != nil && part.Legend != "" {
			part.shareLegend()
		} else {
			part.shareInnerLegends()
		}
	}
}

// explains reports whether f's legend has every entry of another's.
func (f *Figure) explains(other *Figure) bool {
	entries := f.entries()
	return lists.All(other.entries(), func(s Series) bool { return slices.ContainsFunc(entries, s.sameAs) })
}

func (s Series) sameAs(other Series) bool { return s.Name == other.Name && s.Style == other.Style }

// partGap is the space between parts.
const partGap = 10

// arrangeParts puts the parts in a grid that fills the area's width, and its
// height if it has one. It arranges them twice: first each by itself, and then
// with the padding that brings their axes into line.
func (s *Sheet) arrangeParts(f *Figure, area Rect) (bottom float64) {
	columns := min(f.Columns, len(f.Parts))
	width := (area.Width+partGap)/float64(columns) - partGap
	trials := lists.Map(f.Parts, func(part *Figure) trial { return s.try(part, width) })
	lefts := make([]float64, columns)
	for i, t := range trials {
		if t.plain {
			lefts[i%columns] = max(lefts[i%columns], t.margins.left)
		}
	}
	rows := slices.Collect(slices.Chunk(trials, columns))
	spare, natural := area.Height-partGap*float64(len(rows)-1), 0.0
	for _, row := range rows {
		margins, height := rowShape(row)
		spare -= margins.top + margins.bottom
		natural += height
	}
	bottom = area.Top - partGap
	for _, row := range rows {
		margins, height := rowShape(row)
		if area.Height > 0 {
			height *= spare / natural
		}
		cell := Rect{area.Left, bottom + partGap, width, max(margins.top+height+margins.bottom, 1)}
		for c, t := range row {
			padding := insets{top: margins.top - t.margins.top}
			if t.hasAxes {
				padding.bottom = margins.bottom - t.margins.bottom
			}
			if t.plain {
				padding.left = lefts[c] - t.margins.left
			}
			bottom = max(bottom, s.arrange(t.part, cell, padding))
			cell.Left += width + partGap
		}
	}
	return bottom
}

// insets are distances inwards from the sides of a rectangle.
type insets struct{ left, top, bottom float64 }

// trial is the shape that a part takes by itself.
type trial struct {
	part    *Figure
	margins insets  // around its frames
	height  float64 // of its frames together
	hasAxes bool
	plain   bool // it has axes, with numbers down the side
}

func (s *Sheet) try(part *Figure, width float64) trial {
	draft := Sheet{Figure: s.Figure, Paper: s.Paper}
	bottom := draft.arrange(part, Rect{Width: width}, insets{})
	bounds := boundsOf(draft.Frames)
	t := trial{part: part, margins: insets{bounds.Left, bounds.Top, bottom - bounds.Bottom()}, height: bounds.Height}
	t.hasAxes = slices.ContainsFunc(draft.Frames, func(f Frame) bool { return f.Network == nil })
	t.plain = t.hasAxes && part.Parts == nil && !part.Panels[0].HasRows()
	return t
}

// rowShape returns the margins and the height of frames that suit all of a row.
// A drawing of a graph has no labels below it, so it can use the lower margin.
func rowShape(row []trial) (margins insets, height float64) {
	for _, t := range row {
		margins.top, margins.bottom = max(margins.top, t.margins.top), max(margins.bottom, t.margins.bottom)
	}
	for _, t := range row {
		if t.hasAxes {
			height = max(height, t.height)
		} else {
			height = max(height, t.height+t.margins.bottom-margins.bottom)
		}
	}
	return margins, height
}
