package charts

import (
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
)

// builtinLook is the color and the marker that a built-in algorithm has in every
// figure.
type builtinLook struct {
	algorithm string
	color     figure.Color
	marker    figure.Marker
	hollow    bool
}

// builtinLooks gives the six algorithms that are most often compared the colors of
// Okabe and Ito. A distributed variant has the marker of its central one, hollow.
// Other series take their colors from this list too, in order.
var builtinLooks = []builtinLook{
	{"C1", figure.Blue, figure.Circle, false},
	{"C4b", figure.Orange, figure.Square, false},
	{"C4i", figure.Green, figure.Triangle, false},
	{"D1", figure.Vermilion, figure.Circle, true},
	{"D4b", figure.Sky, figure.Square, true},
	{"D4i", figure.Purple, figure.Triangle, true},
	{"C5", 0x444444, figure.Star, false},
	{"D5", 0x999999, figure.Star, true},
	{"C2b", 0x882255, figure.Diamond, false},
	{"C2i", 0x999933, figure.Wedge, false},
	{"C3b", 0x5E4FA2, figure.Plus, false},
	{"C3i", 0x8C510A, figure.Cross, false},
	{"D2b", 0xEE6677, figure.Diamond, true},
	{"D2i", 0x117733, figure.Wedge, true},
	{"D3b", 0xAA4499, figure.Plus, true},
	{"D3i", 0x44AA99, figure.Cross, true},
	{"D4b-id", 0x004488, figure.Square, false},
	{"D4i-id", 0xBB2222, figure.Triangle, false},
	{"Ikeda", 0x7B3294, figure.Circle, false},
	{"Goddard", 0x66A61E, figure.Diamond, false},
	{"TwoState", 0xA6761D, figure.Wedge, true},
	{"ThreeState", 0x00A0B0, figure.Star, false},
	{"Swap", 0xC51B7D, figure.Diamond, false},
	{"Absorb", 0x01665E, figure.Wedge, false},
	{"Swap-id", 0x762A2A, figure.Diamond, true},
	{"Absorb-id", 0x4D7F17, figure.Wedge, true},
}

func (l builtinLook) style() figure.Style {
	return figure.Style{Color: l.color, Marker: l.marker, Hollow: l.hollow}
}

func builtinStyle(name string) (style figure.Style, found bool) {
	i := slices.IndexFunc(builtinLooks, func(l builtinLook) bool { return l.algorithm == name })
	if i < 0 {
		return style, false
	}
	return builtinLooks[i].style(), true
}

// chooseLooks gives each series the look of its owner, which is the same in all
// parts of a figure. Series of one color differ in their dashes and shades.
func chooseLooks(d *figure.Figure) {
	w := wardrobe{
		styles: make(map[figure.Owner]figure.Style), wearers: make(map[figure.Owner]int),
		colors: make(map[figure.Color]int), markers: make(map[figure.Style]int),
	}
	for _, leaf := range d.Leaves() {
		separateOwners(leaf.Series)
	}
	for _, s := range ownedSeries(d) {
		w.wearers[s.Owner]++
	}
	for _, s := range ownedSeries(d) {
		style, found := builtinStyle(s.Owner.Name)
		if found && s.Owner.Builtin {
			w.give(s.Owner, style)
		}
	}
	for _, leaf := range d.Leaves() {
		seen := make(map[figure.Color]int)
		for _, s := range ownedSeries(leaf) {
			style := w.styleOf(s.Owner)
			variant := seen[style.Color] % figure.Dashes
			style.Dash, style.Pale = max(s.Dash, figure.Dash(variant)), [...]float64{0, 0.55, 0.85, 1}[variant]
			style.Unmarked = s.Unmarked
			s.Style = style
			seen[style.Color]++
		}
	}
}

// ownedSeries leaves out those whose look means something of its own.
func ownedSeries(d *figure.Figure) []*figure.Series {
	return slices.DeleteFunc(allSeries(d), func(s *figure.Series) bool { return s.Owner == figure.Owner{} })
}

