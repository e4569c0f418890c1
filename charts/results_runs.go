package charts

import (
	"cmp"
	"errors"
	"math"

	"mislab/misplug"
)

// runValues is what a figure keeps of a study's runs: the values of some measures.
type runValues map[key]runGroup

// runGroup is the runs of one summary that have all of those measures.
type runGroup struct {
	trials []int
	values [2][]float64 // for each measure
}

// runsOf is the source of a figure that draws the runs at one or two measures.
func runsOf(r *misplug.Results, needed ...misplug.Measure) source {
	summaries := summariesOf(r, needed...)
	runs, lacking := takeRuns(r, needed)
	return func(v view) (*study, error) {
		s, err := summaries(v)
		if err != nil {
			return nil, err
		}
		s.runs = runs
		return s, cmp.Or(s.requireRuns(needed...), lacking)
	}
}

// takeRuns copies one or two measures from the runs.
func takeRuns(r *misplug.Results, measures []misplug.Measure) (runValues, error) {
	if r == nil || len(r.Runs) == 0 {
		return nil, errors.New("this figure needs the runs, and these results hold only summaries")
	}
	columns := make([][]float64, len(measures))
	for i, m := range measures {
		var err error
		columns[i], err = r.Values(m)
		if err != nil {
			return nil, err
		}
	}
	taken := make(runValues)
	for i := range r.Runs {
		if math.IsNaN(columns[0][i]) || math.IsNaN(columns[len(columns)-1][i]) {
			continue
		}
		run := &r.Runs[i]
		k := key{family: run.Family, n: run.N, algorithm: run.Algorithm, scheduler: run.Scheduler, fault: run.Fault}
		group := taken[k]
		group.trials = append(group.trials, run.Trial)
		for m, column := range columns {
			group.values[m] = append(group.values[m], column[i])
		}
		taken[k] = group
	}
	return taken, nil
}

func (r runValues) of(k key) runGroup {
	k.own, k.familyInFull = false, ""
	return r[k]
}
