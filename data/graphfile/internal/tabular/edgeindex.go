package tabular

import (
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// ReadEdgeIndex reads a row of sources above a row of targets, as PyTorch
// Geometric keeps edges.
func ReadEdgeIndex(in *input.File) {
	t := table.New(in)
	t.Longest = input.MaxToken
	var rows [][]string
	for t.Next() {
		if len(rows) == 3 {
			t.Failf("an edge index has two rows, and perhaps a header")
		}
		for column := range t.Cells {
			t.NoteIfMissing(column)
		}
		rows = append(rows, t.Texts())
	}
	headed := len(rows) == 3 && (t.WantsHeader() || IsIndexHeader(rows[0]))
	if headed {
		rows = rows[1:]
	}
	if len(rows) != 2 || len(rows[0]) != len(rows[1]) {
		in.FailAt(0, "an edge index is two rows of the same length: the file is truncated, or something else")
	}
	in.NoteUnended()
	sources, targets := rows[0], rows[1]
	if table.NamesEnds([]string{sources[0], targets[0]}) && (headed || words.IsDecimal(sources[len(sources)-1])) {
		sources, targets = sources[1:], targets[1:]
	}
	d := raw.Keyed(in)
	d.BothWays = true
	for i := range sources {
		if sources[i] == "" || targets[i] == "" {
			in.FailAt(0, "edge %d lacks a node", i+1)
		}
		d.Join([]byte(sources[i]), []byte(targets[i]))
	}
	d.RespellNumbers()
	d.Finish()
}

// IsIndexHeader recognizes pandas' header above a transposed table: `,0,1 / source,a,b / target,b,c`.
func IsIndexHeader(cells []string) bool { return cells[0] == "" && table.Column(cells[1:]).IsCounter() }
