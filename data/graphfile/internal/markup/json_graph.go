package markup

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// jsonReader builds one graph.
type jsonReader struct {
	*input.File
	raw     *raw.Graph
	count   int  // of the declared nodes
	byPlace bool // a number in an edge is a place in the list of nodes
}

func readJSONGraph(in *input.File, o object) {
	nodes, edges := jsonParts(o)
	edgeList, ok := edges.([]any)
	if !ok {
		in.FailAt(0, `the JSON has no list of "links" or "edges": save it as node-link data, or as records with "source" and "target"`)
	}
	r := jsonReader{File: in, raw: raw.Keyed(in)}
	r.declareAll(nodes, edgeList)
	_, r.raw.BothWays = o["adjacency"]
	for i, edge := range edgeList {
		if r.raw.BothWays {
			r.addNeighbors(i, edge)
		} else {
			r.addEdge(i, edge)
		}
	}
	if o["directed"] == true || asObject(o["graph"])["directed"] == true {
		in.Directions += len(r.raw.Edges)
	}
	r.raw.Finish()
}

func (r *jsonReader) declareAll(nodes any, edges []any) {
	list, _ := nodes.([]any)
	keyed := asObject(nodes) // as the JSON Graph Format has them
	for _, id := range slices.Sorted(maps.Keys(keyed)) {
		list = append(list, map[string]any{"id": id, "label": asObject(keyed[id])["label"]})
	}
	numbered, numerals := false, true
	for v, node := range list {
		id, attributes := node, contentOf(node)
		if attributes != nil {
			id, _ = attributes.first("id", "key", "name", "label")
		}
		text := jsonLabel(id)
		if id == nil {
			text = strconv.Itoa(v)
		}
		_, isNumber := id.(json.Number)
		numbered, numerals = numbered || isNumber, numerals && words.IsDecimal(text) && attributes["id"] != nil
		r.raw.Describe(r.raw.Declare(text), r.description(node))
	}
	r.count, r.byPlace = len(list), len(list) > 0 && lists.All(edges, joinsNumbers)
	if r.byPlace && (numbered || numerals) {
		// The numbers could be ids too. NetworkX 1 and D3 3 mean places, which shows if they cannot all be ids.
		r.byPlace = !allEnds(edges, r.raw.Has) && allEnds(edges, r.isPlace)
		if r.byPlace {
			r.Notef(0, "not every end of a link is a node's id, so all were read as places in the list of nodes, from 0")
		}
	}
}

func (r *jsonReader) isPlace(end string) bool {
	v, ok := words.Natural(end)
	return ok && v < r.count
}

func allEnds(edges []any, holds func(end string) bool) bool {
	return lists.All(edges, func(edge any) bool {
		source, target, _ := jsonEnds(edge)
		return holds(jsonLabel(source)) && holds(jsonLabel(target))
	})
}

func joinsNumbers(edge any) bool {
	source, target, _ := jsonEnds(edge)
	_, first := source.(json.Number)
	_, second := target.(json.Number)
	return first && second
}

// contentOf looks inside Cytoscape's "data".
func contentOf(element any) object {
	o := asObject(element)
	if inner := asObject(o["data"]); inner != nil && o["id"] == nil && o["source"] == nil {
		return inner
	}
	return o
}

func (r *jsonReader) description(node any) map[string]string {
	texts := map[string]string{}
	for _, o := range []object{asObject(asObject(node)["position"]), contentOf(node)} {
		for key, value := range o {
			if value != nil && (r.IsWeight(key) || slices.Contains([]string{"label", "name", "x", "y", "z"}, key)) {
				texts[key] = jsonLabel(value)
			}
		}
	}
	return texts
}

// jsonEnds finds an edge that has both its ends, or else one that has null for an end.
func jsonEnds(edge any) (source, target any, found bool) {
	if pair, ok := edge.([]any); ok && len(pair) >= 2 && len(pair) <= 3 {
		return pair[0], pair[1], true
	}
	o := contentOf(edge)
	for _, keys := range [][2]string{{"source", "target"}, {"from", "to"}, {"Source", "Target"}, {"src", "dst"}, {"u", "v"}} {
		from, hasFrom := o[keys[0]]
		to, hasTo := o[keys[1]]
		if jsonLabel(from) != "" && jsonLabel(to) != "" {
			return from, to, true
		}
		if hasFrom && hasTo && (from == nil) != (to == nil) && o["id"] == nil {
			source, target, found = from, to, true
		}
	}
	return source, target, found
}

func (r *jsonReader) addEdge(i int, edge any) {
	source, target, _ := jsonEnds(edge)
	from, to := jsonLabel(source), jsonLabel(target)
	if from == "" || to == "" {
		r.FailAt(0, `edge %d lacks its "source" or its "target"`, i+1)
	}
	if _, weighted := contentOf(edge).first("weight", "value"); weighted {
		r.Weights++
	}
	switch {
	case r.count == 0:
		r.raw.Join([]byte(from), []byte(to))
	case r.byPlace:
		if !r.isPlace(from) || !r.isPlace(to) {
			r.FailAt(0, "the edge from %s to %s names neither ids nor places among the %s", words.Quote(from), words.Quote(to), words.Plural(r.count, "node"))
		}
		u, _ := words.Natural(from)
		v, _ := words.Natural(to)
		r.raw.AddEdge(u, v)
	default:
		r.raw.Refer(from, to)
	}
}

func (r *jsonReader) addNeighbors(v int, neighbors any) {
	list, ok := neighbors.([]any)
	if !ok || v >= r.count {
		r.FailAt(0, `item %d of "adjacency" is not a list of one node's neighbors`, v+1)
	}
	for _, neighbor := range list {
		r.raw.Refer(r.raw.IDs()[v], jsonLabel(asObject(neighbor)["id"]))
	}
}

// jsonLabel spells a list as Python does the tuple that it stands for. What
// cannot be a node gives "".
func jsonLabel(value any) string {
	switch value := value.(type) {
	case string:
		return value
	case json.Number:
		return words.Plain(value.String())
	case []any:
		parts := lists.Map(value, func(part any) string {
			if text, ok := part.(string); ok {
				return "'" + text + "'"
			}
			return jsonLabel(part)
		})
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return ""
}
