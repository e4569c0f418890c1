package tabular

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/counted"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/table"
	"mislab/data/graphfile/internal/words"
)

// NetworkXComment starts both of NetworkX's forms of adjacency list.
var NetworkXComment = regexp.MustCompile(`^#(?:.*\n){1,20}?# GMT \w{3} \w{3} .*\n#`)

type adjacencyList struct {
	*table.Table
	raw          *raw.Graph
	node, first  int    // the columns of the node, or -1, and of its first neighbor
	listed       []bool // whether each node has had its row
	owner        int    // the node whose neighbors are being read
	pendingLines int    // in the multiline form, those yet to come
}

// ReadAdjacencyList reads rows that each hold a node and its neighbors.
func ReadAdjacencyList(in *input.File) {
	if counted.ListgStart.Match(in.Head()) {
		counted.ReadListg(in)
		return
	}
	r := &adjacencyList{Table: table.New(in), raw: raw.Keyed(in), first: 1}
	r.raw.BothWays = true
	if named := table.RolesOf(r.Columns); r.Columns != nil {
		if r.node, r.first = named.Column(table.Source), named.Column(table.Target); r.first <= r.node {
			r.FailAt(0, "the columns of an adjacency list must end with target, where the neighbors start")
		}
	}
	if r.node < 0 {
		r.readNumberedRows()
		return
	}
	rows, _ := r.FirstRows(math.MaxInt)
	r.Title = r.titleOf(rows)
	visit := r.row
	multiline, _ := IsMultiline(rows[len(r.Title):], r.Whole)
	if (multiline || slices.ContainsFunc(rows, table.Row.EndsInDictionary)) && r.Notation == table.Plain && r.Columns == nil {
		visit = r.multilineRow
	}
	r.CheckCells(r.LastLine())
	r.EachRow(visit)
	r.NoteUnended()
	r.checkComplete()
	r.raw.RespellNumbers()
	r.raw.Finish()
}

func (r *adjacencyList) titleOf(rows table.Rows) table.Rows {
	title := r.TitleRows
	// The word in `Graph: / 1: 2 / 2: 1` is no node.
	heading := r.Notation == table.Colons && len(rows) > 1 && len(rows[0].Cells) == 1 && !rows[0].HasNumber() && rows[1:].Column(0).Kind() == table.WholeNumbers
	if title == 0 && (heading || r.WantsHeader()) {
		title = 1
	}
	return rows[:min(title, len(rows))]
}

// start marks the node whose neighbors follow.
func (r *adjacencyList) start(id []byte) {
	if len(id) == 0 {
		r.Failf("%s does not start with a node", words.Quote(r.Current))
	}
	r.owner = r.raw.Node(id)
	r.listed = append(r.listed, make([]bool, r.raw.Order-len(r.listed))...)
	r.listed[r.owner] = true
}

func (r *adjacencyList) row() {
	r.start(r.Label(r.node))
	for i := r.first; i < len(r.Cells); i++ {
		switch cell := r.Label(i); {
		case len(cell) == 0:
		case !r.FormatGiven && !r.IsQuoted(i) && isAnnotated(cell, r.Label(r.node)):
			r.FailIn(r.Line, i, "%s is not a plain neighbor: weights in an adjacency list are not read; if it is a node's name, say so %s", words.Quote(cell), input.AsAdjacencyList)
		default:
			r.raw.AddEdge(r.owner, r.raw.Node(cell))
		}
	}
}

// isAnnotated recognizes a neighbor with its weight: `1: 2(5) / 2: 1(5)`.
func isAnnotated(neighbor, node []byte) bool {
	const marks = ":(){}[]=>"
	return !words.IsNatural(neighbor) &&
		(bytes.ContainsAny(neighbor, marks) && !bytes.ContainsAny(node, marks) || words.IsNatural(node) && table.IsFraction(string(neighbor)))
}

