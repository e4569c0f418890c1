package sim

// overlay gives numbers to some nodes. It is a map that is read as fast as a slice, and
// is emptied at the cost of only what it holds.
//
// It is not generic, as every cell would then compile its methods again.
type overlay struct {
	nodes  []int
	values []int
	index  []int32 // by node, one more than its place in the two above, or zero
}

func (o *overlay) len() int { return len(o.nodes) }

func (o *overlay) has(v int) bool { return v < len(o.index) && o.index[v] > 0 }

// get returns the value of v, or the fallback if it has none.
func (o *overlay) get(v, fallback int) int {
	if o.has(v) {
		return o.values[o.index[v]-1]
	}
	return fallback
}

func (o *overlay) set(v, value int) {
	if o.has(v) {
		o.values[o.index[v]-1] = value
		return
	}
	if v >= len(o.index) {
		o.index = append(o.index, make([]int32, v+1-len(o.index))...)
	}
	o.nodes, o.values = append(o.nodes, v), append(o.values, value)
	o.index[v] = int32(len(o.nodes))
}

func (o *overlay) reset() {
	for _, v := range o.nodes {
		o.index[v] = 0
	}
	o.nodes, o.values = o.nodes[:0], o.values[:0]
}
