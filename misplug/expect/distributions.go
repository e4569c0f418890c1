package expect

import (
	"context"
	"errors"
	"math/bits"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/internal/progress"
	"mislab/misplug/internal/space"
)

// Distributions are the probabilities that a run stabilizes, and does so in a given way.
// So Size sums to [Result.Stable], and so does Steps with Later.
type Distributions struct {
	// Size[k] is for a set of k nodes.
	Size []float64
	// InSet[v] is for a set that holds node v.
	InSet []float64
	// Steps[t] is for exactly t steps, and Later for more than Steps lists. The list
	// ends once Later is below 10⁻¹² of the whole, or else at 10,000 steps, or sooner
	// where more would take minutes or exceed the [Tolerance].
	Steps []float64
	Later float64
}

// Distributions follows the result's start forwards through its chain. That is a pass
// over the chain for each step listed, on one core. A result with an adversary has none.
func (r *Result) Distributions(ctx context.Context) (*Distributions, error) {
	if r.Adversary {
		return nil, errors.New("expect: there are no distributions under an adversary, as each value has its own worst one")
	}
	survey := surveyOf(r.Algorithm, r.Scheduler)
	survey.Start = r.Start
	q, err := lists.Only(survey.questions())
	if err != nil {
		return nil, err
	}
	d, err := interrupt.Await(ctx, func() (*Distributions, error) { return r.distribute(ctx, q) })
	return d, q.explain(ctx, r.Graph, err)
}

func (r *Result) distribute(ctx context.Context, q *question) (_ *Distributions, err error) {
	defer interrupt.Catch(&err)
	if _, err := q.admit(ctx, r.Graph); err != nil {
		return nil, err
	}
	bar := progress.StartLate(r.quiet, 0)
	defer bar.Finish()
	c := q.newChain(ctx, r.Graph)
	flow := markov.NewFlow(ctx, c.problem(1, bar.AddConfigurations), c.starts())
	// The first n events are the nodes, and the others the sizes.
	events := flow.Events(2*c.N+1, func(config int32, happen func(event int)) {
		set := c.Members(config)
		for v := range space.Nodes(set) {
			happen(v)
		}
		happen(c.N + bits.OnesCount32(set))
	})
	d := &Distributions{InSet: events[:c.N:c.N], Size: events[c.N:]}
	d.Steps, d.Later = flow.Steps()
	return d, nil
}
