package output

import (
	"fmt"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/csvtext"
)

// WriteEdgeList writes bare pairs, which every program reads. Only a graph that
// they cannot hold gets comments, in SNAP's layout.
func WriteEdgeList(out *File) {
	g := out.Graph
	out.warnOfLostWeights()
	ids := out.ids(func(label string) string { return table.QuoteCell(words.OneLine(label), table.Blanks) })
	if slices.ContainsFunc(ids, func(id string) bool { return strings.ContainsAny(id, `"#`) }) {
		out.warnf("some labels need quotation marks or have a #, which NetworkX and igraph misread: for them, use GraphML")
	}
	if reason := out.reasonForComments(ids); reason != "" {
		out.printf("# Nodes: %d Edges: %d\n", g.Order(), g.Size())
		out.warnf("%s, so the file has comments, which NetworkX skips and igraph refuses: for them, use GraphML", reason)
	}
	for _, v := range out.isolated() {
		out.printf("%s%s\n", tabular.IsolatedPrefix, ids[v])
	}
	for _, v := range out.Members() {
		out.printf("# In set: %s\n", ids[v])
	}
	for u, v := range g.Edges() {
		out.row(ids[u], ' ', ids[v])
	}
}

func (out *File) row(source string, separator byte, target string) {
	row := append(append(out.text.AvailableBuffer(), source...), separator)
	_, _ = out.text.Write(append(append(row, target...), '\n')) // Flush reports the error
}

func (out *File) reasonForComments(ids []string) string {
	isolated := len(out.isolated())
	switch {
	case isolated > 0 || len(ids) == 0:
		return "no edge names " + words.Plural(isolated, "isolated node")
	case out.Marked:
		return "the set is marked"
	case !out.readsBackBare(ids):
		return "bare pairs of these labels could be misread"
	}
	return ""
}

// readsBackBare tries the first edges, by which a reader decides what a table is.
func (out *File) readsBackBare(ids []string) bool {
	if slices.ContainsFunc(ids, func(id string) bool { return words.IsMissing(id) || words.Plain(id) != id }) {
		return false
	}
	var text []byte
	edges := map[[2]string]bool{}
	for u, v := range out.Graph.Edges() {
		text = fmt.Appendf(text, "%s %s\n", ids[u], ids[v])
		edges[[2]string{words.OneLine(out.Graph.Label(u)), words.OneLine(out.Graph.Label(v))}] = true
		if len(text) > input.SampleSize {
			break
		}
	}
	back := out.ReadBack(text)
	if back == nil || back.Size() != len(edges) {
		return false
	}
	for u, v := range back.Edges() {
		if a, b := back.Label(u), back.Label(v); !edges[[2]string{a, b}] && !edges[[2]string{b, a}] {
			return false
		}
	}
	return true
}

// WriteCSV and WriteTSV write the edge table that Gephi and spreadsheets open.
func WriteCSV(out *File) { out.table(',') }
func WriteTSV(out *File) { out.table('\t') }

func (out *File) table(separator byte) {
	if out.Graph.Order() == 0 {
		out.failf("a table cannot hold a graph with no nodes")
	}
	ids := out.ids(func(label string) string {
		return table.QuoteCell(csvtext.Escape(strings.TrimSpace(words.OneLine(label))), separator)
	})
	out.warnOfLostWeights()
	out.warnOfLostSet("a table of edges")
	out.row("Source", separator, "Target")
	for u, v := range out.Graph.Edges() {
		if ids[u] == "Source" && ids[v] == "Target" {
			u, v = v, u // or it would pass for a repeat of the header
		}
		out.row(ids[u], separator, ids[v])
	}
	isolated := out.isolated()
	for _, v := range isolated {
		out.row(ids[v], separator, "")
	}
	if len(isolated) > 0 {
		out.warnf("%s listed with no target, which other programs may skip", words.Plural(len(isolated), "isolated node"))
	}
}
