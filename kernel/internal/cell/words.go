package cell

import (
	"errors"
	"strings"
)

// Parameters names the command that stands for a cell injected by papermill.
// Papermill cannot write Go, but with "--language bash" it writes NAME=value
// lines under a heading that no Go cell can have.
const Parameters = "# Parameters"

const parametersHeading = Parameters + "\n"

// Words splits the text of c at blanks. Double quotes group, and inside them a
// backslash escapes the next character, with \n and \t as in Go.
func (c Command) Words() ([]string, error) { return split(c.Text, `"`) }

// Assignments returns the NAME=value words of a [Parameters] command.
func (c Command) Assignments() ([]string, error) { return split(c.Input, `"'`) }

func split(text, quotes string) ([]string, error) {
	var (
		words  []string
		word   strings.Builder
		inWord bool
		quote  rune
		escape bool
	)
	for _, r := range text + " " {
		switch {
		case escape:
			word.WriteRune(unescape(r))
			escape = false
		case quote == '"' && r == '\\':
			escape = true
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && strings.ContainsRune(quotes, r):
			quote, inWord = r, true
		case quote == 0 && strings.ContainsRune(" \t\r\n", r):
			if inWord {
				words = append(words, word.String())
			}
			word.Reset()
			inWord = false
		default:
			word.WriteRune(r)
			inWord = true
		}
	}
	if quote != 0 {
		return nil, errors.New("a quotation mark is not closed")
	}
	return words, nil
}

func unescape(r rune) rune {
	switch r {
	case 'n':
		return '\n'
	case 't':
		return '\t'
	}
	return r
}
