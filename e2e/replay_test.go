package e2e

import (
	"testing"

	"mislab/charts"
	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func TestReplayShowsNodesMoving(t *testing.T) {
	t.Parallel()
	b := graph.NewBuilder(2)
	b.SetPosition(1, graph.Point{X: 4})
	b.JoinWithin(2)
	toAndFro := sim.NewFault("to and fro", func(d *sim.Damage) error {
		d.MoveNode(1, graph.Point{X: float64(d.Strike * d.Strike)})
		return nil
	})
	run := misplug.Must(sim.Run(t.Context(), misplug.Must(b.Build()), algo.Ikeda, sim.Options{Fault: toAndFro.Recurring(2, 1), Record: true}))
	page := openFigure(t, testenv.Browser(t), charts.Replay(run.Trace))
	for _, c := range []struct{ button, status, shown string }{
		{"Step", "Strike 1 of 2: new place at 1", "0.25 in 1"},
		{"Step", "Step 1 of 2: ROut at 1 (in → out)", "0.25 out 1"},
		{"Step", "Strike 2 of 2: new place at 1", "1 out 0"},
		{"Step", "stable after 2 strikes and 2 moves", "1 in 0"},
		{"Back", "Strike 2 of 2", "1 out 0"},
	} {
		page.MustElementR("button", c.button).MustClick()
		page.until(`all(".mislab-status")[0].textContent.includes("` + c.status + `")`)
		const placeStateAndEdges = `o.series[0].data.filter(d => d.name === "1").map(d => [d.value[0], o.series[0].categories[d.category].name, o.series[0].links.length].join(" ")).join()`
		if got := page.chart(placeStateAndEdges); got != c.shown {
			t.Errorf("at %q the chart has %s, want %s", c.status, got, c.shown)
		}
	}
}
