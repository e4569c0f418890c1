package sim

// word is all that decides a node's move. From the top bit down:
//
//	listed | pending | state (3 bits) | counter 0 | counter 1 | …
//
// Counter q counts the neighbors that answer query q, so a neighbor's move is
// one addition. For the query "at least k?" it starts k below 1000…0, so its top bit
// is set exactly when the count has reached k: that bit is the answer.
type word uint64

const (
	listed  word = 1 << 63 // the node is in the machine's list
	pending word = 1 << 62 // the current round waits for the node

	stateShift = 59

	maxPackedQueries = 5 // with more, the shifted copies in keyTable.key would collide
	keyShift         = stateShift - maxPackedQueries
)

// key is a word cut down to the ten bits that matter, for use as an index:
//
//	listed | pending | state (3 bits) | answer 0 | answer 1 | … | answer 4
type key uint

const keyCount = 1 << (64 - keyShift)

// bits returns the key shifted to the top of a word, where its flags and its state
// have their usual places.
func (k key) bits() word { return word(k) << keyShift }

// keyTable is how words are read and refreshed.
type keyTable struct {
	mask   word // the flags, the state and each counter's top bit
	gather word // has a bit for each distance by which an answer must be shifted

	// A node that has become eligible must be listed, and one that is not
	// eligible no longer holds up the round. By key, these are the flags to flip
	// for that, and what it adds to the counts.
	flips      [keyCount]word
	increments [keyCount]listCounts
}

// key returns the key of a word. The multiplication adds up shifted copies of the
// masked word, and each copy brings one answer up to its place below the state.
func (t *keyTable) key(w word) key { return key((w & t.mask) * t.gather >> keyShift) }

// set enters what refreshing does to a node with the key.
func (t *keyTable) set(k key, eligible bool) {
	switch {
	case eligible && k.bits()&listed == 0:
		t.flips[k], t.increments[k] = listed, oneListed
	case !eligible && k.bits()&pending != 0:
		t.flips[k], t.increments[k] = pending, oneSettled
	}
}

// listCounts is two numbers that a loop of refreshes updates with one addition. The
// low 32 bits are the length of the list. The high 32 are how many nodes have
// settled: stopped holding up the round, by moving or by no longer being eligible.
type listCounts uint64

const (
	oneListed  listCounts = 1
	oneSettled listCounts = 1 << 32
)

func (c listCounts) length() uint32 { return uint32(c) }
func (c listCounts) settled() int   { return int(c >> 32) }
