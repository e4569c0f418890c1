package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"mislab/internal/number"
	"mislab/misplug"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// Limits on the graphs of --graph, which are all held in memory.
const (
	maxGivenGraphs = 1_000_000
	maxGivenNodes  = 4 * graph.MaxOrder
	maxGivenEdges  = 4 * graph.MaxSize
)

// studyFlags holds the flags that describe a study.
type studyFlags struct {
	plain                                    misplug.Study // the fields that need no parsing
	families, algorithms, schedulers, faults []string
	measures, curves                         []string
	sweep, start, ids                        string
	graphFiles                               []string
	graphInput                               *graphInput
}

func addStudyFlags(cmd *cobra.Command) *studyFlags {
	f, flags := new(studyFlags), cmd.Flags()
	flags.StringSliceVar(&f.families, "family", nil, "graph `families`, such as tree,unitdisk:r=0.12, or paper; see mislab list")
	flags.IntSliceVar(&f.plain.Orders, "n", nil, "`orders` of the families' graphs, such as 100,1e3 or 100..500:100")
	flags.StringVar(&f.sweep, "sweep", "", "a parameter of the families or faults with its `values`, such as r=0.05,0.1,\nr=0.05..0.2:0.05 or every=1,2,4")
	flags.StringArrayVar(&f.graphFiles, "graph", nil, "graph `file`, or - for standard input; may be repeated")
	flags.StringSliceVar(&f.algorithms, "algo", []string{"paper"}, "`algorithms`, or paper for its sixteen variants, all for those and the repairs\nof D4, rivals for four from the literature, or improved for Swap and Absorb")
	flags.StringSliceVar(&f.schedulers, "scheduler", []string{"central"}, "`schedulers`: central, distributed, distributed:p=0.3, synchronous,\nlocally-central, or the adversaries greedy and ladder")
	flags.IntVar(&f.plain.Trials, "trials", 100, "`number` of trials for each family and order, or graph")
	flags.Uint64Var(&f.plain.Seed, "seed", 1, "`number` that decides all random choices")
	flags.StringVar(&f.start, "start", "uniform", "initial `states`: uniform, no-wait, all-out, all-in or given:in,out,…")
	flags.StringVar(&f.ids, "ids", "generation", "`order` of the ids: generation, shuffled or given:2,0,…")
	flags.StringSliceVar(&f.faults, "fault", nil, "measure the recovery from `faults`, such as corrupt:k=3; also flaky, add-nodes,\nremove-nodes, add-links, remove-links and move-nodes:k=5:step=0.02. With\n:times=20:every=2 any strikes 20 times (at most a million), 2 rounds apart, and\nthe study measures availability, coverage and turnover")
	flags.IntVar(&f.plain.MaxMoves, "max-moves", 0, "end a run after this `number` of moves (default: a million plus 100 a node)")
	flags.BoolVar(&f.plain.Optimum, "optimum", false, "also compute β₀ and i of each graph, and the ratios to them")
	f.plain.OptimumBudget = misplug.DefaultOptimumBudget
	flags.Var((*budgetValue)(&f.plain.OptimumBudget), "optimum-budget", "`work` allowed for each optimum")
	flags.StringSliceVar(&f.measures, "measure", nil, "more `measures` for the runs and the summary: max_degree, mean_degree,\ndegree_variance, components, clustering, caro_wei, max_node_moves, mean_cover,\nweight, or any column of runs.csv, such as edges or moves_RIn")
	flags.StringSliceVar(&f.curves, "curve", nil, "`quantities` for curves.csv, round by round: eligible, size or conflicts;\nsize:moves is against moves, and size:moves:10 every ten of them")
	flags.BoolVar(&f.plain.PerNode, "per-node", false, "write nodes.csv: how often each node of a given graph ends in the set, and its moves")
	flags.StringArrayVar(&f.plain.DataFiles, "data-file", nil, "`file` that your own functions read, so that a change to it is noticed; may be repeated")
	flags.BoolVar(&f.plain.Fresh, "fresh", false, "compute the study again, though --out holds it")
	flags.IntVar(&f.plain.Workers, "workers", 0, "`number` of workers (default: all cores)")
	f.graphInput = addGraphFlags(cmd)
	return f
}

func (f *studyFlags) study(cmd *cobra.Command) (misplug.Study, error) {
	s, own := f.plain, ownParts(cmd)
	if len(f.families)+len(f.graphFiles) == 0 || (len(f.families) == 0) != (len(s.Orders) == 0) {
		return s, errors.New("give --family with --n, or --graph")
	}
	s.Optimum = s.Optimum || cmd.Flags().Changed("optimum-budget")
	var errs [7]error
	s.Families, errs[0] = parseFamilies(own, f.families)
	s.Algorithms, errs[1] = parseAlgorithms(own, f.algorithms)
	s.Schedulers, errs[2] = parseNames(f.schedulers, own.Scheduler, nil)
	s.Faults, errs[3] = parseNames(f.faults, own.Fault, nil)
	s.Start, errs[4] = own.Start(f.start)
	s.IDs, errs[5] = sim.ParseIDs(f.ids)
	s.Curves, errs[6] = parseNames(f.curves, func(text string) (misplug.Quantity, error) { return parseCurve(own, text) }, nil)
	if err := cmp.Or(errs[:]...); err != nil {
		return s, err
	}
	if f.sweep != "" {
		if err := sweep(&s, own, f.sweep); err != nil {
			return s, err
		}
	}
	for _, name := range f.measures {
		m, err := own.Measure(name, s.Algorithms...)
		if err != nil {
			return s, err
		}
		s.Measures = append(s.Measures, m)
	}
	var err error
	s.Graphs, err = f.readGraphs(cmd, len(s.Algorithms)*max(len(s.Schedulers), 1)*max(len(s.Faults), 1))
	return s, err
}

// readGraphs stops at the first graph that is too many, as a stream may be endless.
func (f *studyFlags) readGraphs(cmd *cobra.Command, runsPerTrial int) (graphs []*graph.Graph, err error) {
	const advice = "split the graphs between several studies"
	most, nodes, edges := min(misplug.MaxSummaries/max(runsPerTrial, 1), maxGivenGraphs), 0, 0
	for _, path := range f.graphFiles {
		for g, err := range f.graphInput.graphs(cmd, path) {
			if err != nil {
				return nil, err
			}
			graphs = append(graphs, g)
			nodes += g.Order()
			edges += g.Size()
			if len(graphs) > most {
				return nil, fmt.Errorf("%s: over the limit of %d graphs for a study with %d runs a trial: %s", path, most, runsPerTrial, advice)
			}
			if nodes > maxGivenNodes || edges > maxGivenEdges {
				return nil, fmt.Errorf("%s: the graphs together are over the limit of %d nodes or %d edges: %s", path, maxGivenNodes, maxGivenEdges, advice)
			}
		}
	}
	return graphs, nil
}

// parseCurve reads quantity, quantity:against or quantity:against:every.
func parseCurve(own misplug.Parts, text string) (misplug.Quantity, error) {
	name, rest, hasAgainst := strings.Cut(text, ":")
	against, everyText, hasEvery := strings.Cut(rest, ":")
	q, err := own.Quantity(name)
	if err != nil || !hasAgainst {
		return q, err
	}
	q = q.Against(misplug.Measure(strings.ToLower(against)))
	if !hasEvery {
		return q, nil
	}
	every, err := number.Whole[int](everyText)
	if err != nil {
		return q, fmt.Errorf("--curve %s: %w", text, err)
	}
	return q.Every(every), nil
}
