package check

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"mislab/misplug/internal/exact"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// question is an algorithm, a scheduler and a measure, prepared for use on many graphs.
type question struct {
	exact.Question
	measure Measure

	gravest sim.Outcome // that which no other run can outdo
	maxGain int32       // the most that a step can count, unless it follows rounds
}

// questions returns each algorithm with each scheduler.
func (s Survey) questions() (questions []*question, err error) {
	pairs, err := exact.Questions(s.Algorithms, s.Schedulers, s.Workers)
	switch {
	case err != nil:
		return nil, fmt.Errorf("check: %w", err)
	case s.Search < 0:
		return nil, fmt.Errorf("check: budget %d is negative", s.Search)
	case s.Search > 0 && s.Measure == Size:
		return nil, errors.New("check: a search is for moves, steps or rounds: sizes are only found exactly")
	case s.Measure != "" && !slices.Contains(measures, s.Measure):
		return nil, unknownMeasure(string(s.Measure))
	}
	for _, pair := range pairs {
		q := &question{Question: pair.ForAdversary(), measure: cmp.Or(s.Measure, Moves), gravest: sim.Livelock, maxGain: 1}
		if s.Search == 0 && (q.Random || q.NeverSilent || q.measure == Size) {
			q.gravest = sim.Illegitimate
		}
		if q.measure == Moves {
			q.maxGain = space.MaxNodes
		}
		questions = append(questions, q)
	}
	return questions, nil
}

// followsRounds reports whether it matters which nodes a round still waits for. Under a
// synchronous scheduler each step is a round.
func (q *question) followsRounds() bool { return q.measure == Rounds && q.Freedom != freedom.AllNodes }

// isPlain reports whether a step is known by its movers and counts by them alone, so
// that a [frame] can go through the steps without listing them.
func (q *question) isPlain() bool {
	return !q.IsGeneral() && !q.Random && q.CanSplitSteps() && !q.followsRounds()
}

// gain returns what a step adds to a measure that does not follow rounds.
func (q *question) gain(movers uint32) int32 { return min(int32(bits.OnesCount32(movers)), q.maxGain) }
