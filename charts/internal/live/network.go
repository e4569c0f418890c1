package live

import (
	"math"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// network is a graph in few bytes, which the script expands.
type network struct {
	Nodes  [][3]float64 `json:"nodes"` // x, y and category
	Names  []string     `json:"names"`
	Edges  [][2]int     `json:"edges"`
	Order  []int        `json:"order"`
	Values []string     `json:"values,omitempty"`
}

// compact puts each node in the category of its series.
func compact(n *figure.Network) *network {
	c := &network{Edges: append([][2]int{}, n.Edges...), Order: n.Order(), Names: lists.Map(n.Names, label.Text.String)}
	for v, p := range n.Nodes {
		c.Nodes = append(c.Nodes, [3]float64{p.X, p.Y, float64(n.Series[v])})
	}
	return c
}

type category struct {
	opts.GraphCategory
	Symbol     string  `json:"symbol"`
	SymbolSize float32 `json:"symbolSize"`
}

// addNetwork gives each series a category, and each color of a value one more.
func (b frameBuilder) addNetwork() {
	f := b.frame
	var categories []category
	addCategory := func(name label.Text, m figure.Mark) {
		names := &opts.Label{Show: opts.Bool(f.NameSize > 0), Color: m.Fill.Contrast().String(), FontSize: b.exactPixels(0.9 * f.NameSize)}
		categories = append(categories, category{
			opts.GraphCategory{Name: b.plain(name), ItemStyle: b.markStyle(m), Label: names}, symbol(m.Marker), b.symbolSize(m),
		})
	}
	for i, of := range f.Series {
		addCategory(of.Label(), f.StateMark(i))
	}
	n, shades := compact(f.Network), make(map[figure.Mark]int)
	n.Names = lists.Map(f.Network.Names, func(name label.Text) string { return b.plain(name) })
	for v, value := range f.Network.Values {
		n.Values = append(n.Values, label.Number(value).String())
		if math.IsNaN(value) {
			continue
		}
		mark := f.NodeMark(v)
		if shades[mark] == 0 {
			shades[mark] = len(categories)
			addCategory("", mark)
		}
		n.Nodes[v][2] = float64(shades[mark])
	}
	s := b.add("graph", "", dataDepth, nil)
	s.typed.CoordSystem, s.typed.Categories, s.typed.SymbolSize = "cartesian2d", categories, b.exactPixels(2*f.RingRadius())
	s.typed.LineStyle = &opts.LineStyle{Color: figure.EdgeColor.String(), Width: b.exactPixels(f.EdgeWidth), Opacity: opts.Float(1)}
	s.typed.Label = &opts.Label{Formatter: "{b}"}
	if b.standalone {
		s.typed.Data, s.typed.Links = n.expand()
	} else {
		s.extra["network"] = n
	}
	b.addRings()
}

// addRings marks the nodes that have just moved in a still of a replay.
func (b frameBuilder) addRings() {
	n := b.frame.Network
	if n.Ringed == nil {
		return
	}
	s := b.add("scatter", "", noteDepth, lists.Map(n.Ringed, func(v int) []float64 { return []float64{n.Nodes[v].X, n.Nodes[v].Y} }))
	b.setMark(s, b.sheet.RingMark(b.frame))
	s.extra["silent"] = true
}

// expand returns the nodes and links as ECharts takes them.
func (n network) expand() (nodes, links []object) {
	for _, v := range n.Order {
		nodes = append(nodes, object{"id": strconv.Itoa(v), "name": n.Names[v], "value": n.Nodes[v][:2], "category": n.Nodes[v][2]})
	}
	return nodes, lists.Map(n.Edges, func(e [2]int) object { return object{"source": strconv.Itoa(e[0]), "target": strconv.Itoa(e[1])} })
}