// separateOwners makes each series its own owner where there are more of one than
// dashes and shades can tell apart.
func separateOwners(series []figure.Series) {
	counts := make(map[figure.Owner]int)
	for _, s := range series {
		counts[s.Owner]++
		if s.Kind == figure.Dots || s.Kind == figure.Cloud {
			counts[s.Owner] += figure.Dashes - 2 // markers alone have no dashes
		}
	}
	for i := range series {
		s := &series[i]
		if s.Owner != (figure.Owner{}) && counts[s.Owner] > figure.Dashes {
			s.Owner = figure.Owner{Name: fmt.Sprint(i, " ", s.Name)}
		}
	}
}

// wardrobe hands out the colors and markers that have been used least.
type wardrobe struct {
	styles  map[figure.Owner]figure.Style
	wearers map[figure.Owner]int // the series that each owner has
	colors  map[figure.Color]int
	markers map[figure.Style]int // with only a marker and whether it is hollow
}

func markerOf(s figure.Style) figure.Style { return figure.Style{Marker: s.Marker, Hollow: s.Hollow} }

func (w wardrobe) give(owner figure.Owner, style figure.Style) {
	if _, given := w.styles[owner]; !given {
		w.styles[owner] = style
		w.colors[style.Color] += w.wearers[owner]
		w.markers[markerOf(style)]++
	}
}

// styleOf never gives a user's algorithm the look of a built-in one, nor even the
// color of the one whose name it has.
func (w wardrobe) styleOf(owner figure.Owner) figure.Style {
	if style, given := w.styles[owner]; given {
		return style
	}
	builtins := lists.Map(builtinLooks, builtinLook.style)
	colors := lists.Map(builtins, func(s figure.Style) figure.Color { return s.Color })
	if namesake, found := builtinStyle(owner.Name); found {
		colors = slices.DeleteFunc(colors, func(c figure.Color) bool { return c == namesake.Color })
	}
	color := slices.MinFunc(colors, func(a, b figure.Color) int { return w.colors[a] - w.colors[b] })
	var styles []figure.Style
	for i := range 2 * figure.Markers {
		style := figure.Style{Color: color, Marker: figure.Marker(i % figure.Markers), Hollow: i >= figure.Markers}
		if !owner.Algorithm || !slices.Contains(builtins, style) {
			styles = append(styles, style)
		}
	}
	style := slices.MinFunc(styles, func(a, b figure.Style) int { return w.markers[markerOf(a)] - w.markers[markerOf(b)] })
	w.give(owner, style)
	return style
}

// chooseGrays spreads the looks of a figure from dark to light, with the dashes in
// turn. Lines stay dark enough to be seen, and bars go almost to white.
func chooseGrays(d *figure.Figure) {
	groups := lookGroups(d)
	for _, s := range ownedSeries(d) {
		g := slices.IndexFunc(groups, func(group []figure.Style) bool { return slices.Contains(group, s.Style) })
		if g < 0 {
			s.Color, s.Pale = figure.Gray, 0.3
			continue
		}
		styles := groups[g]
		i := slices.Index(styles, s.Style)
		share := float64(i) / float64(max(len(styles)-1, 1))
		s.Color, s.Pale = figure.Color(0).Mix(figure.White, 0.55*share), 0.2+0.65*share
		if s.Kind != figure.Guide {
			s.Dash = figure.Dash(i % figure.Dashes)
		}
	}
}

// lookGroups lists the looks that must be told apart: those of a part, together
// with those of any part that has one of them.
func lookGroups(d *figure.Figure) (groups [][]figure.Style) {
	for _, leaf := range d.Leaves() {
		var own, joined []figure.Style
		for _, s := range ownedSeries(leaf) {
			if !s.IsRow {
				own = append(own, s.Style)
			}
		}
		var apart [][]figure.Style
		for _, group := range groups {
			if slices.ContainsFunc(own, func(s figure.Style) bool { return slices.Contains(group, s) }) {
				joined = append(joined, group...)
			} else {
				apart = append(apart, group)
			}
		}
		for _, s := range own {
			if !slices.Contains(joined, s) {
				joined = append(joined, s)
			}
		}
		groups = append(apart, joined)
	}
	return groups
}

// dropColor turns every color that is left into its gray.
func dropColor(d *figure.Figure) {
	for _, s := range allSeries(d) {
		s.Color = s.Color.Gray()
	}
	for _, leaf := range d.Leaves() {
		if leaf.Colors != nil {
			leaf.Colors.Gray = true
		}
	}
}
