package live

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mislab/charts/internal/label"
)

// bundled lists the kinds of series that need no script beyond ECharts itself,
// no map and no function.
var bundled = []string{
	"bar", "boxplot", "candlestick", "effectScatter", "funnel", "gauge", "graph", "heatmap", "line", "parallel",
	"pie", "radar", "sankey", "scatter", "sunburst", "themeRiver", "tree", "treemap",
}

// Own returns the HTML of a user's own ECharts option, at a size in pixels. The
// chart runs no code, makes no markup and fetches nothing, and its note names the
// settings that were dropped for that.
func Own(option map[string]any, width, height int) (string, error) {
	data, err := json.Marshal(option)
	if err != nil {
		return "", fmt.Errorf(`the chart cannot be written, as ECharts takes "-" for a missing number: %w`, err)
	}
	var plain object
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&plain); err != nil {
		return "", err
	}
	if err := checkSeries(plain["series"]); err != nil {
		return "", err
	}
	var dropped []string
	defuse(plain, &dropped)
	c := chart{Width: width, Height: height, Option: plain, Own: true}
	if dropped != nil {
		slices.Sort(dropped)
		c.Note = "Left out, as they would run code or reach the network: " + strings.Join(slices.Compact(dropped), ", ") + "."
	}
	scripts, err := c.scripts()
	return `<div class="mislab-figure"><p>` + OwnSummary.HTML() + `</p>` + scripts + `</div>`, err
}

// OwnSummary stands for a user's chart where it cannot be drawn.
const OwnSummary label.Text = "A go-echarts chart, which shows in a trusted notebook."

func checkSeries(value any) error {
	all, _ := value.([]any)
	if len(all) == 0 {
		return errors.New("the chart has no series")
	}
	for _, item := range all {
		s, _ := item.(object)
		kind, _ := s["type"].(string)
		if !slices.Contains(bundled, kind) || s["coordinateSystem"] == "geo" {
			return fmt.Errorf("a series of type %q needs a script, map or function from elsewhere: these do not: %s", kind, strings.Join(bundled, ", "))
		}
	}
	return nil
}

// defuse takes from a decoded option all that could act, and lists it.
func defuse(value any, dropped *[]string) {
	switch v := value.(type) {
	case []any:
		for i, item := range v {
			if text, ok := item.(string); ok && isRemoteImage(text) {
				v[i], *dropped = "circle", append(*dropped, "symbol")
			}
			defuse(item, dropped)
		}
	case object:
		for key, member := range v {
			if acts(key, member) {
				delete(v, key)
				*dropped = append(*dropped, key)
			}
			defuse(v[key], dropped)
		}
		// Tooltips are HTML unless they are drawn on the canvas.
		tooltips, _ := v["tooltip"].([]any) // there can be a list of them, or just one
		for _, tooltip := range append(slices.Clip(tooltips), v["tooltip"]) {
			if settings, ok := tooltip.(object); ok {
				settings["renderMode"] = "richText"
				if format, ok := settings["formatter"].(string); ok {
					settings["formatter"] = strings.NewReplacer("<br/>", "\n", "<br />", "\n", "<br>", "\n").Replace(format)
				}
			}
		}
	}
}

func acts(key string, value any) bool {
	text, isText := value.(string)
	switch key {
	case "name", "text", "subtext", "value", "source", "target": // these are only ever shown
		return false
	case "dataView":
		return true
	case "link", "sublink", "image", "cursor":
		return isText
	}
	return strings.Contains(text, "__f__") || isRemoteImage(text)
}

func isRemoteImage(symbol string) bool {
	return strings.HasPrefix(symbol, "image://") && !strings.HasPrefix(symbol, "image://data:")
}
