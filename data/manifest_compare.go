package data

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug"
)

// differences names what would make the stored results differ from the wanted.
func (m manifest) differences(wanted manifest) string {
	var found []string
	compareJSON("stream_version", m.StreamVersion, wanted.StreamVersion, &found)
	compareJSON("shard", m.Shard, wanted.Shard, &found)
	there, here := m.Study, wanted.Study
	there.Graphs, here.Graphs = differingGraphs(there.Graphs, here.Graphs)
	compareJSON("", asJSON(there), asJSON(here), &found)
	if len(found) > 5 {
		found = append(found[:5], "and more")
	}
	return strings.Join(found, "; ")
}

// differingGraphs cuts two long lists down to a few graphs from the first that
// differs, which is all that a message can show.
func differingGraphs(a, b []misplug.GraphDesign) (_, _ []misplug.GraphDesign) {
	const shown = 20
	first := 0
	for max(len(a), len(b))-first > shown && first < min(len(a), len(b)) && a[first] == b[first] {
		first++
	}
	return a[first:min(first+shown, len(a))], b[first:min(first+shown, len(b))]
}

// asJSON turns a design into maps and slices, under the names in the manifest.
func asJSON(design misplug.Design) (tree any) {
	decoder := json.NewDecoder(bytes.NewReader(misplug.Must(json.Marshal(design))))
	decoder.UseNumber()
	misplug.Check(decoder.Decode(&tree))
	return tree
}

func compareJSON(path string, there, here any, found *[]string) {
	if reflect.DeepEqual(there, here) {
		return
	}
	thereMap, _ := there.(map[string]any)
	hereMap, _ := here.(map[string]any)
	thereList, _ := there.([]any)
	hereList, _ := here.([]any)
	switch {
	case len(thereMap) > 0 && len(hereMap) > 0:
		keys := slices.Concat(slices.Collect(maps.Keys(thereMap)), slices.Collect(maps.Keys(hereMap)))
		slices.Sort(keys)
		for _, key := range slices.Compact(keys) {
			compareJSON(strings.TrimSpace(path+" "+key), thereMap[key], hereMap[key], found)
		}
	case len(thereList) > 0 && len(thereList) == len(hereList) && brief(there) == brief(here): // the same names
		for i, item := range thereList {
			compareJSON(path+" "+brief(item), item, hereList[i], found)
		}
	default:
		*found = append(*found, fmt.Sprintf("%s is %.300s there and %.300s here", path, brief(there), brief(here)))
	}
}

// brief shows a named object by its name alone.
func brief(value any) string {
	switch value := value.(type) {
	case nil:
		return "none"
	case *shard:
		if value == nil {
			return "none"
		}
	case map[string]any:
		if name, named := value["name"]; named {
			return brief(name)
		}
		if quantity, isCurve := value["quantity"]; isCurve {
			return brief(quantity)
		}
	case []any:
		return "[" + strings.Join(lists.Map(value, brief), ", ") + "]"
	}
	return fmt.Sprint(value)
}
