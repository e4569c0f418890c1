package data

import (
	"bufio"
	"io"

	"mislab/misplug"
	"mislab/misplug/graph"
)

func writeCurves(w io.Writer, results *misplug.Results) error {
	header := []string{"family", "n", "algorithm", "scheduler", "quantity", "against", "x", "count", "mean", "sd", "ci_low", "ci_high", "min", "max", "fault"}
	return writeRows(w, header, results.Curves, func(text []byte, c *misplug.Curve) []byte {
		for i, y := range c.Y {
			text = appendSetting(text, c.Family, c.N, c.Algorithm, c.Scheduler)
			text = appendText(appendText(text, c.Quantity), string(c.Against))
			text = appendCounts(appendNumbers(text, c.X[i]), y.Count)
			text = appendNumbers(text, y.Mean, y.SD, y.Low, y.High, y.Min, y.Max)
			text = endRow(appendText(text, c.Fault))
		}
		return text
	})
}

func (f folder) writeNodes(w io.Writer, results *misplug.Results) error {
	graphs, err := f.readGraphs()
	if err != nil {
		return err
	}
	byName := make(map[string]*graph.Graph)
	for _, g := range graphs {
		byName[g.Name()] = g
	}
	header := []string{"family", "n", "algorithm", "scheduler", "node", "stable", "in_set", "mean_moves", "fault"}
	return writeRows(w, header, results.Nodes, func(text []byte, s *misplug.NodeStats) []byte {
		for v := range s.InSet {
			text = appendSetting(text, s.Family, s.N, s.Algorithm, s.Scheduler)
			text = appendCounts(appendText(text, byName[s.Family].Label(v)), s.Stable)
			text = appendNumbers(text, s.InSet[v], s.Moves[v])
			text = endRow(appendText(text, s.Fault))
		}
		return text
	})
}

// writeRows writes a CSV file with the rows of one item at a time.
func writeRows[Item any](w io.Writer, header []string, items []Item, appendRows func([]byte, *Item) []byte) error {
	out, text := bufio.NewWriter(w), headerRow(header)
	_, _ = out.Write(text) // Flush reports any error
	for i := range items {
		text = appendRows(text[:0], &items[i])
		_, _ = out.Write(text)
	}
	return out.Flush()
}

func appendSetting(line []byte, family string, n int, algorithm, scheduler string) []byte {
	line = appendCounts(appendText(line, family), n)
	return appendText(appendText(line, algorithm), scheduler)
}
