package counted

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

// ListgStart matches the start of what [ReadListg] reads.
var ListgStart = regexp.MustCompile(`^\s*(Graph \d+, order \d+\.|\d+\n +\d+ : [\d\s]*;)`)

var listgHeading = regexp.MustCompile(`^(?:Graph \d+, order (\d+)\.|(\d+))$`)

// ReadListg reads the graphs that nauty's listg and showg print, as lists, as
// matrices (-a, -A) or as edges (-e).
func ReadListg(in *input.File) {
	titled := bytes.HasPrefix(bytes.TrimSpace(in.Sample), []byte("Graph"))
	var current *listgGraph
	for in.Scan() {
		line := bytes.TrimSpace(in.Current)
		switch heading := listgHeading.FindSubmatch(line); {
		case heading != nil && (heading[1] != nil || !titled && (current == nil || !current.open)):
			current.finish()
			current = &listgGraph{File: in, heading: in.Line, raw: raw.Keyed(in)}
			current.order = in.Count(append(heading[1], heading[2]...), "nodes", graph.MaxOrder)
		case len(line) == 0:
		case current == nil:
			in.Failf(`%s is not a heading like "Graph 1, order 5."`, words.Quote(line))
		default:
			current.read(line)
		}
	}
	current.finish()
}

// listgGraph collects the lines below one heading.
type listgGraph struct {
	*input.File
	raw            *raw.Graph
	heading, order int
	rows           int  // of lists, or of a matrix
	owner          int  // the node of the last of those
	open           bool // its list goes on in the next line
	byEdges        bool
	edgesLeft      int
}

func (g *listgGraph) read(line []byte) {
	switch fields := g.Fields(line); {
	case g.open || bytes.IndexByte(line, ':') >= 0:
		g.readList(line)
	case g.byEdges:
		if len(fields)%2 != 0 {
			g.Failf("an edge lacks a node: the file is truncated")
		}
		for pair := range slices.Chunk(fields, 2) {
			g.edgesLeft--
			g.raw.AddEdge(g.node(pair[0]), g.node(pair[1]))
		}
	case g.rows == 0 && len(fields) == 2 && words.Spells(string(fields[0]), g.order):
		g.byEdges, g.edgesLeft = true, g.Count(fields[1], "edges", graph.MaxSize)
	default:
		g.readMatrixRow(bytes.Join(fields, nil))
	}
}

// node takes numbers from 0 or from 1, as listg writes either.
func (g *listgGraph) node(word []byte) int {
	if v, ok := words.Natural(word); !ok || v > g.order {
		g.Failf("%s is not one of the %s", words.Quote(word), words.Plural(g.order, "node"))
	}
	return g.raw.Node(word)
}

func (g *listgGraph) readList(line []byte) {
	if node, list, found := bytes.Cut(line, []byte(":")); found && !g.open {
		g.owner, line = g.node(bytes.TrimSpace(node)), list
		g.rows++
	}
	line, closed := bytes.CutSuffix(line, []byte(";"))
	g.open = !closed
	for neighbor := range bytes.FieldsSeq(line) {
		g.raw.AddEdge(g.node(neighbor), g.owner)
	}
}

func (g *listgGraph) readMatrixRow(entries []byte) {
	if len(entries) != g.order || len(bytes.Trim(entries, "01")) > 0 {
		g.Failf("%s is not a row of the lists, the edges or the matrix of %s", words.Quote(g.Current), words.Plural(g.order, "node"))
	}
	g.owner = g.node([]byte(strconv.Itoa(g.rows)))
	g.rows++
	for v, entry := range entries {
		if entry == '1' {
			g.raw.AddEdge(g.owner, g.node([]byte(strconv.Itoa(v))))
		}
	}
}

func (g *listgGraph) finish() {
	if g == nil {
		return
	}
	if g.open || g.edgesLeft != 0 || !g.byEdges && g.rows != g.order || g.raw.Order > g.order {
		g.FailAt(g.heading, "the graph does not have the size that this line states: the file is truncated")
	}
	if g.byEdges {
		g.raw.AddUnnamed(g.order, 0)
	}
	g.raw.BothWays = true
	g.raw.Finish()
}
