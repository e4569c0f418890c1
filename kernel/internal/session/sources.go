package session

import (
	"cmp"
	"regexp"
	"strconv"
)

// sources holds the text of the executed cells.
//
// A cell's name is compiled into its program. So that an unchanged cell need not
// be built again, it keeps the name of its first run, and only what the user
// reads has the number that the notebook now shows.
type sources struct {
	texts  map[string]string // by name, of every run
	names  map[string]string // of the first run, by text
	latest map[string]string // the name of the last run, by that of the first
}

func newSources() sources {
	return sources{texts: map[string]string{}, names: map[string]string{}, latest: map[string]string{}}
}

// add returns the name of a cell. Cells kept out of the history share a count
// with an earlier one, and get plus signs.
func (s sources) add(count int, text string) string {
	var name string
	for label, taken := strconv.Itoa(count), true; taken; label += "+" {
		name = "Cell [" + label + "]"
		_, taken = s.texts[name]
	}
	first := cmp.Or(s.names[text], name)
	s.texts[name], s.names[text], s.latest[first] = text, first, name
	return first
}

var namePattern = regexp.MustCompile(`Cell \[\d+\+*\]`)

// renumber gives the cells in a message the names of their last runs.
func (s sources) renumber(message string) string {
	return namePattern.ReplaceAllStringFunc(message, func(name string) string { return cmp.Or(s.latest[name], name) })
}
