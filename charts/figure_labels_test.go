package charts

import (
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
	"mislab/misplug"
)

func init() {
	misplug.Check(flag.Set("rapid.seed", "1"))
	misplug.Check(flag.Set("rapid.nofailfile", "true"))
}

type drawnText struct {
	figure.Rect
	Text string
}

// textFinder is a painter that notes where text goes.
type textFinder struct {
	sheet *figure.Sheet
	found []drawnText
}

func (*textFinder) Fill(figure.Color, float64, []figure.XY) {}
func (*textFinder) Stroke(figure.Pen, ...[]figure.XY)       {}
func (*textFinder) Mark(figure.Mark, figure.XY)             {}

func (f *textFinder) Plot(frame figure.Frame) {
	for _, t := range frame.TickLabels() {
		f.Write(t)
	}
}

func (f *textFinder) Write(t figure.Text) {
	for i, line := range t.Lines {
		width := f.sheet.Paper.Family.Width(t.Size, line)
		x0, y0 := t.Place(-t.Align*width, t.Baseline(i)+0.2*t.Size)
		x1, y1 := t.Place((1-t.Align)*width, t.Baseline(i)-0.72*t.Size)
		f.found = append(f.found, drawnText{figure.Rect{Left: min(x0, x1), Top: min(y0, y1), Width: math.Abs(x1 - x0), Height: math.Abs(y1 - y0)}, line.String()})
	}
}

// checkLabels fails if any text leaves the sheet or overlaps other text.
func checkLabels(t interface{ Errorf(string, ...any) }, name string, sheet *figure.Sheet) {
	finder := &textFinder{sheet: sheet}
	sheet.Paint(finder)
	labels := finder.found
	if len(labels) == 0 {
		t.Errorf("%s has no text", name)
	}
	for i, a := range labels {
		if a.Left < 0 || a.Top < 0 || a.Right() > sheet.Width || a.Bottom() > sheet.Height {
			t.Errorf("%s: %q is clipped", name, a.Text)
		}
		for _, b := range labels[:i] {
			if min(a.Right(), b.Right())-max(a.Left, b.Left) > 0.2 && min(a.Bottom(), b.Bottom()) > max(a.Top, b.Top) {
				t.Errorf("%s: %q overlaps %q", name, a.Text, b.Text)
			}
		}
	}
}

func TestNoLabelOverlapsOrIsClipped(t *testing.T) {
	figures := everyFigure()
	long := strings.Repeat("A long label ", 8) + strings.Repeat("W", 60)
	figures["crowded growth"] = Growth(crowdedStudy(), misplug.Moves)
	figures["crowded bars"] = Bars(crowdedStudy(), misplug.Moves)
	figures["boxes"] = Distribution(schedulerStudy(), misplug.Beta0Ratio)
	figures["long labels"] = SizeAgainstMoves(hostileStudy()).Title(long).Note(long).XLabel(long[:80]).YLabel(long[:50])
	for i, f := range append(hostileFigures(), awkwardFigures()...) {
		figures[fmt.Sprint("figure ", i)] = f
	}
	for name, f := range figures {
		for _, width := range []Option{Column, Page} {
			if width == Column && f.parts != nil {
				continue // they are made for a page
			}
			sheet, err := f.arrange(width, inPrint)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			checkLabels(t, fmt.Sprint(name, " at ", sheet.Width), sheet)
		}
	}
}

func TestAnyLineFitsItsAxes(t *testing.T) {
	property := func(t *rapid.T) {
		count := rapid.IntRange(1, 6).Draw(t, "count")
		coordinates := func(name string) []float64 {
			scale := math.Pow10(rapid.IntRange(-12, 12).Draw(t, "power"))
			return lists.Map(rapid.SliceOfN(rapid.Float64Range(-10, 10), count, count).Draw(t, name), func(x float64) float64 { return x * scale })
		}
		f := line(coordinates("x"), coordinates("y"))
		if rapid.Bool().Draw(t, "logX") {
			f = f.LogX()
		}
		if rapid.Bool().Draw(t, "logY") {
			f = f.LogY()
		}
		sheet, err := f.arrange(Column, inPrint)
		if err != nil {
			if !strings.Contains(err.Error(), "nothing to draw") {
				t.Fatal(err)
			}
			return
		}
		checkLabels(t, "line", sheet)
		frame := sheet.Frames[0]
		for _, p := range frame.Layers[0].Points {
			if x, y := frame.Place(p.X, p.Y); p.Drawn() && !(x > frame.Left && x < frame.Right() && y > frame.Top && y < frame.Bottom()) {
				t.Errorf("(%v, %v) is outside its frame", p.X, p.Y)
			}
		}
		if len(frame.XScale.Ticks) == 0 || len(frame.YScale.Ticks) == 0 {
			t.Errorf("an axis has no tick: %+v, %+v", frame.XScale, frame.YScale)
		}
	}
	rapid.Check(t, property)
}
