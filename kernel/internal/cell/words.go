package cell

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// Parameters names the command that stands for a cell injected by papermill.
// Papermill cannot write Go, but with "--language bash" it writes NAME=value
// lines under a heading that no Go cell can have.
const Parameters = "# Parameters"

const parametersHeading = Parameters + "\n"

// These match a quotation or, if it is not closed, its opening mark.
const (
	doubleQuoted = `"(?s:\\.|[^"\\])*"|"`
	singleQuoted = `'[^']*'|'`
)

var unescaper = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\\`, `\`, `\`, "")

// Words splits the text of c at blanks. Double quotes group, and inside them a
// backslash escapes the next character, with \n and \t as in Go.
func (c Command) Words() ([]string, error) { return split(c.Text, doubleQuoted) }

// Assignments returns the NAME=value words of a [Parameters] command.
func (c Command) Assignments() ([]string, error) {
	return split(c.Input, doubleQuoted+"|"+singleQuoted)
}

func split(text, quoted string) (words []string, err error) {
	quotation, word := regexp.MustCompile(quoted), regexp.MustCompile(`(`+quoted+`|[^ \t\r\n])+`)
	if slices.ContainsFunc(quotation.FindAllString(text, -1), func(q string) bool { return len(q) == 1 }) {
		return nil, errors.New("a quotation mark is not closed")
	}
	for _, written := range word.FindAllString(text, -1) {
		words = append(words, quotation.ReplaceAllStringFunc(written, unquote))
	}
	return words, nil
}

func unquote(quotation string) string {
	inside := quotation[1 : len(quotation)-1]
	if quotation[0] == '"' {
		return unescaper.Replace(inside)
	}
	return inside
}
