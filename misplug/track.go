package misplug

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"mislab/internal/lists"
	"mislab/misplug/internal/memory"
	"mislab/misplug/sim"
)

// A track is the numbers that one run adds to a curve or to the nodes' statistics.
// Stored with the run, it lets a study's curves be resumed, merged and extended.
const maxTrackLength = 1_000_000

// TrackNames returns the names of each run's [Run.Tracks]: the curves, and then
// the two of [Study.PerNode].
//
// Plumbing: they are the columns that package data adds to runs.csv.
func (d Design) TrackNames() []string {
	var names []string
	for _, c := range d.Curves {
		names = append(names, fmt.Sprintf("%s_by_%s", c.Quantity, c.Against))
	}
	if d.PerNode {
		names = append(names, "in_set_by_node", "moves_by_node")
	}
	return names
}

// curveObserver returns what takes the points of each curve, in a run on a graph of order n.
func (w *worker) curveObserver(n int) sim.Observer {
	w.points = memory.Resized(w.points, len(w.curves))
	for i := range w.points {
		w.points[i] = w.points[i][:0]
	}
	return func(m *sim.Moment) {
		for i, q := range w.curves {
			x, spacing := m.Clock(), q.design.spacing(n)
			if q.design.Against == Moves {
				x = m.Moves
			}
			due := x/spacing + 1
			// A strike takes no moves, so the point of its number of moves was taken before it.
			isPastPoint := x%spacing != 0 || q.design.Against == Moves && m.Strikes > 1
			if isPastPoint && m.Ended() {
				due++ // the run has ended short of its next point
			}
			due = min(due, maxTrackLength+1)
			if len(w.points[i]) < due {
				value := q.value(m) + 0 // −0 becomes 0
				for len(w.points[i]) < due {
					w.points[i] = append(w.points[i], value)
				}
			}
		}
	}
}

// tracks returns those of a run that has just ended. Only a stable one has numbers.
func (w *worker) tracks(run *Run, r *sim.Result) ([][]float64, error) {
	tracks := make([][]float64, len(w.curves), len(w.curves)+2)
	for i, q := range w.curves {
		track := w.points[i]
		// A lone NaN would be stored as an empty cell, and is worth as much.
		if r.Outcome != sim.Stable || len(track) == 1 && math.IsNaN(track[0]) {
			continue
		}
		if len(track) > maxTrackLength {
			return nil, fmt.Errorf("curve %s is over the limit of %d points: space them out with Every", q.design.Quantity, maxTrackLength)
		}
		for _, value := range track {
			if err := checkValue(value); err != nil {
				return nil, fmt.Errorf("quantity %s: %w", q.design.Quantity, err)
			}
		}
		tracks[i] = slices.Clone(track)
	}
	if !w.design.PerNode {
		return tracks, nil
	}
	if r.Outcome != sim.Stable || run.N == 0 || w.design.isFamily(run.Family) {
		return append(tracks, nil, nil), nil
	}
	if r.Graph.Order() != run.N {
		return nil, errors.New("statistics of each node cannot be had after a fault that adds or removes nodes")
	}
	inSet := make([]float64, run.N)
	for _, v := range r.Set() {
		inSet[v] = 1
	}
	return append(tracks, inSet, lists.Map(r.MovesByNode, func(moves int) float64 { return float64(moves) })), nil
}

// trackSamples accumulates tracks, place by place.
type trackSamples struct {
	places []sample
	ends   sample // the last value of each track, which it keeps beyond its end
}

func (t *trackSamples) add(track []float64) {
	if len(track) == 0 {
		return
	}
	for len(t.places) < len(track) {
		t.places = append(t.places, t.ends)
	}
	last := len(track) - 1
	for i := range t.places {
		t.places[i].add(track[min(i, last)])
	}
	t.ends.add(track[last])
}

// means returns those of the first n places.
func (t *trackSamples) means(n int) []float64 {
	means := slices.Repeat([]float64{math.NaN()}, n)
	for i := range min(n, len(t.places)) {
		means[i] = t.places[i].mean()
	}
	return means
}
