package check

import (
	"fmt"
	"strings"

	"mislab/misplug/sim"
)

// Adversaries: central schedulers that try to make a run long. They are for
// [sim.Run] and for studies, and any run of theirs is a lower bound on the worst
// case under a central or a distributed scheduler.
var (
	// Greedy moves the node that leaves the most nodes eligible, and of several the
	// one with the highest number. A step looks again at the nodes within two edges of
	// the last mover, or four if the algorithm's guards look two edges away.
	Greedy = sim.NewPriorityScheduler("greedy", (*sim.Candidate).Gain)

	// LadderAdversary moves the eligible node with the highest number. From
	// [sim.AllOut] on family.Ladder, each stage then doubles the moves of C4b and
	// D4b, and on the reversed ladder those of C4i and D4i.
	LadderAdversary = sim.NewDeterministicScheduler("ladder", func(w *sim.View) []int {
		return w.Eligible[len(w.Eligible)-1:]
	})
)

// ParseScheduler is [sim.ParseScheduler], and knows the adversaries too. A user's
// scheduler may have the name of one, so compare values to tell which it is.
func ParseScheduler(name string) (sim.Scheduler, error) {
	for _, adversary := range []sim.Scheduler{Greedy, LadderAdversary} {
		if strings.EqualFold(strings.TrimSpace(name), adversary.String()) {
			return adversary, nil
		}
	}
	s, err := sim.ParseScheduler(name)
	if err != nil {
		err = fmt.Errorf("%w; the adversaries are %s and %s", err, Greedy, LadderAdversary)
	}
	return s, err
}
