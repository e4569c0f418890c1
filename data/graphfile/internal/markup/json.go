package markup

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"mislab/data/graphfile/internal/input"
)

// object is a JSON object. Unlike a struct's fields, its keys keep their case.
type object map[string]any

func asObject(value any) object {
	o, _ := value.(map[string]any)
	return o
}

// first returns the value of the first key that is there.
func (o object) first(keys ...string) (value any, found bool) {
	for _, key := range keys {
		if value, found = o[key]; found {
			break
		}
	}
	return value, found
}

// ReadJSON reads node-link JSON, as NetworkX and D3 have it, and its relatives:
// NetworkX's adjacency data, Cytoscape's elements, the JSON Graph Format, and
// a record for each edge.
func ReadJSON(in *input.File) {
	values := decodeJSON(in)
	several := len(values) > 1
	if list, ok := values[0].([]any); ok && !several {
		values, several = list, true
	}
	if len(values) > 0 && isElement(values[0], several) {
		values = []any{map[string]any{"elements": values}}
	}
	for _, value := range values {
		readJSONGraph(in, asObject(value))
	}
}

// isElement tells an edge, or one of Cytoscape's nodes, from a whole graph.
func isElement(value any, ofSeveral bool) bool {
	source, _, isEdge := jsonEnds(value)
	_, isList := source.([]any) // a tuple, or else a column of {"source": [...], "target": [...]}
	return isEdge && (ofSeveral || !isList) || asObject(asObject(value)["data"])["id"] != nil
}

// decodeJSON returns one value, or one for each line of JSON Lines.
func decodeJSON(in *input.File) (values []any) {
	text := withoutNaN(in.Remaining("JSON"))
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	for {
		var value any
		err := decoder.Decode(&value)
		syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
		switch {
		case err == nil:
			values = append(values, value)
		case err == io.EOF && len(values) > 0:
			return values
		case isSyntax:
			in.FailAt(1+bytes.Count(text[:min(syntax.Offset, int64(len(text)))], []byte{'\n'}), "bad JSON: %v", syntax)
		default:
			in.FailAt(0, "the JSON ends before its brackets are closed: the file is truncated")
		}
	}
}

// withoutNaN puts null for the NaN and Infinity that Python writes, and JSON lacks.
func withoutNaN(text []byte) []byte {
	var mended []byte
	copied, inString := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			inString = !inString
		case c == '\\':
			i++
		case !inString && (c == 'N' || c == 'I' || c == '-'):
			for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
				if bytes.HasPrefix(text[i:], []byte(word)) {
					mended, copied = append(append(mended, text[copied:i]...), "null"...), i+len(word)
					i = copied - 1
				}
			}
		}
	}
	if mended == nil {
		return text
	}
	return append(mended, text[copied:]...)
}

// jsonParts finds the nodes and the edges, wherever a dialect keeps them. What it does not find is nil.
func jsonParts(o object) (nodes, edges any) {
	if elements, ok := o["elements"].([]any); ok {
		var alone, joining []any
		for _, element := range elements {
			if _, _, isEdge := jsonEnds(element); isEdge {
				joining = append(joining, element)
			} else {
				alone = append(alone, element)
			}
		}
		return alone, joining
	}
	if edges, found := o.first("links", "edges", "adjacency"); found {
		return o["nodes"], edges
	}
	if inner, ok := o.first("elements", "graph"); ok && o["nodes"] == nil {
		return jsonParts(asObject(inner))
	}
	return nil, nil
}
