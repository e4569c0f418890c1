package tabular

import (
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// chooseColumns finds the two nodes of an edge. If it is not certain that the
// table is an edge list, it checks that too.
func (r *edgeList) chooseColumns() {
	header := r.ColumnNames()
	named := table.RolesOf(header)
	namesEdges := named.NameEdges()
	if r.Columns != nil && !namesEdges {
		r.FailAt(0, "the columns %s must include source and target; coordinates need a radius %s", words.Quote(strings.Join(r.Columns, ",")), input.RadiusOption)
	}
	var found bool
	r.source, r.target, found = table.EndsIn(header)
	if !r.HasHeader() && r.Columns == nil { // a comment's word counts only if it names the ends
		named = nil
	}
	r.kind = named.Column(table.Type)
	idBeforePair := named.At(0) == table.ID && found && !namesEdges // `id,u,v / 7,a,b`
	if r.HasHeader() && (header[0] == "" || named[0] == table.RowNumber || idBeforePair) {
		r.firstData = 1
	}
	if !found {
		r.guessColumns(named)
	}
	if certain := namesEdges && !table.IsUnnamed(header[r.source]) || r.FormatGiven || StatesItsSize(r.File); !certain {
		r.refuseDoubtful(named)
	}
}

// guessColumns takes the first two that hold nothing else.
func (r *edgeList) guessColumns(named table.Roles) {
	used := slices.DeleteFunc(r.UsedColumns(), func(column int) bool { return named.At(column) == table.Type || named.At(column) == table.Weight })
	if len(used) > 2 && named.At(used[0]) == table.RowNumber {
		used = used[1:]
	}
	// Beside two columns of names, one of fractions is a weight wherever it is: `0.5,a,b / 2,b,c`.
	others := slices.DeleteFunc(slices.Clone(used[:min(len(used), 10)]), func(column int) bool { return r.Body.Has(column, table.IsFraction) })
	areNames := len(others) > 1 && !r.Body.Has(others[0], words.IsDecimal) && !r.Body.Has(others[1], words.IsDecimal)
	if areNames && !named.NamePoints() && !r.Body.Has(others[1], table.IsDictionary) {
		used = others
	}
	r.source, r.target = 0, 1
	if len(used) > 1 {
		r.source, r.target = used[0], used[1]
	} else if r.HasHeader() {
		r.FailAt(r.Header.Line, "the header %s lacks a Source or a Target column: add it, or name the columns %s", r.Header, input.ColumnsOption)
	}
}

// hasMissingMarks reports whether a bare NA would stand out from the labels, as they are
// all numbers or all quoted: `from,to / 1,2 / 3,NA`. Otherwise it may be Namibia.
func (r *edgeList) hasMissingMarks() bool {
	numbers, quoted, labels := 0, 0, 0
	for _, row := range r.Body {
		for _, column := range []int{r.source, r.target} {
			switch cell := row.Cell(column); {
			case row.IsQuoted(column):
				quoted++
			case words.IsDecimal(cell):
				numbers++
			case cell != "" && !words.IsMissing(cell):
				labels++
			}
		}
	}
	quotesOnlyOddLabels := r.HasHeader() && !r.Header.IsQuoted(r.source) && quoted > 0
	return labels == 0 && numbers+quoted > 0 && !quotesOnlyOddLabels && !table.HasSNAPCounts(r.Sample)
}
