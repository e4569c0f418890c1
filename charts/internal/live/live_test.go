package live

import (
	"strings"
	"testing"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
)

// The script loops over the moves of every step that has passed, so it would stop
// at a null.
func TestAStrikeThatChangesNothingIsAnEmptyStep(t *testing.T) {
	network := &figure.Network{Nodes: []figure.XY{{}}, Names: []label.Text{"a"}, Series: []int{0}}
	f := figure.Figure{
		Series: []figure.Series{{Name: "out"}, {Name: "in"}},
		Panels: []figure.Panel{{Network: network}},
		Replay: &figure.Replay{Steps: [][]figure.Move{nil, {{To: 1, Rule: "RIn"}}}, Strikes: map[int]figure.Strike{0: {Number: 1}}},
	}
	if err := f.Prepare(Budget); err != nil {
		t.Fatal(err)
	}
	sheet, err := f.Arrange(figure.Paper{Width: 300, Family: typeface.Sans, TypeSize: figure.TextSize})
	if err != nil {
		t.Fatal(err)
	}
	const want = `"steps":[[],[[0,1,"RIn"]]]`
	if scripts, err := Scripts(sheet); err != nil || !strings.Contains(scripts, want) {
		t.Errorf("got error %v, and want %s in %.3000s", err, want, scripts)
	}
}
