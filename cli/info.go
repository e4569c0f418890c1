package cli

import (
	"github.com/spf13/cobra"

	"mislab/misplug/graph"
)

type infoRow struct {
	Graph      string `csv:"graph" json:"graph"`
	Nodes      int    `csv:"nodes" json:"nodes"`
	Edges      int    `csv:"edges" json:"edges"`
	Components int    `csv:"components" json:"components"`
	Isolated   int    `csv:"isolated" json:"isolated"`
	MinDegree  int    `csv:"min_degree" json:"min_degree"`
	MaxDegree  int    `csv:"max_degree" json:"max_degree"`
}

func newInfoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info FILE...",
		Short: "Describe the graphs in files",
		Long: `Info prints a row for each graph in the files; "-" is standard input.

It reads edge lists, adjacency lists and matrices (as text, CSV or xlsx), DIMACS,
PACE, METIS, Matrix Market, graph6, sparse6, GraphML, GEXF, GML, JSON, Pajek, DOT,
LGL, TGF, SIF and coordinates, plain, compressed or in an archive. A table that
could be two graphs is refused, with the flag that picks each.
A table of nodes and one of edges, in one archive or workbook, make one graph.
Loops, repeated edges, directions and weights are dropped with a warning.`,
		Example: `  mislab info network.graphml
  mislab info sensors.csv --radius 6.2
  geng -c 7 | mislab info - --format csv`,
		Args: cobra.MinimumNArgs(1),
	}
	input, format := addGraphFlags(cmd), addFormatFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		var rows []infoRow
		for _, path := range paths {
			for g, err := range input.graphs(cmd, path) {
				if err != nil {
					return err
				}
				rows = append(rows, describeGraph(g))
			}
		}
		return printRows(cmd.OutOrStdout(), *format, rows)
	}
	return cmd
}

func describeGraph(g *graph.Graph) infoRow {
	row := infoRow{Graph: g.Name(), Nodes: g.Order(), Edges: g.Size(), Components: g.Components(), MaxDegree: g.MaxDegree()}
	row.MinDegree = row.MaxDegree
	for v := range g.Order() {
		row.MinDegree = min(row.MinDegree, g.Degree(v))
		if g.Degree(v) == 0 {
			row.Isolated++
		}
	}
	return row
}
