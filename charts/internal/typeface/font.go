package typeface

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"slices"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Font is a font file.
type Font struct {
	Name  string // of letters and digits alone, so that any format can hold it
	Style string // "normal" or "italic", as in CSS
	// Embeddable fonts go into SVG, PDF and HTML, where their text stays text.
	// That of others is drawn as outlines.
	Embeddable bool

	data   []byte
	parsed func() *sfnt.Font
}

var (
	sansUpright  = compiledIn("LiberationSans", "normal", liberationsansregular.TTF)
	sansItalic   = compiledIn("LiberationSansItalic", "italic", liberationsansitalic.TTF)
	serifUpright = compiledIn("LiberationSerif", "normal", liberationserifregular.TTF)
	serifItalic  = compiledIn("LiberationSerifItalic", "italic", liberationserifitalic.TTF)
	// signs has the mathematics that Liberation lacks. Its widths are the nearest of DejaVu's.
	signs = compiledIn("DejaVuSansCondensed", "normal", dejavusanscondensed.TTF)
)

func compiledIn(name, style string, data []byte) *Font {
	return &Font{Name: name, Style: style, Embeddable: true, data: data, parsed: sync.OnceValue(func() *sfnt.Font {
		parsed, err := sfnt.Parse(data)
		if err != nil {
			panic(err)
		}
		return parsed
	})}
}

const maxFontBytes = 100 << 20

// loadFont reads a TrueType or OpenType file, or the first font of a collection.
func loadFont(path string) (*Font, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > maxFontBytes {
		return nil, errors.New("it is not a file of at most 100 MiB")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		return nil, err
	}
	parsed, err := collection.Font(0)
	if err != nil {
		return nil, err
	}
	f := &Font{Name: fmt.Sprintf("Own%08x", crc32.ChecksumIEEE(data)), Style: "normal", data: data, parsed: func() *sfnt.Font { return parsed }}
	const trueType = "\x00\x01\x00\x00"
	f.Embeddable = bytes.HasPrefix(data, []byte(trueType)) && f.Subset("a") != nil
	return f, nil
}

// TTF returns a copy of the file, as fpdf writes into the bytes that it is given.
func (f *Font) TTF() []byte { return slices.Clone(f.data) }

// Subset returns a font file with only the characters of text, or nil if the
// font cannot be cut.
func (f *Font) Subset(text string) []byte {
	defer func() { _ = recover() }() // fpdf panics on tables that it does not expect
	runes := slices.Compact(slices.Sorted(slices.Values([]rune(text))))
	runes = slices.DeleteFunc(runes, func(r rune) bool { return r > MaxEmbedded || f.glyph(r) == 0 })
	subset := fpdf.UTF8CutFont(f.TTF(), string(runes))
	mendCharacterMap(subset)
	return subset
}

// mendCharacterMap corrects the length that fpdf gives the one map of a subset. It
// is too great if glyphs are made of many others, and browsers then refuse the font.
func mendCharacterMap(ttf []byte) {
	const directory, entrySize, mapStart = 12, 16, 12
	tables := int(binary.BigEndian.Uint16(ttf[4:]))
	for entry := range slices.Chunk(ttf[directory:directory+tables*entrySize], entrySize) {
		if string(entry[:4]) == "cmap" {
			offset, length := binary.BigEndian.Uint32(entry[8:]), binary.BigEndian.Uint32(entry[12:])
			binary.BigEndian.PutUint16(ttf[offset+mapStart+2:], uint16(length-mapStart))
		}
	}
}

// MaxEmbedded is the last character that an embedded font can hold.
const MaxEmbedded = 0xFFFF

// em is the size at which glyphs are measured, in 64ths of a pixel.
const em = 2048

// glyph returns 0 for a character that the font lacks.
func (f *Font) glyph(r rune) sfnt.GlyphIndex {
	glyph, _ := f.parsed().GlyphIndex(nil, r)
	return glyph
}

// advance returns a character's width in ems. There is no kerning, as PDF output
// has none.
func (f *Font) advance(r rune) float64 {
	width, _ := f.parsed().GlyphAdvance(nil, f.glyph(r), em, xfont.HintingNone)
	return float64(width) / em
}

// ink returns the middle of a character's shape, and the heights of its ends, in ems.
func (f *Font) ink(r rune) (middle, bottom, top float64) {
	box, _, _ := f.parsed().GlyphBounds(nil, f.glyph(r), em, xfont.HintingNone)
	return float64(box.Min.X+box.Max.X) / 2 / em, -float64(box.Max.Y) / em, -float64(box.Min.Y) / em
}

// Tracer follows an outline, whose y runs downwards.
type Tracer interface {
	MoveTo(x, y float64)
	LineTo(x, y float64)
	CubicTo(x1, y1, x2, y2, x, y float64)
}

// Trace gives t the outlines of a run, at the places that place makes of
// distances along and below the label's baseline.
func (run Run) Trace(t Tracer, place func(along, below float64) (x, y float64)) {
	var buffer sfnt.Buffer
	along := run.X
	at := func(p fixed.Point26_6) (x, y float64) {
		return place(along+float64(p.X)/em*run.Size, float64(p.Y)/em*run.Size-run.Rise)
	}
	for _, r := range run.Text {
		segments, _ := run.Font.parsed().LoadGlyph(&buffer, run.Font.glyph(r), em, nil)
		var x, y float64
		for _, segment := range segments {
			x1, y1 := at(segment.Args[0])
			x2, y2 := at(segment.Args[1])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				x, y = x1, y1
				t.MoveTo(x, y)
			case sfnt.SegmentOpLineTo:
				x, y = x1, y1
				t.LineTo(x, y)
			case sfnt.SegmentOpQuadTo:
				t.CubicTo((x+2*x1)/3, (y+2*y1)/3, (x2+2*x1)/3, (y2+2*y1)/3, x2, y2)
				x, y = x2, y2
			case sfnt.SegmentOpCubeTo:
				x, y = at(segment.Args[2])
				t.CubicTo(x1, y1, x2, y2, x, y)
			}
		}
		along += run.Font.advance(r) * run.Size
	}
}
