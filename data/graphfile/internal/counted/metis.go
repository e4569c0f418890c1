package counted

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

type metisReader struct {
	*input.File
	raw        *raw.Graph
	headerLine int
	declared   int  // edges
	skipped    int  // numbers before the neighbors: the node's size and weights
	stride     int  // 2 if a weight follows each neighbor
	isWeighted bool // each node has one weight
	multigraph bool // the header counts the entries of the lists
	lists      []metisList
}

// metisList finds a node's neighbors: they end at raw.Edges[end].
type metisList struct{ line, end int }

// ReadMETIS reads a header and then one line of neighbors for each node, where
// a blank line is an isolated node.
func ReadMETIS(in *input.File) {
	r := metisReader{File: in}
	r.readLines()
	r.checkComplete()
	g := r.raw.Build()
	r.checkSymmetry(g)
	listed := len(r.raw.Edges) / 2
	if listed != r.declared && 2*listed != r.declared && !r.multigraph {
		in.Notef(r.headerLine, "%s declared but %d listed", words.Plural(r.declared, "edge"), listed)
	}
	in.Repeats += listed - g.Size()
	if r.stride == 2 {
		in.Weights += listed
	}
	if r.skipped > 0 && g.Weights() == nil {
		in.NodeWeights += g.Order()
	}
	in.Emit(g)
}

func (r *metisReader) readLines() {
	for r.Scan() {
		fields := r.Fields(r.Current)
		switch blank := len(fields) == 0; {
		case !blank && words.IsComment(fields[0]):
		case blank && (r.raw == nil || len(r.lists) == r.raw.Order):
		case r.raw == nil:
			r.readHeader(fields)
		case len(r.lists) == r.raw.Order:
			r.Failf("more lines than the %s declared; in METIS a blank line is a node too", words.Plural(r.raw.Order, "node"))
		default:
			r.readList(fields)
		}
	}
	if r.raw == nil {
		r.FailAt(0, `no METIS header "NODES EDGES": the file is truncated`)
	}
}

func (r *metisReader) readHeader(fields [][]byte) {
	// The format is three binary digits: node sizes, node weights, edge weights.
	format, weights, ok := "000", 1, len(fields) >= 2 && len(fields) <= 4
	if ok && len(fields) > 2 {
		ok = len(fields[2]) <= 3 && len(bytes.Trim(fields[2], "01")) == 0
		format = (format + string(fields[2]))[len(fields[2]):]
	}
	if ok && len(fields) > 3 {
		weights, ok = words.Natural(fields[3])
	}
	if !ok || weights > math.MaxInt32 {
		r.Failf(`%s is not a METIS header "NODES EDGES [FMT [NCON]]"; a comment starts with %%`, words.Quote(r.Current))
	}
	n, m := r.Sizes(fields[0], fields[1])
	r.raw, r.headerLine, r.declared = raw.Numbered(r.File, n), r.Line, m
	r.skipped = strings.Count(format[:1], "1") + strings.Count(format[1:2], "1")*max(weights, 1)
	r.isWeighted = format[1] == '1' && weights <= 1
	r.stride = 1 + strings.Count(format[2:], "1")
	if format == "100" {
		r.checkForMultigraph()
	}
}

// checkForMultigraph tells METIS's format 100, where a size starts each line,
// from that of the tenth DIMACS challenge. There it marks loops and repeated
// edges, and the header counts the numbers in the lists.
func (r *metisReader) checkForMultigraph() {
	entries := 0
	for line := range bytes.Lines(r.Remaining("METIS's format 100")) {
		if fields := r.Fields(line); len(fields) > 0 && !words.IsComment(fields[0]) {
			entries += len(fields)
		}
	}
	switch sized := entries - r.raw.Order; {
	case entries == r.declared:
		r.skipped, r.multigraph = 0, true
	case sized < 2*r.declared && sized != r.declared:
		r.FailAt(r.headerLine, "%d numbers follow, but format 100 needs %d as METIS has it, with node sizes, or %d as DIMACS10 has it: the file is truncated, or the header wrong",
			entries, r.raw.Order+2*r.declared, r.declared)
	}
}

