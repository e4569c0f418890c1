// Package figure describes a figure apart from any output format, and arranges
// it on a sheet of a given width. Every renderer draws from that arrangement.
package figure

import (
	"math"

	"mislab/charts/internal/label"
	"mislab/charts/internal/layout"
	"mislab/charts/internal/table"
)

// Figure is a grid of panels with one legend, or else a grid of other figures.
type Figure struct {
	Summary     label.Text // says what the figure is to those who cannot see it
	Title, Note label.Text
	OwnNote     bool // the note is the user's
	Series      []Series
	Legend      Place
	Colors      *ColorScale // of cells, or of nodes with values
	Panels      []Panel
	Parts       []*Figure
	Columns     int                 // of the parts
	Replay      *Replay             // what a live figure plays in place of the panels
	Data        func() *table.Table // is made only for CSV, as it can be large
	Letter      label.Text          // of a part that has panels
}

// Leaves returns the figures that have panels: f itself, or those among its parts.
func (f *Figure) Leaves() []*Figure {
	if f.Parts == nil {
		return []*Figure{f}
	}
	var leaves []*Figure
	for _, part := range f.Parts {
		leaves = append(leaves, part.Leaves()...)
	}
	return leaves
}

// AllPanels returns the panels of all the leaves.
func (f *Figure) AllPanels() []*Panel {
	var panels []*Panel
	for _, leaf := range f.Leaves() {
		for i := range leaf.Panels {
			panels = append(panels, &leaf.Panels[i])
		}
	}
	return panels
}

// Points returns the number of points, cells and corners of areas that are drawn.
func (f *Figure) Points() (count int) {
	for _, p := range f.AllPanels() {
		count += len(p.Cells)
		for _, layer := range p.Layers {
			count += layer.count(Point.Drawn)
			for _, area := range layer.Areas {
				count += len(area)
			}
		}
	}
	return count
}

// data returns the number of points that stand for data.
func (f *Figure) data() (count int) {
	for _, p := range f.AllPanels() {
		for _, layer := range p.Layers {
			count += layer.count(layer.isDatum)
		}
	}
	return count
}

// Size returns the number of nodes and edges in all networks.
func (f *Figure) Size() (nodes, edges int) {
	for _, p := range f.AllPanels() {
		if p.Network != nil {
			nodes, edges = nodes+len(p.Network.Nodes), edges+len(p.Network.Edges)
		}
	}
	return nodes, edges
}

// Series is an entry of the legend, unless it has no name or names a row.
type Series struct {
	Name   label.Text
	Detail label.Text // follows the name in parentheses
	Terms  []Term     // the parts of the name
	Kind   Kind
	Style

	Owner Owner
	IsRow bool // the series is named by its row, and not in the legend
}

// Owner is what a series stands for, and takes its look from. A series with none
// has a look that means something of its own, as that of published values does.
type Owner struct {
	Name               string
	Algorithm, Builtin bool
}

// Term is a name as users type it, and as it is shown.
type Term struct {
	Key  string
	Text label.Text
}

// Label returns the series' text in the legend.
func (s Series) Label() label.Text {
	if s.Name == "" || s.Detail == "" {
		return s.Name + s.Detail
	}
	return s.Name + " (" + s.Detail + ")"
}

// Kind is how the points of a series are drawn.
type Kind int

// The kinds. Bars and boxes lie along the x axis, one row to a category.
const (
	Line  Kind = iota // markers joined by a line
	Curve             // a line whose intervals make a band
	Guide             // a thin line alone
	Dots              // markers alone
	Cloud             // small translucent markers, for many points
	Bins              // columns over the XRange of each point, in one outline
	Bars
	Boxes
)

// Joined reports whether a line runs through the points.
func (k Kind) Joined() bool { return k == Line || k == Curve || k == Guide }

// InRows reports whether the kind is bars or boxes.
func (k Kind) InRows() bool { return k == Bars || k == Boxes }

// Panel holds layers or cells on two axes, or else a network.
type Panel struct {
	Title   label.Text
	X, Y    Axis
	Layers  []Layer
	Cells   []Cell
	Rules   []Rule
	Labels  []Label
	Network *Network

	// Prepare sets the rest.
	Series         []Series // those of its figure
	xScale, yScale Scale
}

// SeriesOf returns a layer's series as the layer draws it.
func (p *Panel) SeriesOf(layer Layer) Series {
	s := p.Series[layer.Series]
	if layer.Fit {
		s.Kind, s.Unmarked, s.Color = Line, true, s.Color.Mix(0, 0.3)
	}
	return s
}

