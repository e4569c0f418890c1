package charts

import (
	"bytes"
	"cmp"
	"errors"
	"io"

	"gonum.org/v1/plot/font"

	"mislab/kernel/display"
	"mislab/misplug"
)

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
