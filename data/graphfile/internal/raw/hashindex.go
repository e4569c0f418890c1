package raw

import (
	"encoding/binary"
	"hash/maphash"
)

// hashIndex finds ids by linear probing. Unlike a map, it can look up a batch
// with the cache misses overlapping.
type hashIndex struct {
	entries []hashEntry // a power of two, at most half in use
	count   int
}

type hashEntry struct {
	key   hashKey
	value int32 // the id's index+1, or 0 in a free entry
}

// hashKey is a short id padded with zero bytes, which text never has, or else
// a zero byte and the hash of a long id.
type hashKey [12]byte

// hashSeed decides only where ids are stored, never their order.
var hashSeed = maphash.MakeSeed()

func keyOf(id []byte) (key hashKey, long bool) {
	if long = len(id) > len(key); long {
		binary.LittleEndian.PutUint64(key[1:], maphash.Bytes(hashSeed, id))
	} else {
		copy(key[:], id)
	}
	return key, long
}

// lookAhead sets nodes[i] if ids[i] is short and known. For the others, it
// brings the entries into the cache.
func (h *hashIndex) lookAhead(ids [][]byte, nodes []int32) {
	var keys [queueSize]hashKey
	var homes [queueSize]int
	for i, id := range ids {
		keys[i], _ = keyOf(id)
		homes[i] = h.home(keys[i])
	}
	var entries [queueSize]hashEntry
	for i := range ids {
		entries[i] = h.entries[homes[i]]
	}
	for i, id := range ids {
		e, at := entries[i], homes[i]
		for e.value != 0 && e.key != keys[i] {
			at = h.after(at)
			e = h.entries[at]
		}
		if e.value != 0 && len(id) <= len(hashKey{}) {
			nodes[i] = e.value - 1
		}
	}
}

// slot returns the value for id. If that is 0, the caller must set it.
func (h *hashIndex) slot(id []byte, list []string) *int32 {
	if 2*h.count >= len(h.entries) {
		h.grow()
	}
	e := h.find(id, list)
	if e.value == 0 {
		e.key, _ = keyOf(id)
		h.count++
	}
	return &e.value
}

// find returns the entry of id, or the free one where it belongs.
func (h *hashIndex) find(id []byte, list []string) *hashEntry {
	key, long := keyOf(id)
	for i := h.home(key); ; i = h.after(i) {
		if e := &h.entries[i]; e.value == 0 || e.key == key && (!long || list[e.value-1] == string(id)) {
			return e
		}
	}
}

func (h *hashIndex) home(key hashKey) int {
	return int(maphash.Bytes(hashSeed, key[:])) & (len(h.entries) - 1)
}
func (h *hashIndex) after(i int) int { return (i + 1) & (len(h.entries) - 1) }

func (h *hashIndex) grow() {
	old := h.entries
	h.entries = make([]hashEntry, max(2*len(old), 16))
	for _, e := range old {
		if e.value == 0 {
			continue
		}
		i := h.home(e.key)
		for h.entries[i].value != 0 {
			i = h.after(i)
		}
		h.entries[i] = e
	}
}
