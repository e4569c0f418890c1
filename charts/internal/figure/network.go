package figure

import (
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
)

// arrangeNetworks is arrangePlots for drawings of graphs.
func (s *Sheet) arrangeNetworks(frames []Frame, area Rect) (bottom float64) {
	const gap = 10 // between rows; columns are twice as far apart, as no title parts them
	across := max(int(area.Width/165), 2)
	rows, columns := grid(len(frames), across)
	width := (area.Width+2*gap)/float64(columns) - 2*gap
	var above, tallest float64
	for i := range frames {
		f := &frames[i]
		f.titleLines = s.wrap(f.Title, TextSize, width)
		above = max(above, spaced(textHeight(f.titleLines, TextSize), 2))
		w, h := f.Network.extent()
		tallest = max(tallest, (h+0.08)/(w+0.08))
	}
	height := max(min(tallest, 1)*width, 30)
	if frames[0].Colors != nil {
		height = max(height, usualBarLength)
	}
	if area.Height > 0 {
		height = max((area.Height+gap)/float64(rows)-gap-above, 1)
	}
	for i := range frames {
		row, column := float64(i/columns), float64(i%columns)
		frames[i].Rect = Rect{area.Left + column*(width+2*gap), area.Top + above + row*(height+above+gap), width, height}
		frames[i].fitNetwork(s.Paper.Family)
	}
	return frames[len(frames)-1].Bottom()
}

// fitNetwork sizes the nodes, and centers the drawing at one scale on both axes.
func (f *Frame) fitNetwork(family *typeface.Family) {
	w, h := f.Network.extent()
	unit := func(padding float64) float64 {
		return max(min((f.Width-2*padding)/max(w, 1e-3), (f.Height-2*padding)/max(h, 1e-3)), 1)
	}
	// Nodes shrink until most are apart, but a few close pairs do not make all tiny.
	roomy := min(0.2*math.Sqrt(f.Width*f.Height/float64(len(f.Network.Nodes))), 8)
	tight, typical := f.Network.spacing()
	f.NodeRadius = max(min(roomy, 0.34*tight*unit(8)), min(0.55*roomy, 0.4*typical*unit(8)), 0.5)
	f.fitNames(family, 0.4*tight*unit(maxNamedRadius))
	scale := unit(f.RingRadius() + 1)
	f.XScale = Scale{Min: (w - f.Width/scale) / 2, Max: (w + f.Width/scale) / 2}
	f.YScale = Scale{Min: (h - f.Height/scale) / 2, Max: (h + f.Height/scale) / 2}
	f.EdgeWidth = f.edgeWidth(scale)
}

const maxNamedRadius = 15

// fitNames writes the names of a small graph in its nodes, if they can be read
// there once the nodes have grown to at most a radius.
func (f *Frame) fitNames(family *typeface.Family, radius float64) {
	const smallest = 4.6
	if len(f.Network.Nodes) > 50 {
		return
	}
	perPoint := max(family.Width(1, f.Network.Names...)/1.8, 0.83) // radius for each point of type
	radius = max(min(radius, maxNamedRadius, 6.5*perPoint), f.NodeRadius)
	if radius >= smallest*perPoint {
		f.NodeRadius, f.NameSize = radius, min(radius/perPoint, TextSize)
	}
}

// edgeWidth returns a width at which the edges cover little of the frame.
func (f Frame) edgeWidth(scale float64) float64 {
	length := 1.0
	for _, e := range f.Network.Edges {
		p, q := f.Network.Nodes[e[0]], f.Network.Nodes[e[1]]
		length += scale * math.Hypot(p.X-q.X, p.Y-q.Y)
	}
	return label.Round(max(min(f.NodeRadius/3, 0.15*f.Width*f.Height/length, 0.9), 0.08), 2)
}

// RingRadius returns the size of the ring around a node.
func (f Frame) RingRadius() float64 { return 1.25*f.NodeRadius + 1.2 }

// RingMark returns the ring around a node of a frame.
func (s *Sheet) RingMark(f Frame) Mark {
	return Mark{Radius: f.RingRadius(), Rim: Pen{Color: s.Paper.RingColor, Width: 1.1}}
}

// StateMark returns the marker of a node in a series.
func (f Frame) StateMark(series int) Mark {
	m := f.Series[series].Mark()
	m.Radius, m.Rim.Width = f.NodeRadius, min(f.NodeRadius/4, 0.8)
	return m
}

// NodeMark returns the marker of a node.
func (f Frame) NodeMark(v int) Mark {
	m := f.StateMark(f.Network.Series[v])
	if values := f.Network.Values; values != nil && !math.IsNaN(values[v]) {
		m.Fill, m.Rim.Width = f.Colors.Of(values[v]), m.Rim.Width/2
	}
	return m
}

// Order returns the nodes in the order of drawing, with the first series on top.
func (n *Network) Order() []int {
	order := make([]int, len(n.Nodes))
	for v := range order {
		order[v] = v
	}
	slices.SortStableFunc(order, func(u, v int) int { return n.Series[v] - n.Series[u] })
	return order
}

func (n *Network) extent() (width, height float64) {
	width, height = n.Room.X, n.Room.Y
	for _, p := range n.Nodes {
		width, height = max(width, p.X), max(height, p.Y)
	}
	return width, height
}

// spacing returns the distances within which few nodes, and half of them, have another.
func (n *Network) spacing() (tight, typical float64) {
	var nearest []float64
	for u := 0; u < len(n.Nodes); u += 1 + len(n.Nodes)/200 {
		best := 1.0
		for v, q := range n.Nodes {
			if dx, dy := q.X-n.Nodes[u].X, q.Y-n.Nodes[u].Y; v != u {
				best = min(best, dx*dx+dy*dy)
			}
		}
		nearest = append(nearest, best)
	}
	slices.Sort(nearest)
	return math.Sqrt(nearest[len(nearest)/8]), math.Sqrt(nearest[len(nearest)/2])
}
