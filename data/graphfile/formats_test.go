package graphfile_test

import (
	"strings"
	"testing"

	"mislab/data/graphfile"
)

// The names have no extension unless it matters, so these test detection too.
var numberedCases = []fileCase{
	{name: "dimacs", text: "c x\nc\np edge 4 2\ne 1 2\n\ne 3 2\n", want: "1,2,3,4: 1-2 2-3"},
	{name: "dimacs capitals", text: "C x\nP COL 3 2\nE 1 2\nE 2 3\n", want: path123},
	{name: "dimacs weights", text: "p edge 3 2\nn 1 5\nd 2 L2\nv 1 0 0\ne 1 2 7\ne 2 3\n", want: path123, warns: "1 edge|1 node"},
	{name: "dimacs arcs", text: "p sp 3 2\na 1 2 5\na 2 3 5\n", want: path123, warns: "direction of 2"},
	{name: "dimacs both ways", text: "p edge 2 1\ne 1 2\ne 2 1\n", want: "1,2: 1-2", warns: "1 repeated edge"},
	{name: "dimacs surplus", text: "p edge 3 0\ne 1 2\ne 2 3\n", want: path123, warns: "2 listed"},
	{name: "dimacs long comments", text: strings.Repeat("c comment\n", 30000) + "p edge 1 0\n", want: "1:"},
	{name: "dimacs title", text: "My graph\np edge 1 0\n", fails: `line 1: "My graph" comes before`},
	{name: "dimacs twice", text: "p edge 1 0\np edge 1 0\n", fails: "line 2: a second"},
	{name: "dimacs formula", text: "p cnf 2 1\n1 2 0\n", fails: "not a graph"},
	{name: "dimacs negative.col", text: "p edge -1 0\n", fails: `"-1" is not a number of nodes`},
	{name: "dimacs counted twice", text: "p edge 3 4\ne 2 1\ne 3 2\n", want: path123, warns: "both its ends"},
	{name: "dimacs cut in half", text: "p edge 5 4\ne 1 2\ne 2 3\n", fails: "truncated"},
	{name: "dimacs both ways, cut in half", text: "p edge 3 4\ne 1 2\ne 2 1\n", fails: "truncated"},
	{name: "dimacs colors", text: "p edge 1 0\nf 1 2 3\n", want: "1:", warns: "colors allowed to 1 node"},
	{name: "dimacs binary", text: "11\np edge 9 2\n\x00\x80\x00\x00\x00\x00\x00\x00\x01\x00", want: "1,2,3,4,5,6,7,8,9: 1-2 8-9"},
	{name: "dimacs binary cut", text: "11\np edge 9 2\n\x00\x80", fails: "truncated"},
	{name: "dimacs binary long", text: "11\np edge 2 1\n\x00\x80\x00", fails: "bytes follow"},
	{name: "pace", text: "p td 3 2\n1 2\nc x\n2 3\n", want: path123},

	{name: "metis", text: "% x\n4 2\n2\n% y\n1 4\n\n2\n", want: "1,2,3,4: 1-2 2-4"},
	{name: "metis triangle", text: "3 3\n2 3\n1 3\n1 2\n", want: "1,2,3: 1-2 1-3 2-3"},
	{name: "metis all weights", text: "3 2 111 2\n9 8 7 2 5\n9 8 7 1 5 3 6\n9 8 7 2 6\n", want: path123, warns: "2 edges|3 nodes"},
	{name: "metis node weights", text: "3 2 010\n9 2\n9 1 3\n9 2\n", want: path123, warns: "3 nodes"},
	{name: "metis sizes", text: "3 2 100\n9 2\n9 1 3\n9 2\n", want: path123, warns: "3 nodes"},
	{name: "metis of DIMACS10", text: "4 7 100\n1 2 2\n1 1 3\n2\n\n", want: "1,2,3,4: 1-2 2-3", warns: "1 loop|1 repeated"},
	{name: "metis 100 cut.graph", text: "4 7 100\n1 2 2\n1 1 3\n", fails: "DIMACS10"},
	{name: "metis trimmed.graph", text: "3 1\n2\n1\n", want: "1,2,3: 1-2", warns: "last 1 node"},
	{name: "metis blank row.graph", text: "2 1\n\n1\n2\n", fails: "blank line is a node"},
	{name: "metis bad format.graph", text: "2 1 7\n2\n1\n", fails: "header"},

	{name: "mtx", text: "%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n", want: path123},
	{name: "mtx general", text: "%%matrixmarket MATRIX Coordinate Real General\n3 3 4\n1 1 1\n1 2 1.5D0\n2 3 -2\n1 3 0.0\n", want: path123, warns: "1 loop|value 0|direction"},
	{name: "mtx complex", text: "%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 2 1 0\n", want: path123, warns: "weight"},
	{name: "mtx array", text: "%%MatrixMarket matrix array integer general\n3 3\n0\n1\n0\n0\n0\n1\n0\n0\n0\n", want: path123, warns: "direction of 2"},
	{name: "mtx triangle", text: "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", want: path123, warns: "weight"},
	{name: "mtx skew", text: "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n1\n", want: path123, warns: "weight"},
	{name: "mtx oblong", text: "%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", fails: "square"},
	{name: "no banner.mtx", text: "3 3 2\n2 1\n3 2\n", want: path123, warns: "direction"},

	// The examples of nauty's formats.txt.
	{name: "graph6", text: "DQc", want: "0,1,2,3,4: 0-2 0-4 1-3 3-4"},
	{name: "sparse6", text: ":Fa@x^\n", want: "0,1,2,3,4,5,6: 0-1 0-2 1-2 5-6"},
	{name: "digraph6", text: "&DI?AO?\n", want: "0,1,2,3,4: 0-2 0-4 1-3 3-4", warns: "direction of 4"},
	{name: "graph6 header", text: ">>graph6<<A_\n\n?\n@\n", want: "0,1: 0-1 / : / 0:"},
	{name: "graph6 remarks", text: ">A geng n=2\nA_\n>Z 1 graphs\n", want: "0,1: 0-1"},
	{name: "graph6 long", text: "A_\nA__\n", fails: "line 2"},
	{name: "graph6 cut after a bar", text: "I|", fails: "truncated"},
	{name: "bars are not graph6.txt", text: "source|target\na|b\nb|c\n", want: pathABC, warns: "header"},
	{name: "nor are bars with no header", text: "a|b\nb|c\n", want: pathABC, warns: "as an edge"},
	{name: "listg with a bad first heading", text: "Graph 1, order 1. mine\n0 : ;\n\nGraph 2, order 1.\n0 : ;\n", fails: "line 1"},
	{name: "a table that starts like listg", text: "Graph 1, order 3.,b\norder 3.,b,c\nb,c,Graph 1\n", opts: with(graphfile.As(graphfile.CSV)), fails: "ways"},
	{name: "graph6 character", text: "A_\nA 1\n", fails: "from ? to ~"},
	{name: "sparse6 loops", text: ":@^\n", want: "0:", warns: "1 loop"},
	{name: "sparse6 unended", text: ":Fa@x^", want: "0,1,2,3,4,5,6: 0-1 0-2 1-2 5-6", warns: "no line end"},
	{name: "changes first.s6", text: ";n\n", fails: "graph before it"},

	{name: "pajek", text: "% x\n*Network n\n*Vertices 3\n1 \"a\"\n2 b ic Red\n3 \"c\"\n*Arcs\n*Edges\n1 2\n2 3 1 c Blue\n", want: pathABC, warns: "1 edge"},
	{name: "pajek lists", text: "*vertices 4\n*arcslist\n2 1 3\n*EDGESLIST\n4\n", want: "1,2,3,4: 1-2 2-3", warns: "direction of 2"},
	{name: "pajek matrix", text: "*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n", want: path123, warns: "direction of 2"},
	{name: "pajek two modes", text: "*Vertices 3 1\n*Matrix\n1 1\n", want: "1,2,3: 1-2 1-3"},
	{name: "pajek relations", text: "*Vertices 3\n*Edges :1 \"likes\"\n1 2\n*Edges\n2: 2 3\n", want: path123},
	{name: "pajek project", text: "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network b\n*Vertices 1\n*Arcs\n", want: "1,2: 1-2 / 1:"},
	{name: "pajek partition first.paj", text: "*Partition p\n*Vertices 2\n7\n7\n*Network b\n*Vertices 1\n*Arcs\n", want: "1:"},
	{name: "pajek same labels", text: "*Vertices 2\n1 a\n2 a\n*Edges\n", want: "1,2:", warns: "go by their ids"},
	{name: "pajek no edges", text: "*Vertices 2\n1 a\n", fails: "truncated"},
	{name: "pajek short matrix", text: "*Vertices 2\n*Matrix\n0 1\n", fails: "truncated"},
}

