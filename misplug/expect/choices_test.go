package expect

import (
	"context"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mislab/internal/lists"
	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/family"
	"mislab/misplug/internal/space"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

func adversarial(t rapid.TB, a *algo.Algorithm, s sim.Scheduler) *question {
	survey := surveyOf(a, s)
	survey.Adversary = true
	q, err := lists.Only(survey.questions())
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func TestEachChoiceComesOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.SampledFrom([]*algo.Algorithm{algo.TwoState, algo.ThreeState, testalgo.Packing}).Draw(t, "a")
		s := rapid.SampledFrom([]sim.Scheduler{sim.Central, sim.LocallyCentral, sim.Distributed}).Draw(t, "s")
		c := adversarial(t, a, s).newChain(context.Background(), testgraph.Random(4, 7).Draw(t, "g"))
		eligible := (1<<c.N - 1) &^ (1 << rapid.IntRange(0, c.N).Draw(t, "resting"))
		var got, want []uint32
		c.eachChoice(0, uint32(eligible), uint32(eligible), func(movers uint32) { got = append(got, movers) })
		for set := uint32(1); set < 1<<c.N; set++ {
			isIndependent := !slices.ContainsFunc(slices.Collect(space.Nodes(set)), func(v int) bool { return c.Adjacent[v]&set != 0 })
			splits := a == algo.TwoState // the others are never silent, or read at distance two
			isNeeded := bits.OnesCount32(set) == 1 ||
				s == sim.LocallyCentral && !splits && isIndependent ||
				s == sim.Distributed && (!splits || c.Component(set) == set)
			if isNeeded && set&^uint32(eligible) == 0 {
				want = append(want, set)
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("got %b, want %b", got, want)
		}
	})
}

// Many choices lead to the same configuration, whose transitions are held only once.
func TestTheProbeCountsAConfigurationOnce(t *testing.T) {
	testenv.Slow(t)
	g, err := family.Path.Generate(18, 0)
	if err == nil {
		err = adversarial(t, algo.TwoState, sim.Distributed).probe(t.Context(), g)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestLeadsToFirstAgreesWithTheSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.SampledFrom([]*algo.Algorithm{algo.C1, algo.D1, algo.TwoState, algo.ThreeState, testalgo.Pointing}).Draw(t, "a")
		s := rapid.SampledFrom([]sim.Scheduler{sim.Distributed, sim.Synchronous}).Draw(t, "s")
		c := adversarial(t, a, s).newChain(context.Background(), testgraph.Random(1, 4).Draw(t, "g"))
		for config := int32(1); config < c.Size; config++ {
			var steps markov.Transitions
			c.leaveByChance(config, &steps)
			if want := slices.Contains(steps.To, 0); c.leadsToFirst(config) != want {
				t.Fatalf("%v: want %v", c.Names(config), want)
			}
		}
	})
}
