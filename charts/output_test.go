package charts

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"errors"
	"html"
	"image/png"
	"io"
	"math"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/tiff"

	"mislab/charts/internal/live"
	"mislab/charts/internal/static"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

var figureFormats = []string{".svg", ".pdf", ".png", ".tiff", ".html", ".tex", ".csv"}

func TestTheSameDataGiveTheSameBytes(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	check := func(name string, first, second saver, formats ...string) {
		for _, format := range formats {
			if saved(t, first, format, DPI(72)) != saved(t, second, format, DPI(72)) {
				t.Errorf("%s%s differs between two saves", name, format)
			}
		}
	}
	figures, tables := everyFigure(), everyTable()
	for name, f := range everyFigure() {
		check(name, f, figures[name], figureFormats...)
	}
	for name, table := range everyTable() {
		check(name, table, tables[name], ".tex", ".md", ".csv", ".html")
	}
	if pdf := saved(t, figures["growth"], ".pdf"); !strings.Contains(pdf, "/CreationDate (D:1970") {
		t.Error("the PDF has the time of day")
	}
}

func hostileFigures() []Figure {
	line := Series{Name: hostile, X: []float64{1, 2}, Y: []float64{1, 2}}
	return []Figure{
		Lines(line).Title(hostile).Note(hostile).XLabel(hostile).YLabel(hostile),
		Bars(hostileStudy(), misplug.Size),
		Graph(generate(family.Path, 3).Named(hostile)),
		Scatter(hostileStudy(), misplug.Moves, misplug.Size).WithFit(),
		Histogram(hostileStudy(), misplug.Size), Cumulative(hostileStudy(), misplug.Size), Curves(hostileStudy(), "eligible"),
		HeatMap(gridStudy(), "r", "n", misplug.Size).ColorLabel(hostile),
		NodeValues(generate(family.Path, 3).Named(hostile), []float64{1, 2, 3}).ColorLabel(hostile),
		WorstCases([]*check.Result{misplug.Must(check.Order(context.Background(), 3, renamed(algo.C1, hostile), sim.Central))}),
		BarsOf([]string{hostile}, Sample{Name: hostile, Values: line.X[:1]}),
		Panels(2,
			Points(line).Title(hostile).Note(hostile).HLine(1.2, hostile).Text(1, 1.8, hostile),
			Bands(Band{Name: "b", X: line.X, Y: line.Y, Low: line.X, High: line.Y}).Label("b", hostile).Legend("top left").VLine(1.3, "").Font("serif"),
		),
	}
}

// textOf returns the text of an XML document, and fails if it has a b element.
func textOf(t *testing.T, document string) string {
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "b" {
			t.Error("a label became an element")
		}
		if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	t.Parallel()
	for _, f := range hostileFigures() {
		wantText(t, textOf(t, saved(t, f, ".svg")), hostile)
		if fragment := misplug.Must(f.HTML()); strings.Contains(fragment, "<b>") || strings.Count(fragment, "</script>") != 2 {
			t.Errorf("a label became markup in HTML:\n%s", fragment[strings.Index(fragment, "<script"):])
		}
		if data := saved(t, f, ".csv"); strings.Contains(data, ",=cmd") || strings.Contains(data, "\n=cmd") {
			t.Errorf("a label became a formula in CSV:\n%s", data)
		}
	}
	table := SizeTable(hostileStudy()).Title(hostile).Note(hostile)
	if text := textOf(t, misplug.Must(table.HTML())); strings.Count(text, hostile) != 4 {
		t.Errorf("want the label as title, family, algorithm and note in:\n%s", text)
	}
	wantText(t, saved(t, table, ".html"), "<title>"+html.EscapeString(hostile))
	wantText(t, saved(t, table, ".md"), `| &lt;/script&gt;&lt;b&gt;&amp;\_%\$=1+1 |`, `| =cmd\|a very`)
	wantText(t, saved(t, table, ".csv"), "\n"+hostile+",", "\n'=cmd|")
	wantText(t, saved(t, Bars(hostileStudy(), misplug.Size), ".csv"), ",'=cmd|")
}

func TestPDFEmbedsItsFontsAndKeepsItsText(t *testing.T) {
	pdffonts, pdftotext := testenv.Tool(t, "pdffonts"), testenv.Tool(t, "pdftotext")
	path := savedAs(t, Growth(growthStudy(), misplug.Moves).Title(hostile).Note("Δ世𠀀∈"), ".pdf")
	fonts := strings.Split(strings.TrimSpace(testenv.Run(t, exec.Command(pdffonts, path))), "\n")[2:]
	if len(fonts) != 3 {
		t.Errorf("the fonts are %q, want upright, italic and that of the signs", fonts)
	}
	for _, font := range fonts {
		if fields := strings.Fields(font); fields[len(fields)-5] != "yes" {
			t.Errorf("not embedded: %s", font)
		}
	}
	wantText(t, testenv.Run(t, exec.Command(pdftotext, path, "-")), hostile, "β", "Δ□□", "∈", "Mean number of moves")
}

