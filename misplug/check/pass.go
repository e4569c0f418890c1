package check

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"mislab/internal/lists"
	"mislab/misplug/graph"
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
	isOrder   bool               // the graphs are all those of an order, whose cost was announced
	emit      func(*Result) bool // takes each graph's results; nil to keep the worst

	queue   *queue
	worst   []worstSoFar  // one for each question
	ratios  []worstRatios // the same, for the worst of the sizes
	stopped bool          // nothing more is wanted
}

// worstSoFar is the worst that a question has met, and what it has looked at.
type worstSoFar struct {
	finding
	graphs, idOrders int
	lastGraph        int // the position in the stream of the last one counted
}

var (
	errNoGraphs = errors.New("check: no graphs")
	errStopped  = errors.New("check: stopped") // ends the queue's work; no user sees it
)

// worstOf returns each question's worst case over all the graphs.
func (p *pass) worstOf(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) ([]*Result, error) {
	if err := p.run(ctx, graphs); err != nil {
		return nil, err
	}
	if p.worst[0].graphs == 0 {
		return nil, errNoGraphs
	}
	var results []*Result
	for question := range p.questions {
		for _, f := range p.findings(question) {
			r, err := p.result(question, f)
			if err != nil {
				return nil, err
			}
			results = append(results, r)
		}
	}
	return results, nil
}

// findings returns what is to be reported of a question after the last graph.
func (p *pass) findings(question int) []*finding {
	worst := &p.worst[question]
	if p.Measure == Size && worst.outcome == sim.Stable {
		return p.ratios[question].findings()
	}
	return []*finding{&worst.finding}
}

func (p *pass) run(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) error {
	defer p.progress.Finish()
	if graphs == nil {
		return errNoGraphs
	}
	p.worst = make([]worstSoFar, len(p.questions))
	p.ratios = lists.Map(p.questions, func(*question) worstRatios { return worstRatios{} })
	p.queue = newQueue(ctx, p.Workers, p.solve, p.fold)
	defer p.queue.close()
	submitErr := p.submitAll(ctx, graphs)
	// What came before a bad graph counts first, as it would with one worker.
	foldErr := p.queue.drain()
	switch {
	case p.stopped:
		return nil
	case foldErr != nil:
		return foldErr
	}
	return submitErr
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
		for i := range p.questions {
			t := task{question: i, position: position, finding: finding{graph: g}}
			if err := p.submit(t, plans[i]); err != nil {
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
		plans[i], err = q.plan(ctx, g, p.scope())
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

func (p *pass) scope() idScope {
	switch {
	case p.isOrder:
		return allNumberings
	case p.AllIDs:
		return allIDs
	}
	return asNumbered
}

// submit makes a task for each id order, and then one that marks their end.
func (p *pass) submit(t task, plan approach) (err error) {
	g := t.graph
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
		t.ids = order
		if plan.renumbers {
			t.ids = numbered
			t.graph, err = space.Renumbered(g, order)
			if err != nil {
				return err
			}
		}
		if err := p.queue.add(t, plan.each); err != nil {
			return err
		}
	}
	return p.queue.add(task{question: t.question, isEnd: true}, 0)
}

// isNeedless reports whether a task's question is already answered.
func (p *pass) isNeedless(t *task) bool {
	worst := &p.worst[t.question]
	return worst.outcome == p.questions[t.question].gravest && (p.emit == nil || worst.lastGraph == t.position)
}

// solve runs on a worker.
func (p *pass) solve(ctx context.Context, e *explorer, t *task) (err error) {
	q := p.questions[t.question]
	if p.Search > 0 {
		t.finding, err = p.search(ctx, q, t.graph)
	} else {
		e.progress = p.progress
		t.finding, err = e.explore(ctx, q, t.graph, t.ids)
	}
	if err != nil || !t.confirms {
		return err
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
	switch {
	case t.isEnd:
		return p.finishGraph(t.question)
	case p.isNeedless(t):
		return nil
	case t.err != nil:
		return t.err
	}
	worst := &p.worst[t.question]
	worst.idOrders++
	if worst.lastGraph != t.position {
		worst.lastGraph = t.position
		worst.graphs++
	}
	worst.absorb(&t.finding)
	return nil
}

// finishGraph follows the last task of a question on a graph.
func (p *pass) finishGraph(question int) error {
	if question == len(p.questions)-1 {
		p.progress.AddGraph()
	}
	worst := &p.worst[question]
	if p.emit == nil {
		if worst.sizes != nil {
			p.ratios[question].consider(&worst.finding)
			worst.finding = finding{score: worst.score}
		}
		p.stopped = p.allAnswered()
	} else {
		r, err := p.result(question, &worst.finding)
		if err != nil {
			return err
		}
		*worst = worstSoFar{}
		p.stopped = !p.emit(r)
	}
	if p.stopped {
		return errStopped
	}
	return nil
}

// allAnswered reports whether no later graph can be worse for any question.
func (p *pass) allAnswered() bool {
	for i, q := range p.questions {
		if p.worst[i].outcome != q.gravest {
			return false
		}
	}
	return true
}

func (p *pass) result(question int, f *finding) (*Result, error) {
	q, worst := p.questions[question], &p.worst[question]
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
		r.Sizes = f.sizes.report()
	}
	if f.unfair != nil && f.hasCount() {
		if err := f.unfair.confirm(q); err != nil {
			return nil, err
		}
		r.UnfairLivelock = f.unfair.witness
	}
	return r, nil
}
