package charts

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/sim"
)

const maxReplayMoves = 50_000

// Replay plays a run on its graph, from a [sim.Result] with Record set or from a
// witness of the checker. It has buttons to play, pause and step, rings the nodes
// that moved, names their rules, and goes round the cycle of a livelock. It shows
// the strikes of a recurring fault too, with the nodes and links that they move, add or remove.
//
// As an image it is a few of the configurations: all of them for a short run on a
// small graph. The limits are those of [Graph], 50,000 moves, and
// 300,000 nodes and edges in all the graphs that strikes leave.
func Replay(trace *sim.Trace) Figure {
	if err := checkTrace(trace); err != nil {
		return Figure{err: err}
	}
	marks, err := marksOf(trace)
	if err != nil {
		return Figure{err: err}
	}
	original := trace.Graph
	trace = new(*trace)
	trace.Graph, trace.Start, trace.Steps = keepGraph(trace.Graph), slices.Clone(trace.Start), lists.Map(trace.Steps, slices.Clone)
	trace.IDs, trace.Strikes = slices.Clone(trace.IDs), lists.Map(trace.Strikes, func(e sim.Event) sim.Event {
		if e.Moves = slices.Clone(e.Moves); e.Graph == original {
			e.Graph = trace.Graph
		}
		return e
	})
	return Figure{describe: func(view) (*figure.Figure, error) {
		scenes, err := scenesOf(trace)
		if err != nil {
			return nil, err
		}
		start := scenes[0]
		legend := legendOrder(marks)
		series := lists.Map(marks, func(m mark) int { return slices.Index(legend, m) })
		start.Series = series[:len(trace.Start)]
		f := &figure.Figure{Series: markSeries(legend), Replay: newReplay(trace, series[len(trace.Start):], scenes), Data: func() *table.Table { return traceData(trace) }}
		f.Panels = stills(start, f.Replay)
		f.Summary = label.Join(" on ", keyOfAlgorithm(trace.Algorithm).label(), familyLabel(trace.Graph.Name())) + ": " + f.Replay.Ending
		f.Note = f.Summary + ". Rings mark the nodes that have just moved" + keepIf(len(trace.Strikes) > 0, label.Text(" or been struck")) + "."
		return f, nil
	}}
}

func checkTrace(t *sim.Trace) error {
	if t == nil || t.Graph == nil || t.Algorithm == nil {
		return errors.New("there is no trace to replay: set Record in the run's options")
	}
	if t.Moves() > maxReplayMoves {
		return fmt.Errorf("%d moves are over the limit of %d for a replay", t.Moves(), maxReplayMoves)
	}
	return checkStrikes(t)
}

// marksOf returns the mark of each node at the start, then that of each move, and then
// those of a table's states, all of which the legend shows.
func marksOf(t *sim.Trace) (marks []mark, err error) {
	membership, err := t.Membership()
	if err != nil {
		return nil, err
	}
	g := t.Graph
	add := func(v int, state algo.State) (fits bool) {
		if v < 0 || v >= g.Order() {
			return false
		}
		inSet, isState := membership(v, state)
		marks = append(marks, markOf(t.Algorithm, state, inSet))
		return isState
	}
	fits := len(t.Start) == t.Graph.Order()
	for v, state := range t.Start {
		fits = fits && add(v, state)
	}
	if !fits {
		return nil, errors.New("the trace's start does not give each node a state of its algorithm")
	}
	for e := range t.Events() {
		if e.Graph != g {
			g = e.Graph
			if membership, err = (&sim.Trace{Graph: g, IDs: e.IDs, Algorithm: t.Algorithm}).Membership(); err != nil {
				return nil, err
			}
		}
		for _, m := range e.Moves {
			fits = fits && add(m.Node, m.To)
		}
		if len(e.Moves) == 0 && e.Strike == 0 || !fits {
			return nil, fmt.Errorf("%s of the trace does not fit its graph and algorithm", e)
		}
	}
	if len(t.Algorithm.Rules()) > 0 {
		for _, state := range t.Algorithm.States() {
			add(0, state)
		}
	}
	simplify(t.Algorithm, marks)
	return marks, nil
}