func (r *metisReader) readList(fields [][]byte) {
	u, d := len(r.lists), r.raw
	if len(fields) < r.skipped || (len(fields)-r.skipped)%r.stride != 0 {
		r.Failf("node %d lacks a weight that the header promises: the file is truncated, or the header wrong", u+1)
	}
	if r.isWeighted {
		d.Weigh(u, string(fields[r.skipped-1]))
	}
	for i := r.skipped; i < len(fields); i += r.stride {
		d.AddEdge(u, node(r.File, d, fields[i]))
	}
	r.lists = append(r.lists, metisList{r.Line, len(d.Edges)})
}

func (r *metisReader) hasAllEdges() bool { return r.multigraph || len(r.raw.Edges) == 2*r.declared }

// checkComplete forgives only the loss of blank lines at the very end, which
// editors trim.
func (r *metisReader) checkComplete() {
	missing := r.raw.Order - len(r.lists)
	if missing == 0 {
		return
	}
	if !r.hasAllEdges() || r.skipped > 0 {
		r.FailAt(r.headerLine, "%s declared but only %d listed: the file is truncated, or has lost the blank lines of isolated nodes",
			words.Plural(r.raw.Order, "node"), len(r.lists))
	}
	r.Notef(0, "no line for the last %s; kept as isolated, since every edge is there", words.Plural(missing, "node"))
}

// checkSymmetry finds an edge of g that one of its ends does not list.
func (r *metisReader) checkSymmetry(g *graph.Graph) {
	listedBy, start := make([]int32, g.Order()), 0 // the last node to list each, from 1
	for u := range g.Order() {
		list := metisList{end: start}
		if u < len(r.lists) {
			list = r.lists[u]
		}
		for _, e := range r.raw.Edges[start:list.end] {
			listedBy[e[1]] = int32(u + 1)
		}
		start = list.end
		for _, v := range g.Neighbors(u) {
			if listedBy[v] != int32(u+1) {
				r.FailAt(list.line, "node %d does not list node %d, which lists it: METIS needs both directions, so the file is truncated or wrong", u+1, v+1)
			}
		}
	}
}

// FitsMETIS tells the sample of a METIS file from that of an edge list, which is also
// just numbers, by the neighbors that list each other. If the counts hold too, it is certain.
func FitsMETIS(in *input.File) (fits, certain bool) {
	r := metisReader{File: in.Preview()}
	if fail.Try(r.readLines) != nil || r.raw.Order == 0 || r.Loops > 0 && !r.multigraph {
		return false, false
	}
	arcs := map[[2]int32]bool{}
	for _, e := range r.raw.Edges {
		arcs[e] = true
	}
	mutual := 0
	for _, e := range r.raw.Edges {
		if int(e[1]) < len(r.lists) {
			if !arcs[[2]int32{e[1], e[0]}] {
				return false, false
			}
			mutual++
		}
	}
	const many = 100
	complete := len(r.lists) == r.raw.Order && r.hasAllEdges()
	simple := len(arcs) == len(r.raw.Edges) || r.multigraph
	fits = simple && (complete || r.hasOddRow() || !in.Whole && mutual > many)
	return fits, fits && (complete || mutual > many)
}

// hasOddRow reports whether some line is too short, or too long, for an edge.
func (r *metisReader) hasOddRow() bool {
	start, widths := 0, []int{}
	for _, list := range r.lists {
		if width := r.skipped + r.stride*(list.end-start); width > 0 {
			widths = append(widths, width)
		}
		start = list.end
	}
	return len(widths) > 1 && slices.Max(widths) > 3 && slices.Min(widths) < slices.Max(widths)
}
