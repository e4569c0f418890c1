// Package cell reads GoNB's cell dialect and turns the cells of a notebook into
// Go programs. It does no input or output.
package cell

import (
	"fmt"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"
)

// flagAlias names package flag in a generated main, whatever "flag" means to
// the user.
const flagAlias = "_flag"

const mainOpening = "func main() { " + flagAlias + ".Parse()"

// A Cell is a cell's text, parted into special lines and Go.
type Cell struct {
	Name     string // stands for a file name in positions
	Commands []Command
	// Code is the Go text, line for line: special lines are blank, and %%
	// opens func main.
	Code string

	hasBody   bool // Code opens func main and does not close it
	continued bool // the last line ends in a backslash and awaits another
}

// A Command is a special line.
type Command struct {
	Line  int    // counted from 1
	Name  string // "!", "!*", "%%", "%env", "%%bash", ...
	Text  string // what follows the name
	Input string // the rest of the cell, for the likes of %%bash
}

// TakesCell reports whether c is of the kind that makes the rest of the cell
// its input.
func (c Command) TakesCell() bool { return len(c.Name) > 2 && strings.HasPrefix(c.Name, "%%") }

// Split parts source into commands and code. A line that starts with % or ! is
// special unless Go's syntax claims it: in a raw string, in a comment, or as a
// negation that continues an expression.
func Split(name, source string) Cell {
	c := Cell{Name: name}
	if strings.HasPrefix(source, parametersHeading) {
		c.Commands = []Command{{Line: 1, Name: Parameters, Input: strings.TrimPrefix(source, parametersHeading)}}
		return c
	}
	lines := strings.Split(source, "\n")
	c.Code = source
	for first := firstSpecial(c.Code); first >= 0; first = firstSpecial(c.Code) {
		text, last := strings.TrimPrefix(strings.TrimSuffix(lines[first], "\r"), specialPrefix), first
		for strings.HasSuffix(text, `\`) && last+1 < len(lines) {
			last++
			text = text[:len(text)-1] + strings.TrimSuffix(lines[last], "\r")
		}
		c.continued = strings.HasSuffix(text, `\`)
		command := newCommand(first+1, text)
		if command.TakesCell() {
			command.Input = strings.Join(lines[last+1:], "\n")
			last = len(lines) - 1
		}
		clear(lines[first : last+1])
		if command.Name == "%%" && !c.hasBody {
			lines[first], c.hasBody = mainOpening, true
		}
		c.Commands = append(c.Commands, command)
		c.Code = strings.Join(lines, "\n") // so that a quote in this command hides no later one
	}
	return c
}

func newCommand(line int, text string) Command {
	end := strings.IndexAny(text+" ", " \t")
	switch {
	case strings.HasPrefix(text, "!*"):
		end = 2
	case strings.HasPrefix(text, "!"):
		end = 1
	}
	c := Command{Line: line, Name: text[:end], Text: strings.TrimSpace(text[end:])}
	if c.Name == "%main" {
		c.Name = "%%"
	}
	return c
}

// Call gives the cell a main that calls function, as asked on the given line.
func (c *Cell) Call(function string, line int) {
	c.Code += fmt.Sprintf("\n//line %s:%d\n%s; %s() }", c.Name, line, mainOpening, function)
}

// specialPrefix may come before a special line, which makes it a comment to Go's tools.
const specialPrefix = "//gonb:"

// wantsOperand matches the tokens after which a ! is taken for a negation.
var wantsOperand = regexp.MustCompile(`(&&|\|\||=|<-|\(|\[|,)$`)

// firstSpecial returns the index of the first special line of source, or -1.
func firstSpecial(source string) int {
	var previous token.Token
	for l := range scan(source, scanner.ScanComments) {
		if l.offset == 0 || source[l.offset-1] == '\n' {
			text, prefixed := strings.CutPrefix(source[l.offset:], specialPrefix)
			isShell := strings.HasPrefix(text, "!") && (prefixed || !wantsOperand.MatchString(previous.String()))
			if isShell || strings.HasPrefix(text, "%") {
				return strings.Count(source[:l.offset], "\n")
			}
		}
		if l.token != token.COMMENT {
			previous = l.token
		}
	}
	return -1
}
