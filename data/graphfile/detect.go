package graphfile

import (
	"regexp"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/tabular"
)

// A signature is text that only one format starts with. Some allow a few lines
// before it, so that a stray title gets that format's own clear message.
var signatures = []struct {
	format  Format
	pattern *regexp.Regexp
}{
	{CSV, regexp.MustCompile(`(?i)^source[,;\t]target\b`)},
	{MatrixMarket, regexp.MustCompile(`(?i)^(.*\n){0,3}?\s*%%?MatrixMarket\s`)},
	{GEXF, regexp.MustCompile(`(?i)^\s*(<[?!][^>]*>\s*)*<gexf`)},
	{GraphML, regexp.MustCompile(`(?i)^\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)`)},
	{Pajek, regexp.MustCompile(`(?i)^(\s*[%#].*\n)*(.*\n){0,3}?\s*\*(vertices\s+\d|network\s)`)},
	{DIMACS, regexp.MustCompile(`(?i)^(\s*[c%#].*\n)*(.*\n){0,3}?\s*p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d`)},
	{DOT, regexp.MustCompile(`(?i)^(\s|//.*\n|#.*\n|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{]*)(\s|//.*\n)*\{(\s*[^'\s]|\s*$)`)},
	{GML, regexp.MustCompile(`(?i)^(\s|#.*\n|\w+\s+("[^"]*"|[\d.]+)\s)*graph\s*\[`)},
	{G6, regexp.MustCompile(`^\s*>(>(graph|sparse|digraph)6<<|A )`)},
	{AdjacencyList, counted.ListgStart},
	{AdjacencyList, tabular.NetworkXComment},
	{JSON, regexp.MustCompile(`^\s*(\[\s*)?\{\s*"[^"]*"\s*:`)},
}

// foreign formats are not read, and could pass for tables.
var foreign = []struct {
	name    string
	pattern *regexp.Regexp
}{
	{"a LEDA graph", regexp.MustCompile(`^(\s*#.*\n)*\s*LEDA\.GRAPH`)},
	{"a UCINET DL file", regexp.MustCompile(`(?i)^\s*dl[\s,]+n[rcm]?\s*=`)},
	{"a GUESS GDF file", regexp.MustCompile(`(?i)^\s*nodedef>`)},
	{"a NetDraw VNA file", regexp.MustCompile(`(?i)^\s*\*(node|tie) data`)},
	{"a Tulip graph", regexp.MustCompile(`^\s*\(tlp\s`)},
	{"a TSPLIB or SteinLib instance", regexp.MustCompile(`^\s*(NAME ?:.*\n(COMMENT|TYPE) ?:|33D32945)`)},
	{"igraph's summary of a graph", regexp.MustCompile(`^\s*IGRAPH .*[UD][N-][W-][B-] `)},
	{"a drawing of a graph in text", regexp.MustCompile(`^\s*(╙|╟|\+-- )`)},
	{"HTML or SVG", regexp.MustCompile(`(?i)^\s*<(!DOCTYPE html|html|table|div|svg)[\s>]`)},
	{"LaTeX", regexp.MustCompile(`^\s*\\(documentclass|begin)\b`)},
	{"a printed Python dictionary", regexp.MustCompile(`^\s*\{\s*('[^']*'|-?\d+|\([^()]*\))\s*:`)},
	{"a printed table with no rows", regexp.MustCompile(`^Empty DataFrame\n`)},
	{"a Git LFS pointer to the real file", regexp.MustCompile(`^version https://git-lfs`)},
}

var dimacsComment = regexp.MustCompile(`^\s*(c([ \t].*)?\n\s*){20}`)

// detect trusts a signature first, then the extension, then the shape of the
// lines. It calls any table CSV, and leaves package guess to find out what it holds.
func detect(in *input.File) Format {
	if in.IsSheet() && in.Radius != nil {
		return Coordinates
	}
	if in.IsSheet() {
		return CSV
	}
	for _, s := range signatures {
		if s.pattern.Match(in.Head()) {
			return s.format
		}
	}
	for _, f := range foreign {
		if f.pattern.Match(in.Head()) {
			in.FailAt(0, "%s is not read: save the graph as GraphML or as an edge list", f.name)
		}
	}
	switch named, known := codecFor(extension(in.Name)); {
	case in.Radius != nil:
		return Coordinates
	case known && named.format != EdgeList && named.format != JSON:
		return named.format
	case !in.DetectsHeader() || in.Columns != nil:
		return CSV
	case !in.Whole && dimacsComment.Match(in.Head()): // the problem line is yet to come
		return DIMACS
	case counted.LooksLikeGraph6(in.Sample):
		return G6
	}
	return CSV
}
