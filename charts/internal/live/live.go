// Package live writes a figure as HTML: an image, which a script replaces with an
// ECharts chart of the same layout where scripts run.
//
// Of go-echarts it takes only the options. The pages that go-echarts renders are
// blank in notebooks, and run any script that they find in a label.
package live

import (
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/echarts"
	"mislab/internal/lists"
)

// DPI is the resolution at which a screen shows a figure.
const DPI = 112

// Budget is the number of points that keeps a notebook small and quick.
const Budget = 2500

// Larger figures, which cannot be thinned, stay images.
const maxEdges, maxPoints = 20_000, 2 * Budget

//go:embed live.js
var source string

// chart is what the script needs to draw a figure.
type chart struct {
	Script string  `json:"script"` // the file of ECharts, where Jupyter serves it
	Width  int     `json:"width"`
	Height int     `json:"height"`
	Note   string  `json:"note"`
	Option any     `json:"option"`
	Font   *font   `json:"font,omitempty"`
	Replay *replay `json:"replay,omitempty"`
	Own    bool    `json:"own,omitempty"` // the option is a user's, and complete
}

// font is a font file with just the characters of a chart.
type font struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// Scripts returns the elements that bring the image of a sheet to life.
func Scripts(s *figure.Sheet) (_ string, err error) {
	if _, edges := s.Size(); edges > maxEdges || s.Points() > maxPoints {
		return "", nil
	}
	var run *replay
	if s.Replay != nil {
		run = newReplay(s)
		first := s.Panels[0]
		first.Title = ""
		start := figure.Figure{Title: s.Title, Note: s.Note, Series: s.Series, Legend: s.Legend, Panels: []figure.Panel{first}}
		paper := s.Paper
		paper.Width, paper.Height = s.Zoom*min(s.Width, 300+float64(len(first.Network.Nodes))), 0
		if s, err = start.Arrange(paper); err != nil {
			return "", err
		}
	}
	option, err := marshal(newOption(s, false))
	if err != nil {
		return "", err
	}
	c := chart{Width: pixels(s, s.Width), Height: pixels(s, s.SmallPrint.Top), Note: s.Note.String(), Option: json.RawMessage(option), Replay: run}
	if embedsFont(s) {
		// Ticks that appear on zooming need every digit.
		subset := s.Paper.Family.Main().Subset(string(option) + c.Note + "0123456789.,−×⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
		c.Font = &font{fmt.Sprintf("mislab%08x", crc32.ChecksumIEEE(subset)), subset}
	}
	return c.scripts()
}

func (c chart) scripts() (string, error) {
	c.Script = echarts.FileName
	// Marshal escapes angle brackets, so no label can end the element.
	data, err := json.Marshal(c)
	return fmt.Sprintf("\n<script type=\"application/json\">%s</script>\n<script>%s</script>", data, script()), err
}

// Fragment returns the HTML of a sheet, given its PNG image and its [Scripts].
func Fragment(s *figure.Sheet, image []byte, scripts string) string {
	return fmt.Sprintf(`<div class="mislab-figure"><img alt="%s" width="%d" style="max-width:100%%;height:auto" src="data:image/png;base64,%s">%s</div>`,
		label.Of(s.Summary.String()).HTML(), pixels(s, s.Width), base64.StdEncoding.EncodeToString(image), scripts)
}

// replay is a [figure.Replay] in few bytes.
type replay struct {
	Steps      [][][3]any `json:"steps"` // node, new series and rule; the script needs a list even for no moves
	CycleStart int        `json:"cycleStart"`
	Ending     string     `json:"ending"`
	RingColor  string     `json:"ringColor"`

	Strikes map[int]*network `json:"strikes,omitempty"` // by step, with any new network
}

func newReplay(s *figure.Sheet) *replay {
	r := s.Replay
	c := &replay{
		Steps: make([][][3]any, len(r.Steps)), CycleStart: r.CycleStart, Ending: r.Ending.String(),
		RingColor: s.Paper.RingColor.String(), Strikes: make(map[int]*network),
	}
	for i, strike := range r.Strikes {
		c.Strikes[i] = nil
		if strike.Network != nil {
			c.Strikes[i] = compact(strike.Network)
		}
	}
	for i, step := range r.Steps {
		c.Steps[i] = lists.Map(step, func(m figure.Move) [3]any { return [3]any{m.Node, m.To, m.Rule.String()} })
	}
	return c
}

// script returns the source without comments and indentation, as every figure
// carries a copy.
func script() string {
	var b strings.Builder
	for line := range strings.Lines(source) {
		if line = strings.TrimLeft(line, " "); line != "\n" && !strings.HasPrefix(line, "//") {
			b.WriteString(line)
		}
	}
	return b.String()
}
