// Package raw collects a graph as its file gives it, and then builds it with
// its nodes in the order that package graphfile documents.
package raw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

// Graph has nodes that are either numbered from 1 by the format, or known by
// ids. Its memory grows with what the file lists, never with what it declares.
type Graph struct {
	Order     int
	Edges     [][2]int32
	BothWays  bool           // the format may list every edge at both its ends
	Names     map[int]string // shown in place of ids, if they tell all nodes apart
	Positions map[int]graph.Point

	in         *input.File
	ids        *idTable // nil if the nodes are numbered
	weights    map[int]input.Cell
	undeclared map[int]int // the line of the first edge at each such node
}

// Numbered returns a graph with the nodes 1 to order.
func Numbered(in *input.File, order int) *Graph {
	return &Graph{in: in, Order: order, Names: map[int]string{}, Positions: map[int]graph.Point{}, weights: map[int]input.Cell{}}
}

// Keyed returns an empty graph, whose nodes will be known by ids.
func Keyed(in *input.File) *Graph {
	d := Numbered(in, 0)
	d.ids, d.undeclared = new(idTable), map[int]int{}
	return d
}

// IDs returns the id of each node of a keyed graph.
func (d *Graph) IDs() []string { return d.ids.list }

// Has reports whether some node has an id.
func (d *Graph) Has(id string) bool { return d.ids.has(id) }

// Node returns the node with the given id, adding it if it is new.
func (d *Graph) Node(id []byte) int {
	v := d.ids.index(id)
	if d.Order = len(d.ids.list); d.Order > graph.MaxOrder {
		d.in.Failf("more nodes than the limit of %d", graph.MaxOrder)
	}
	return v
}

// AddEdge joins two nodes, or counts a loop.
func (d *Graph) AddEdge(u, v int) {
	switch {
	case u == v:
		d.in.Loops++
	case len(d.Edges) == graph.MaxSize:
		d.in.Failf("more edges than the limit of %d", graph.MaxSize)
	default:
		if len(d.Edges) == cap(d.Edges) { // append's slower growth copies five times as much
			d.Edges = slices.Grow(d.Edges, len(d.Edges))
		}
		d.Edges = append(d.Edges, [2]int32{int32(u), int32(v)})
	}
}

// Join adds an edge between two ids.
func (d *Graph) Join(source, target []byte) { d.AddEdge(d.Node(source), d.Node(target)) }

// AddEdgesOf adds those of g, whose labels are the ids, unless it finds one that no node has.
func (d *Graph) AddEdgesOf(g *graph.Graph) (missing string, found bool) {
	nodes := make([]int, g.Order())
	for v := range nodes {
		if !d.Has(g.Label(v)) {
			return g.Label(v), true
		}
		nodes[v] = d.Node([]byte(g.Label(v)))
	}
	for u, v := range g.Edges() {
		d.AddEdge(nodes[u], nodes[v])
	}
	return "", false
}

// Declare adds a node in a format where each is declared once.
func (d *Graph) Declare(id string) int {
	if id == "" {
		d.in.Failf("a node has no id")
	}
	known := d.Order
	v := d.Node([]byte(id))
	if _, awaited := d.undeclared[v]; v < known && !awaited {
		d.in.Failf("a second node has the id %s", words.Quote(id))
	}
	delete(d.undeclared, v)
	return v
}

// Refer adds an edge whose ends must be declared, before or after it.
func (d *Graph) Refer(source, target string) {
	if source == "" || target == "" {
		d.in.Failf("an edge lacks its source or its target")
	}
	known := d.Order
	d.Join([]byte(source), []byte(target))
	for v := known; v < d.Order; v++ {
		d.undeclared[v] = d.in.Line
	}
}

// MadeUpID is the id of a node to which the file gives none.
func MadeUpID(number int) string { return fmt.Sprintf("(node %d)", number) }

// Describe takes v's name, position and weight from its attributes.
func (d *Graph) Describe(v int, attributes map[string]string) {
	if name := cmp.Or(attributes["label"], attributes["name"]); name != "" {
		d.Names[v] = name
	}
	d.Place(v, attributes["x"], attributes["y"], attributes["z"])
	d.WeighBy(v, attributes)
}

// Place gives v a position if the texts, x and y and perhaps z, are numbers.
// Positions only serve drawing, so anything else is ignored.
func (d *Graph) Place(v int, texts ...string) {
	var at [3]float64
	numbers := 0
	for ; numbers < min(len(texts), 3) && words.IsDecimal(texts[numbers]); numbers++ {
		at[numbers], _ = words.Decimal(texts[numbers])
	}
	if numbers >= 2 && !math.IsInf(at[0]+at[1]+at[2], 0) {
		d.Positions[v] = graph.Point{X: at[0], Y: at[1], Z: at[2]}
	}
}

// Weigh notes the weight of v, if weights are wanted.
func (d *Graph) Weigh(v int, text string) { d.WeighIn(v, input.WholeRow, text) }

// WeighIn is Weigh for the text in a column of a table.
func (d *Graph) WeighIn(v, column int, text string) {
	if d.in.WeightName != "" && text != "" {
		d.weights[v] = d.in.Here(column, strings.TrimSpace(text))
	}
}

// WeighBy takes the weight of v from its attributes. The name as given comes first.
func (d *Graph) WeighBy(v int, attributes map[string]string) {
	name := d.in.WeightName
	if _, exact := attributes[name]; !exact {
		for other := range attributes {
			if d.in.IsWeight(other) && (name == d.in.WeightName || other < name) {
				name = other
			}
		}
	}
	d.Weigh(v, attributes[name])
}
