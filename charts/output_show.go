package charts

import (
	"errors"
	"io/fs"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/live"
	"mislab/charts/internal/static"
	"mislab/internal/echarts"
	"mislab/internal/figuresum"
	"mislab/kernel/display"
	"mislab/misplug"
)

// Show puts the figure under the notebook's cell, and panics if it cannot be
// drawn. Outside a notebook it prints a line that describes the figure.
func (f Figure) Show() {
	sheet, err := f.arrange(Option{}, onScreen)
	misplug.Check(named(err))
	bundle := display.Bundle{"text/plain": "Figure: " + sheet.Summary.String()}
	if display.Active() {
		bundle["text/html"], bundle["image/png"], err = forScreen(sheet)
		misplug.Check(named(err))
		bundle[figuresum.MIME] = dataSum(sheet.Figure)
	}
	misplug.Check(display.Show(bundle))
}

// HTML returns the figure as a fragment for a page of one's own. It is an image
// that turns live if the page has loaded ECharts 5.
func (f Figure) HTML() (string, error) {
	sheet, err := f.arrange(Option{}, onScreen)
	if err != nil {
		return "", named(err)
	}
	html, _, err := forScreen(sheet)
	return html, named(err)
}

func figurePage(sheet *figure.Sheet) ([]byte, error) {
	body, _, err := forScreen(sheet)
	if err != nil {
		return nil, err
	}
	script, err := echarts.Script()
	if errors.Is(err, fs.ErrNotExist) {
		return page(sheet.Summary, "", body), nil // the image still shows
	}
	return page(sheet.Summary, "<script>"+string(script)+"</script>\n", body), err
}

// forScreen returns a figure as HTML, and as an image for viewers that show no
// HTML. To keep notebooks small, a busy figure gives up sharpness.
func forScreen(sheet *figure.Sheet) (html string, image []byte, err error) {
	warnOfSheet(sheet)
	scripts, err := live.Scripts(sheet)
	if err != nil {
		return "", nil, err
	}
	plain, err := static.Preview(sheet, live.DPI)
	if err != nil {
		return "", nil, err
	}
	// The room is in units of the plain image, which base64 makes a third larger.
	room := float64(budget(sheet)-len(scripts)) * 3 / 4 / float64(len(plain))
	choice := sharpness[0]
	for _, s := range sharpness {
		if s.room <= room {
			choice = s
		}
	}
	preview := func(scale float64) ([]byte, error) {
		if scale == 1 {
			return plain, nil
		}
		return static.Preview(sheet, int(scale*live.DPI))
	}
	inner, innerErr := preview(choice.inner)
	image, err = preview(choice.alone)
	return live.Fragment(sheet, inner, scripts), image, errors.Join(innerErr, err)
}

// budget returns the most bytes that a figure should add to a notebook.
func budget(sheet *figure.Sheet) int {
	if nodes, _ := sheet.Size(); nodes > 0 {
		return 220_000
	}
	return 135_000
}

// sharpness gives the resolutions of the image in the HTML and of the one that
// stands alone, as multiples of the screen's, with the room that they need.
var sharpness = []struct{ room, inner, alone float64 }{
	{0, 0.65, 0.35}, {1, 0.75, 0.4}, {1.4, 1, 0.5}, {2, 1, 1}, {2.8, 1.5, 1}, {3.6, 2, 1},
}
