package input

import (
	"fmt"
	"slices"

	"mislab/data/graphfile/internal/unpack"
)

// CheckCells refuses a sheet that has a flaw below a line, in one of the columns
// that the graph is read from, or in any if none is given. Of other flaws it warns.
func (in *File) CheckCells(below int, columns ...int) {
	flaws := in.Flaws
	in.Flaws = nil
	for _, flaw := range flaws {
		if flaw.Row > below && (columns == nil || slices.Contains(columns, flaw.Column)) {
			in.FailIn(flaw.Row, flaw.Column, "%s", flaw)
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
