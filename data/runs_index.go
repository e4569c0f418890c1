package data

import "mislab/misplug"

// source is a family at an order, or a given graph.
type source struct {
	name string
	n    int
}

// treatment is what one run of a trial does with its graph.
type treatment struct{ algorithm, scheduler, fault string }

// runIndex undoes [misplug.Design.Coordinates].
type runIndex struct {
	trials     int
	sources    map[source]int
	treatments map[treatment]int
}

func newRunIndex(d *misplug.Design) *runIndex {
	x := &runIndex{d.Trials, make(map[source]int), make(map[treatment]int)}
	for i := range d.TotalTrials() / d.Trials {
		at := d.Coordinates(i * d.Trials * d.RunsPerTrial())
		x.sources[source{at.Family, at.N}] = i
	}
	for i := range d.RunsPerTrial() {
		at := d.Coordinates(i)
		x.treatments[treatment{at.Algorithm, at.Scheduler, at.Fault}] = i
	}
	return x
}

// locate returns the index of a run's trial among all of the design's, and that of
// the run within its trial.
func (x *runIndex) locate(at misplug.Coordinates) (trial, within int, found bool) {
	i, hasSource := x.sources[source{at.Family, at.N}]
	within, hasTreatment := x.treatments[treatment{at.Algorithm, at.Scheduler, at.Fault}]
	hasTrial := at.Trial >= 1 && at.Trial <= x.trials
	return i*x.trials + at.Trial - 1, within, hasSource && hasTreatment && hasTrial
}
