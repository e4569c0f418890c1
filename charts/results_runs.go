package charts

import (
	"errors"
	"math"

	"mislab/misplug"
)

// runValues is what a figure keeps of a study's runs: the values of some measures.
type runValues struct {
	groups map[key]*runGroup
	err    error
}

// runGroup is the runs of one summary that have all of those measures.
type runGroup struct {
	trials []int
	values [2][]float64 // for each measure
}

// takeRuns copies one or two measures from the runs.
func takeRuns(r *misplug.Results, measures ...misplug.Measure) runValues {
	if r == nil || len(r.Runs) == 0 {
		return runValues{err: errors.New("this figure needs the runs, and these results hold only summaries")}
	}
	columns := make([][]float64, len(measures))
	for i, m := range measures {
		var err error
		columns[i], err = r.Values(m)
		if err != nil {
			return runValues{err: err}
		}
	}
	taken := runValues{groups: make(map[key]*runGroup)}
	for i := range r.Runs {
		if math.IsNaN(columns[0][i]) || math.IsNaN(columns[len(columns)-1][i]) {
			continue
		}
		run := &r.Runs[i]
		k := key{family: run.Family, n: run.N, algorithm: run.Algorithm, scheduler: run.Scheduler, fault: run.Fault}
		if taken.groups[k] == nil {
			taken.groups[k] = &runGroup{}
		}
		group := taken.groups[k]
		group.trials = append(group.trials, run.Trial)
		for m, column := range columns {
			group.values[m] = append(group.values[m], column[i])
		}
	}
	return taken
}

func (r runValues) of(k key) runGroup {
	k.own = false
	if group := r.groups[k]; group != nil {
		return *group
	}
	return runGroup{}
}

// newStudyOfRuns is [newStudy] for a figure that needs some runs with the measures.
func newStudyOfRuns(r *misplug.Results, runs runValues, v view, needed ...misplug.Measure) (*study, error) {
	s, err := newStudy(r, v, needed...)
	if err != nil {
		return nil, err
	}
	for _, m := range needed {
		err = s.requireRuns(m)
		if err != nil {
			return nil, err
		}
	}
	return s, runs.err
}
