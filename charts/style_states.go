package charts

import (
	"cmp"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug/algo"
)

// mark is how a drawing shows the state of a node.
type mark struct {
	state algo.State
	role  role
}

// role is what a state means for the set, where its name does not say.
type role int

const (
	member role = iota
	byName      // the set is the nodes in state In
	nonMember
)

func plainMark(state algo.State) mark { return mark{state, byName} }

func markOf(a *algo.Algorithm, state algo.State, inSet bool) mark {
	switch {
	case inSet && state != algo.In:
		return mark{state, member}
	case !inSet && state != algo.Out && len(a.Traits()) > 0:
		return mark{state, nonMember}
	}
	return plainMark(state)
}

// simplify turns the marks of a general algorithm into in and out, if they are too
// many to tell apart.
func simplify(a *algo.Algorithm, marks []mark) {
	const most = 6
	if len(a.Rules()) > 0 || len(legendOrder(marks)) <= most {
		return
	}
	for i, m := range marks {
		marks[i] = plainMark(algo.Out)
		if m.role == member || m == plainMark(algo.In) {
			marks[i] = plainMark(algo.In)
		}
	}
}

// legendOrder returns the distinct marks, from those of the set to Out.
func legendOrder(marks []mark) []mark {
	rank := map[algo.State]int{algo.In: -3, algo.Second: -2, algo.Wait: -1, algo.Out: 1}
	return slices.Compact(slices.SortedFunc(slices.Values(marks), func(a, b mark) int {
		return cmp.Or(cmp.Compare(a.role, b.role), rank[a.state]-rank[b.state], cmp.Compare(a.state, b.state))
	}))
}

// markSeries gives each mark a color and a shape. A member's is filled, and a
// non-member's hollow.
func markSeries(marks []mark) []figure.Series {
	if len(marks) == 0 {
		return []figure.Series{{Kind: figure.Dots, Style: figure.Style{Color: figure.Blue}}}
	}
	known := map[mark]figure.Style{
		plainMark(algo.In): {Color: figure.Blue}, plainMark(algo.Out): {Color: figure.FrameColor, Hollow: true},
		plainMark(algo.Wait):   {Color: figure.Orange, Marker: figure.Diamond},
		plainMark(algo.Second): {Color: figure.Green, Marker: figure.Square},
	}
	spare := []figure.Style{
		{Color: figure.Purple, Marker: figure.Square}, {Color: figure.Sky, Marker: figure.Diamond}, {Color: figure.Ink, Marker: figure.Square},
		{Color: figure.Vermilion, Marker: figure.Diamond}, {Color: figure.Purple, Marker: figure.Square, Hollow: true},
		{Color: figure.Green, Marker: figure.Diamond, Hollow: true},
	}
	colors := []figure.Color{figure.Blue, figure.Green, figure.Purple, figure.Vermilion, figure.Sky, figure.Orange}
	used := make(map[role]int)
	return lists.Map(marks, func(m mark) figure.Series {
		s, k := figure.Series{Name: label.Of(string(m.state)), Kind: figure.Dots}, used[m.role]
		if style, found := known[m]; found {
			s.Style = style
			return s
		}
		used[m.role]++
		color := colors[k%len(colors)]
		switch m.role {
		case member:
			s.Name += " (in the set)"
			s.Style = figure.Style{Color: color, Marker: figure.Diamond}
		case nonMember:
			s.Style = figure.Style{Color: color, Marker: figure.Square, Hollow: true}
		default:
			s.Style = spare[k%len(spare)]
		}
		return s
	})
}