func TestPNGHasTheChosenSize(t *testing.T) {
	f := Lines(Series{X: []float64{1, 2}, Y: []float64{3, 4}})
	for _, c := range []struct {
		options       []Option
		width, height int
	}{
		{nil, 1050, 0},
		{[]Option{Page, DPI(100)}, 716, 0},
		{[]Option{DPI(100), Inches(4, 2)}, 400, 200},
	} {
		img := misplug.Must(png.Decode(strings.NewReader(saved(t, f, ".PNG", c.options...))))
		if size := img.Bounds().Size(); size.X != c.width || c.height != 0 && size.Y != c.height {
			t.Errorf("%v gives %v, want %d × %d", c.options, size, c.width, c.height)
		}
	}
	wantText(t, saved(t, f, ".png", DPI(254)), "pHYs\x00\x00\x27\x10") // 10,000 to the meter
}

func TestTIFFHasThePixelsOfPNGAndItsResolution(t *testing.T) {
	f := Points(cloud(2000)) // which fills the compressor's table many times
	file, want := saved(t, f, ".tif", DPI(127)), misplug.Must(png.Decode(strings.NewReader(saved(t, f, ".png", DPI(127)))))
	if got := misplug.Must(tiff.Decode(strings.NewReader(file))); !reflect.DeepEqual(got, want) {
		t.Error("the pixels differ")
	}
	if raw := 3 * want.Bounds().Dx() * want.Bounds().Dy(); len(file) > raw/3 {
		t.Errorf("%d bytes of pixels take %d", raw, len(file))
	}
	number := func(at uint32) uint32 { return binary.LittleEndian.Uint32([]byte(file[at:])) }
	fields := make(map[uint16]uint32)
	for i := range number(number(4)) & 0xFFFF {
		entry := number(4) + 2 + 12*i
		fields[uint16(number(entry))] = number(entry + 8)
	}
	const compression, samples, across, down, unit = 259, 277, 282, 283, 296
	got := []uint32{fields[compression], fields[samples], fields[unit], number(fields[across]), number(fields[across] + 4), number(fields[down]), number(fields[down] + 4)}
	if want := []uint32{5, 3, 2, 127, 1, 127, 1}; !slices.Equal(got, want) {
		t.Errorf("the fields are %v, want %v: LZW, RGB, and 127/1 dots to the inch both ways", got, want)
	}
}

func TestFiguresAreSmallInANotebook(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	figures := everyFigure()
	figures["crowded growth"], figures["crowded bars"] = Growth(crowdedStudy(), misplug.Moves), Bars(crowdedStudy(), misplug.Moves)
	var long Series
	for i := range 100_000 {
		long.X, long.Y = append(long.X, float64(i)), append(long.Y, math.Sqrt(float64(i)))
	}
	figures["long line"], figures["cloud"] = Lines(long), Points(cloud(100_000))
	for name, f := range figures {
		sheet := misplug.Must(f.arrange(Option{}, onScreen))
		nodes, _ := sheet.Size()
		html, image, err := forScreen(sheet)
		misplug.Check(err)
		var stored bytes.Buffer
		encoder := json.NewEncoder(&stored)
		encoder.SetEscapeHTML(false)
		misplug.Check(encoder.Encode([]any{html, image}))
		if stored.Len() >= 150_000+keepIf(nodes > 100, 100_000) {
			t.Errorf("%s adds %d bytes to a notebook", name, stored.Len())
		}
	}
}

func TestAPreviewKeepsEveryGridLine(t *testing.T) {
	for _, dpi := range []int{45, 84, live.DPI, 168} {
		sheet := misplug.Must(Lines(Series{X: []float64{3, 97}, Y: []float64{3, 97}}).arrange(Option{}, onScreen))
		img := misplug.Must(png.Decode(bytes.NewReader(misplug.Must(static.Preview(sheet, dpi)))))
		frame, scale := sheet.Frames[0], float64(dpi)/72
		inked := func(x, y float64) bool {
			left, top := frame.Place(x, y)
			red, _, _, _ := img.At(int(left*scale), int(top*scale)).RGBA()
			return red < 0xF000
		}
		for i, tick := range frame.XScale.Ticks {
			if !inked(tick.At, 55) || !inked(55, frame.YScale.Ticks[i].At) {
				t.Errorf("at %d dpi, a line at %v is missing", dpi, tick.At)
			}
		}
	}
}

func TestAPageWithoutEChartsHasItsImage(t *testing.T) {
	t.Setenv("MISLAB_CACHE", t.TempDir())
	page := saved(t, Growth(growthStudy(), misplug.Moves), ".html")
	if wantText(t, page, "data:image/png;base64,"); len(page) > 200_000 {
		t.Errorf("the page has %d bytes, so it found a script", len(page))
	}
}

func BenchmarkShow(b *testing.B) {
	f := Bars(paperStudy(), misplug.Moves)
	for b.Loop() {
		misplug.Must(f.HTML())
	}
}

func BenchmarkShowManyPoints(b *testing.B) {
	f := Points(cloud(100_000)).WithFit()
	for b.Loop() {
		misplug.Must(f.HTML())
	}
}

func BenchmarkSave(b *testing.B) {
	f := Growth(growthStudy(), misplug.Moves)
	for _, format := range figureFormats {
		b.Run(format[1:], func(b *testing.B) {
			for b.Loop() {
				_, _, err := f.encode(format, Option{dpi: 300})
				misplug.Check(err)
			}
		})
	}
}
