package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/graph"
	"mislab/misplug/internal/exact"
	"mislab/misplug/internal/progress"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// pass is one pass of a survey over a stream of graphs. It cuts the work into a
// task for each graph, question and id order. Workers solve the tasks, and the pass
// folds their findings, in the same order, into the worst case of each question.
type pass struct {
	Survey
	questions []*question
	progress  *progress.Late
	isOrder   bool                // the graphs are all those of an order, whose cost was announced
	emit      func(*Result) error // takes each graph's results; nil to keep the worst

	queue *queue
	worst []*worstSoFar // one for each question
}

// worstSoFar is the worst that a question has met, and what it has looked at.
type worstSoFar struct {
	finding
	question         *question
	ratios           []*finding // for the worst of the sizes, see keepWorstRatios
	graphs, idOrders int
	lastGraph        int // the position in the stream of the last one counted
}

// isAnswered reports whether nothing worse can be found.
func (w *worstSoFar) isAnswered() bool { return w.outcome == w.question.gravest }

// findings returns what is to be reported after the last graph.
func (w *worstSoFar) findings() []*finding {
	if w.outcome == "" { // every graph had sizes, which went to the ratios
		return w.ratios
	}
	return []*finding{&w.finding}
}

var errNoGraphs = errors.New("check: no graphs")

// worstOf returns each question's worst case over all the graphs.
func (p *pass) worstOf(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) ([]*Result, error) {
	if err := p.run(ctx, graphs); err != nil && !errors.Is(err, exact.ErrStopped) {
		return nil, err
	}
	if p.worst[0].graphs == 0 {
		return nil, errNoGraphs
	}
	var results []*Result
	for _, worst := range p.worst {
		for _, f := range worst.findings() {
			r, err := p.result(worst, f)
			if err != nil {
				return nil, err
			}
			results = append(results, r)
		}
	}
	return results, nil
}

func (p *pass) run(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) error {
	defer p.progress.Finish()
	if graphs == nil {
		return errNoGraphs
	}
	p.worst = lists.Map(p.questions, func(q *question) *worstSoFar { return &worstSoFar{question: q} })
	p.queue = newQueue(ctx, p.Workers, p.solve, p.fold)
	defer p.queue.workers.Close()
	err := p.submitAll(ctx, graphs)
	// What came before a bad graph counts first, as it would with one worker.
	return cmp.Or(p.queue.drain(), err)
}

func (p *pass) submitAll(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) error {
	position := 0
	for g, err := range graphs {
		if err != nil {
			return err
		}
		position++
		if g == nil {
			return fmt.Errorf("check: graph %d is nil", position)
		}
		plans, err := p.admit(ctx, g)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			return refusal(g, err)
		}
		for i, worst := range p.worst {
			if err := p.submit(task{worst: worst, position: position}, g, plans[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func refusal(g *graph.Graph, reason error) error {
	if g.Name() == "" {
		return fmt.Errorf("check: %w", reason)
	}
	return fmt.Errorf("check: %s: %w", g.Name(), reason)
}

// admit returns each question's approach to g, or why g is refused.
func (p *pass) admit(ctx context.Context, g *graph.Graph) (plans []approach, err error) {
	if p.Search > 0 {
		return slices.Repeat([]approach{{each: p.Search.cost()}}, len(p.questions)), nil
	}
	plans = make([]approach, len(p.questions))
	var total cost
	for i, q := range p.questions {
		plans[i], err = p.plan(ctx, q, g)
		if err != nil {
			return nil, err
		}
		c := plans[i].cost()
		if err := q.affords(c, g.Order()); err != nil {
			return nil, err
		}
		total += c
	}
	if !p.isOrder {
		p.announce("the next graph", total)
	}
	return plans, nil
}

// submit makes a task for each id order, and then one that marks their end.
func (p *pass) submit(t task, g *graph.Graph, plan approach) error {
	numbered := space.Numbered(g.Order())
	orders := slices.Values([][]int32{numbered})
	if plan.orders != nil {
		orders = plan.orders.All()
	}
	t.memory = plan.memory
	t.confirms = p.emit != nil && plan.orders == nil
	for order := range orders {
		if p.isNeedless(&t) {
			break
		}
		t.graph, t.ids = g, order
		if plan.renumbers {
			t.graph, t.ids = space.Renumbered(g, order), numbered
		}
		if err := p.queue.add(t, plan.each); err != nil {
			return err
		}
	}
	return p.queue.add(task{worst: t.worst, isEnd: true}, 0)
}

// isNeedless reports whether a task's question is already answered.
func (p *pass) isNeedless(t *task) bool {
	return t.worst.isAnswered() && (p.emit == nil || t.worst.lastGraph == t.position)
}

// solve runs on a worker.
func (p *pass) solve(ctx context.Context, e *explorer, t *task) (err error) {
	defer interrupt.Catch(&err)
	q := t.worst.question
	if p.Search > 0 {
		t.finding = p.search(ctx, q, t.graph)
	} else {
		e.progress = p.progress
		t.finding = e.explore(ctx, q, t.graph, t.ids)
	}
	if !t.confirms {
		return nil
	}
	return p.addWitness(q, &t.finding)
}

// addWitness confirms a finding, unless that is done or is not wanted.
func (p *pass) addWitness(q *question, f *finding) error {
	if f.witness != nil || (p.MovesOnly && f.outcome == sim.Stable) {
		return nil
	}
	return f.confirm(q)
}

// fold takes in the next task in order.
func (p *pass) fold(t *task) error {
	worst := t.worst
	switch {
	case t.isEnd:
		return p.finishGraph(worst)
	case p.isNeedless(t):
		return nil
	case t.err != nil:
		return t.err
	}
	worst.idOrders++
	if worst.lastGraph != t.position {
		worst.lastGraph = t.position
		worst.graphs++
	}
	worst.absorb(&t.finding)
	return nil
}

// finishGraph follows the last task of a question on a graph.
func (p *pass) finishGraph(worst *worstSoFar) error {
	if worst.question == p.questions[len(p.questions)-1] {
		p.progress.AddGraph()
	}
	if p.emit != nil {
		r, err := p.result(worst, &worst.finding)
		if err != nil {
			return err
		}
		worst.finding, worst.graphs, worst.idOrders = finding{}, 0, 0
		return p.emit(r)
	}
	if worst.sizes != nil {
		worst.ratios = keepWorstRatios(worst.ratios, &worst.finding)
		worst.finding = finding{}
	}
	if lists.All(p.worst, (*worstSoFar).isAnswered) {
		return exact.ErrStopped
	}
	return nil
}

func (p *pass) result(worst *worstSoFar, f *finding) (*Result, error) {
	q := worst.question
	if err := p.addWitness(q, f); err != nil {
		return nil, err
	}
	r := &Result{
		Graph: f.graph, Algorithm: q.Source, Scheduler: q.Scheduler, Measure: q.measure,
		Outcome: f.outcome, Exact: p.Search == 0 || f.outcome == sim.Livelock,
		Witness: f.witness, Graphs: worst.graphs, IDOrders: worst.idOrders,
	}
	switch q.measure {
	case Moves:
		r.Moves = f.count
	case Steps:
		r.Steps = f.count
	case Rounds:
		r.Rounds = f.count
	}
	if f.sizes != nil {
		r.Sizes = new(f.sizes.Sizes)
	}
	if f.unfair != nil && f.hasCount() {
		if err := f.unfair.confirm(q); err != nil {
			return nil, err
		}
		r.UnfairLivelock = f.unfair.witness
	}
	return r, nil
}
