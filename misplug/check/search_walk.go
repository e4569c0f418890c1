package check

import (
	"context"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/cycle"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/space"
	"mislab/misplug/internal/tournament"
	"mislab/misplug/sim"
)

// walker runs strategies on one graph. Unlike a scheduler given to package sim, it
// finds the leader of a step without a pass over the eligible nodes.
//
// What it takes off the budget decides where a search ends, so changing an amount
// changes the results for a seed.
type walker struct {
	*question
	*rules.Table // which the question has too, but further to reach in a hot loop
	n, rows      int
	inRounds     bool // whether the question follows them
	turns        int  // see strategy
	maxMoves     int
	budget       Budget // what is left
	poller       interrupt.Poller

	model    rules.Model
	states   []int // the model's
	config   rules.Config
	verifier rules.Verifier
	strategy *strategy
	made     []uint8        // by slot, how often its move was made, up to turns−1
	choices  []rules.Choice // by node
	fresh    []rules.Choice // what the model has just said of them
	eligible tournament.Tree
	movers   []int
	targets  []int  // the states to which they go
	moving   []bool // by node, whether it is among the movers; all false between steps
	outcomes []rules.Outcome
	nodes    []int32 // all of them
	around   []int32 // a mover and its neighbors

	moves, steps int
	cycles       cycle.Detector[int]
	cycleStart   int // for a livelock or a lost goal, the steps that come before it
	rounds
}

// stretch is the part of a walk from after its first steps up to some number of them.
type stretch struct{ first, steps int }

func newWalker(ctx context.Context, q *question, g *graph.Graph, budget Budget) *walker {
	n := g.Order()
	turns := 3
	if n > 10_000 { // no budget would tune that many
		turns = 1
	}
	w := &walker{
		question: q, Table: q.Table, n: n, rows: len(q.Rows), inRounds: q.followsRounds(),
		turns: turns, maxMoves: max(2_000_000, 10*n),
		budget: budget, poller: interrupt.NewPoller(ctx),
		config: rules.Config{Graph: g}, moving: make([]bool, n), fresh: make([]rules.Choice, n), nodes: space.Numbered(n),
	}
	w.model = q.NewModel(&w.poller)
	return w
}

// walk runs a strategy to its end, or to that of the budget. A configuration met
// again is a livelock, as a scheduler could repeat the steps in between.
func (w *walker) walk(s *strategy) score {
	w.begin(s)
	for {
		switch {
		case w.isInLivelock():
			return score{outcome: sim.Livelock}
		case (w.eligible.Empty() || w.NeverSilent) && w.meetsGoal():
			return w.finish()
		case w.eligible.Empty():
			w.cycleStart = w.steps
			return score{outcome: sim.Illegitimate}
		case w.steps == 0 && w.measure == Rounds: // a round has begun, so it takes a step
		case w.moves >= w.maxMoves || w.budget <= 0:
			return score{outcome: sim.Limit, count: w.count()}
		}
		w.step()
	}
}

// finish ends a walk that has met its goal. If nodes can still move, one more step
// tries to lose it.
func (w *walker) finish() score {
	reached, steps := score{outcome: sim.Stable, count: w.count()}, w.steps
	if !w.eligible.Empty() {
		w.step()
		if !w.meetsGoal() {
			w.cycleStart = steps
			return score{outcome: sim.Illegitimate}
		}
		w.steps = steps
	}
	return reached
}

func (w *walker) count() int {
	switch {
	case w.measure == Moves:
		return w.moves
	case w.inRounds:
		return len(w.roundStarts)
	}
	return w.steps
}

func (w *walker) isInLivelock() bool {
	if w.inRounds {
		return w.repeatsRounds()
	}
	w.cycleStart = w.steps - w.cycles.Length()
	return w.cycles.Length() > 0
}

func (w *walker) meetsGoal() bool {
	if w.NeverSilent {
		w.budget -= Budget(w.n + w.config.Graph.Size())
	}
	verdict, err := w.verifier.Verify(&w.poller, w.Table, &w.config)
	interrupt.AbortOn(err)
	return verdict.Legitimate
}

