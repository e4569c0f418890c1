package raw

import (
	"cmp"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/words"
)

const (
	pageSize   = 256
	smallLimit = 1 << 26
)

// idTable numbers ids in order of first appearance. Small integers, the ids of
// nearly all large files, are looked up in pages rather than hashed.
type idTable struct {
	list   []string
	pages  []*[pageSize]int32 // index+1, or 0 for an id not yet seen
	others hashIndex
}

// onlySmallIntegers reports whether all ids are in the pages.
func (t *idTable) onlySmallIntegers() bool { return t.others.count == 0 }

func (t *idTable) index(id []byte) int {
	var slot *int32
	if n := smallInteger(id); n >= 0 {
		slot = t.slot(n)
	} else {
		slot = t.others.slot(id, t.list)
	}
	if *slot == 0 {
		t.list = append(t.list, string(id))
		*slot = int32(len(t.list))
	}
	return int(*slot - 1)
}

// smallInteger returns -1 for an id that does not go in the pages.
func smallInteger(id []byte) int {
	if n, ok := words.Natural(id); ok && n < smallLimit && (id[0] != '0' || len(id) == 1) {
		return n
	}
	return -1
}

// lookAhead sets nodes[i] to the index of ids[i], or to -1 if that is not quickly found.
func (t *idTable) lookAhead(ids [][]byte, nodes []int32) {
	for i, id := range ids {
		nodes[i] = int32(smallInteger(id))
	}
	for i, n := range nodes {
		nodes[i] = t.indexOfSmall(int(n))
	}
	if !t.onlySmallIntegers() {
		t.others.lookAhead(ids, nodes)
	}
}

func (t *idTable) indexOfSmall(n int) int32 {
	if page := n / pageSize; n >= 0 && page < len(t.pages) && t.pages[page] != nil {
		return t.pages[page][n%pageSize] - 1
	}
	return -1
}

func (t *idTable) has(id string) bool {
	if n := smallInteger([]byte(id)); n >= 0 {
		return t.indexOfSmall(n) >= 0
	}
	return !t.onlySmallIntegers() && t.others.find([]byte(id), t.list).value != 0
}

func (t *idTable) slot(n int) *int32 {
	page := n / pageSize
	if missing := page + 1 - len(t.pages); missing > 0 {
		t.pages = append(t.pages, make([]*[pageSize]int32, missing)...)
	}
	if t.pages[page] == nil {
		t.pages[page] = new([pageSize]int32)
	}
	return &t.pages[page][n%pageSize]
}

// ranks returns the final number of each id: by value if all are numbers, and
// otherwise by first appearance.
func (t *idTable) ranks() []int32 {
	ranks := make([]int32, len(t.list))
	for rank, v := range t.sorted() {
		ranks[v] = int32(rank)
	}
	return ranks
}

func (t *idTable) sorted() []int32 {
	order := make([]int32, 0, len(t.list))
	if t.onlySmallIntegers() {
		for _, page := range t.pages {
			for i := 0; page != nil && i < pageSize; i++ {
				if page[i] != 0 {
					order = append(order, page[i]-1)
				}
			}
		}
		return order
	}
	values, numeric := make([]float64, len(t.list)), true
	for v, id := range t.list {
		order = append(order, int32(v))
		if numeric {
			values[v], numeric = words.Decimal(id)
		}
	}
	if numeric {
		slices.SortFunc(order, func(u, v int32) int {
			if values[u] != values[v] {
				return cmp.Compare(values[u], values[v])
			}
			a, b := t.list[u], t.list[v] // integers too long for a float64
			if values[u] < 0 {
				a, b = b, a
			}
			return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
		})
	}
	return order
}

const queueSize = 128

// Queue holds back the ids of a few edges. Looking ids up is most of the
// work in a large edge list, and in a batch the cache misses overlap.
type Queue struct {
	ids   [queueSize][]byte
	nodes [queueSize]int32
	count int
}

// Join is [Graph.Join], done by the next [Queue.Flush] at the latest.
func (q *Queue) Join(d *Graph, source, target []byte) {
	q.ids[q.count] = append(q.ids[q.count][:0], source...)
	q.ids[q.count+1] = append(q.ids[q.count+1][:0], target...)
	if q.count += 2; q.count == queueSize {
		q.Flush(d)
	}
}

// Flush adds the edges that are held back.
func (q *Queue) Flush(d *Graph) {
	ids, nodes := q.ids[:q.count], q.nodes[:q.count]
	q.count = 0
	d.ids.lookAhead(ids, nodes)
	for i := 0; i < len(ids); i += 2 {
		if u, v := nodes[i], nodes[i+1]; u >= 0 && v >= 0 {
			d.AddEdge(int(u), int(v))
		} else {
			d.Join(ids[i], ids[i+1])
		}
	}
}