func TestNumberedFormats(t *testing.T) { runCases(t, numberedCases) }

func graphML(body string) string {
	return `<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + body + `</graphml>`
}

var nestedCases = []fileCase{
	{name: "gml", text: `Creator "x" graph[edge[source +01 target 2]node[id 2 label "b]"]node[id 1 label "&quot;&#233;&copy"]]`, want: `"é&copy,b]: "é&copy-b]`},
	{name: "gml directed", text: "# x\nGraph [ Node [ id 1 ] node [ id 2 a [ id 9 ] ] edge [ source 1 target 2 value 3 ] directed 1 ]", want: "1,2: 1-2", warns: "direction of 1|data of 1"},
	{name: "gml capitals", text: `graph [ Node 5 Edge [ a 1 ] node [ id 1 ID 2 Label "x" label "a" ] node [ ID 1 id 2 label "b" ] edge [ source 1 target 2 Target 1 ] ]`, want: "a,b: a-b", warns: "data of 1"},
	{name: "gml only capitals", text: `GRAPH [ NODE [ ID 1 ] NODE [ ID 2 ] EDGE [ SOURCE 1 TARGET 2 ] ]`, want: "1,2: 1-2"},
	{name: "gml no id", text: `graph [ node [ label "a" ] node [ id 0 label "b" ] ]`, want: "a,b:"},
	{name: "gml two graphs", text: `graph [ node [ id 1 ] ] graph [ ]`, want: "1: / :"},
	{name: "gml undeclared", text: "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", fails: `line 2: an edge ends at node "2"`},
	{name: "gml same id", text: "graph [ node [ id 1 ] node [ id 1 ] ]", fails: "a second node"},
	{name: "gml no target", text: "graph [ node [ id 1 ] edge [ source 1 ] ]", fails: "lacks"},

	{name: "dot", text: "/* x */ strict Graph \"g\" { // y\n#line\nrankdir = LR; node [shape=box] a:p:ne -- b -- c [color=red; w=1][x]; }", want: pathABC},
	{name: "dot subgraphs", text: "graph{a--{b;subgraph s{c}} subgraph t{d} subgraph t{e}--f}", want: "a,b,c,d,e,f: a-b a-c d-f e-f"},
	{name: "dot lists", text: "graph { a, c -- b }", want: "a,c,b: a-b c-b"},
	{name: "dot ids", text: "graph { \"a\" + \"\\\nb\" -- ab; \"q\\\"\" -- <<i>h</i>>; -.5--\"node\" é}", want: `ab,q",<i>h</i>,-.5,node,é: q"-<i>h</i> -.5-node`, warns: "1 loop"},
	{name: "dot sasa", text: "digraph ring {\n graph [k=3]\n p1 [algo=\"p.ml\" init=\"{v=1}\"]\n p2 [algo=\"p.ml\"]\n p1 -> p2 -> p1 [weight=2]\n}\n", want: "p1,p2: p1-p2", warns: "direction of 2|1 repeated|weight"},
	{name: "dot backslashes", text: `graph { "a\b" -- "c\\d"; "e\\f" [label="e\\\\f"] }`, want: `a\b,c\d,e\\f: a\b-c\d`},
	{name: "dot two graphs", text: "graph{a} graph{}", want: "a: / :"},
	{name: "dot operator", text: "graph {\na -> b }", fails: "line 2"},
	{name: "dot numeral", text: "graph { 1a }", fails: `"1a"`},
	{name: "dot open comment", text: "graph { a } /* b", fails: "truncated"},

	{name: "graphml", text: graphML(`<graph edgedefault="directed"><edge source="a" target="b" directed="false"/><node id="a"><port name="p"/></node><node id="b"/><node id="c"/><edge source="b" target="c"><data key="w">1</data></edge></graph>`), want: pathABC, warns: "direction of 1 edge|data of 1 edge"},
	{name: "graphml nested", text: graphML(`<graph><node id="a"><graph><node id="b"/></graph></node><edge source="a" target="b"/></graph><graph/>`), want: "a,b: a-b / :"},
	{name: "graphml labels", text: graphML(`<key id="k" for="node" attr.name="label"/><graph><node id="n0"><data key="k"><![CDATA[<a>]]></data></node><node id="n1"><data key="g"><y:Shape xmlns:y="y"><y:NodeLabel>b&amp;</y:NodeLabel><node id="no"/></y:Shape></data></node></graph>`), want: "<a>,b&:"},
	{name: "graphml code page", text: "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xb3'/></graph></graphml>", want: "ł:"},
	{name: "graphml hyperedge", text: graphML(`<graph><hyperedge/></graph>`), fails: "hyperedge"},
	{name: "graphml undeclared", text: graphML(`<graph><edge source="a" target="b"/></graph>`), fails: "not declared"},
	{name: "graphml entity", text: `<!DOCTYPE x [<!ENTITY e "text">]><graphml><graph><node id="&e;"/></graph></graphml>`, fails: "entity"},
	{name: "graphml no graph", text: graphML(""), fails: "no graph"},
	{name: "graphml capitals", text: graphML(`<graph><node ID="x" id="a"/><node id="b"/><edge Source="b" source="a" target="b"/></graph>`), want: "a,b: a-b"},
	{name: "other xml", text: `<?xml version="1.0"?><data/>`, fails: "not GraphML or GEXF"},

	{name: "gexf", text: `<gexf><graph defaultedgetype="directed"><nodes><node id="1" label="a"><nodes><node id="2" label="b"/></nodes></node><node id="3" label="c"/></nodes>` +
		`<edges><edge source="1" target="2" weight="2"/><edge source="2" target="3" type="undirected"/></edges></graph></gexf>`, want: pathABC, warns: "direction of 1|data of 1"},
	{name: "gexf undeclared", text: `<gexf><graph><edges><edge source="1" target="2"/></edges></graph></gexf>`, fails: "not declared"},
	{name: "gexf dynamic", text: `<gexf><graph mode="dynamic"><nodes><node id="1"/><node id="2"/><node id="1"/></nodes></graph></gexf>`, want: "1,2:", warns: "merged 1 repeated node"},
	{name: "gexf periods", text: `<gexf><graph><nodes><node id="1" end="2"/><node id="1" start="4"/></nodes></graph></gexf>`, want: "1:", warns: "merged 1 repeated node"},
	{name: "gexf static", text: `<gexf><graph><nodes><node id="1"/><node id="1"/></nodes></graph></gexf>`, fails: "a second node"},
	{name: "gexf cut", text: `<gexf><graph><nodes><node id="1"/>`, fails: "truncated"},

	{name: "node-link", text: `{"directed": true, "graph": {"edges": 1}, "nodes": [{"id": 3}, {"id": 1, "ID": 7}, {"id": 2}], "links": [{"source": 1, "Source": 3, "target": 2}, {"source": 2, "target": 3, "weight": 1}]}`, want: path123, warns: "direction of 2|data of 1"},
	{name: "d3", text: `{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}`, want: pathABC},
	{name: "d3 outside", text: `{"nodes": [{"name": "a"}], "links": [{"source": 0, "target": 1}]}`, fails: "neither ids nor places"},
	{name: "json numerals", text: `{"nodes": [{"id": "1"}, {"id": "2"}, {"id": "3"}], "edges": [{"from": 1, "to": 2}, {"from": 2, "to": 3}]}`, want: path123},
	{name: "json graph format", text: `{"graph": {"nodes": {"x": {"label": "a"}, "y": {"label": "b"}}, "edges": [{"source": "x", "target": "y"}]}}`, want: "a,b: a-b"},
	{name: "json elements", text: `[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]`, want: "a,b: a-b"},
	{name: "json pairs", text: `{"nodes": [1, 2, 3, 4], "edges": [[1, 2], [2, 3]]}`, want: "1,2,3,4: 1-2 2-3"},
	{name: "json two graphs", text: `[{"nodes": [1], "links": []}, {"nodes": [2], "links": []}]`, want: "1: / 2:"},
	{name: "json undeclared", text: `{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}`, fails: "not declared"},
	{name: "json NaN", text: `{"nodes": [{"id": "NaN", "x": -Infinity}, {"id": "\" NaN", "y": Infinity}], "links": [{"source": "NaN", "target": "\" NaN", "w": NaN}]}`, want: `NaN," NaN: NaN-" NaN`},
	{name: "json NaN for a node", text: `[{"source": 1, "target": 2}, {"source": 1, "target": NaN}]`, fails: "edge 2 lacks"},
	{name: "json places", text: `{"nodes": [{"id": 30}, {"id": 10}, {"id": 20}], "links": [{"source": 0, "target": 1}]}`, want: "10,20,30: 10-30", warns: "places"},
	{name: "json ids before places", text: `{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}`, want: "0,1,2: 0-1"},
	{name: "json columns", text: `{"source": [1, 2], "target": [2, 3]}`, fails: "no list of"},
	{name: "json cut", text: `{"nodes": [{"id": 1}], "links": [`, fails: "truncated"},
	{name: "json syntax", text: "{\"nodes\": [],\n\"links\": [}", fails: "line 2: bad JSON"},
}

func TestNestedFormats(t *testing.T) { runCases(t, nestedCases) }
