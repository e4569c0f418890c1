// Package table cuts a text into rows of cells, and finds its title and its
// header. What the cells stand for is left to packages tabular and guess.
//
// In all three, a comment shows a sample file in backquotes, with a slash for each line end.
package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/csvtext"
)

const (
	Blanks     = ' ' // as a separator, stands for any run of white space
	SampleRows = 200 // that decide the separator and the layout
	MaxTitle   = 10  // rows above the data
)

// Table reads rows of cells.
type Table struct {
	*input.File
	Dialect
	Layout       // as its reader has settled it
	splitter     // has the current row, less its empty cells at the end
	Longest  int // the limit on a row

	notedMissing bool

	OnComment func(text []byte)
	IsData    func() bool // may claim the current row, though it starts like a comment
}

// New returns the table in a file, in the dialect that its first lines show.
func New(in *input.File) *Table {
	return &Table{File: in, Dialect: findDialect(in.Sample), Longest: input.MaxRow}
}

// FirstRows returns up to most rows of the sample, which Next then reads again.
// They are broken if a row that cannot be cut into cells ends them.
func (t *Table) FirstRows(most int) (rows Rows, broken bool) {
	preview := Table{File: t.Preview(), Dialect: t.Dialect, Longest: t.Longest}
	err := fail.Try(func() {
		for len(rows) < most && preview.Next() {
			rows = append(rows, Row{preview.Line, preview.Texts(), preview.quoted})
		}
	})
	return rows, err != nil
}

// ruleLine is what Markdown and databases draw under a header: `from|to / ---|--- / a|b`.
var ruleLine = regexp.MustCompile(`^[|+]?\s*(:?---|:--|--:)[-:|+\s]*$`)

func isRule(line []byte) bool {
	return len(line) > 2 && (line[1] == '-' || line[2] == '-') && ruleLine.Match(line)
}

// Next moves to the next row that is neither blank nor a comment.
func (t *Table) Next() bool {
	for t.Scan() {
		line := bytes.TrimSpace(t.Current)
		if len(line) == 0 || t.Line == t.hinted || isRule(line) {
			continue
		}
		if len(line) > t.Longest {
			t.Failf("the row is longer than the limit of %d MiB; an edge index may have longer ones %s", t.Longest>>20, input.Choice{Format: "edgeindex"})
		}
		closed := t.Split(t.Current)
		if words.IsComment(line) && (t.IsData == nil || !closed || !t.IsData()) {
			if t.OnComment != nil {
				t.OnComment(line)
			}
			continue
		}
		if !closed {
			t.splitLines()
		}
		if len(t.Cells) > 0 {
			return true
		}
	}
	return false
}

// splitLines reads on to the end of a quoted cell that has line ends in it.
func (t *Table) splitLines() {
	const most = 200
	start := t.Line
	joined := bytes.Clone(t.Current)
	for t.Line < start+most && len(joined) <= input.SampleSize && t.Scan() {
		joined = append(append(joined, '\n'), t.Current...)
		if t.Split(joined) {
			return
		}
	}
	t.FailAt(start, "a quotation mark is not closed: the file is truncated, or the mark is stray")
}

// Split makes line the current row, and reports whether its quotation marks are closed.
func (t *Table) Split(line []byte) (closed bool) {
	if t.Notation != Plain {
		t.splitAs(t.Dialect, line)
		return true
	}
	if t.terminated {
		line = trimTerminator(line)
	}
	closed = t.splitAt(line, t.Separator)
	for len(t.Cells) > 0 && len(t.Cells[len(t.Cells)-1]) == 0 {
		t.Cells = t.Cells[:len(t.Cells)-1]
	}
	return closed
}

// Cell returns one of the current row, or nil if the row has none there.
func (t *Table) Cell(column int) []byte { return at(t.Cells, column) }

// Label returns a cell that names a node, without the apostrophe that kept it from being a formula.
func (t *Table) Label(column int) []byte {
	cell := t.Cell(column)
	if len(cell) > 0 && cell[0] == '\'' && t.Separator != Blanks {
		cell = []byte(csvtext.Unescape(string(cell)))
	}
	if t.IsSheet() {
		t.Mention(cell, column)
	}
	return cell
}

// EachRow calls visit at each row of data.
func (t *Table) EachRow(visit func()) {
	if len(t.Title) > 0 {
		t.Notef(t.Title[0].Line, "skipped %s as a title, starting with %s", words.Plural(len(t.Title), "row"), t.Title[0])
	}
	isName := func(cell []byte, name string) bool { return string(cell) == name }
	for last := t.LastLine(); t.Next(); {
		switch {
		case t.Line <= last:
		case slices.EqualFunc(t.Cells, t.Header.Cells, isName) && !t.Header.HasNumber(): // as in joined files: `u,v / 1,2 / u,v / 2,3`
			t.Notef(t.Line, "skipped a repeat of the header")
		default:
			visit()
		}
	}
}

// CheckWidth refuses a row whose cells may have slipped into other columns. The advice ends its error.
func (t *Table) CheckWidth(advice string) {
	if width := max(len(t.Header.Cells), len(t.Columns)); t.HasHeader() && len(t.Cells) > width {
		if !t.IsSheet() {
			advice = fmt.Sprintf(", and quote a value that has the separator %q in it%s", t.Separator, advice)
		}
		t.FailIn(t.Line, len(t.Cells)-1, "%d columns, but the header %s has %d: name every column%s",
			len(t.Cells), t.On(t.Header.Line, input.WholeRow), len(t.Header.Cells), advice)
	}
}

// NoteIfMissing warns, once, of a cell that is taken for a node though it may stand
// for none: `from,to / a,b / c,NA`. Quotation marks say that it is a name.
func (t *Table) NoteIfMissing(column int) {
	if !t.notedMissing && words.MayBeMissing(string(t.Cells[column])) && (!t.IsQuoted(column) || t.IsSheet()) {
		t.notedMissing = true
		t.NoteIn(t.Line, column, "%s was read as a node, and joined to all that name it; if it stands for no node, leave such cells empty", words.Quote(t.Cells[column]))
	}
}
