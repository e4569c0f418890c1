package markup

import (
	"cmp"
	"strings"

	"mislab/data/graphfile/internal/raw"
)

// gexfReader reads Gephi's format. Nested nodes are flattened, and a dynamic
// graph has every node and edge that it ever had.
type gexfReader struct {
	*xmlReader
	raw      *raw.Graph
	edgeType string
	dynamic  bool
	declared map[string]int // the nodes that may come again, by id

	weightID, defaultWeight string // of the attribute that holds the weights
}

func (r *gexfReader) topLevel(e element) {
	if e.tag() == "graph" {
		r.raw, r.edgeType = raw.Keyed(r.File), e.attribute("defaultedgetype")
		r.dynamic, r.declared = strings.EqualFold(e.attribute("mode"), "dynamic"), map[string]int{}
		r.children(r.member)
		r.raw.Finish()
	}
}

func (r *gexfReader) member(e element) {
	switch e.tag() {
	case "nodes", "edges":
		r.children(r.member)
	case "attributes":
		if strings.EqualFold(e.attribute("class"), "node") {
			r.children(r.declaration)
		}
	case "node":
		r.node(e)
	case "edge":
		r.edge(e)
	}
}

func (r *gexfReader) declaration(e element) {
	if r.IsWeight(e.attribute("title")) {
		r.weightID = e.attribute("id")
		r.readDefault(&r.defaultWeight)
	}
}

func (r *gexfReader) node(node element) {
	id := node.attribute("id")
	v, again := r.declared[id]
	if again {
		r.RepeatedNodes++
	} else {
		v = r.raw.Declare(id)
		r.raw.Weigh(v, r.defaultWeight)
	}
	if r.dynamic || cmp.Or(node.attribute("start"), node.attribute("end")) != "" { // it may be declared for each of its periods
		r.declared[id] = v
	}
	r.raw.Describe(v, map[string]string{"label": node.attribute("label")})
	weigh := func(value element) {
		if r.weightID != "" && cmp.Or(value.attribute("for"), value.attribute("id")) == r.weightID {
			r.raw.Weigh(v, value.attribute("value"))
		}
	}
	r.children(func(e element) {
		switch e.tag() {
		case "attvalues":
			r.children(weigh)
		case "position":
			r.raw.Place(v, e.attribute("x"), e.attribute("y"), e.attribute("z"))
		default:
			r.member(e)
		}
	})
}

func (r *gexfReader) edge(edge element) {
	if strings.EqualFold(cmp.Or(edge.attribute("type"), r.edgeType), "directed") {
		r.Directions++
	}
	if edge.attribute("weight") != "" {
		r.Weights++
	}
	r.raw.Refer(edge.attribute("source"), edge.attribute("target"))
}
