package charts

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
	"mislab/misplug"
)

func TestABandThatReachesZeroRunsOffALogAxis(t *testing.T) {
	f := Bands(Band{X: []float64{1, 2}, Y: []float64{10, 1}, Low: []float64{5, -1}, High: []float64{20, 3}}).LogY()
	frame := misplug.Must(f.arrange(Column, inPrint)).Frames[0]
	if corner := frame.Layers[0].Areas[0][2]; corner.Y != frame.YScale.Min || corner.Y < 0.5 {
		t.Errorf("the band ends at %v, and the axis at %v", corner, frame.YScale.Min)
	}
	wantText(t, described(t, f).Note.String(), "1 interval")
}

func TestLimitsCutEverythingToTheAxes(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		count := rapid.IntRange(2, 12).Draw(r, "count")
		draw := func(name string) []float64 {
			return rapid.SliceOfN(rapid.Float64Range(1, 100), count, count).Draw(r, name)
		}
		xs, ys := draw("x"), draw("y")
		f := Bands(Band{X: xs, Y: ys, Low: lists.Map(ys, math.Sqrt), High: lists.Map(ys, func(y float64) float64 { return 2 * y })}).XRange(5, 60).YRange(8, 50)
		if rapid.Bool().Draw(r, "log") {
			f = f.LogX().LogY()
		}
		sheet, err := f.arrange(Column, inPrint)
		var inside []figure.XY
		for i, x := range xs {
			if x >= 5 && x <= 60 && ys[i] >= 8 && ys[i] <= 50 {
				inside = append(inside, figure.XY{X: x, Y: ys[i]})
			}
		}
		if err != nil {
			if inside != nil || !strings.Contains(err.Error(), "no point is within") {
				r.Fatal(err)
			}
			return
		}
		layer := sheet.Frames[0].Layers[0]
		drawn := slices.Concat(layer.Lines(figure.Curve)...)
		for _, p := range slices.Concat(drawn, slices.Concat(layer.Areas...)) {
			if p.X < 4.999 || p.X > 60.001 || p.Y < 7.999 || p.Y > 50.001 {
				r.Fatalf("%v is beyond the axes", p)
			}
		}
		if slices.ContainsFunc(inside, func(p figure.XY) bool { return !slices.Contains(drawn, p) }) {
			r.Fatalf("the line %v misses one of %v", drawn, inside)
		}
		if len(inside) < count {
			wantText(t, sheet.Note.String(), fmt.Sprintf("axes: %d point", count-len(inside)))
		}
	})
	cut := described(t, line([]float64{0, 10, 20}, []float64{0, 100, 0}).YRange(0, 50)).Panels[0].Layers[0].Lines(figure.Line)
	if got := fmt.Sprint(cut); got != "[[{0 0} {5 50}] [{15 50} {20 0}]]" {
		t.Errorf("the peak is cut to %s", got)
	}
}

func TestTicksAndReferenceLinesWidenTheAxes(t *testing.T) {
	frame := misplug.Must(line([]float64{1, 2}, []float64{1, 2}).XTicks(3, 0, 1.5).HLine(9, "nine").arrange(Column, inPrint)).Frames[0]
	ticks := lists.Map(frame.XScale.Ticks, func(tick figure.Tick) string { return tick.Lines[0].String() })
	if !slices.Equal(ticks, []string{"0.0", "1.5", "3.0"}) || frame.XScale.Min > 0 || frame.XScale.Max < 3 || frame.YScale.Max < 9 {
		t.Errorf("the axes are %+v and %+v", frame.XScale, frame.YScale)
	}
}

