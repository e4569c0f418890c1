package data

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/data/internal/strictcsv"
	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/sim"
)

// The columns that every runs.csv starts with. Then come a study's measures, its
// tracks, and the fault. The last is text, so that a file cut short in its last
// number cannot pass as whole.
const (
	familyColumn = iota
	orderColumn
	trialColumn
	algorithmColumn
	schedulerColumn
	outcomeColumn
	sizeColumn
	movesColumn
	stepsColumn
	roundsColumn
	secondSizeColumn
	nodesColumn
	edgesColumn
	ruleMovesColumn
	beta0LowerColumn
	beta0UpperColumn
	iLowerColumn
	iUpperColumn
	movedColumn
	reachColumn
	firstMeasureColumn
)

var leadingRunColumns = [firstMeasureColumn]string{
	"family", "n", "trial", "algorithm", "scheduler", "outcome", "size", "moves", "steps", "rounds", "second_size",
	"nodes", "edges", "moves_by_rule", "beta0_lower", "beta0_upper", "i_lower", "i_upper", "moved", "reach",
}

var (
	outcomes = []sim.Outcome{sim.Stable, sim.Livelock, sim.Limit, sim.Illegitimate}
	noFault  = sim.Fault{}.String()
)

// runColumns lays out the runs.csv of one design.
type runColumns struct {
	names     []string
	measures  []misplug.Measure
	tracks    int
	curves    int               // the tracks after these have a number for each node
	hasOptima map[string]bool   // by algorithm
	ruleNames map[string]string // copies, which let go of the line that they were read in

	wantsBlanks bool // in the columns that a run does not use, which loading skips
}

func newRunColumns(d *misplug.Design) *runColumns {
	measures, tracks := d.ValueMeasures(), d.TrackNames()
	measureNames := lists.Map(measures, func(m misplug.Measure) string { return string(m) })
	hasOptima := make(map[string]bool)
	for _, a := range d.Algorithms {
		if d.OptimumBudget > 0 && a.Baseline != "" { // its sets can be compared with the paper's
			hasOptima[a.Name] = true
		}
	}
	return &runColumns{
		names:     slices.Concat(leadingRunColumns[:], measureNames, tracks, []string{"fault"}),
		measures:  measures,
		tracks:    len(tracks),
		curves:    len(d.Curves),
		hasOptima: hasOptima,
		ruleNames: make(map[string]string),
	}
}

func (c *runColumns) appendTrial(text []byte, runs []misplug.Run) []byte {
	for i := range runs {
		text = c.appendRun(text, &runs[i])
	}
	return text
}

func (c *runColumns) appendRun(line []byte, r *misplug.Run) []byte {
	line = appendCoordinates(line, &r.Coordinates)
	line = appendText(line, string(r.Outcome))
	line = appendCounts(line, r.Size, r.Moves, r.Steps, r.Rounds, r.SecondSize, r.Nodes, r.Edges)
	line = appendRuleMoves(line, r.MovesByRule)
	if c.hasOptima[r.Algorithm] {
		line = appendCounts(line, r.Beta0Lower, r.Beta0Upper, r.ILower, r.IUpper)
	} else {
		line = append(line, ",,,,"...)
	}
	if r.Fault != noFault {
		line = appendCounts(line, r.Moved, r.Reach)
	} else {
		line = append(line, ",,"...)
	}
	for _, v := range r.Values {
		line = appendNumbers(line, v.Value)
	}
	for _, track := range r.Tracks {
		line = appendList(line, track)
	}
	return endRow(appendText(line, r.Fault))
}

// appendCoordinates writes all but the fault, which ends the row.
func appendCoordinates(line []byte, c *misplug.Coordinates) []byte {
	line = appendCounts(appendText(line, c.Family), c.N, c.Trial)
	return appendText(appendText(line, c.Algorithm), c.Scheduler)
}

func appendRuleMoves(line []byte, counts []misplug.RuleMoves) []byte {
	start := len(line)
	for i, c := range counts {
		if i > 0 {
			line = append(line, '|')
		}
		line = append(append(line, c.Rule...), '=')
		line = strconv.AppendInt(line, int64(c.Moves), 10)
	}
	return endCell(line, start)
}

