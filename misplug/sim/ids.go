package sim

import (
	"fmt"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/number"
	"mislab/misplug/internal/rng"
)

// IDs chooses the unique id of each node. The zero value is [GenerationOrder].
type IDs struct {
	shuffled bool
	given    *[]int // a pointer, so that a simulator can tell cheaply that ids are unchanged
}

// The id orders that suit any graph.
var (
	GenerationOrder = IDs{}               // each node's id is its number
	Shuffled        = IDs{shuffled: true} // a uniformly random order
)

const maxID = 2_000_000_000

// GivenIDs gives node v the id ids[v]. They must be distinct and from 0 to 2·10⁹.
func GivenIDs(ids []int) IDs {
	ids = slices.Clone(ids)
	return IDs{given: &ids}
}

// ParseIDs reads generation, shuffled, or a list of ids such as given:2,0,1.
func ParseIDs(text string) (IDs, error) {
	if items, ok := parseGiven(text); ok {
		ids := make([]int, len(items))
		for v, item := range items {
			id, err := number.Whole[int](item)
			if err != nil {
				return IDs{}, fmt.Errorf("sim: id of node %d: %w", v, err)
			}
			ids[v] = id
		}
		return IDs{given: &ids}, nil
	}
	for _, ids := range []IDs{GenerationOrder, Shuffled} {
		if isName(text, ids.String()) {
			return ids, nil
		}
	}
	return IDs{}, fmt.Errorf("sim: unknown id order %q: choose from generation, shuffled, given:ID,ID,…", text)
}

// String returns the text that [ParseIDs] reads.
func (o IDs) String() string {
	switch {
	case o.given != nil:
		return formatGiven(*o.given)
	case o.shuffled:
		return "shuffled"
	}
	return "generation"
}

func (o IDs) fill(poller *interrupt.Poller, ids []int32, random rng.Source) error {
	if o.given != nil {
		return fillGivenIDs(poller, ids, *o.given)
	}
	for v := range ids {
		ids[v] = int32(v)
	}
	if o.shuffled {
		rng.Shuffle(&random, poller, ids)
	}
	return nil
}

func fillGivenIDs(poller *interrupt.Poller, ids []int32, given []int) error {
	if len(given) != len(ids) {
		return fmt.Errorf("sim: %d ids are given for %d nodes", len(given), len(ids))
	}
	for v, id := range given {
		if id < 0 || id > maxID {
			return fmt.Errorf("sim: id %d of node %d is outside 0 to %d", id, v, maxID)
		}
		ids[v] = int32(id)
	}
	sorted := slices.Clone(ids)
	interrupt.Sort(poller, sorted)
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return fmt.Errorf("sim: two nodes have the id %d", sorted[i])
		}
	}
	return nil
}
