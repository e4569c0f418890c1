package counted

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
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

// MaxPreamble bounds the text at the start of a binary DIMACS file.
const MaxPreamble = 64 << 10

var (
	preambleLength = regexp.MustCompile(`^(\d{1,5})\n[cp]`)
	problemLine    = regexp.MustCompile(`(?m)^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+`)
)

// ReadBinaryDIMACS reads a .b file of the second DIMACS challenge, or else reads
// nothing and reports false. A line gives the length of a preamble of text. After
// that, each node has a bit for itself and each node before it, in whole bytes,
// with the high bit first.
func ReadBinaryDIMACS(in *input.File, content *bufio.Reader) bool {
	start, _ := content.Peek(len("99999\np"))
	match := preambleLength.FindSubmatch(start)
	if match == nil {
		return false
	}
	length, _ := words.Natural(match[1])
	preamble, err := content.Peek(len(match[1]) + 1 + length)
	if err != nil || !problemLine.Match(preamble) {
		return false
	}
	if in.Radius != nil {
		in.FailAt(0, "a radius applies to coordinates, but the format is dimacs")
	}
	d, declared := readProblem(in, bytes.Fields(problemLine.Find(preamble)))
	_, _ = content.Discard(len(preamble)) // cannot fail on buffered bytes
	var row []byte
	for u := range d.Order {
		if u%8 == 0 {
			row = append(row, 0)
		}
		if _, err := io.ReadFull(content, row); err != nil {
			in.FailAt(0, "the binary matrix ends at node %d of %d: the file is truncated", u+1, d.Order)
		}
		for v := range u + 1 {
			if row[v/8]&(0x80>>(v%8)) != 0 {
				d.AddEdge(u, v)
			}
		}
	}
	if _, err := content.ReadByte(); err == nil {
		in.FailAt(0, "bytes follow the binary matrix of %s: the file is damaged, perhaps by a change of line ends", words.Plural(d.Order, "node"))
	}
	if listed := len(d.Edges) + in.Loops; declared != listed && declared != 2*listed {
		in.Notef(0, "%s declared but %d listed", words.Plural(declared, "edge"), listed)
	}
	d.Finish()
	return true
}
