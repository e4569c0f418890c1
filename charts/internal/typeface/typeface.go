// Package typeface measures, wraps and outlines labels. Lengths are in points.
package typeface

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font/sfnt"

	"mislab/charts/internal/label"
)

// Family is the fonts that a figure is set in.
type Family struct {
	Own *Font  // a user's, which goes before the others
	CSS string // names the family and its stand-ins for a browser

	upright, italic *Font
	stretch         float64
}

// The built-in families are Liberation's, which have the metrics of Helvetica and
// of Times.
var (
	Sans  = &Family{CSS: `"Liberation Sans",Arial,Helvetica,sans-serif`, upright: sansUpright, italic: sansItalic, stretch: 1}
	Serif = &Family{CSS: `"Liberation Serif","Times New Roman",Times,serif`, upright: serifUpright, italic: serifItalic, stretch: 1}
	// TeX only measures. It leaves room for the fonts of any document, of which
	// Computer Modern is the widest.
	TeX = &Family{upright: sansUpright, italic: sansItalic, stretch: 1.12}
)

// Load returns the family of a font file, with [Sans] for the characters that it
// lacks.
func Load(path string) (*Family, error) {
	own, err := loadFont(path)
	if err != nil {
		return nil, err
	}
	name, _ := own.parsed().Name(nil, sfnt.NameIDFamily)
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return ' '
	}, name)
	f := *Sans
	f.Own, f.CSS = own, fmt.Sprintf(`"%s",%s`, name, Sans.CSS)
	return &f, nil
}

// Main returns the font of most of the text.
func (f *Family) Main() *Font { return cmp.Or(f.Own, f.upright) }

// Run is a piece of a label, ready to draw at an offset from the label's origin.
type Run struct {
	Text          string
	Font          *Font
	Size, X, Rise float64
	IsAccent      bool // it is a mark that has been moved onto the character before it
}

// Set returns the runs of a label, and its width.
func (f *Family) Set(t label.Text, size float64) (runs []Run, width float64) {
	for _, p := range t.Pieces() {
		style, level := styles[p.Style], levels[p.Level]
		scale, rise := style.scale*level.scale, style.rise+float64(style.scale*level.rise)
		builtin := f.upright
		if p.IsVariable() || p.Level == label.OnLine && (p.Style == label.Slanted || p.Style == label.Lowered) {
			builtin = f.italic
		}
		var previous *Font
		for _, r := range p.Text {
			font, r := f.choose(builtin, r)
			if previous != nil && isAccent(r) {
				runs, previous = append(runs, runs[len(runs)-1].accent(font, r, width)), nil
				continue
			}
			if font != previous {
				runs = append(runs, Run{Font: font, Size: scale * size, X: width, Rise: rise * size})
				previous = font
			}
			runs[len(runs)-1].Text += string(r)
			width += font.advance(r) * scale * size * f.stretch
		}
	}
	return runs, width
}

func isAccent(r rune) bool { return r >= 0x300 && r <= 0x314 || r == 0x20D7 }

// accent returns a mark such as the bar of x̄, centered above the last character of a run
// that ends at x. Fonts leave that to a shaper, which PDF and PNG do not have.
func (run Run) accent(font *Font, mark rune, x float64) Run {
	const gap = 0.08
	last, _ := utf8.DecodeLastRuneInString(run.Text)
	middle, _, top := run.Font.ink(last)
	markMiddle, bottom, _ := font.ink(mark)
	x += float64((middle - run.Font.advance(last) - markMiddle) * run.Size)
	return Run{string(mark), font, run.Size, x, run.Rise + float64((top+gap-bottom)*run.Size), true}
}

// shift is the size of type and the height of its baseline, as shares of the usual size.
type shift struct{ scale, rise float64 }

var (
	styles = [...]shift{label.Upright: {1, 0}, label.Slanted: {1, 0}, label.Lowered: {0.8, -0.18}, label.Raised: {0.75, 0.36}}
	levels = [...]shift{label.OnLine: {1, 0}, label.Subscript: {0.75, -0.2}, label.Superscript: {0.75, 0.36}}
)

// Has reports whether the family can draw a character.
func (f *Family) Has(r rune) bool {
	_, drawn := f.choose(f.upright, r)
	return drawn == r
}

// choose returns the first font that has a character, or else a box in its place.
func (f *Family) choose(builtin *Font, r rune) (*Font, rune) {
	for _, font := range [...]*Font{f.Own, builtin, f.upright} {
		if font != nil && font.glyph(r) != 0 {
			return font, r
		}
	}
	// Set one by one from the left, the letters of these scripts would spell nonsense.
	if signs.glyph(r) != 0 && !unicode.In(r, unicode.Arabic, unicode.Nko) {
		return signs, r
	}
	return builtin, '□'
}

// Width returns the width of the widest line.
func (f *Family) Width(size float64, lines ...label.Text) float64 {
	var widest float64
	for _, line := range lines {
		_, width := f.Set(line, size)
		widest = max(widest, width)
	}
	return widest
}

// Wrap breaks t into lines no wider than width: at spaces or after punctuation
// if it can, and else within a word.
func (f *Family) Wrap(t label.Text, size, width float64) []label.Text {
	var lines []label.Text
	for rest := strings.TrimSpace(string(t)); rest != ""; {
		end := f.lineEnd(rest, size, width)
		lines = append(lines, label.Text(strings.TrimSpace(rest[:end])))
		rest = strings.TrimSpace(rest[end:])
	}
	return lines
}

// lineEnd returns how many bytes of s go on its first line.
func (f *Family) lineEnd(s string, size, width float64) int {
	var used float64
	var space, punctuation, anywhere int
	style, previous := label.Upright, rune(0)
	for i, r := range s {
		if style == label.Upright {
			anywhere = i
			if r == ' ' {
				space = i
			} else if strings.ContainsRune("-_:/", previous) {
				punctuation = i
			}
		}
		if previous = r; r <= rune(label.Raised) {
			style = label.Style(r)
			continue
		}
		if used += f.Width(size, label.In(style, string(r))); used <= width+1e-6 {
			continue
		}
		for _, end := range []int{space, punctuation, anywhere} {
			if end > 0 {
				return end
			}
		}
	}
	return len(s)
}
