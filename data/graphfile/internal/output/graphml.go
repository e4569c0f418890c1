package output

import (
	"encoding/xml"
	"strings"

	"mislab/data/graphfile/internal/words"
)

func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(words.OneLine(text))) // a Builder never fails
	return escaped.String()
}

// WriteGraphML keeps labels, positions, weights and the set.
func WriteGraphML(out *File) {
	g := out.Graph
	ids := out.ids(xmlText)
	const key = `  <key id="%s" for="node" attr.name="%[1]s" attr.type="%s"/>` + "\n"
	out.printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	if out.Marked {
		out.printf(key, "in_set", "boolean")
	}
	if g.Weights() != nil {
		out.printf(key, "weight", "double")
	}
	for axis := range out.dimensions {
		out.printf(key, "xyz"[axis:axis+1], "double")
	}
	out.printf("  <graph edgedefault=\"undirected\">\n")
	for v, id := range ids {
		out.printf(`    <node id="%s">`, id)
		if out.Marked {
			out.printf(`<data key="in_set">%t</data>`, out.InSet[v])
		}
		if g.Weights() != nil {
			out.printf(`<data key="weight">%s</data>`, exactly(g.Weight(v)))
		}
		for axis, value := range out.position(v) {
			out.printf(`<data key="%c">%s</data>`, "xyz"[axis], value)
		}
		out.printf("</node>\n")
	}
	for u, v := range g.Edges() {
		out.printf("    <edge source=\"%s\" target=\"%s\"/>\n", ids[u], ids[v])
	}
	out.printf("  </graph>\n</graphml>\n")
}
