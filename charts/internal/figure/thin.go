package figure

import (
	"math"
	"slices"
	"sort"

	"mislab/internal/lists"
)

// thin brings the figure down to about so many points. Small layers stay whole,
// and the large share the rest equally.
func (f *Figure) thin(budget int) {
	type job struct {
		panel *Panel
		layer *Layer
		kind  Kind
		count int
		cost  int // of a point: that of a curve also has two corners of its band
	}
	var jobs []job
	for _, p := range f.AllPanels() {
		for k, layer := range p.Layers {
			j := job{p, &p.Layers[k], p.SeriesOf(layer).Kind, layer.count(Point.Drawn), 1}
			if j.kind == Curve && slices.ContainsFunc(layer.Points, func(q Point) bool { return q.YRange.Drawn() }) {
				j.cost = 3
			}
			jobs = append(jobs, j)
		}
	}
	const fewest = 24 // below which a layer would lose its shape
	share := sort.Search(budget, func(share int) bool {
		var total int
		for _, j := range jobs {
			total += min(j.count*j.cost, share+1)
		}
		return total > budget
	})
	for _, j := range jobs {
		switch most := max(share/j.cost, fewest); {
		case j.count <= most || j.panel.HasRows() || j.kind == Bins:
		case j.kind.Joined():
			j.layer.Points = j.panel.thinLine(j.layer.Points, most)
		default:
			j.layer.Points = j.panel.thinCloud(j.layer.Points, most)
		}
	}
}

// thinLine cuts a line into pieces of equal width, and keeps the lowest and the
// highest point of each, with the ends of the line and the gaps between them.
func (p *Panel) thinLine(points []Point, most int) []Point {
	var drawn []int
	var travelled []float64 // across the panel, up to each of those
	var distance, previous float64
	for i := range points {
		if !points[i].Drawn() {
			continue
		}
		x := min(max(p.xScale.Fraction(points[i].X), -0.01), 1.01)
		if drawn != nil {
			distance += math.Abs(x-previous) + 1e-12
		}
		previous = x
		drawn, travelled = append(drawn, i), append(travelled, distance)
	}
	pieces := float64(most/2 - 2)
	kept := []int{drawn[0], drawn[len(drawn)-1]}
	for start, end := 0, 0; start < len(drawn); start = end {
		piece := int(travelled[start] / distance * pieces)
		lowest, highest := drawn[start], drawn[start]
		for ; end < len(drawn) && int(travelled[end]/distance*pieces) == piece; end++ {
			i := drawn[end]
			if points[i].Y < points[lowest].Y {
				lowest = i
			}
			if points[i].Y >= points[highest].Y {
				highest = i
			}
		}
		kept = append(kept, lowest, highest)
	}
	slices.Sort(kept)
	var thinned []Point
	from := kept[0]
	for _, i := range slices.Compact(kept) {
		if !lists.All(points[from:i], Point.Drawn) {
			thinned = append(thinned, Gap)
		}
		thinned = append(thinned, points[i])
		from = i
	}
	return thinned
}

// thinCloud keeps an even sample, which shows where the points are dense, and a
// point of every square of a grid that has any, so that no outlier is lost.
func (p *Panel) thinCloud(points []Point, most int) []Point {
	points = slices.DeleteFunc(points, func(q Point) bool { return !q.Drawn() })
	xs := lists.Map(points, func(q Point) float64 { return p.xScale.Fraction(q.X) })
	ys := lists.Map(points, func(q Point) float64 { return p.yScale.Fraction(q.Y) })
	var keep []bool
	for side, count := 512, most; count > most/2; side = side * 3 / 4 {
		keep, count = firstInSquares(xs, ys, side)
	}
	for _, along := range [][]float64{xs, ys} {
		keep[slices.Index(along, slices.Min(along))] = true
		keep[slices.Index(along, slices.Max(along))] = true
	}
	// Multiples of the golden ratio fall evenly, whatever period the data have.
	const golden = 0x9E3779B97F4A7C15
	rate := float64(most/2-8) / float64(len(points))
	var thinned []Point
	for i, q := range points {
		if keep[i] || float64(uint64(i)*golden) < rate*math.MaxUint64 {
			thinned = append(thinned, q)
		}
	}
	return thinned
}

// firstInSquares marks the first place in each square of a grid on the unit square.
func firstInSquares(xs, ys []float64, side int) (first []bool, count int) {
	first = make([]bool, len(xs))
	taken := make([]bool, (side+1)*(side+1))
	for i := range xs {
		square := int(xs[i]*float64(side))*(side+1) + int(ys[i]*float64(side))
		if !taken[square] {
			taken[square], first[i] = true, true
			count++
		}
	}
	return first, count
}
