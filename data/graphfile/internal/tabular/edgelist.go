// Package tabular reads a table as one kind of thing: edges, a matrix, lists of
// neighbors, an edge index, coordinates, LGL, SIF or TGF. Package guess chooses the kind.
package tabular

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// IsolatedPrefix starts the comment by which an edge list declares a node.
const IsolatedPrefix = "# Isolated: "

// directedComment matches what SNAP and KONECT say of a directed graph.
var directedComment = regexp.MustCompile(`^(# Directed graph|% asym )`)

type edgeList struct {
	*table.Table
	raw   *raw.Graph
	queue raw.Queue

	source, target, kind int // columns; kind is Gephi's Type, or -1
	firstData            int // the first column that does not merely name the rows
	width                int // of the first row
	directed             bool
	marksMissing         bool // NA is no node
	rows, loneNodes      int
	hashRows, hashLine   int // lines that could be either a comment or an edge

	declared Counts
	snap     bool // the counts are SNAP's, whose nodes are all named
	konect   konect
}

// ReadEdgeList reads an edge from each row.
func ReadEdgeList(in *input.File) {
	r := &edgeList{Table: table.New(in), raw: raw.Keyed(in), konect: konectOf(in.Head())}
	r.findStart()
	r.chooseColumns()
	r.marksMissing = r.hasMissingMarks()
	r.OnComment, r.IsData = r.comment, r.claimsHashRow
	r.CheckCells(r.LastLine(), r.source, r.target)
	r.EachRow(r.row)
	r.queue.Flush(r.raw)
	if !r.snap {
		r.raw.RespellNumbers()
	}
	r.checkTotals()
	r.noteChoices()
	if !r.konect.bipartite {
		r.raw.NoteDoubtfulLabels()
	}
	r.raw.Finish()
}

// findStart finds the title, the counts and the header.
func (r *edgeList) findStart() {
	rows, _ := r.FirstRows(table.SampleRows)
	size, below, counted := FindCounts(rows)
	isPandas := size.Nodes == 1 && size.Edges == 2 // its names for two columns
	switch {
	case r.WantsHeader() && counted && !isPandas:
		r.declared, r.Body = size, below
		if len(below) > 1 && table.NamesEnds(below[0].Cells) && !r.NamesAreNodes(table.Layout{Header: below[0], Body: below[1:]}) {
			r.Header, r.Body = below[0], below[1:]
		}
	case table.HasSNAPCounts(r.Sample) && r.DetectsHeader() && r.Separator != ',' && r.Separator != ';':
		r.Body = rows // its header is in comments
	default:
		r.Layout = r.FindLayout(rows, table.NamesEnds)
	}
	r.Counted = r.declared.Line
}

func (r *edgeList) row() {
	r.width = cmp.Or(r.width, len(r.Cells))
	source, target := r.Label(r.source), r.Label(r.target)
	if len(source) == 0 || len(target) == 0 {
		r.checkShortRow(source)
		r.halfRow(r.source)
		return
	}
	r.checkShape()
	if r.marksMissing && (r.isMissing(r.source) || r.isMissing(r.target)) {
		r.halfRow(slices.DeleteFunc([]int{r.source, r.target}, r.isMissing)...)
		return
	}
	if !r.snap { // whose counts vouch for the nodes
		r.NoteIfMissing(r.source)
		r.NoteIfMissing(r.target)
	}
	if r.rows++; r.directed {
		r.Directions++
	}
	if len(r.Cells) > 2 {
		r.countOtherCells()
	}
	if r.Unended && max(r.source, r.target) == len(r.Cells)-1 {
		if len(r.Cells) < r.width && !bytes.HasSuffix(r.Current, []byte{r.Separator}) {
			r.FailUnended()
		}
		r.NoteUnended()
	}
	if r.konect.bipartite { // each side numbers its nodes from 1
		source, target = []byte("L"+string(source)), []byte("R"+string(target))
	}
	r.queue.Join(r.raw, source, target)
}

func (r *edgeList) isMissing(column int) bool {
	return !r.IsQuoted(column) && words.IsMissing(string(r.Cells[column]))
}

// halfRow keeps the node, if any, of a row that lacks an end.
func (r *edgeList) halfRow(columns ...int) {
	r.loneNodes++
	for _, column := range columns {
		r.addNode(r.Label(column))
	}
}

// addNode adds a node alone, after those of the edges before it.
func (r *edgeList) addNode(id []byte) {
	r.queue.Flush(r.raw)
	r.raw.Node(id)
}

// checkShortRow allows a node with no edge, as in `source,target / a,b / c,`, and refuses anything else.
func (r *edgeList) checkShortRow(source []byte) {
	switch {
	case r.IsSheet() && len(source) == 0:
		r.FailIn(r.Line, r.source, "the cell is empty, but each row needs the node at which its edge starts")
	case r.IsSheet() && len(r.Cells) > r.source+1:
		r.FailIn(r.Line, r.target, "the cell is empty, but its row has data: fill it in, or for a node with no edge, empty the rest of the row")
	case r.IsSheet() && r.HasHeader():
	case r.Unended:
		r.Failf("the last row %s lacks a node: the file is truncated", words.Quote(r.Current))
	case len(source) == 0 || len(r.Cells) != r.source+1 || r.Separator == table.Blanks || bytes.IndexByte(r.Current, r.Separator) < 0:
		r.Failf("%s is not an edge: it needs two nodes, separated by %q; if a row is a node and its neighbors, say so %s",
			words.Quote(r.Current), r.Separator, input.AsAdjacencyList)
	}
}

