package markup

import (
	"cmp"
	"strings"

	"mislab/data/graphfile/internal/raw"
)

// graphMLReader reads each top-level graph, with any nested in it flattened.
type graphMLReader struct {
	*xmlReader
	keys          map[string]string // the attribute name of each key id
	defaultWeight string
	raw           *raw.Graph
}

func (r *graphMLReader) topLevel(e element) {
	switch domain := e.attribute("for"); {
	case e.tag() == "key" && domain != "edge" && domain != "graph":
		r.keys[e.attribute("id")] = strings.ToLower(e.attribute("attr.name"))
		if r.IsWeight(e.attribute("attr.name")) {
			r.readDefault(&r.defaultWeight)
		}
	case e.tag() == "graph":
		r.raw = raw.Keyed(r.File)
		r.graph(e)
		r.raw.Finish()
	}
}

func (r *graphMLReader) graph(graph element) {
	directed := strings.EqualFold(graph.attribute("edgedefault"), "directed")
	r.children(func(e element) {
		switch e.tag() {
		case "node":
			r.node(e)
		case "edge":
			r.edge(e, directed)
		case "hyperedge":
			r.Failf("a hyperedge: only edges between two nodes are read")
		case "locator", "include":
			r.Failf("the graph is in another file, which is not opened")
		}
	})
}

func (r *graphMLReader) node(node element) {
	v, values := r.raw.Declare(node.attribute("id")), map[string]string{}
	r.children(func(e element) {
		switch e.tag() {
		case "graph":
			r.graph(e)
		case "data":
			r.value(r.keys[e.attribute("key")], values)
		}
	})
	r.raw.Weigh(v, r.defaultWeight)
	r.raw.Describe(v, values)
}

// value reads the text of an element, and finds yEd's labels below it.
func (r *graphMLReader) value(name string, values map[string]string) {
	text := r.text(func(e element) {
		if e.tag() == "nodelabel" {
			r.value("label", values)
		} else {
			r.value("", values)
		}
	})
	values[name] = cmp.Or(values[name], strings.TrimSpace(text))
}

func (r *graphMLReader) edge(edge element, directed bool) {
	if own := edge.attribute("directed"); own == "1" || strings.EqualFold(own, "true") || own == "" && directed {
		r.Directions++
	}
	r.raw.Refer(edge.attribute("source"), edge.attribute("target"))
	hasData := false
	r.children(func(e element) {
		if hasData = hasData || e.tag() == "data"; e.tag() == "graph" {
			r.graph(e)
		}
	})
	if hasData {
		r.Weights++
	}
}
