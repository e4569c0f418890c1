// Package graphfile reads and writes graph files.
//
// [Load] reads edge lists, adjacency lists and matrices, DIMACS, PACE, METIS,
// Matrix Market, graph6, sparse6, digraph6, GraphML, GEXF, GML, node-link JSON,
// Pajek, DOT, LGL, TGF, SIF and sensor coordinates. They may be compressed, in
// an archive or in an xlsx workbook. [Save] writes edge lists, DIMACS, graph6,
// sparse6, GraphML and DOT.
//
// A table of nodes and one of edges, in one archive or workbook, are read as one graph.
//
// The format comes from the content and the name. A table that could be two
// different graphs is refused, and the error gives the [Option] for each.
//
// Graphs are simple and undirected: loops, repeated edges, directions and
// weights are dropped with a counted warning. Every node that a file declares or
// mentions is kept, under the file's own label, and no other is made.
//
// # Node order
//
// The algorithms take a node's number for its identifier, so order matters. If
// the file identifies all its nodes by numbers, they are in increasing order of
// those. Otherwise they are in the order in which the file first mentions them.
//
// # Limits
//
// Besides [graph.MaxOrder] and [graph.MaxSize], a file holds at most two million
// nodes plus four for each byte of its text, so that a short header cannot claim
// gigabytes. A line or a token is at most 64 MiB long, a row of a table at most
// 1 MiB, and nesting is at most 100 deep. Compressed data unpacks to at most
// 64 MiB plus 100 times its size.
package graphfile

// This package is the front. Each package in internal/ has one job, and imports only those below it:
//
//	output    writes every format
//	guess     finds out what a table is
//	tabular   reads a table as edges, a matrix, lists or coordinates
//	counted   reads DIMACS, METIS, Matrix Market, Pajek and nauty's formats
//	markup    reads GraphML, GEXF, GML, DOT and JSON
//	table     cuts text into rows and cells, and finds the header
//	raw       collects a graph as its file gives it
//	input     is the file being read: text, settings, errors and warnings
//	unpack    opens compressed files, archives and workbooks
//	words     parses numbers, and words messages
//	fail      carries an error up to the front
