package tabular

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// Counts is the size that a file states above its edges.
type Counts struct {
	Line         int // the last that states it, or 0
	Nodes, Edges int // or Unstated
}

const Unstated = -1

// StatesItsSize reports whether SNAP's or KONECT's comments at the top say that edges follow.
func StatesItsSize(in *input.File) bool {
	return table.HasSNAPCounts(in.Sample) || konectBanner.Match(in.Head())
}

var (
	countsInWords = regexp.MustCompile(`(?i)^((nodes|vertices|n)\W+\d+\W+(edges|m)\W+\d+|\d+ (nodes|vertices)\W+(and )?\d+ edges)\W*$`)
	digits        = regexp.MustCompile(`\d+`)
)

// FindCounts takes the first rows for counts, if the rows below fit in that many nodes.
func FindCounts(rows table.Rows) (c Counts, below table.Rows, found bool) {
	if len(rows) == 0 {
		return c, nil, false
	}
	numbers, below := rows[0].Naturals(), rows[1:]
	if text := strings.Join(rows[0].Cells, " "); countsInWords.MatchString(text) { // `4 nodes and 2 edges / 1 2 / 2 3`
		numbers = table.Row{Cells: digits.FindAllString(text, 2)}.Naturals()
	}
	_, width := below.Widths()
	if len(numbers) == 1 && len(below) > 0 && len(below[0].Naturals()) == 1 { // a line for each: `4 / 2 / 1 2 / 2 3`
		numbers, below = append(numbers, below[0].Naturals()...), below[1:]
	}
	c.Line = rows[len(rows)-len(below)-1].Line
	switch {
	case len(numbers) == 1: // only the nodes: `4 / 1 2 / 2 3`
		c.Nodes, c.Edges = numbers[0], Unstated
	case len(numbers) == 2, len(numbers) == 3 && numbers[0] == numbers[1]: // or as for a matrix: `4 4 2 / 2 1 / 3 2`
		c.Nodes, c.Edges = numbers[0], numbers[len(numbers)-1]
	case len(numbers) == 3 && numbers[1] == len(below) && width == 2: // or with METIS's format after them: `6 3 0 / 0 1 / 1 2 / 3 4`
		c.Nodes, c.Edges = numbers[0], numbers[1]
	}
	return c, below, c.Nodes > 0 && below.BelowHeader().Ends().Distinct() <= c.Nodes
}

// checkTotals compares the graph with what the file declares, and adds the nodes that only a count names.
func (r *edgeList) checkTotals() {
	if r.konect.stated {
		r.declared = r.konect.counts
	}
	size, named := r.declared, r.raw.Order
	switch {
	case size.Line == 0 && named == 0 && r.HasHeader():
		r.FailAt(r.Header.Line, "no edges below the header %s; if that is an edge, say so %s", r.Header, input.WithoutHeader)
	case size.Line == 0 && named == 0:
		r.FailAt(0, "no edges in the file: it is truncated, or not an edge list")
	case size.Line > 0 && size.Edges != Unstated:
		advice := ""
		if first, _ := r.FirstRows(1); r.Counted > 0 && len(first[0].Cells) > 1 {
			advice = fmt.Sprint("; if it is an edge and no count, say so ", input.AsEdgeList.And(input.WithoutHeader))
		}
		r.CheckCount(size.Line, size.Edges, r.rows, "edge", advice)
	}
	switch declared := words.Plural(size.Nodes, "node"); {
	case r.konect.bipartite:
		r.konect.orderSides(r.File, r.raw)
	case size.Line == 0 || size.Nodes == named:
	case r.snap:
		r.Notef(size.Line, "%s declared but %d named; only those named are kept", declared, named)
	case size.Nodes > named:
		r.Notef(size.Line, "%s declared, so %d with no edge added", declared, size.Nodes-named)
		r.raw.AddUnnamed(size.Nodes, 1)
	case size.Nodes != Unstated:
		r.Notef(size.Line, "%s declared but %d named; all were kept", declared, named)
	}
}

// konectBanner matches the comments that start a KONECT file: its kind, and
// perhaps its number of edges and of nodes on either side: `% bip unweighted / % 2 2 1 / 1 1 / 2 1`.
var konectBanner = regexp.MustCompile(`(?i)^(?:.*\n){0,9}?% ?(sym|asym|bip)\b.*\n(?:% *(\d{1,18})(?:[ \t]+(\d{1,18})[ \t]+(\d{1,18}))?[ \t]*\n)?`)

// konect is what those comments say.
type konect struct {
	bipartite bool
	stated    bool
	counts    Counts
	sides     [2]int // how many nodes each declares
}

func konectOf(sample []byte) (k konect) {
	banner := konectBanner.FindSubmatch(sample)
	if banner == nil {
		return k
	}
	k.bipartite = words.Is(banner[1], "bip")
	k.counts.Line = strings.Count(string(banner[0]), "\n")
	k.counts.Edges, k.stated = words.Natural(banner[2])
	k.sides[0], _ = words.Natural(banner[3])
	k.sides[1], _ = words.Natural(banner[4])
	if k.counts.Nodes = max(k.sides[0], k.sides[1]); banner[3] == nil {
		k.counts.Nodes = Unstated
	}
	return k
}

// orderSides adds the declared nodes, and puts the left side first.
func (k *konect) orderSides(in *input.File, d *raw.Graph) {
	in.CheckOrder(k.sides[0] + k.sides[1])
	ids := slices.Clone(d.IDs())
	for side, prefix := range []string{"L", "R"} {
		for v := range k.sides[side] {
			ids = append(ids, prefix+strconv.Itoa(v+1))
		}
	}
	slices.SortFunc(ids, func(a, b string) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	})
	d.Rekey(d.IDs(), ids...)
	in.Notef(0, "both sides of a bipartite graph count from 1, so the nodes are L1, L2, … and R1, R2, …")
}