// newReplay is given the series that each move leads to, and [scenesOf] the trace.
func newReplay(t *sim.Trace, series []int, scenes []*figure.Network) *figure.Replay {
	made := label.Join(" and ", keepIf(len(t.Strikes) > 0, label.Count(len(t.Strikes), "strike")), label.Count(t.Moves(), "move"))
	r := &figure.Replay{CycleStart: -1, Ending: label.Of(string(t.Outcome)) + " after " + made, Strikes: make(map[int]figure.Strike)}
	switch t.Outcome {
	case sim.Livelock: // which begins after the last strike
		r.CycleStart, r.Ending = t.CycleStart+len(t.Strikes), label.Format("livelock, in which steps %d to %d repeat for ever", t.CycleStart+1, len(t.Steps))
	case sim.Limit:
		r.Ending = "still moving after " + made
	}
	g, ids, current := t.Graph, t.IDs, slices.Clone(scenes[0].Series)
	for e := range t.Events() {
		if e.Strike > 0 {
			var scene *figure.Network
			if e.Graph != g {
				scene, scenes = scenes[1], scenes[1:]
				scene.Series = carriedOver(current, ids, e, series)
				g, ids, current = e.Graph, e.IDs, slices.Clone(scene.Series)
			}
			r.Strikes[len(r.Steps)] = figure.Strike{Number: e.Strike, Network: scene}
		}
		var step []figure.Move
		// Where a strike has done more, the nodes whose links changed with that would crowd it out.
		showsLinks := !slices.ContainsFunc(e.Moves, func(m sim.Move) bool { return m.Rule != sim.NewLinks })
		for _, m := range e.Moves {
			shown := figure.Move{Node: m.Node, To: series[0], Rule: label.Of(m.Rule)}
			if e.Strike == 0 && t.Algorithm.Draws(m.Rule) {
				shown.Rule += "\u00a0draws\u00a0" + label.Of(string(m.To))
			}
			if e.Strike == 0 || m.Rule != sim.NewLinks || showsLinks {
				step = append(step, shown)
			}
			current[m.Node], series = series[0], series[1:]
		}
		r.Steps = append(r.Steps, step)
	}
	return r
}

// stills returns the start and some evenly spaced configurations up to the last. Those
// between are just after strikes, if there are any.
func stills(start *figure.Network, r *figure.Replay) []figure.Panel {
	steps, count := len(r.Steps), len(r.Steps)
	switch {
	case len(start.Nodes) > 60:
		count = min(steps, 2)
	case steps > 8:
		count = 5
	}
	strikes, isShown := slices.Sorted(maps.Keys(r.Strikes)), map[int]bool{steps - 1: true}
	for k := 1; k < count; k++ {
		if len(strikes) > 0 && count < steps {
			isShown[strikes[k*len(strikes)/count]] = true
		} else {
			isShown[k*steps/count-1] = true
		}
	}
	panels := []figure.Panel{{Title: "Start", Network: start}}
	network, series, struck := start, slices.Clone(start.Series), 0
	for i, step := range r.Steps {
		title := "Step " + label.Int(i+1-struck)
		if strike, isStrike := r.Strikes[i]; isStrike {
			title, struck = "Strike "+label.Int(strike.Number), struck+1
			if strike.Network != nil {
				network, series = strike.Network, slices.Clone(strike.Network.Series)
			}
		}
		for _, m := range step {
			series[m.Node] = m.To
		}
		if isShown[i] {
			still := *network
			still.Series, still.Ringed = slices.Clone(series), lists.Map(step, func(m figure.Move) int { return m.Node })
			panels = append(panels, figure.Panel{Title: label.Join(": ", title, stepLabel(step, network.Names)), Network: &still})
		}
	}
	return panels
}

// stepLabel names the rules of a step, with their nodes if those are few.
func stepLabel(step []figure.Move, names []label.Text) label.Text {
	var rules []label.Text
	nodes := make(map[label.Text][]label.Text)
	for _, m := range step {
		if nodes[m.Rule] == nil {
			rules = append(rules, m.Rule)
		}
		nodes[m.Rule] = append(nodes[m.Rule], names[m.Node])
	}
	return label.Join("; ", lists.Map(rules, func(rule label.Text) label.Text {
		if len(nodes[rule]) > 4 {
			return rule + " at " + label.Count(len(nodes[rule]), "node")
		}
		return rule + "\u00a0at\u00a0" + label.Join(", ", nodes[rule]...)
	})...)
}

// traceData lists the start as step 0, and then the moves and what the strikes changed.
func traceData(t *sim.Trace) *table.Table {
	data := dataTable("step", "node", "rule", "from", "to")
	for v, state := range t.Start {
		addRow(data, intCell(0), textCell(t.Graph.Label(v)), table.Cell{}, table.Cell{}, textCell(string(state)))
	}
	for e := range t.Events() {
		for _, m := range e.Moves {
			rule := keepIf(e.Strike > 0, e.String()+": ") + m.Rule
			addRow(data, intCell(e.Step), textCell(e.Graph.Label(m.Node)), textCell(rule), textCell(string(m.From)), textCell(string(m.To)))
		}
	}
	return data
}
