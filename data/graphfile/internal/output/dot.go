package output

import (
	"strings"

	"mislab/data/graphfile/internal/markup"
	"mislab/data/graphfile/internal/words"
)

func dotString(text string) string {
	if words.IsNatural(text) {
		return text
	}
	if strings.Contains(text, `\`) {
		text = markup.DOTName(text)
	}
	return `"` + strings.ReplaceAll(words.OneLine(text), `"`, `\"`) + `"`
}

// WriteDOT keeps labels, positions, weights and the set.
func WriteDOT(out *File) {
	g := out.Graph
	ids := out.ids(dotString)
	out.printf("graph %s {\n", dotString(g.Name()))
	for v, id := range ids {
		out.printf("\t%s", id)
		if label := g.Label(v); strings.Contains(label, `\`) { // or Graphviz would draw \n as a line end
			out.printf(" [label=%s]", dotString(strings.ReplaceAll(label, `\`, `\\`)))
		}
		if axes := out.position(v); axes != nil {
			out.printf(` [pos="%s"]`, strings.Join(axes, ","))
		}
		if g.Weights() != nil {
			out.printf(` [weight="%s"]`, exactly(g.Weight(v)))
		}
		if out.InSet[v] {
			out.printf(" [in_set=true, style=filled, fillcolor=black, fontcolor=white]")
		}
		out.printf(";\n")
	}
	for u, v := range g.Edges() {
		out.printf("\t%s -- %s;\n", ids[u], ids[v])
	}
	out.printf("}\n")
}
