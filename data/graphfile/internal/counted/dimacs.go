package counted

import (
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
)

// ReadDIMACS reads the DIMACS formats, and PACE's, which leaves out the "e".
func ReadDIMACS(in *input.File) {
	var (
		d                        *raw.Graph
		header, declared, listed int
		challenge                bool // it has the "e" lines of the second DIMACS challenge
	)
	for in.Scan() {
		fields := in.Fields(in.Current)
		if len(fields) == 0 {
			continue
		}
		switch key := fields[0]; {
		case strings.IndexByte("cC#%", key[0]) >= 0:
		case words.Is(key, "p") && d != nil:
			in.Failf("a second problem line; the first is line %d", header)
		case words.Is(key, "p"):
			header = in.Line
			d, declared = readProblem(in, fields)
		case d == nil:
			in.Failf(`%s comes before the problem line "p edge NODES EDGES"; a comment starts with "c"`, words.Quote(in.Current))
		case words.Is(key, "e"), words.Is(key, "a"):
			if challenge = words.Is(key, "e"); !challenge {
				in.Directions++
			}
			listed++
			addEdge(in, d, fields[1:])
		case key[0] >= '0' && key[0] <= '9':
			listed++
			addEdge(in, d, fields)
		case words.Is(key, "n") && in.WeightName != "":
			if len(fields) != 3 {
				in.Failf(`%s is not a node's line "n NODE WEIGHT"`, words.Quote(in.Current))
			}
			d.Weigh(node(in, d, fields[1]), string(fields[2]))
		case words.Is(key, "n"):
			in.NodeWeights++
		case words.Is(key, "d"), words.Is(key, "v"), words.Is(key, "x"): // how the instance was generated
		case words.Is(key, "f"): // the colors that a node may take
			in.ColorLists++
		default:
			in.Failf("%s is neither an edge nor a comment", words.Quote(in.Current))
		}
	}
	if d == nil {
		in.FailAt(0, `no problem line "p edge NODES EDGES": the file is truncated, or not DIMACS`)
	}
	if challenge && declared == 2*listed && countsTwice(d) {
		in.Notef(header, "%s declared and half as many listed, so each was counted at both its ends", words.Plural(declared, "edge"))
		declared = listed
	}
	in.CheckCount(header, declared, listed, "edge", "")
	d.Finish()
}

func readProblem(in *input.File, fields [][]byte) (d *raw.Graph, edges int) {
	if len(fields) < 4 {
		in.Failf(`%s is not a problem line "p edge NODES EDGES"`, words.Quote(in.Current))
	}
	problem := strings.ToLower(string(fields[1]))
	if slices.Contains([]string{"cnf", "wcnf", "sat", "hs", "htd"}, problem) {
		in.Failf("problem %s is a formula or a hypergraph, not a graph", words.Quote(problem))
	}
	if problem == "ocr" && len(fields) > 4 {
		in.Failf(`two-layer problems are not read; write "p edge NODES EDGES" with the total of nodes`)
	}
	n, m := in.Sizes(fields[2], fields[3])
	return raw.Numbered(in, n), m
}

// countsTwice reports whether a problem line that declares twice the edges
// listed counts each at both its ends, as DSJC500.5's does. The other cause is
// a file cut exactly in half, which stops early in its own order.
func countsTwice(d *raw.Graph) bool {
	arcs := make(map[[2]int32]bool, len(d.Edges))
	sorted, upward, downward := true, true, true
	for i, e := range d.Edges {
		if arcs[[2]int32{e[1], e[0]}] {
			return false // it lists both directions, so it would list them all
		}
		arcs[e] = true
		sorted = sorted && (i == 0 || d.Edges[i-1][0] <= e[0])
		upward, downward = upward && e[0] < e[1], downward && e[0] > e[1]
	}
	if len(d.Edges) == 0 || !sorted || !upward && !downward {
		return true
	}
	pairs := func(n int) int { return n * (n - 1) / 2 }
	u, v := int(d.Edges[len(d.Edges)-1][0]), int(d.Edges[len(d.Edges)-1][1])
	later := pairs(d.Order) - pairs(u) - v - 1 // pairs that the order puts after the last edge
	if upward {
		later = pairs(d.Order-u-1) + d.Order - v - 1
	}
	const few = 20 // edges, among which the order proves little
	reachesLast := slices.ContainsFunc(d.Edges, func(e [2]int32) bool { return int(max(e[0], e[1])) == d.Order-1 })
	return later <= len(d.Edges) || 5*later < pairs(d.Order) || reachesLast && (len(d.Edges) < few || u == 0)
}
