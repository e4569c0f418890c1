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
	c := &chain{question: q, poller: interrupt.NewPoller(ctx), independent: map[uint32][]movers{}}
	c.Load(&c.poller, q.Algorithm, g, space.Numbered(g.Order()), MaxConfigurations)
	c.startMemo()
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
		NewChain: func(ctx context.Context) markov.Chain { return c.question.newChain(ctx, c.Config.Graph) },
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
	r.MinStable = c.extreme(solution, func(x markov.Values) float64 { return -x.Success })
	r.MaxMoves = c.extreme(solution, func(x markov.Values) float64 { return x.Cost })
	r.MaxSteps = c.extreme(solution, func(x markov.Values) float64 { return x.Steps })
	if q.adversary { // one that is worst for the time need not be so for the size
		r.Size, r.MinSize, r.MaxSize = math.NaN(), Extreme{Value: math.NaN()}, Extreme{Value: math.NaN()}
		return r, nil
	}
	r.MinSize = c.extreme(solution, func(x markov.Values) float64 { return -sizeOf(x) })
	r.MaxSize = c.extreme(solution, sizeOf)
	if r.MinStable.Value < 1 { // a size is then a ratio of two rounded values
		r.RelativeError *= 2
	}
	if r.RelativeError > Tolerance {
		return nil, markov.ErrStiff
	}
	return r, nil
}

func sizeOf(x markov.Values) float64 { return x.Payoff / x.Success }

// extreme returns the greatest value over all starts, and the first start that has it. A
// least value is sought as its negative, whose sign is dropped.
func (c *chain) extreme(solution *markov.Solution, valueOf func(markov.Values) float64) Extreme {
	greatest, start := math.Inf(-1), int32(-1)
	for config := range c.Size {
		if value := valueOf(solution.At(config)); value > greatest {
			greatest, start = value, config
		}
	}
	if start < 0 {
		return Extreme{Value: math.NaN()}
	}
	return Extreme{math.Abs(greatest), c.Names(start)}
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
