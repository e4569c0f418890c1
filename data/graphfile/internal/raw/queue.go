package raw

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