// record repeats a walk to write it down: all of it if it has a count, and otherwise
// only the stretch in which it fails.
func (w *walker) record(s *strategy, reached score, end stretch) finding {
	w.begin(s)
	for !reached.hasCount() && w.steps < end.first && !w.eligible.Empty() {
		w.step()
	}
	f := finding{score: reached, graph: w.config.Graph, ids: s.ids, start: make([]algo.State, w.n)}
	for v := range f.start {
		f.start[v] = w.stateOf(v)
	}
	for w.steps < end.steps && !w.eligible.Empty() {
		w.step()
		f.schedule = append(f.schedule, slices.Clone(w.movers))
		if w.Random {
			f.drawn = append(f.drawn, lists.Map(w.movers, w.stateOf))
		}
	}
	return f
}

func (w *walker) stateOf(v int) algo.State { return algo.State(w.model.Name(v, w.states[v])) }

// load gives the model a strategy's ids.
func (w *walker) load(s *strategy) {
	w.config.IDs = s.ids
	interrupt.AbortOn(w.model.Load(&w.config))
}

// begin puts the walker at the start of a strategy's run.
func (w *walker) begin(s *strategy) {
	s.used = s.used[:0]
	w.strategy, w.moves, w.steps = s, 0, 0
	w.config.IDs = s.ids
	if w.IsGeneral() { // a node may have fewer values since its id was changed
		w.load(s)
		for v := range s.start {
			s.start[v] = min(s.start[v], w.model.Count(v)-1)
		}
	}
	interrupt.AbortOn(w.model.Reset(s.start))
	w.states = w.model.States()
	w.cycles.Start(s.start)
	w.choices = memory.Cleared(w.choices, w.n)
	w.made = memory.Cleared(w.made, w.n*w.rows)
	w.eligible.Reset(w.n)
	if w.inRounds {
		w.forgetRounds()
	}
	w.refresh(w.nodes)
	w.budget -= Budget(1 + w.n + 2*w.config.Graph.Size() + len(s.priorities)/16)
}

// slot numbers the move that an eligible node would make, by node and then row.
func (w *walker) slot(v int) int { return v*w.rows + int(w.choices[v]) - 1 }

// turn returns the index of an eligible node's priority.
func (w *walker) turn(v int) int { return w.slot(v)*w.turns + int(w.made[w.slot(v)]) }

func (w *walker) priority(v int) uint32 { return w.strategy.priorities[w.turn(v)] }

// refresh finds the rules of some nodes, and enters them in the tournament.
func (w *walker) refresh(nodes []int32) {
	const goGuardWork = 64
	w.poller.Work(len(nodes))
	if w.HasGoGuards() {
		for i, v := range nodes {
			degree := w.config.Graph.Degree(int(v))
			w.budget -= Budget(4 + degree)
			w.poller.Work(goGuardWork + degree)
			interrupt.AbortOn(w.model.Choose(nodes[i:i+1], w.fresh))
		}
	} else {
		interrupt.AbortOn(w.model.Choose(nodes, w.fresh))
	}
	for _, v := range nodes {
		if w.fresh[v] != w.choices[v] {
			w.choices[v] = w.fresh[v]
			w.rank(int(v))
		}
	}
}

// rank tells the tournament that the rule of v has changed.
func (w *walker) rank(v int) {
	if w.choices[v] == rules.None {
		w.budget -= Budget(w.eligible.Set(v, false, 0))
		w.serve(v)
		return
	}
	w.budget -= Budget(w.eligible.Set(v, true, w.priority(v)))
	w.noteUse(v)
}

func (w *walker) noteUse(v int) {
	if s := w.strategy; len(s.used) < len(s.priorities) { // a bound on memory
		s.used = append(s.used, w.turn(v))
	}
}

