package charts

import (
	"cmp"
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/live"
	"mislab/charts/internal/pgf"
	"mislab/charts/internal/static"
	"mislab/charts/internal/typeface"
	"mislab/internal/figuresum"
	"mislab/kernel/display"
)

// Save writes the figure in the format of the path's extension:
//
//	.svg, .pdf  vector graphics with the fonts embedded
//	.png        an image at the resolution of [DPI]
//	.tiff       the same in RGB, compressed by LZW; .tif will do too
//	.html       a page that is live and needs no other file
//	.tex        pgfplots source to \input
//	.csv        the data behind the figure, never thinned
//
// It makes the folder if need be, and replaces an old file only with a whole new one.
// In a notebook it leaves a line that says so, by which reproduce knows the file's data.
func (f Figure) Save(path string, options ...Option) error {
	var drawn *figure.Figure
	var content []byte
	err := save(path, options, func(extension string, o Option) (_ []byte, err error) {
		drawn, content, err = f.encode(extension, o)
		return content, err
	})
	if err != nil || !display.Active() {
		return err
	}
	sums := figuresum.Sums{Data: dataSum(drawn), File: figuresum.Of(content)}
	return display.Show(display.Bundle{"text/plain": "Saved " + path, figuresum.MIME: sums.String()})
}

// medium is where a figure is going.
type medium int

const (
	inPrint medium = iota
	onScreen
	inLaTeX
)

// budgets are the numbers of points past which a figure is thinned.
var budgets = [...]int{inPrint: 20_000, onScreen: live.Budget, inLaTeX: pgf.Budget}

func (f Figure) encode(extension string, o Option) (*figure.Figure, []byte, error) {
	to, render := inPrint, static.SVG
	switch extension {
	case ".csv":
		return f.csv()
	case ".svg":
	case ".pdf":
		render = static.PDF
	case ".png":
		render = func(s *figure.Sheet) ([]byte, error) { return static.PNG(s, o.dpi) }
	case ".tiff", ".tif":
		render = func(s *figure.Sheet) ([]byte, error) { return static.TIFF(s, o.dpi) }
	case ".html":
		to, render = onScreen, figurePage
	case ".tex":
		shape := map[string]string{sans: `\sffamily`, serif: `\rmfamily`}[f.wholeStyle().Font]
		to, render = inLaTeX, func(s *figure.Sheet) ([]byte, error) { return pgf.Source(s, shape) }
	default:
		return nil, nil, fmt.Errorf("a figure cannot be saved as %q: choose .svg, .pdf, .png, .tiff, .html, .tex or .csv", extension)
	}
	sheet, err := f.arrange(o, to)
	if err != nil {
		return nil, nil, err
	}
	if to != onScreen { // forScreen warns
		warnOfSheet(sheet)
	}
	content, err := render(sheet)
	return sheet.Figure, content, err
}

// csv prepares the figure too, so that a mistake is one in every format.
func (f Figure) csv() (*figure.Figure, []byte, error) {
	d, err := f.prepared(inPrint)
	if err != nil {
		return nil, nil, err
	}
	content, err := d.Data().CSV()
	return d, content, err
}

// arrange lays the figure out at the size that o gives, or else at one that suits.
func (f Figure) arrange(o Option, to medium) (*figure.Sheet, error) {
	d, err := f.prepared(to)
	if err != nil {
		return nil, err
	}
	style := defaultStyle.merged(f.wholeStyle())
	paper := figure.Paper{
		Width: cmp.Or(o.width, style.width(o.span, d, to)), Height: o.height,
		Family: style.family, TypeSize: style.FontSize, NoGrid: style.NoGrid, RingColor: figure.Vermilion,
	}
	if style.Grayscale {
		paper.RingColor = figure.Ink
	}
	if to == inLaTeX && paper.Family.Own == nil {
		paper.Family = typeface.TeX
	}
	return d.Arrange(paper)
}

// screenWidth is the least width of a figure on a screen.
const screenWidth = 5 * inch

// width returns that of a span, which by default is a page if the figure has
// panels side by side.
func (s Style) width(chosen span, d *figure.Figure, to medium) float64 {
	width := s.Column * inch
	if chosen == acrossPage || chosen == 0 && isWide(d) {
		width = s.Page * inch
	}
	if chosen == 0 && to == onScreen {
		return max(width, screenWidth)
	}
	return width
}

func isWide(d *figure.Figure) bool {
	return len(d.Panels) > 1 || min(d.Columns, len(d.Parts)) > 1 || slices.ContainsFunc(d.Parts, isWide)
}