var thirdColumnAdvice = fmt.Sprintf("; or say that the first column numbers the rows %s, or that the last is data %s",
	input.WithColumns("skip", "source", "target"), input.WithColumns("source", "target", "skip"))

// checkShape refuses the ragged rows that adjacency lists and unquoted names give.
func (r *edgeList) checkShape() {
	switch width := len(r.Cells); {
	case r.HasHeader() && r.rows == 0 && width == 3:
		r.CheckWidth(thirdColumnAdvice)
	case r.HasHeader():
		r.CheckWidth("")
	case width == r.width || r.Columns != nil:
	case width == 3 && r.width == 2 && table.IsValue(string(r.Cells[2])): // a weight may come: `a b / b c 5`
	case width == 2 && r.width == 3 && (r.Separator != table.Blanks || len(r.Body) > 0 && table.IsValue(r.Body[0].Cell(2))): // and go: `a b 5 / b c`
	default:
		r.Failf("%d columns, but the first row has %d: a row is one edge, a title starts with #, and a name with %q in it needs quotation marks; "+
			"if only the first two columns are nodes, say so %s, and if a row is a node and its neighbors, say that %s",
			width, r.width, r.Separator, input.WithColumns("source", "target"), input.AsAdjacencyList)
	}
}

func (r *edgeList) countOtherCells() {
	hasData := false
	for column, cell := range r.Cells {
		switch {
		case column == r.kind && words.Is(cell, "directed"):
			r.Directions++
		case column == r.kind && words.Is(cell, "undirected"), column == r.source, column == r.target, column < r.firstData:
		case len(cell) > 0 && string(cell) != "{}":
			hasData = true
		}
	}
	if hasData {
		r.Weights++
	}
}

// claimsHashRow decides on a line that could be a comment or an edge. CSV has no
// comments, so below a header it is an edge: `source,target / #go,#rust`.
func (r *edgeList) claimsHashRow() bool {
	model := r.Header
	if !r.HasHeader() && len(r.Body) > 0 {
		model = r.Body[0]
	}
	if r.Line <= r.LastLine() || len(r.Cells) != len(model.Cells) {
		return false
	}
	if startsRemark(r.Cells[0]) || r.rows == 0 && table.RolesOf(r.Texts()).NameEdges() {
		return false
	}
	r.hashRows, r.hashLine = r.hashRows+1, cmp.Or(r.hashLine, r.Line)
	return r.hashRowsAreEdges()
}

// startsRemark reports whether a comment sign goes on as no name does: `from,to / # a,b / c,d`.
func startsRemark(cell []byte) bool { return len(cell) < 2 || cell[1] == ' ' || cell[1] == cell[0] }

func (r *edgeList) hashRowsAreEdges() bool { return r.HasHeader() && r.Separator != table.Blanks }

func (r *edgeList) comment(text []byte) {
	if label, found := bytes.CutPrefix(text, []byte(IsolatedPrefix)); found && r.snap {
		if cells, _ := table.CellsOf(label, table.Blanks); len(cells) == 1 && len(cells[0]) > 0 {
			r.addNode([]byte(cells[0]))
		}
	}
	if r.rows > 0 {
		return
	}
	if size := table.SNAPCounts.FindSubmatch(text); size != nil && (r.snap || r.declared.Line == 0) {
		r.declared.Line, r.snap = r.Line, true
		r.declared.Nodes, r.declared.Edges = r.Sizes(size[1], size[2])
	}
	r.directed = r.directed || directedComment.Match(text)
}

// noteChoices reports how the top of the file and its odd rows were read.
func (r *edgeList) noteChoices() {
	switch {
	case !r.DetectsHeader() || r.declared.Line > 0:
	case r.HasHeader():
		r.Notef(r.Header.Line, "read as a header, with the nodes under %s and %s", words.Quote(r.Header.Cell(r.source)), words.Quote(r.Header.Cell(r.target)))
	case len(r.Body) == 0 || r.Notation != table.Plain || r.Body[0].EndsInDictionary():
	case r.Separator != table.Blanks || !words.IsDecimal(r.Body[0].Cell(r.source)):
		r.Notef(r.Body[0].Line, "read %s as an edge; if it names the columns, declare it a header %s", r.Body[0], input.WithHeader)
	}
	if r.loneNodes > 0 {
		r.Notef(0, "read %s with no target as a node alone", words.Plural(r.loneNodes, "row"))
	}
	if r.hashRows > 0 && r.hashRowsAreEdges() {
		r.Notef(r.hashLine, `read %s starting with a comment sign as edges; put a space after the sign to make a comment`, words.Plural(r.hashRows, "row"))
	} else if r.hashRows > 0 {
		r.Notef(r.hashLine, "skipped %s that could be edges; put a label that starts with a comment sign in quotation marks", words.Plural(r.hashRows, "comment"))
	}
}
