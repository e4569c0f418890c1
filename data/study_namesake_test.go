package data

import (
	"math/rand/v2"
	"testing"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
)

func TestAUsersCrownIsNotTheBuiltInOne(t *testing.T) {
	own := family.New("crown", func(b *graph.Builder, _ int, _ family.Params, _ *rand.Rand) error {
		b.AddEdge(0, 1)
		return nil
	})
	for _, c := range []struct {
		crown family.Family
		isOwn bool
	}{{own, true}, {family.Crown, false}} {
		study := misplug.Study{Families: []family.Family{c.crown}, Orders: []int{6}, Trials: 2, Algorithms: []*algo.Algorithm{algo.C1}, Quiet: true}
		_, err := LoadStudy(store(t, study))
		_, labels := usersParts(&study, new(misplug.Must(study.Design())))
		if (err != nil) != c.isOwn || (labels != nil) != c.isOwn {
			t.Errorf("own: %v; loading gave %v; the user's parts: %q", c.isOwn, err, labels)
		}
	}
}
