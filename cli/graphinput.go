package cli

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"mislab/data/graphfile"
	"mislab/misplug/graph"
)

// graphInput holds the flags that say how to read a graph file.
type graphInput struct {
	format, encoding, weights string
	radius                    float64
	header                    bool
	columns, members          []string
}

func addGraphFlags(cmd *cobra.Command) *graphInput {
	in, flags := new(graphInput), cmd.Flags()
	flags.StringVar(&in.format, "input-format", "", "`format` of the graph file, if not the one detected: edgelist, csv, tsv, adjlist,\nmatrix, edgeindex, lgl, tgf, sif, dimacs, pace, metis, mtx, graph6, sparse6,\ngraphml, gexf, gml, json, pajek, dot or coordinates")
	flags.StringArrayVar(&in.members, "member", nil, "`name` of the file to read in an archive, or of the sheet in a workbook;\ngive it twice for a table of nodes and a table of edges")
	flags.Float64Var(&in.radius, "radius", 0, "read the file as coordinates, and join nodes at most this `distance` apart")
	flags.BoolVar(&in.header, "header", false, "the table starts with column names or counts; --header=false if it does not (default: detected)")
	flags.StringSliceVar(&in.columns, "columns", nil, "`names` of the table's columns from the left, such as id,x,y or skip,source,target")
	flags.StringVar(&in.encoding, "encoding", "", "`name` of the file's code page, such as windows-1250 (default: detected)")
	flags.StringVar(&in.weights, "weights", "", "`name` of the node attribute or column that holds the nodes' weights")
	return in
}

// graphs yields the graphs in a file, or in standard input if path is "-".
// Warnings go to standard error. An error, an interrupt included, ends the sequence.
func (in *graphInput) graphs(cmd *cobra.Command, path string) iter.Seq2[*graph.Graph, error] {
	if path == "-" {
		return graphfile.Read(cmd.InOrStdin(), "stdin", in.options(cmd)...)
	}
	return graphfile.Graphs(path, in.options(cmd)...)
}

func (in *graphInput) options(cmd *cobra.Command) []graphfile.Option {
	opts := []graphfile.Option{
		graphfile.As(graphfile.Format(in.format)),
		graphfile.Encoding(in.encoding),
		graphfile.Columns(in.columns...),
		graphfile.Weights(in.weights),
		untilInterrupt(cmd),
		warnOnStandardError(cmd),
	}
	for _, member := range in.members {
		opts = append(opts, graphfile.Member(member))
	}
	if cmd.Flags().Changed("radius") {
		opts = append(opts, graphfile.Radius(in.radius))
	}
	if cmd.Flags().Changed("header") {
		opts = append(opts, graphfile.Header(in.header))
	}
	return opts
}

func untilInterrupt(cmd *cobra.Command) graphfile.Option {
	return graphfile.Context(cmp.Or(cmd.Context(), context.Background()))
}

func warnOnStandardError(cmd *cobra.Command) graphfile.Option {
	return graphfile.OnWarning(func(message string) {
		_, _ = fmt.Fprintln(cmd.ErrOrStderr(), "warning:", printable(message))
	})
}
