package notebook

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mislab/internal/figuresum"
)

// A Difference is a result of a cell that two runs do not agree on. If one run
// has no such result, its side is the zero Output.
type Difference struct {
	Cell         int // among the cells of code, counted from 1
	Saved, Fresh Output
}

// Compare lists the differences between a notebook and a fresh run of it.
func Compare(saved, fresh Notebook) (differences []Difference) {
	freshCells := fresh.Code()
	for i, cell := range saved.Code() {
		if cell.Varies() {
			continue
		}
		before, after := cell.results(), freshCells[i].results()
		for len(before) < len(after) {
			before = append(before, Output{})
		}
		after = append(after, make([]Output, len(before)-len(after))...)
		for j := range before {
			if !before[j].agrees(after[j]) {
				differences = append(differences, Difference{i + 1, before[j], after[j]})
			}
		}
	}
	return differences
}

// results returns all that the cell printed, as one output, and then its displays:
// GoNB does not keep the order between the two. It leaves out progress bars, standard
// error, which carries the notices, and the line that says that a figure was saved.
func (c Cell) results() []Output {
	results := []Output{{Type: "stream"}}
	for _, o := range c.Outputs {
		switch sums, _ := o.Figure(); {
		case o.Stream == "stdout":
			results[0].Text += o.Text
		case o.Stream == "" && !o.isProgress() && sums.File == "":
			results = append(results, o)
		}
	}
	return results
}

func (o Output) isProgress() bool {
	return strings.HasPrefix(string(o.Data["text/html"]), "<progress ")
}

// Figure returns the checksums of a figure that was shown or saved, if o is one.
func (o Output) Figure() (figuresum.Sums, bool) {
	text, isFigure := o.Data[figuresum.MIME]
	return figuresum.Parse(string(text)), isFigure
}

func (o Output) agrees(other Output) bool {
	if sums, isFigure := o.Figure(); isFigure {
		otherSums, _ := other.Figure()
		return sums.Data == otherSums.Data
	}
	same := func(a, b Text) bool { return SameText(string(a), string(b)) }
	return o.Type == other.Type && o.Error == other.Error && same(o.Text, other.Text) && maps.EqualFunc(o.Data, other.Data, same)
}

// Words returns the output as text. Of a display, that is the plainest form in
// which it differs from the other.
func (o Output) Words(other Output) string {
	forms := slices.Concat([]string{"text/plain"}, slices.Sorted(maps.Keys(o.Data)))
	if _, isFigure := o.Figure(); isFigure {
		forms = forms[:1]
	}
	for _, form := range forms {
		if text, has := o.Data[form]; has && text != other.Data[form] {
			return string(text)
		}
	}
	return string(o.Text+o.Data["text/plain"]) + o.Error
}

// tolerance is the relative difference that is put down to processors, which round
// the last digit or two of a long calculation differently.
const tolerance = 1e-12

var fraction = regexp.MustCompile(`\d+\.\d+(?:e[-+]?\d+)?`)

// SameText reports whether two texts are equal, but for the last digits of numbers
// that are written to full precision.
func SameText(a, b string) bool {
	if a == b {
		return true
	}
	isClose := func(a, b string) bool {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return a == b || math.Abs(x-y) <= tolerance*min(x, y)
	}
	return slices.Equal(fraction.Split(a, -1), fraction.Split(b, -1)) &&
		slices.EqualFunc(fraction.FindAllString(a, -1), fraction.FindAllString(b, -1), isClose)
}
