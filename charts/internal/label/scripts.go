package label

import (
	"slices"
	"unicode"
)

// Level is where characters stand against the baseline of their span.
type Level int

// The levels.
const (
	OnLine Level = iota
	Subscript
	Superscript
)

// Piece is a stretch of ordinary characters in one style and at one level.
type Piece struct {
	Span
	Level Level
}

// scripts lists Unicode's subscripts and superscripts, over the characters that they
// are small forms of. Those that only phonetics uses are left to the fonts.
var scripts = [...]struct{ small, ordinary []rune }{
	Subscript: {
		[]rune("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ"),
		[]rune("0123456789+−=()aehijklmnoprstuvxβγρφχ"),
	},
	Superscript: {
		[]rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖ𐞥ʳˢᵗᵘᵛʷˣʸᶻᴬᴮꟲᴰᴱꟳᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾꟴᴿᵀᵁⱽᵂᵅᵝᵞᵟᵋᶿᵠᵡªº"),
		[]rune("0123456789+−=()abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRTUVWαβγδεθφχao"),
	},
}

// Pieces splits t where its style or its level changes, so that n⁻¹ is "n" and a
// superscript "−1". Any font can then set it, and all its scripts match.
func (t Text) Pieces() (pieces []Piece) {
	for _, span := range t.Spans() {
		for i, r := range span.Text {
			r, level := ordinary(r)
			if i == 0 || level != pieces[len(pieces)-1].Level {
				pieces = append(pieces, Piece{Span{Style: span.Style}, level})
			}
			pieces[len(pieces)-1].Text += string(r)
		}
	}
	return pieces
}

func ordinary(r rune) (rune, Level) {
	for level := Subscript; level <= Superscript && r > unicode.MaxASCII; level++ {
		if i := slices.Index(scripts[level].small, r); i >= 0 {
			return scripts[level].ordinary[i], level
		}
	}
	return r, OnLine
}

// IsVariable reports whether the piece is a script of one Latin letter, as in dᵢ and
// 2ⁿ, which is set in italics.
func (p Piece) IsVariable() bool {
	return p.Level != OnLine && len(p.Text) == 1 && unicode.IsLetter(rune(p.Text[0]))
}

// Lacking returns the characters of t that a format cannot set, in order and once each.
func (t Text) Lacking(canSet func(rune) bool) (lacking []rune) {
	for _, p := range t.Pieces() {
		lacking = append(lacking, slices.DeleteFunc([]rune(p.Text), canSet)...)
	}
	slices.Sort(lacking)
	return slices.Compact(lacking)
}