// HasRows reports whether the panel lists categories down its side.
func (p *Panel) HasRows() bool { return p.Y.Categories != nil && p.Cells == nil }

// Axis describes an axis.
type Axis struct {
	Label  label.Text
	Log    bool
	Limits Range     // unless it has a length, the range follows from the data
	Ticks  []float64 // nil leaves the choice to the layout
	// Categories stand at 0, 1 and so on. Rows of bars run downwards, and rows of
	// cells upwards.
	Categories []label.Text
}

// Layer is the points of one series in one panel.
type Layer struct {
	Series int
	Points []Point
	// Among categories, the layer is the Slot-th of Slots that share each row.
	Slot, Slots int
	ByRow       bool // the point in row y is of the series Series+y
	Fit         bool // the layer is a line fitted to its series

	Areas [][]XY // the outlines of a band or of bins, set by Prepare
}

// Add appends points.
func (l *Layer) Add(points ...Point) { l.Points = append(l.Points, points...) }

// XY is a place in the data or on the sheet.
type XY = layout.Point

// RowFill is the share of a category's row that its slots take.
const RowFill = 0.76

// Thickness returns the height of the layer's slot, in rows.
func (l Layer) Thickness() float64 { return RowFill / float64(max(l.Slots, 1)) }

// Offset returns the distance of the layer's slot from the middle of a row.
func (l Layer) Offset() float64 {
	return (float64(l.Slot) - float64(max(l.Slots, 1)-1)/2) * l.Thickness()
}

// isDatum is false for a gap, and for a point that only shapes a line, until Prepare
// has chosen the markers.
func (l Layer) isDatum(p Point) bool { return p.Drawn() && !l.Fit && !p.Bare }

func (l Layer) count(holds func(Point) bool) (count int) {
	for _, p := range l.Points {
		if holds(p) {
			count++
		}
	}
	return count
}

// Point is a datum. One with a NaN coordinate is a gap.
type Point struct {
	X, Y           float64
	XRange, YRange Range      // error bars, the whiskers of a box, or the edges of a bin
	Quartiles      Range      // of a box, whose median is X
	Remark         label.Text // set at the end of a category's row
	Tip            label.Text // shown on hover
	Bare           bool       // has no marker

	xCut, yCut [2]bool // the low and high ends of the ranges that go on beyond the axes
}

// Gap breaks a line.
var Gap = Point{X: math.NaN(), Y: math.NaN()}

// Drawn reports whether the point is not a gap.
func (p Point) Drawn() bool { return !math.IsNaN(p.X) && !math.IsNaN(p.Y) }

// XY returns the point's place.
func (p Point) XY() XY { return XY{X: p.X, Y: p.Y} }

// Range is an interval.
type Range struct{ Low, High float64 }

// emptyRange holds nothing, until with extends it.
var emptyRange = Range{math.Inf(1), math.Inf(-1)}

// Drawn reports whether the interval has a length.
func (r Range) Drawn() bool { return r.Low < r.High }

func (r Range) with(v float64) Range { return Range{min(r.Low, v), max(r.High, v)} }

// Cell is a square of a heat map. Its value may be NaN.
type Cell struct {
	Column, Row int
	Value       float64
	Text, Tip   label.Text
}

// Corners returns those of the cell in the data.
func (c Cell) Corners() []XY {
	return Rect{float64(c.Column) - 0.5, float64(c.Row) - 0.5, 1, 1}.Corners()
}

// Rule is a reference line across a panel.
type Rule struct {
	Vertical bool
	At       float64
	Text     label.Text
}

// Label is text that starts at a place in the data.
type Label struct {
	X, Y float64
	Text label.Text
}

// Network is a drawing of a graph.
type Network struct {
	Nodes  []XY // in the unit square, with y upwards
	Edges  [][2]int
	Names  []label.Text
	Series []int     // of each node
	Values []float64 // if any, they color the nodes at which they are not NaN
	Ringed []int     // nodes to draw attention to
	Room   XY        // a corner up to which to leave room, though no node is there
}

// Replay is a run on the network of the first panel, from its series there.
type Replay struct {
	Steps      [][]Move
	CycleStart int // the first step that repeats for ever, or −1
	Ending     label.Text

	// Strikes are the steps that are a fault's doing, by their indexes.
	Strikes map[int]Strike
}

// Strike is a step of a replay that a fault makes.
type Strike struct {
	Number  int      // from 1
	Network *Network // if not nil, it replaces the last one before the step's moves
}

// Move is a node changing to another series.
type Move struct {
	Node, To int
	Rule     label.Text
}
