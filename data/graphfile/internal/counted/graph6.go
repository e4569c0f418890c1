package counted

import (
	"bytes"
	"math/bits"
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
	"mislab/misplug/graph"
)

// The formats of nauty, which https://users.cecs.anu.edu.au/~bdm/data/formats.txt
// specifies, put six bits in each character from '?' to '~'.
const (
	sixBias = '?'
	sixMax  = '~'
)

func isSixBits(code []byte) bool {
	return !slices.ContainsFunc(code, func(c byte) bool { return c < sixBias || c > sixMax })
}

var sixHeaders = []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"}

type sixReader struct {
	*input.File
	builder  graph.Builder
	listed   int          // edges given to the builder
	previous *graph.Graph // which an incremental line changes
}

// ReadGraph6 reads graph6, sparse6 and digraph6 lines, in any mixture.
func ReadGraph6(in *input.File) {
	r := sixReader{File: in}
	for in.Scan() {
		line := bytes.TrimSpace(in.Current)
		for _, header := range sixHeaders {
			line = bytes.TrimPrefix(line, []byte(header))
		}
		if len(line) == 0 || line[0] == '#' || line[0] == '>' { // ">A", ">Z": nauty's remarks
			continue
		}
		r.decode(line)
		g, err := r.builder.Build()
		in.Check(err)
		in.Repeats += r.listed - g.Size()
		r.previous = g
		in.Emit(g)
	}
}

// LooksLikeGraph6 tests the first line that is not a comment.
func LooksLikeGraph6(sample []byte) bool {
	for line := range bytes.Lines(sample) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		code := bytes.TrimLeft(line, ":&")
		n, body, _ := cutOrder(code)
		fits := len(code) < len(line) || n > 62 || len(body) == (n*(n-1)/2+5)/6
		// If not, it is either a truncated graph, or the title or first row of a table.
		return isSixBits(code) && (fits || !bytes.ContainsAny(sample, " \t,;") && !isBarredTable(sample))
	}
	return false
}

// isBarredTable recognizes rows such as from|to, though the bar is one of graph6's characters.
func isBarredTable(sample []byte) bool {
	rows := bytes.Fields(sample)
	return len(rows) > 1 && lists.All(rows, func(row []byte) bool { return bytes.Contains(row, []byte("|")) })
}

func (r *sixReader) decode(line []byte) {
	kind := line[0]
	if kind == ':' || kind == ';' || kind == '&' {
		line = line[1:]
	}
	if !isSixBits(line) {
		r.Failf("%s is not graph6 or sparse6: its characters must be from ? to ~", words.Quote(r.Current))
	}
	if kind == ':' || kind == ';' { // which state no length
		r.NoteUnended()
	}
	if kind == ';' {
		r.decodeChanges(line)
		return
	}
	n, body, ok := cutOrder(line)
	if !ok {
		r.Failf("the line ends inside the number of nodes: it is truncated")
	}
	switch r.start(n); kind {
	case ':':
		sparseEdges(n, body, r.addEdge)
	case '&':
		r.decodeMatrix(n, body)
	default:
		r.decodeTriangle(n, body)
	}
}

func (r *sixReader) start(n int) {
	r.Admit(n)
	r.builder.Reset(n)
	r.listed = 0
}

func (r *sixReader) addEdge(u, v int) {
	if u == v {
		r.Loops++
		return
	}
	r.listed++
	r.builder.AddEdge(u, v)
}

func (r *sixReader) checkLength(n, bitCount int, body []byte) {
	switch want := (bitCount + 5) / 6; {
	case len(body) < want:
		r.Failf("%d nodes need %s of edges, not %d: the line is truncated, or not graph6", n, words.Plural(want, "character"), len(body))
	case len(body) > want:
		r.Failf("%d nodes need %s of edges, not %d: the line is not graph6", n, words.Plural(want, "character"), len(body))
	}
}

func (r *sixReader) decodeTriangle(n int, body []byte) {
	r.checkLength(n, n*(n-1)/2, body)
	u, v := 0, 1
	for _, c := range body {
		for mask := byte(1 << 5); mask != 0 && v < n; mask >>= 1 {
			if (c-sixBias)&mask != 0 {
				r.addEdge(u, v)
			}
			if u++; u == v {
				u, v = 0, v+1
			}
		}
	}
}

func (r *sixReader) decodeMatrix(n int, body []byte) {
	r.checkLength(n, n*n, body)
	for i := range n * n {
		if bitAt(body, i) == 1 {
			r.Directions++
			r.addEdge(i/n, i%n)
		}
	}
}

// decodeChanges reads incremental sparse6: the edges by which a graph differs
// from the one before.
func (r *sixReader) decodeChanges(body []byte) {
	if r.previous == nil {
		r.Failf("an incremental sparse6 line needs a graph before it")
	}
	r.start(r.previous.Order())
	removed := map[[2]int]bool{}
	sparseEdges(r.previous.Order(), body, func(u, v int) {
		if r.previous.HasEdge(u, v) {
			removed[[2]int{u, v}] = true
		} else {
			r.addEdge(u, v)
		}
	})
	for u, v := range r.previous.Edges() {
		if !removed[[2]int{u, v}] {
			r.addEdge(u, v)
		}
	}
}

// sparseEdges calls add with each edge u ≤ v of a sparse6 body.
func sparseEdges(n int, body []byte, add func(u, v int)) {
	width := bits.Len(uint(max(n-1, 0)))
	for i, v := 0, 0; i+width < 6*len(body); i += width + 1 {
		v += bitAt(body, i)
		x := 0
		for j := range width {
			x = x<<1 | bitAt(body, i+1+j)
		}
		if x > v {
			v = x
		} else if v < n {
			add(x, v)
		}
	}
}

func bitAt(body []byte, i int) int { return int(body[i/6]-sixBias) >> (5 - i%6) & 1 }

// cutOrder splits off the number of nodes, which takes 1, 4 or 8 characters.
func cutOrder(line []byte) (n int, body []byte, ok bool) {
	start, end := 0, 1
	if bytes.HasPrefix(line, []byte("~~")) {
		start, end = 2, 8
	} else if bytes.HasPrefix(line, []byte("~")) {
		start, end = 1, 4
	}
	if len(line) < end {
		return 0, nil, false
	}
	for _, c := range line[start:end] {
		n = n<<6 | int(c-sixBias)
	}
	return n, line[end:], true
}
