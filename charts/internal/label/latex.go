package label

import (
	"fmt"
	"strings"
	"unicode"
)

// LaTeX returns t for pdflatex with no packages. A character that it cannot set
// is written as its code point.
func (t Text) LaTeX() string {
	styles := [...]string{Slanted: `\textit`, Lowered: `\textsubscript`, Raised: `\textsuperscript`}
	levels := [...]string{Subscript: styles[Lowered], Superscript: styles[Raised]}
	var b strings.Builder
	for _, p := range t.Pieces() {
		text := escapeLaTeX(p.Text)
		if p.IsVariable() || p.Span == (Span{"i", Lowered}) {
			text = "$" + text + "$"
		}
		for _, command := range []string{levels[p.Level], styles[p.Style]} {
			if command != "" {
				text = command + "{" + text + "}"
			}
		}
		b.WriteString(text)
	}
	return b.String()
}

// InLaTeX reports whether [Text.LaTeX] can set a character.
func InLaTeX(r rune) bool {
	_, known := latexRune(r)
	return known || latexAccents[r] != ""
}

func escapeLaTeX(s string) string {
	var characters []string
	for _, r := range s {
		text, known := latexRune(r)
		if accent := latexAccents[r]; accent != "" {
			var under string
			if last := len(characters) - 1; last >= 0 {
				under, characters = characters[last], characters[:last]
			}
			text = "$" + accent + `{\mbox{` + under + "}}$"
		} else if !known {
			text = fmt.Sprintf("{[}U+%04X{]}", r)
		}
		characters = append(characters, text)
	}
	return strings.ReplaceAll(strings.Join(characters, ""), "--", "-{}-{}")
}

func latexRune(r rune) (text string, known bool) {
	switch {
	case latexText[r] != "":
		return latexText[r], true
	case latexMath[r] != "":
		return "$" + latexMath[r] + "$", true
	case amsSigns[r] != "":
		font, code, _ := strings.Cut(amsSigns[r], " ")
		return fmt.Sprintf(`{\usefont{U}{%s}{m}{n}\symbol{%s}}`, font, code), true
	case strings.ContainsRune("#%&_{}", r):
		return `\` + string(r), true
	case strings.ContainsRune("[]*`", r): // they would join a preceding \\, ! or ?
		return "{" + string(r) + "}", true
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector): // they show nothing
		return "", true
	}
	return string(r), r < 0x7F || r >= 'À' && r <= 'ž' && !strings.ContainsRune(beyondOT1, r)
}

// beyondOT1 lists the Latin letters that LaTeX's default encoding lacks.
const beyondOT1 = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų"
