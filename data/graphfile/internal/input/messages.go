package input

import (
	"cmp"
	"fmt"
	"slices"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/unpack"
	"mislab/data/graphfile/internal/words"
)

// Failf fails with an error that names the file and the current line.
func (in *File) Failf(format string, args ...any) { in.FailAt(in.Line, format, args...) }

// FailAt is like Failf for another line, or for none if line is 0.
func (in *File) FailAt(line int, format string, args ...any) {
	in.FailIn(line, WholeRow, format, args...)
}

// FailIn is like FailAt for one column of a table. In a sheet, it names the cell.
func (in *File) FailIn(line, column int, format string, args ...any) {
	fail.On(fmt.Errorf("%s: %w%s", in.place(line, column), fmt.Errorf(format, args...), in.firstFlaw()))
}

// WholeRow is the column of a message that is about none in particular.
const WholeRow = unpack.WholeRow

// Check fails with err, unless that is nil.
func (in *File) Check(err error) {
	if err != nil {
		in.FailAt(0, "%w", err)
	}
}

func (in *File) place(line, column int) string {
	switch {
	case in.IsSheet():
		return in.Name + ", " + in.Sheet.Place(line, column)
	case line == 0:
		return in.Name
	}
	return fmt.Sprintf("%s, line %d", in.Name, line)
}

// On names a second place in a message: "on line 7", or "in cell B7".
func (in *File) On(line, column int) string {
	if in.IsSheet() {
		return "in " + in.Sheet.Place(line, column)
	}
	return fmt.Sprint("on line ", line)
}

// Repairs records where the graphs differ from the file, and what was assumed.
type Repairs struct {
	Loops, Repeats, RepeatedNodes, Directions, Weights, NodeWeights, ColorLists int

	notes     []string
	moreNotes int
	mentions  map[string]Cell // the first of each node in a sheet
}

// Cell is a piece of the text, kept for a later message.
type Cell struct {
	Line, Column int
	Text         string
}

// Here returns a cell of the current line.
func (in *File) Here(column int, text string) Cell { return Cell{in.Line, column, text} }

// Mention remembers the cell of a sheet that names a node, for [File.FailAtNode].
func (in *File) Mention(label []byte, column int) {
	if in.mentions == nil {
		in.mentions = map[string]Cell{}
	}
	plain := words.Plain(string(label))
	in.mentions[plain] = cmp.Or(in.mentions[plain], in.Here(column, plain))
}

// FailAtNode fails in the first cell that names a node, or else in the whole file.
func (in *File) FailAtNode(label, format string, args ...any) {
	first := in.mentions[words.Plain(label)]
	in.FailIn(first.Line, first.Column, format, args...)
}

// Notef records a warning about a line, or about the file if line is 0.
func (in *File) Notef(line int, format string, args ...any) {
	in.NoteIn(line, WholeRow, format, args...)
}

// NoteIn is like Notef for one column of a table.
func (in *File) NoteIn(line, column int, format string, args ...any) {
	const most = 20 // or a file of many graphs would flood the screen
	if len(in.notes) >= most {
		in.moreNotes++
		return
	}
	in.notes = append(in.notes, in.place(line, column)+": "+fmt.Sprintf(format, args...))
}

// Include adds the warnings of a file that was read with this one.
func (in *File) Include(other *File) { in.notes = append(other.Warnings(), in.notes...) }

// NoteUnended warns of the only sign that a file was cut inside its last value.
func (in *File) NoteUnended() {
	if in.Unended {
		in.Notef(in.Line, "the last line has no line end: check that the file is not truncated")
	}
}

// FailUnended is for a last line that, if it was cut, has lost edges.
func (in *File) FailUnended() {
	in.Failf("the last line has no line end, so it may be truncated; add one if it is whole")
}

// CheckCount compares the items listed with those declared on a line. The advice ends its error.
func (in *File) CheckCount(line, declared, listed int, item, advice string) {
	if listed < declared {
		in.FailAt(line, "%s declared but %d listed: the file is truncated, or else this line needs correcting%s",
			words.Plural(declared, item), listed, advice)
	}
	if listed > declared && listed != 2*declared {
		in.Notef(line, "%s declared but %d listed; all were read", words.Plural(declared, item), listed)
	}
}

// Warnings returns the notes, and then the totals of the repairs.
func (in *File) Warnings() []string {
	warnings := slices.Clone(in.notes)
	total := func(verb string, count int, noun string) {
		if count > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: %s %s", in.place(0, WholeRow), verb, words.Plural(count, noun)))
		}
	}
	total("and", in.moreNotes, "more warning")
	if in.GuessedEncoding != nil && in.GuessedEncoding() {
		warnings = append(warnings, in.Name+": not UTF-8, so read as Windows-1252; if labels look wrong, name the encoding "+EncodingOption)
	}
	total("dropped", in.Loops, "loop")
	total("merged", in.Repeats, "repeated edge")
	total("merged", in.RepeatedNodes, "repeated node")
	total("ignored the direction of", in.Directions, "edge")
	total("ignored the weight or other data of", in.Weights, "edge")
	total("ignored the weight of", in.NodeWeights, "node")
	total("ignored the colors allowed to", in.ColorLists, "node")
	return warnings
}

// CheckCells refuses a sheet that has a flaw below a line, in one of the columns
// that the graph is read from, or in any if none is given. Of other flaws it warns.
func (in *File) CheckCells(below int, columns ...int) {
	flaws := in.Flaws
	in.Flaws = nil
	for _, flaw := range flaws {
		switch i := slices.IndexFunc(columns, flaw.Covers); {
		case flaw.Row <= below:
		case columns == nil:
			in.FailIn(flaw.Row, flaw.Column, "%s", flaw)
		case i >= 0:
			in.FailIn(flaw.Row, columns[i], "%s", flaw)
		}
	}
	if i := slices.IndexFunc(flaws, func(flaw unpack.Flaw) bool { return flaw.Kind != unpack.Merged }); i >= 0 {
		in.NoteIn(flaws[i].Row, flaws[i].Column, "not part of the graph as it was read, but %s", flaws[i])
	}
}

// firstFlaw ends an error that came before CheckCells, of which a flaw may be the cause.
func (in *File) firstFlaw() string {
	if len(in.Flaws) == 0 {
		return ""
	}
	return fmt.Sprintf("\nalso, in %s, %s", in.Sheet.Place(in.Flaws[0].Row, in.Flaws[0].Column), in.Flaws[0])
}
