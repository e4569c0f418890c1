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
	for _, leaf := range f.Leaves() {
		for i := range leaf.Panels {
			p := &leaf.Panels[i]
			for k := range p.Layers {
				j := job{p, &p.Layers[k], seriesOf(leaf.Series, p.Layers[k]).Kind, p.Layers[k].drawn(), 1}
				if j.kind == Curve && slices.ContainsFunc(j.layer.Points, func(q Point) bool { return q.YRange.Drawn() }) {
					j.cost = 3
				}
				jobs = append(jobs, j)
			}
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
	places := lists.Map(points, p.fractions)
	var keep []bool
	for side, count := 512, most; count > most/2; side = side * 3 / 4 {
		keep, count = firstInSquares(places, side)
	}
	for _, extreme := range extremes(places) {
		keep[extreme] = true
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
func firstInSquares(places []XY, side int) (first []bool, count int) {
	first = make([]bool, len(places))
	taken := make([]bool, (side+1)*(side+1))
	for i, at := range places {
		square := int(at.X*float64(side))*(side+1) + int(at.Y*float64(side))
		if !taken[square] {
			taken[square], first[i] = true, true
			count++
		}
	}
	return first, count
}

// extremes returns the leftmost, rightmost, lowest and highest of the places.
func extremes(places []XY) (indices [4]int) {
	reaches := func(at XY) [4]float64 { return [4]float64{-at.X, at.X, -at.Y, at.Y} }
	for i, at := range places {
		for k, reach := range reaches(at) {
			if reach > reaches(places[indices[k]])[k] {
				indices[k] = i
			}
		}
	}
	return indices
}
