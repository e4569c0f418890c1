package figure

import (
	"slices"
	"strings"

	"mislab/charts/internal/label"
)

// Place is where a legend goes. The empty one is [Above].
type Place string

// The places outside the panels.
const (
	Above   Place = "top"
	Below   Place = "bottom"
	Beside  Place = "right"
	Nowhere Place = "none"
)

// Places lists them all. Those of two words are corners of the first panel.
var Places = []Place{Above, Below, Beside, "top left", "top right", "bottom left", "bottom right", Nowhere}

// Inside reports whether the legend lies over a panel.
func (p Place) Inside() bool { return strings.Contains(string(p), " ") }

// Legend is a grid of entries, filled row by row.
type Legend struct {
	Rect
	Place   Place
	Columns int
	Entries []Entry
}

// Entry is a series in the legend. It lies so far from the legend's corner.
type Entry struct {
	Series
	Lines     []label.Text
	Left, Top float64
}

// Distances around a legend.
const (
	keyGap        = 3 // from a sample to its text
	legendGap     = 5
	LegendPadding = 2.5 // of one that is inside a panel
)

// entries returns the series that belong in the legend.
func (f *Figure) entries() (listed []Series) {
	for _, s := range f.Series {
		if !s.IsRow && s.Label() != "" {
			listed = append(listed, s)
		}
	}
	return listed
}

// newLegend takes one column beside or inside the panels, and elsewhere as few
// rows as fit in the width.
func (s *Sheet) newLegend(f *Figure, width float64) Legend {
	const gap = 9
	l := Legend{Place: f.Legend}
	if l.Place == Nowhere || f.entries() == nil {
		return l
	}
	room, fewestRows := 0.96*width, 1
	if l.Place == Beside || l.Place.Inside() {
		room, fewestRows = max(0.45*width, 70), len(f.entries())
	}
	for _, series := range f.entries() {
		l.Entries = append(l.Entries, Entry{Series: series, Lines: s.wrap(series.Label(), TextSize, room-KeyWidth-keyGap)})
	}
	var lefts []float64
	for rows := fewestRows; rows <= len(l.Entries); rows++ {
		l.Columns = (len(l.Entries) + rows - 1) / rows
		lefts = make([]float64, l.Columns+1)
		for c := range l.Columns {
			for i := c; i < len(l.Entries); i += l.Columns {
				lefts[c+1] = max(lefts[c+1], lefts[c]+KeyWidth+keyGap+s.width(TextSize, l.Entries[i].Lines...)+gap)
			}
		}
		l.Width = lefts[l.Columns] - gap
		if l.Width <= room {
			break
		}
	}
	for row := range slices.Chunk(l.Entries, l.Columns) {
		var height float64
		for c := range row {
			row[c].Left, row[c].Top = lefts[c], l.Height
			height = max(height, textHeight(row[c].Lines, TextSize)+1.5)
		}
		l.Height += height
	}
	return l
}

// leave returns what the legend leaves of an area.
func (l Legend) leave(area Rect) Rect {
	switch {
	case l.Entries == nil || l.Place.Inside():
		return area
	case l.Place == Beside:
		area.Width -= l.Width + legendGap
		return area
	case l.Place == Below:
		return area.less(insets{bottom: l.Height + legendGap})
	}
	return area.less(insets{top: l.Height + legendGap - 1})
}

// placeLegend adds the legend to a figure that fills the rest of an area down to
// bottom, and returns where the figure then ends.
func (s *Sheet) placeLegend(l Legend, area Rect, frames []Frame, bottom float64) float64 {
	if l.Entries == nil {
		return bottom
	}
	l.Left, l.Top = area.Center()-l.Width/2, area.Top
	switch {
	case l.Place == Below:
		l.Top = bottom + legendGap
	case l.Place == Beside:
		bounds := boundsOf(frames)
		l.Left, l.Top = area.Right()-l.Width, max(bounds.Top+(bounds.Height-l.Height)/2, area.Top)
	case l.Place.Inside():
		const inset = LegendPadding + 3
		frame := &frames[0]
		l.Left, l.Top = frame.Left+inset, frame.Top+inset
		if strings.HasSuffix(string(l.Place), "right") {
			l.Left = frame.Right() - inset - l.Width
		}
		if strings.HasPrefix(string(l.Place), "bottom") {
			l.Top = frame.Bottom() - inset - l.Height
		}
		frame.overfull = l.Width+inset > frame.Width || l.Height+inset > frame.Height
	}
	s.Legends = append(s.Legends, l)
	if l.Place.Inside() {
		return bottom
	}
	return max(bottom, l.Bottom())
}
