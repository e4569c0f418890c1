package connected

import (
	"math/bits"

	"mislab/misplug/internal/rng"
)

// canonical returns the same code for graphs exactly if they are isomorphic:
// the greatest over the numberings that sort the nodes by color.
func canonical(m *matrix, n int) Code {
	l := labeler{matrix: m, n: n, colors: colors(m, n)}
	l.extend(0, 1<<n-1, 0)
	return l.best
}

// colors gives nodes that an isomorphism can map to each other the same number: the
// degree, and below it hashes of what the node sees one and two edges away. Equal
// colors of unlike nodes would cost only time.
func colors(m *matrix, n int) (color [MaxOrder]uint64) {
	for v := range n {
		color[v] = uint64(bits.OnesCount32(m[v]))
	}
	for range 2 {
		var hashed [MaxOrder]uint64
		for v := range n {
			source := rng.Source(color[v])
			hashed[v] = source.Uint64() >> 40 // 24 bits, so that a sum of them fits in 28
		}
		for v := range n {
			color[v] <<= 28
			for rest := m[v]; rest != 0; rest &= rest - 1 {
				color[v] += hashed[bits.TrailingZeros32(rest)]
			}
		}
	}
	return color
}

// labeler searches the numberings of a graph for the one with the greatest code.
type labeler struct {
	*matrix
	n        int
	colors   [MaxOrder]uint64
	numbered [MaxOrder]int // the node that has each number so far
	best     Code
}

// extend tries each way to give the next number to one of the nodes left. The
// code holds the columns of the nodes that have their numbers.
func (l *labeler) extend(next int, left uint32, code Code) {
	bitsToCome := (l.n*(l.n-1) - next*(next-1)) / 2
	if code < l.best>>bitsToCome {
		return // it has already fallen behind the best
	}
	if left == 0 {
		l.best = code
		return
	}
	var tried uint32
	for rest := l.ofGreatestColor(left); rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		if l.hasTwin(v, tried) {
			continue
		}
		tried |= 1 << v
		var column Code
		for i, u := range l.numbered[:next] {
			adjacent := l.matrix[v] >> u & 1
			column |= Code(adjacent) << i
		}
		l.numbered[next] = v
		l.extend(next+1, left&^(1<<v), code<<next|column)
	}
}

// ofGreatestColor returns those of a set of nodes that have its greatest color.
func (l *labeler) ofGreatestColor(nodes uint32) (greatest uint32) {
	var color uint64
	for ; nodes != 0; nodes &= nodes - 1 {
		v := bits.TrailingZeros32(nodes)
		switch {
		case l.colors[v] > color:
			greatest, color = 1<<v, l.colors[v]
		case l.colors[v] == color:
			greatest |= 1 << v
		}
	}
	return greatest
}

// hasTwin reports whether swapping v with one of the nodes is an automorphism.
func (m *matrix) hasTwin(v int, nodes uint32) bool {
	for ; nodes != 0; nodes &= nodes - 1 {
		u := bits.TrailingZeros32(nodes)
		differences := (m[u] ^ m[v]) &^ (1<<u | 1<<v)
		if differences == 0 {
			return true
		}
	}
	return false
}
