package expect

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/graph"
	"mislab/misplug/internal/exact"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// question is an algorithm, a scheduler and a start, prepared for use on many graphs.
type question struct {
	exact.Question
	start     sim.Start
	adversary bool
}

// hasChoices reports whether there is an adversary, and anything for it to decide.
func (q *question) hasChoices() bool { return q.adversary && q.Freedom != freedom.AllNodes }

// questions returns each algorithm with each scheduler.
func (s Survey) questions() ([]*question, error) {
	pairs, err := exact.Questions(s.Algorithms, s.Schedulers, s.Workers)
	if err := cmp.Or(err, s.Start.Err()); err != nil {
		return nil, fmt.Errorf("expect: %w", err)
	}
	if _, err := sim.ParseStart(s.Start.String()); err != nil { // a user's start with a built-in's name has an Err
		return nil, fmt.Errorf("expect: the probabilities of the custom start %q are unknown: use a built-in or a given start", s.Start)
	}
	return lists.Map(pairs, func(pair exact.Question) *question {
		if s.Adversary {
			pair = pair.ForAdversary()
		}
		return &question{pair, s.Start, s.Adversary}
	}), nil
}

func (q *question) newChain(ctx context.Context, g *graph.Graph) *chain {
	c := &chain{question: q, poller: interrupt.NewPoller(ctx)}
	c.Load(&c.poller, q.Algorithm, g, space.Numbered(g.Order()), MaxConfigurations)
	c.startMemo()
	return c
}

// asSolved returns the chain with any adversary.
func (c *chain) asSolved() markov.Chain {
	if c.question.hasChoices() {
		return &process{chain: c}
	}
	return c
}

// starts returns the configurations among which the start chooses, evenly.
func (c *chain) starts() func(config int32) bool {
	start := c.question.start
	isUniform := start.String() == sim.Uniform.String()
	isNoWait := start.String() == sim.NoWait.String()
	switch {
	case isUniform || isNoWait && c.Wait < 0:
		return func(int32) bool { return true }
	case isNoWait:
		return func(config int32) bool {
			for v := range c.N {
				if c.State(config, v) == c.Wait {
					return false
				}
			}
			return true
		}
	}
	// The others are one configuration, which a run of no steps shows.
	run, err := sim.Replay(c.Config.Graph, c.question.Source, start, sim.GenerationOrder, nil)
	interrupt.AbortOn(err)
	only := c.Number(run.Start())
	return func(config int32) bool { return config == only }
}

func (c *chain) problem(workers int, progress func(states int)) markov.Problem {
	return markov.Problem{
		States: c.Size, Workers: workers, Progress: progress,
		NewChain: func(ctx context.Context) markov.Chain { return c.question.newChain(ctx, c.Config.Graph).asSolved() },
	}
}

// solve returns the expectations on g.
func (q *question) solve(ctx context.Context, g *graph.Graph, workers int, progress func(states int)) (_ *Result, err error) {
	defer interrupt.Catch(&err)
	c := q.newChain(ctx, g)
	starts := c.starts()
	solution, err := markov.Solve(ctx, c.problem(workers, progress))
	if err != nil {
		return nil, err
	}
	mean, relativeError := solution.Mean(starts)
	r := &Result{
		Graph: g, Algorithm: q.Source, Scheduler: q.Scheduler, Start: q.start, Adversary: q.adversary, Graphs: 1,
		Stable: mean.Success, Moves: mean.Cost, Steps: mean.Steps, Size: sizeOf(mean), RelativeError: relativeError,
	}
	c.findExtremes(r, solution)
	if q.adversary { // one that is worst for the time need not be so for the size
		r.Size, r.MinSize, r.MaxSize = math.NaN(), Extreme{Value: math.NaN()}, Extreme{Value: math.NaN()}
		return r, nil
	}
	if r.MinStable.Value < 1 { // a size is then a ratio of two rounded values
		r.RelativeError *= 2
	}
	if r.RelativeError > Tolerance {
		return nil, markov.ErrStiff
	}
	return r, nil
}

func sizeOf(x markov.Values) float64 { return x.Payoff / x.Success }

// peak is the greatest value so far, and the first configuration that has it.
type peak struct {
	value  float64
	config int32 // −1 while there is none
}

func (p *peak) raise(value float64, config int32) {
	if value > p.value {
		*p = peak{value, config}
	}
}

func (c *chain) findExtremes(r *Result, solution *markov.Solution) {
	none := peak{math.Inf(-1), -1}
	minStable, maxMoves, maxSteps, minSize, maxSize := none, none, none, none, none
	for config := range c.Size {
		x := solution.At(config)
		minStable.raise(-x.Success, config)
		maxMoves.raise(x.Cost, config)
		maxSteps.raise(x.Steps, config)
		minSize.raise(-sizeOf(x), config)
		maxSize.raise(sizeOf(x), config)
	}
	extreme := func(p peak) Extreme {
		if p == none {
			return Extreme{Value: math.NaN()}
		}
		return Extreme{math.Abs(p.value), c.Names(p.config)}
	}
	r.MinStable, r.MaxMoves, r.MaxSteps = extreme(minStable), extreme(maxMoves), extreme(maxSteps)
	r.MinSize, r.MaxSize = extreme(minSize), extreme(maxSize)
}

// explain says which case an error is about.
func (q *question) explain(ctx context.Context, g *graph.Graph, err error) error {
	switch {
	case err == nil || ctx.Err() != nil:
		return ctx.Err()
	case g.Name() != "":
		return fmt.Errorf("expect: %s: %s, %s: %w", g.Name(), q.Name, q.Scheduler, err)
	}
	return fmt.Errorf("expect: %s, %s: %w", q.Name, q.Scheduler, err)
}