// multilineRow reads "node degree", and then a line for each neighbor.
func (r *adjacencyList) multilineRow() {
	if r.pendingLines == 0 {
		var ok bool
		if r.pendingLines, ok = words.Natural(r.Cell(1)); !ok || len(r.Cells) != 2 {
			r.Failf("%s is not a node and its number of neighbors: a name with %q in it needs quotation marks", words.Quote(r.Current), r.Separator)
		}
		r.start(r.Cells[0])
		return
	}
	r.pendingLines--
	if data := string(r.Cell(1)); len(r.Cells) > 1 && data != "{}" {
		if r.Weights++; !table.IsDictionary(data) && !words.IsDecimal(data) {
			r.Failf("%s is not one neighbor and its data: a name with %q in it needs quotation marks", words.Quote(r.Current), r.Separator)
		}
	}
	r.raw.AddEdge(r.owner, r.raw.Node(r.Cells[0]))
}

// IsMultiline recognizes NetworkX's form with a line for each neighbor: `a 1 / b / b 0`.
// It is marked if some line has a dictionary of edge data, which settles the matter.
func IsMultiline(rows table.Rows, complete bool) (fits, marked bool) {
	var heads, neighbors table.Column
	pending := 0
	for _, r := range rows {
		degree, isDegree := words.Natural(r.Cell(1))
		switch {
		case r.EndsInDictionary():
			return pending > 0 && !words.IsDecimal(r.Cells[1]), true
		case pending > 0 && len(r.Cells) == 1:
			pending, neighbors = pending-1, append(neighbors, r.Cells[0])
		case pending == 0 && len(r.Cells) == 2 && isDegree:
			pending, heads = degree, append(heads, r.Cells[0])
		default:
			return false, false
		}
	}
	closed := pending == 0 && heads.Covers(neighbors)
	return len(heads) > 0 && !heads.Repeats() && (closed || !complete && len(neighbors) > 0), false
}

// checkComplete looks for nodes that are only ever neighbors. Programs give each
// node a row, but people leave out those that add nothing.
func (r *adjacencyList) checkComplete() {
	ids, unlisted := r.raw.IDs(), slices.Index(append(r.listed, false), false)
	byProgram := r.IsDictionary || NetworkXComment.Match(r.Head()) || !r.Whole && r.Notation != table.Colons
	switch {
	case r.pendingLines > 0:
		r.Failf("%s of %s missing: the file is truncated", words.Plural(r.pendingLines, "neighbor"), words.Quote(ids[r.owner]))
	case len(ids) == 0:
		r.FailAt(0, "no nodes in the file: it is truncated, or not an adjacency list")
	case unlisted == len(ids):
	case byProgram && !r.FormatGiven:
		r.FailAt(0, "%s is a neighbor but has no row: the file is truncated, or has names with blanks in them, or is no adjacency list; if it is a whole one, say so %s",
			words.Quote(ids[unlisted]), input.AsAdjacencyList)
	default:
		r.Notef(0, "%s is a neighbor but has no row: check that the file is not truncated", words.Quote(ids[unlisted]))
	}
}

// readNumberedRows reads lists that do not name their nodes. A blank line is one too.
func (r *adjacencyList) readNumberedRows() {
	var rows [][]int
	lowest := 1
	for r.Scan() {
		line := bytes.TrimSpace(r.Current)
		if len(line) > 0 && words.IsComment(line) || r.WantsHeader() && r.Line == 1 {
			continue
		}
		r.Split(line)
		var row []int
		for _, cell := range r.Cells[min(r.first, len(r.Cells)):] {
			v, ok := words.Natural(cell)
			if !ok {
				r.Failf("%s is not a node number", words.Quote(cell))
			}
			row, lowest = append(row, v), min(lowest, v)
		}
		rows = append(rows, row)
		r.CheckOrder(len(rows))
	}
	for u, row := range rows {
		r.start([]byte(strconv.Itoa(lowest + u)))
		for _, v := range row {
			if v >= lowest+len(rows) {
				r.FailAt(0, "node %d has no row, as there are only %d: the file is truncated", v, len(rows))
			}
			r.raw.AddEdge(r.owner, r.raw.Node([]byte(strconv.Itoa(v))))
		}
	}
	r.raw.Finish()
}