func (c *runColumns) readCoordinates(row *strictcsv.Reader) misplug.Coordinates {
	return misplug.Coordinates{
		Family: row.Text(familyColumn), N: row.Count(orderColumn), Trial: row.Count(trialColumn),
		Algorithm: row.Text(algorithmColumn), Scheduler: row.Text(schedulerColumn), Fault: row.Text(len(c.names) - 1),
	}
}

// readRun reads the rest of a row. The reader notes any bad cell.
func (c *runColumns) readRun(row *strictcsv.Reader, at misplug.Coordinates) misplug.Run {
	run := misplug.Run{
		Coordinates: at, Outcome: readOutcome(row),
		Size: row.Count(sizeColumn), SecondSize: row.Count(secondSizeColumn),
		Moves: row.Count(movesColumn), Steps: row.Count(stepsColumn), Rounds: row.Count(roundsColumn),
		Nodes: row.Count(nodesColumn), Edges: row.Count(edgesColumn),
	}
	run.MovesByRule = c.readRuleMoves(row, run.Moves)
	if c.hasOptima[at.Algorithm] {
		run.Beta0Lower, run.Beta0Upper = row.Count(beta0LowerColumn), row.Count(beta0UpperColumn)
		run.ILower, run.IUpper = row.Count(iLowerColumn), row.Count(iUpperColumn)
	} else if c.wantsBlanks {
		readBlanks(row, beta0LowerColumn, beta0UpperColumn, iLowerColumn, iUpperColumn)
	}
	if at.Fault != noFault {
		run.Moved, run.Reach = row.Count(movedColumn), row.Count(reachColumn)
	} else if c.wantsBlanks {
		readBlanks(row, movedColumn, reachColumn)
	}
	for i, m := range c.measures {
		run.Values = append(run.Values, misplug.MeasureValue{Measure: m, Value: row.Number(firstMeasureColumn + i)})
	}
	for i := range c.tracks {
		column := firstMeasureColumn + len(c.measures) + i
		track := row.Numbers(column)
		if i >= c.curves && len(track) > 0 && len(track) != at.N {
			row.Fail(column, "%d numbers for %d nodes", len(track), at.N)
		}
		run.Tracks = append(run.Tracks, track)
	}
	return run
}

func readBlanks(row *strictcsv.Reader, columns ...int) {
	for _, column := range columns {
		if x := row.Number(column); !math.IsNaN(x) {
			row.Fail(column, "it is %v, but this run has no such value", x)
		}
	}
}

func readOutcome(row *strictcsv.Reader) sim.Outcome {
	text := row.Text(outcomeColumn)
	for _, outcome := range outcomes {
		if strings.EqualFold(string(outcome), text) {
			return outcome
		}
	}
	row.Fail(outcomeColumn, "outcome %q is not one of %q", text, outcomes)
	return ""
}

// readRuleMoves reads a cell such as RIn=12|ROut=100.
func (c *runColumns) readRuleMoves(row *strictcsv.Reader, total int) []misplug.RuleMoves {
	cell := row.Text(ruleMovesColumn)
	counts, sum := make([]misplug.RuleMoves, 0, strings.Count(cell, "|")+1), 0
	for part := range strings.SplitSeq(cell, "|") {
		equals := strings.LastIndexByte(part, '=')
		moves, err := strconv.Atoi(part[equals+1:])
		if equals < 1 || err != nil || moves < 0 {
			row.Fail(ruleMovesColumn, "%q is not rule=count", part)
			return nil
		}
		rule, known := c.ruleNames[part[:equals]]
		if !known {
			rule = strings.Clone(part[:equals])
			c.ruleNames[rule] = rule
		}
		counts = append(counts, misplug.RuleMoves{Rule: rule, Moves: moves})
		sum += moves
	}
	if sum != total {
		row.Fail(movesColumn, "it is %d, but moves_by_rule adds up to %d", total, sum)
	}
	return counts
}