func (w *walker) step() {
	// Only a draw makes a cycle of one step, so the search for one loses little by
	// starting afresh after the first. Its snapshots then fall on the powers of two.
	if w.steps == 1 && w.cycles.Length() == 0 {
		w.cycles.Start(w.states)
	}
	if w.inRounds {
		w.chooseMoversInRound()
	} else {
		w.chooseMovers()
	}
	w.cycles.Step(w.states)
	w.steps++
	w.moves += len(w.movers)
	w.targets = w.targets[:0]
	for _, v := range w.movers { // all read the configuration before the step
		w.targets = append(w.targets, w.target(v))
	}
	for i, v := range w.movers {
		w.move(v, w.targets[i])
	}
	for _, v := range w.movers {
		w.refreshAround(v)
	}
}

// refreshAround refreshes a node that has moved, and those that can see it.
func (w *walker) refreshAround(v int) {
	g, before := w.config.Graph, w.choices[v]
	w.around = append(append(w.around[:0], int32(v)), g.Neighbors(v)...)
	w.refresh(w.around)
	if w.Random && w.choices[v] == before && before != rules.None {
		w.rank(v) // it has the same rule, for another turn
	}
	if w.Distance == 2 {
		for _, u := range g.Neighbors(v) {
			w.refresh(g.Neighbors(int(u)))
		}
	}
}

// chooseMovers takes the leader, and those of its team that can be reached from it.
func (w *walker) chooseMovers() {
	if w.Freedom == freedom.AllNodes {
		w.movers = w.eligible.AppendAll(w.movers[:0])
		return
	}
	leader := w.eligible.Winner()
	w.movers = w.movers[:0]
	w.enlist(leader)
	team := w.priority(leader) % teams
	if w.Freedom == freedom.OneNode || team == 0 {
		return
	}
	if !w.CanSplitSteps() {
		w.enlistEverywhere(team)
		return
	}
	for i := 0; i < len(w.movers); i++ { // they grow meanwhile
		neighbors := w.config.Graph.Neighbors(w.movers[i])
		w.poller.Work(len(neighbors))
		for _, u := range neighbors {
			if w.canJoin(int(u), team) {
				w.enlist(int(u))
			}
		}
	}
}

// enlistEverywhere is for where it matters that distant nodes move together.
func (w *walker) enlistEverywhere(team uint32) {
	g := w.config.Graph
	w.budget -= Budget(w.n)
	w.poller.Work(w.n + g.Size())
	isMoving := func(u int32) bool { return w.moving[u] }
	for v := range w.n {
		if w.canJoin(v, team) && (w.Freedom == freedom.AnyNodes || !slices.ContainsFunc(g.Neighbors(v), isMoving)) {
			w.enlist(v)
		}
	}
}

func (w *walker) canJoin(v int, team uint32) bool {
	return w.choices[v] != rules.None && !w.moving[v] && w.priority(v)%teams == team
}

func (w *walker) enlist(v int) {
	w.movers = append(w.movers, v)
	w.moving[v] = true
}

// target returns the state to which a mover goes.
func (w *walker) target(v int) int {
	if row := w.Row(w.choices[v]); !row.Draws && !w.IsGeneral() {
		return int(row.To)
	}
	var err error
	w.outcomes, err = w.model.Outcomes(w.outcomes[:0], v, w.choices[v])
	interrupt.AbortOn(err)
	if len(w.outcomes) == 1 {
		return w.outcomes[0].State
	}
	w.budget -= Budget(len(w.outcomes))
	return w.outcomes[w.priority(v)/teams%uint32(len(w.outcomes))].State
}

func (w *walker) move(v, to int) {
	from, slot := w.states[v], w.slot(v)
	interrupt.AbortOn(w.model.Set(v, to))
	w.moving[v] = false
	w.made[slot] = min(w.made[slot]+1, uint8(w.turns-1))
	w.cycles.Move(v, from, to)
	if w.inRounds {
		w.roundCycles.Move(v, from, to)
		w.serve(v)
	}
	degree := w.config.Graph.Degree(v)
	w.budget -= Budget(1 + 2*degree)
	w.poller.Work(degree)
}
