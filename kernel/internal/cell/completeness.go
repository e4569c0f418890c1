package cell

import (
	"go/token"
	"strings"
)

// Completeness tells a console whether to run source: it is "complete",
// "incomplete" or "invalid". The indent suits the next line.
func Completeness(source string) (status, indent string) {
	c := Split("cell", source)
	depth, last := 0, token.SEMICOLON
	for l := range lexemes(c.Code) {
		last = l.token
		switch last {
		case token.LPAREN, token.LBRACK, token.LBRACE:
			depth++
		case token.RPAREN, token.RBRACK, token.RBRACE:
			depth--
		}
	}
	if c.hasBody {
		depth--
	}
	isOpen := firstSpecial(c.Code+"\n%") < 0 // a raw string or a comment would claim the next line
	_, err := c.Parse()
	switch {
	case isOpen, c.continued, strings.HasSuffix(strings.TrimSpace(c.Code), mainOpening):
		return "incomplete", ""
	case err == nil:
		return "complete", ""
	case depth > 0, depth == 0 && last != token.SEMICOLON && last != token.ILLEGAL:
		return "incomplete", strings.Repeat("\t", depth)
	}
	return "invalid", ""
}
