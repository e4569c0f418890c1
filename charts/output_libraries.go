package charts

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"reflect"

	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"gonum.org/v1/plot/font"

	"mislab/charts/internal/live"
	"mislab/kernel/display"
	"mislab/misplug"
)

// ECharts hands the figure over as a chart of go-echarts, for what the methods
// here cannot do. Its series are of any type that the figure has. [ShowECharts]
// shows it; on a page that go-echarts renders, ECharts chooses the ticks.
func (f Figure) ECharts() (*echarts.Line, error) {
	sheet, err := f.arrange(Option{}, onScreen)
	if err != nil {
		return nil, named(err)
	}
	chart, err := live.Chart(sheet)
	return chart, named(err)
}

// EChart is any chart of go-echarts.
type EChart interface {
	Validate()
	JSON() map[string]any
}

// ShowECharts puts a chart of go-echarts under the notebook's cell, and panics if
// it cannot be drawn. It needs no internet, and all text stays text: JavaScript
// functions, links and remote images are left out, as the small print then says.
// Maps, 3D charts and word clouds need scripts of their own, and are refused.
//
// Unlike a [Figure], it has no image to show where scripts do not run.
func ShowECharts(chart EChart) {
	html, err := echartHTML(chart)
	misplug.Check(named(err))
	misplug.Check(display.Show(display.Bundle{"text/html": html, "text/plain": live.OwnSummary.String()}))
}

func echartHTML(chart EChart) (string, error) {
	if isNil(chart) {
		return "", errors.New("there is no chart to show")
	}
	chart.Validate()
	// The charts share this field, but no method that gives it.
	var settings opts.Initialization
	if value := reflect.Indirect(reflect.ValueOf(chart)); value.Kind() == reflect.Struct && value.FieldByName("Initialization").IsValid() {
		settings, _ = value.FieldByName("Initialization").Interface().(opts.Initialization)
	}
	return live.Own(chart.JSON(), pixelsOr(settings.Width, 900), pixelsOr(settings.Height, 500))
}

// pixelsOr reads a length such as "600px".
func pixelsOr(length string, usual int) int {
	var pixels int
	if _, err := fmt.Sscanf(length, "%dpx", &pixels); err != nil || pixels < 1 || pixels > 8000 {
		return usual
	}
	return pixels
}

func isNil(value any) bool {
	v := reflect.ValueOf(value)
	return value == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// Plot is a *plot.Plot of gonum, which this package leaves unimported so that
// other cells need not link it.
type Plot interface {
	WriterTo(width, height font.Length, format string) (io.WriterTo, error)
}

// ShowPlot puts a plot of gonum under the notebook's cell as an image, and panics
// if it cannot be drawn. It is 6 by 4 inches, unless [Inches] gives a size.
func ShowPlot(p Plot, options ...Option) {
	image, err := plotImage(p, options)
	misplug.Check(named(err))
	misplug.Check(display.Show(display.Bundle{"image/png": image, "text/plain": "Figure: a gonum plot"}))
}

func plotImage(p Plot, options []Option) ([]byte, error) {
	if isNil(p) {
		return nil, errors.New("there is no plot to show")
	}
	o, err := combine(options)
	if err != nil {
		return nil, err
	}
	width := cmp.Or(o.width, map[span]float64{inColumn: defaultStyle.Column, acrossPage: defaultStyle.Page}[o.span]*inch, 6*inch)
	writer, err := p.WriterTo(font.Length(width), font.Length(cmp.Or(o.height, width*2/3)), "png")
	if err != nil {
		return nil, err
	}
	var image bytes.Buffer
	_, err = writer.WriteTo(&image)
	return image.Bytes(), err
}
