package markup

import (
	"html"
	"regexp"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
)

type gmlReader struct {
	lexer
	depth int
}

// ReadGML reads Himsolt's Graph Modelling Language: nested lists of keys and values.
func ReadGML(in *input.File) {
	r := gmlReader{lexer: newLexer(in)}
	for r.skipBlanks() != endOfText {
		if key := r.key(); key == "graph" || strings.EqualFold(key, "graph") && r.atList() {
			r.graph()
		} else {
			r.scalar(key)
		}
	}
}

func (r *gmlReader) key() string {
	key := r.word()
	if len(key) == 0 {
		key = append(key, r.peek(0))
	}
	if !isNameStart(key[0]) {
		r.Failf("found %s where GML has a key", words.Quote(key))
	}
	return string(key)
}

func (r *gmlReader) word() []byte {
	r.token = r.token[:0]
	r.keepWord(func(c byte) bool { return c > ' ' && c != '[' && c != ']' && c != '"' })
	return r.token
}

// valueStart returns the first byte of a key's value.
func (r *gmlReader) valueStart(key string) byte {
	if r.skipBlanks() == endOfText {
		r.Failf("%s has no value: the file is truncated", words.Quote(key))
	}
	return r.peek(0)
}

func (r *gmlReader) atList() bool { return r.skipBlanks() == '[' }

// list reads the list that is a key's value. It calls visit after each key in it, to read the value.
func (r *gmlReader) list(key string, visit func(key string)) {
	if r.valueStart(key) != '[' {
		r.Failf("%s must be followed by a list in brackets", words.Quote(key))
	}
	start := r.Line
	r.skip()
	r.depth++
	checkDepth(r.File, r.depth)
	for r.skipBlanks() != ']' && r.peek(0) != endOfText {
		visit(r.key())
	}
	r.skipInside("the list", start)
	r.depth--
}

var xmlEntity = regexp.MustCompile(`&#?\w+;`)

// scalar reads a number or a string. It skips a list, and returns "" for it.
func (r *gmlReader) scalar(key string) string {
	switch r.valueStart(key) {
	case '[':
		r.list(key, func(key string) { r.scalar(key) })
		return ""
	case '"':
		start := r.Line
		r.skip()
		r.token = r.token[:0]
		r.keepWhile(func(c byte) bool { return c != '"' })
		r.skipInside("the string", start)
		return xmlEntity.ReplaceAllStringFunc(string(r.token), html.UnescapeString)
	}
	word := string(r.word())
	if word == "" || word == "node" || word == "edge" || word == "graph" {
		r.Failf("%s has no value", words.Quote(key))
	}
	if n, err := strconv.Atoi(word); err == nil {
		word = strconv.Itoa(n) // +7 and 007 are the node 7
	}
	return word
}

// record reads the values of a node or an edge, with those under graphics, and
// counts its keys. Keys are case-sensitive: Source is an attribute beside
// source, and stands in for it only where a file has no source.
func (r *gmlReader) record(key string, values map[string]string) (keys int) {
	exact := map[string]bool{}
	var visit func(key string)
	visit = func(key string) {
		switch lower := strings.ToLower(key); {
		case lower == "graphics" && r.depth == 2 && r.atList():
			r.list(key, visit)
		case r.depth > 2 && lower != "x" && lower != "y" && lower != "z":
			r.scalar(key)
		default:
			keys++
			if value := r.scalar(key); !exact[lower] {
				values[lower], exact[lower] = value, key == lower
			}
		}
	}
	clear(values)
	r.list(key, visit)
	return keys
}

func (r *gmlReader) graph() {
	d, values := raw.Keyed(r.File), map[string]string{}
	directed, edges := false, 0
	r.list("graph", func(key string) {
		kind := strings.ToLower(key)
		if kind != "node" && kind != "edge" || kind != key && !r.atList() {
			directed = r.scalar(key) == "1" && kind == "directed" || directed
			return
		}
		switch keys := r.record(key, values); {
		case kind != key && values["id"] == "" && values["source"] == "": // an attribute of the graph
		case kind == "node":
			id, found := values["id"]
			if !found { // the specification lets an isolated node go without
				id = raw.MadeUpID(d.Order + 1)
			}
			d.Describe(d.Declare(id), values)
		default:
			if edges++; keys > 2 {
				r.Weights++
			}
			d.Refer(values["source"], values["target"])
		}
	})
	if directed {
		r.Directions += edges
	}
	d.Finish()
}