func TestAnIntervalThatLeavesItsAxisRunsToTheEdgeWithNoCap(t *testing.T) {
	bar := func(low, high float64) Figure {
		return BarsOf([]string{"a"}, Sample{Values: []float64{1}, Low: []float64{low}, High: []float64{high}})
	}
	// A single run far above the others makes the interval of their mean reach below 0.
	wide := growthStudy().Where(func(s misplug.Summary) bool { return s.Algorithm == "C1" && s.N == 250 })
	wide.Summaries = slices.Clone(wide.Summaries)
	wide.Summaries[0].Moves.Low = -1
	whole := regexp.MustCompile(`M[\d. ]+L[\d. ]+`)
	for name, c := range map[string]struct {
		figure Figure
		cut    [2]bool
	}{
		"whole":        {bar(0.5, 3).LogX(), [2]bool{}},
		"below zero":   {bar(-1, 3).LogX(), [2]bool{true, false}},
		"endless":      {bar(0.5, inf), [2]bool{false, true}},
		"limits":       {bar(-1, 3).XRange(0, 2), [2]bool{true, true}},
		"vertical":     {Growth(wide, misplug.Moves).LogY(), [2]bool{true, false}},
		"clamped at 0": {Bars(wide, misplug.Moves).LogY(), [2]bool{true, false}},
	} {
		sheet := misplug.Must(c.figure.arrange(Column, inPrint))
		frame := sheet.Frames[0]
		i := frame.Layers[0].Points[0].Intervals()[0]
		axis, ends := frame.XScale, [2]float64{i.Ends[0].X, i.Ends[1].X}
		if i.Vertical {
			axis, ends = frame.YScale, [2]float64{i.Ends[0].Y, i.Ends[1].Y}
		}
		if atEdge := [2]bool{ends[0] == axis.Min, ends[1] == axis.Max}; atEdge != c.cut {
			t.Errorf("%s: the interval is %v on an axis from %v to %v", name, ends, axis.Min, axis.Max)
		}
		caps := keepIf(!c.cut[0], 1) + keepIf(!c.cut[1], 1)
		if strings.Contains(sheet.Note.String(), "Cut at the end of an axis: 1 interval.") != (caps < 2) {
			t.Errorf("%s: the note is %q", name, sheet.Note)
		}
		inSVG := regexp.MustCompile(`d="(.*)" fill="none" stroke="#(222222|0072b2)" stroke-width="0.5"`).FindStringSubmatch(saved(t, c.figure, ".svg"))[1]
		chart := misplug.Must(c.figure.ECharts())
		chart.Validate()
		got := []int{
			len(whole.FindAllString(inSVG, -1)) - 1, strings.Count(saved(t, c.figure, ".tex"), "+(0bp,0bp)"),
			2 - strings.Count(string(misplug.Must(json.Marshal(chart.JSON()["series"]))), `"symbol":"none"`),
		}
		if !slices.Equal(got, []int{caps, caps, caps}) {
			t.Errorf("%s: SVG, LaTeX and ECharts have %v caps, want %d", name, got, caps)
		}
		if caps < 2 {
			wantText(t, misplug.Must(c.figure.HTML()), fmt.Sprintf(",%t,%t]]", c.cut[0], c.cut[1]))
		}
	}
}

func TestTheNoteCountsValuesThatAnAxisCannotShowApart(t *testing.T) {
	for _, c := range []struct {
		ys      []float64
		log     bool
		blurred bool
	}{
		{[]float64{1.7e12, 1.7e12 + 30, 1.7e12 + 60}, false, true},
		{[]float64{1e15, 1e15 + 1, 1e15 + 2}, false, true},
		{[]float64{1, 1 + 1e-11, 1 + 2e-11}, false, true},
		{[]float64{1.7e9, 1.7e9 + 3, 1.7e9 + 6}, true, true},
		{[]float64{1.7e9, 1.7e9 + 30, 1.7e9 + 60}, true, false},
		{[]float64{0.3, math.Nextafter(0.3, 1), 0.3}, false, false},
		{[]float64{5, 5, 5}, false, false},
	} {
		f := line([]float64{1, 2, 3}, c.ys)
		if c.log {
			f = f.LogY()
		}
		note := misplug.Must(f.arrange(Option{}, inPrint)).Note.String()
		if c.blurred != strings.Contains(note, "to show apart: 3 values.") {
			t.Errorf("%v has the note %q", c.ys, note)
		}
	}
}
