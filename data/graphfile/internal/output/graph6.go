package output

import (
	"bytes"
	"math/bits"

	"mislab/data/graphfile/internal/input"
	"mislab/misplug/graph"
)

// sixBias is the character for six zero bits.
const sixBias = '?'

// Graph6 returns g in nauty's graph6 format, with no line end.
func Graph6(g *graph.Graph) string {
	n := g.Order()
	line := appendOrder(nil, n)
	start := len(line)
	line = append(line, bytes.Repeat([]byte{sixBias}, (n*(n-1)/2+5)/6)...)
	for u, v := range g.Edges() {
		i := v*(v-1)/2 + u
		line[start+i/6] += 1 << (5 - i%6)
	}
	return string(line)
}

func appendOrder(line []byte, n int) []byte {
	digits := 1
	if n > 258047 {
		line, digits = append(line, "~~"...), 6
	} else if n > 62 {
		line, digits = append(line, '~'), 3
	}
	for i := digits - 1; i >= 0; i-- {
		line = append(line, sixBias+byte(n>>(6*i)&63))
	}
	return line
}

func (out *File) warnOfBareFormat(format string) {
	out.warnOfLostWeights()
	if !out.labeledFrom(0) {
		out.warnf("%s numbers the nodes from 0 and keeps no labels", format)
	}
	out.warnOfLostSet(format)
}

func WriteGraph6(out *File) {
	if n := out.Graph.Order(); n*(n-1)/12+8 >= input.MaxToken {
		out.failf("%d nodes make a graph6 line longer than the limit of %d MiB: use sparse6 (.s6)", n, input.MaxToken>>20)
	}
	out.warnOfBareFormat("graph6")
	out.printf("%s\n", Graph6(out.Graph))
}

func WriteSparse6(out *File) {
	g, n := out.Graph, out.Graph.Order()
	line, free := appendOrder([]byte{':'}, n), 0 // free bits in the last character
	put := func(value, width int) {
		for i := width - 1; i >= 0; i-- {
			if free == 0 {
				line, free = append(line, sixBias), 6
			}
			free--
			line[len(line)-1] += byte(value>>i&1) << free
		}
	}
	width, current := bits.Len(uint(max(n-1, 0))), 0
	for v := range n {
		for _, u := range g.Neighbors(v) {
			if int(u) > v {
				break
			}
			if v > current+1 {
				put(1<<width|v, width+1)
				current = v
			}
			put((v-current)<<width|int(u), width+1)
			current = v
		}
	}
	if n == 1<<width && current == n-2 && free > width {
		put(0, 1) // padding of ones alone would read as a loop at the last node
	}
	put(-1, free)
	if len(line) >= input.MaxToken {
		out.failf("%d edges make a sparse6 line longer than the limit of %d MiB: use DIMACS or an edge list", g.Size(), input.MaxToken>>20)
	}
	out.warnOfBareFormat("sparse6")
	out.printf("%s\n", line)
}
