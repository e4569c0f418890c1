package optimum

// one is the unit of the fixed-point shares and prices.
const (
	oneBits = 16
	one     = 1 << oneBits

	maxPrice = 1 << 30
)

// cut says that an independent set has at most limit of the nodes, which form
// a clique or an odd cycle.
type cut struct {
	nodes []int32
	limit int32
	price int32
}

// relaxation is the linear program in which a share of a node may be taken.
// It is solved roughly, by the primal-dual method of Chambolle and Pock. Any
// prices at all give a valid Lagrangian bound, so roughness only weakens it.
type relaxation struct {
	*problem
	needs   []need
	stride  []int64 // of each node's share
	ahead   []int32 // the shares, extrapolated
	reduced []int64 // each node's cost at the current prices
	value   int64   // the bound at the current prices
	work    int     // of one iteration
}

// need says that the options of a needy node have a whole share between them.
type need struct {
	node    int32
	options []int32
}

func newRelaxation(p *problem) *relaxation {
	n := len(p.nodes)
	x := &relaxation{problem: p, stride: make([]int64, n), ahead: make([]int32, n), reduced: make([]int64, n)}
	if !p.plain {
		x.needs = make([]need, 0, n)
		lists := make([]int32, 0, p.size)
		for v, at := range p.nodes {
			if !at.needy {
				continue
			}
			start := len(lists)
			if at.open {
				lists = append(lists, int32(v))
			}
			for _, u := range p.adjacent[v] {
				if p.nodes[u].open {
					lists = append(lists, u)
				}
			}
			x.needs = append(x.needs, need{int32(v), lists[start:]})
		}
		p.spend(p.size)
	}
	x.prepare()
	return x
}

// prepare works out what follows from the constraints and their prices.
func (x *relaxation) prepare() {
	x.value, x.work = 0, 2*len(x.nodes)
	for v, at := range x.nodes {
		x.stride[v], x.reduced[v] = 0, int64(at.cost*count(at.open))*one
	}
	enter := func(nodes []int32, limit, price int64) {
		x.value -= limit * price
		x.work += 4 + len(nodes)
		for _, v := range nodes {
			x.stride[v]++
			x.reduced[v] += price
		}
	}
	for _, n := range x.needs {
		enter(n.options, 1, -int64(x.nodes[n.node].price))
	}
	for _, c := range x.cuts {
		enter(c.nodes, int64(c.limit), int64(c.price))
	}
	for v, constraints := range x.stride {
		x.stride[v] = int64(uint32(one*count(x.nodes[v].open)) / uint32(max(constraints, 1)))
		x.value += min(x.reduced[v], 0)
	}
	x.work = x.work * 2 / 3
	x.spend(2 * x.work)
}

// iterate moves the shares against their reduced costs, and then the prices
// toward the constraints that the shares break.
func (x *relaxation) iterate() {
	nodes, ahead, reduced := x.nodes, x.ahead, x.reduced
	for v := range nodes {
		old := nodes[v].share
		share := int32(min(max(int64(old)-reduced[v]*x.stride[v]>>oneBits, 0), one))
		nodes[v].share, ahead[v] = share, 2*share-old
	}
	var value int64
	for _, n := range x.needs {
		price := &nodes[n.node].price
		x.reprice(price, n.options, 1, -1)
		value += int64(*price)
	}
	for i := range x.cuts {
		c := &x.cuts[i]
		x.reprice(&c.price, c.nodes, c.limit, 1)
		value -= int64(c.price) * int64(c.limit)
	}
	for _, cost := range reduced {
		value += min(cost, 0)
	}
	x.value = value
	x.spend(x.work)
}

// reprice updates the price of the constraint sign·(Σ shares − limit) ≤ 0.
func (x *relaxation) reprice(price *int32, nodes []int32, limit int32, sign int64) {
	ahead, reduced := x.ahead, x.reduced
	excess := -int64(limit) * one
	for _, v := range nodes {
		excess += int64(ahead[v])
	}
	if excess *= sign; excess <= 0 && *price == 0 {
		return
	}
	next := min(max(int64(*price)+excess/int64(max(len(nodes), 1)), 0), maxPrice)
	change := sign * (next - int64(*price))
	*price = int32(next)
	for _, v := range nodes {
		reduced[v] += change
	}
}

// roundUp turns a fixed-point bound into a bound on a whole cost.
func roundUp(value int64) int { return int((value + one - 1) >> oneBits) }

func (p *problem) inheritedBound() int { return roundUp(newRelaxation(p).value) }

// effort says how hard to work on a relaxation. Each round adds cuts and then
// iterates.
type effort struct {
	rounds, iterations int
	oddCycles          bool
}

var (
	atRoot   = effort{rounds: 40, iterations: 25, oddCycles: true}
	atBranch = effort{rounds: 3, iterations: 40}
)

// tighten raises the problem's lower bound toward cutoff.
func (x *relaxation) tighten(cutoff int, e effort) {
	for range e.rounds {
		if x.lower >= cutoff || x.exhausted() {
			return
		}
		x.separate(e.oddCycles && x.plain)
		x.prepare()
		for i := 0; i < e.iterations && x.lower < cutoff && !x.exhausted(); i++ {
			x.iterate()
			x.lower = max(x.lower, roundUp(x.value))
		}
	}
}

// fix decides the nodes for which the other choice would cost cutoff or more,
// except for the one that is being branched on.
func (x *relaxation) fix(r *reducer, cutoff int, branch int32) {
	for v, at := range x.nodes {
		switch cost := x.reduced[v]; {
		case !at.open || int32(v) == branch || roundUp(x.value+max(cost, -cost)) < cutoff:
		case cost > 0:
			r.drop(int32(v))
		default:
			r.take(int32(v))
		}
	}
}
