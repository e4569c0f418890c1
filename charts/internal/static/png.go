package static

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"iter"
	"maps"
	"math"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
)

// PNG returns the sheet as an image that records its resolution.
func PNG(s *figure.Sheet, dpi int) ([]byte, error) {
	img, err := rasterize(s, dpi)
	if err != nil {
		return nil, err
	}
	return encode(img, dpi)
}

// Preview is like [PNG] with few colors, which makes it several times smaller.
func Preview(s *figure.Sheet, dpi int) ([]byte, error) {
	img, err := rasterize(s, dpi)
	if err != nil {
		return nil, err
	}
	return encode(quantize(img, s), dpi)
}

func encode(img image.Image, dpi int) ([]byte, error) {
	var b bytes.Buffer
	if err := png.Encode(&b, img); err != nil {
		return nil, err
	}
	// The encoder has no way to add the pHYs chunk, which goes after the header.
	const headerEnd = 33
	perMeter := binary.BigEndian.AppendUint32(nil, uint32(math.Round(float64(dpi)/0.0254)))
	body := slices.Concat([]byte("pHYs"), perMeter, perMeter, []byte{1})
	chunk := binary.BigEndian.AppendUint32(append([]byte{0, 0, 0, 9}, body...), crc32.ChecksumIEEE(body))
	return slices.Insert(b.Bytes(), headerEnd, chunk...), nil
}

// quantize gives each pixel the nearest color of a palette for the sheet.
func quantize(img *image.RGBA, s *figure.Sheet) *image.Paletted {
	areas := make(map[figure.Color]int)
	for c, run := range runsOf(img) {
		if c != figure.White && run.length > 1 {
			areas[c] += run.length - 1
		}
	}
	palette := paletteOf(s, areas)
	out, nearest := image.NewPaletted(img.Rect, palette), map[figure.Color]uint8{}
	for c, run := range runsOf(img) {
		if c == figure.White {
			continue // it is first in the palette
		}
		index, known := nearest[c]
		if !known {
			index = uint8(palette.Index(c))
			nearest[c] = index
		}
		for i := range run.length {
			out.Pix[run.start+i] = index
		}
	}
	return out
}

// A pixelRun is neighboring pixels of one color, in reading order.
type pixelRun struct{ start, length int }

func runsOf(img *image.RGBA) iter.Seq2[figure.Color, pixelRun] {
	return func(yield func(figure.Color, pixelRun) bool) {
		for rest := img.Pix; len(rest) >= 4; {
			rgba, run := binary.BigEndian.Uint32(rest), pixelRun{start: (len(img.Pix) - len(rest)) / 4}
			for ; len(rest) >= 4 && binary.BigEndian.Uint32(rest) == rgba; rest = rest[4:] {
				run.length++
			}
			if !yield(figure.Color(rgba>>8), run) {
				return
			}
		}
	}
}

// paletteOf returns the sheet's own colors, those that cover the largest areas,
// as overlapping bands do, and the tints that smoothing makes of edges.
func paletteOf(s *figure.Sheet, areas map[figure.Color]int) color.Palette {
	const most, mostAreas, leastArea = 256, 24, 150
	colors := []figure.Color{figure.White, figure.GridColor, figure.FrameColor}
	add := func(c figure.Color) {
		if len(colors) < most && !slices.Contains(colors, c) {
			colors = append(colors, c)
		}
	}
	for k := range 7 {
		add(figure.Ink.Mix(figure.White, float64(k)/7))
	}
	inks := []figure.Color{s.Paper.RingColor}
	for _, f := range s.Frames {
		for _, series := range f.Series {
			inks = append(inks, series.Color)
		}
		for _, layer := range f.Layers {
			add(f.SeriesOf(layer).Color)
		}
	}
	for _, bar := range s.ColorBars {
		for i := range figure.Shades {
			add(bar.Shade(i))
		}
	}
	largest := slices.SortedFunc(maps.Keys(areas), func(a, b figure.Color) int { return cmp.Or(areas[b]-areas[a], int(a)-int(b)) })
	for _, c := range largest[:min(len(largest), mostAreas)] {
		if areas[c] >= leastArea {
			add(c)
		}
	}
	slices.Sort(inks)
	inks, tints := slices.Compact(inks), []float64{0, 0.5, 0.75, 0.25}
	if len(inks) > 10 { // each color costs bytes
		tints = tints[:2]
	}
	for _, white := range tints {
		for _, c := range inks {
			add(c.Mix(figure.White, white))
		}
	}
	return lists.Map(colors, func(c figure.Color) color.Color { return c })
}
