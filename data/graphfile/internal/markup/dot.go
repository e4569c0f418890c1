package markup

import (
	"bytes"
	"regexp"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
)

// freeExpansion bounds, with the length of the file, the work that subgraphs
// cause: {a b c} -- {d e f} is quadratic in its text.
const freeExpansion = 5_000_000

type dotReader struct {
	dotLexer
	raw       *raw.Graph
	operator  string // -- in a graph, -> in a digraph
	expansion int64
}

// subgraph stands for all its nodes when it is the end of an edge.
type subgraph struct {
	parent   *subgraph // nil for the graph itself, which needs no list
	depth    int
	nodes    []int
	has      map[int]bool
	children map[string]*subgraph
}

// ReadDOT reads DOT as it streams. gonum's parser builds a tree of the whole
// file, with no bound on nesting.
func ReadDOT(in *input.File) {
	r := dotReader{dotLexer: dotLexer{lexer: newLexer(in)}}
	for r.advance(); r.kind != endOfText; r.accept(';') {
		r.acceptKeyword("strict")
		if r.operator = "->"; !r.acceptKeyword("digraph") {
			r.operator = "--"
			r.expect(r.acceptKeyword("graph"), `"graph" or "digraph"`)
		}
		r.accept(dotID)
		r.raw = raw.Keyed(in)
		r.block(&subgraph{children: map[string]*subgraph{}})
		r.raw.Finish()
	}
}

func (r *dotReader) accept(kind byte) bool {
	found := r.kind == kind
	if found {
		r.advance()
	}
	return found
}

func (r *dotReader) acceptKeyword(keyword string) bool {
	return words.Is(r.token, keyword) && r.accept(dotKeyword)
}

func (r *dotReader) expect(found bool, what string) {
	switch {
	case found:
	case r.kind == endOfText:
		r.Failf("the text ends where DOT has %s: the file is truncated", what)
	default:
		r.Failf("found %s where DOT has %s", words.Quote(r.token), what)
	}
}

func (r *dotReader) block(scope *subgraph) {
	r.expect(r.accept('{'), `"{"`)
	for !r.accept('}') {
		if !r.accept(';') {
			r.statement(scope)
		}
	}
}

func (r *dotReader) statement(scope *subgraph) {
	if r.acceptKeyword("graph") || r.acceptKeyword("node") || r.acceptKeyword("edge") {
		r.expect(r.kind == '[', `"[" (a node with a keyword's name needs quotation marks)`)
		r.attributes()
		return
	}
	if r.skipComments(); r.kind == dotID && r.peek(0) == '=' {
		r.attribute(map[string]string{})
		return
	}
	isNode, edges := r.kind == dotID, 0
	tails := r.operand(scope)
	for ; r.kind == dotEdge; isNode = false {
		heads := r.edgesFrom(tails, scope)
		tails, edges = heads, edges+len(tails)*len(heads)
	}
	attributes := r.attributes()
	if _, weighted := attributes["weight"]; weighted {
		r.Weights += edges
	}
	if r.operator == "->" {
		r.Directions += edges
	}
	for i := 0; isNode && i < len(tails); i++ {
		r.describe(tails[i], attributes)
	}
}

func (r *dotReader) describe(v int, attributes map[string]string) {
	r.raw.Place(v, strings.Split(strings.TrimSuffix(attributes["pos"], "!"), ",")...)
	r.raw.WeighBy(v, attributes)
	// A label that only spells out the id's backslashes says how many are meant.
	if label := shown(attributes["label"]); strings.Contains(label, `\`) && DOTName(label) == r.raw.IDs()[v] {
		r.raw.Names[v] = label
	}
}

// edgesFrom reads an edge operator and the operand after it.
func (r *dotReader) edgesFrom(tails []int, scope *subgraph) (heads []int) {
	if string(r.token) != r.operator {
		r.Failf("found %s, but the edges of a graph are -- and those of a digraph are ->", words.Quote(r.token))
	}
	r.advance()
	heads = r.operand(scope)
	r.expand(len(tails) * len(heads))
	for i := 0; len(heads) > 0 && i < len(tails); i++ {
		for _, v := range heads {
			r.raw.AddEdge(tails[i], v)
		}
	}
	return heads
}

func (r *dotReader) expand(work int) {
	if r.expansion += int64(work); r.expansion > freeExpansion+r.Bytes {
		r.Failf("subgraphs stand for more edges and nodes than the limit of %d plus one for each byte", freeExpansion)
	}
}

// operand reads a subgraph, a node, or nodes with commas between.
func (r *dotReader) operand(scope *subgraph) (nodes []int) {
	if r.kind == '{' || r.acceptKeyword("subgraph") {
		return r.subgraph(scope)
	}
	for more := true; more; more = r.accept(',') {
		r.expect(r.kind == dotID, `a node or "}"`)
		nodes = append(nodes, r.node(scope))
	}
	return nodes
}

func (r *dotReader) node(scope *subgraph) int {
	id, known := r.token, r.raw.Order
	if len(id) == 0 { // an empty label would show as the node's number
		id = []byte(`""`)
	}
	v := r.raw.Node(id)
	if v == known && bytes.Contains(id, []byte(`\\`)) {
		r.raw.Names[v] = shown(string(id))
	}
	for s := scope; s.parent != nil && !s.has[v]; s = s.parent {
		s.nodes, s.has[v] = append(s.nodes, v), true
		r.expand(1)
	}
	for r.advance(); r.accept(':'); {
		r.expect(r.accept(dotID), "a port")
	}
	return v
}

// shown returns a string as Graphviz draws it, with \\ as one backslash.
func shown(text string) string { return strings.ReplaceAll(text, `\\`, `\`) }

// escapedQuote finds the backslashes that would escape a quotation mark.
var escapedQuote = regexp.MustCompile(`\\+("|$)`)

// DOTName returns the nearest name that DOT can hold. Backslashes stand for
// themselves, but there is no way to end a string with an odd number of them.
func DOTName(label string) string {
	return escapedQuote.ReplaceAllStringFunc(label, func(run string) string {
		return strings.Repeat(`\`, strings.Count(run, `\`)%2) + run
	})
}

func (r *dotReader) subgraph(parent *subgraph) []int {
	s := &subgraph{parent: parent, depth: parent.depth + 1, has: map[int]bool{}, children: map[string]*subgraph{}}
	checkDepth(r.File, s.depth)
	if name := string(r.token); r.accept(dotID) {
		if earlier, found := parent.children[name]; found {
			if s = earlier; r.kind != '{' { // as old versions of the grammar allow
				return s.nodes
			}
		}
		parent.children[name] = s
	}
	r.block(s)
	return s.nodes
}

func (r *dotReader) attributes() (values map[string]string) {
	for r.accept('[') {
		if values == nil {
			values = map[string]string{}
		}
		for !r.accept(']') {
			if !r.accept(',') && !r.accept(';') {
				r.attribute(values)
			}
		}
	}
	return values
}

func (r *dotReader) attribute(values map[string]string) {
	name := string(r.token)
	r.expect(r.accept(dotID), `an attribute or "]"`)
	if r.accept('=') {
		values[name] = string(r.token)
		r.expect(r.accept(dotID), "a value")
	}
}
