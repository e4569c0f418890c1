package rules

import (
	"fmt"
	"slices"
	"sync/atomic"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
)

const mustBePure = "it must depend on nothing but its argument, so it cannot toss a coin or keep state"

// ImpureGuard is the error for a node that was given two choices in one neighborhood.
func ImpureGuard(t *Table, g *graph.Graph, v int, a, b Choice) error {
	// The first enabled row is chosen, so the earlier is the one that changed its answer.
	disputed := min(a, b)
	if disputed == None {
		disputed = max(a, b)
	}
	return fmt.Errorf("rule %s at node %s: the guard gave two answers for one neighborhood: %s",
		t.RuleNames[t.Row(disputed).Rule], g.Label(v), mustBePure)
}

// Doubted returns a copy of the named algorithm's table that puts questions to a user's
// functions more than once, and fails if an answer changes. An exact method would
// otherwise take one toss of a coin for the rule.
func Doubted(t *Table, name string) *Table {
	d, doubted := &doubter{table: t, name: name}, *t
	if t.Evaluate != nil {
		doubted.Evaluate = d.evaluate
	}
	if t.Goal.Holds != nil {
		doubted.Goal.Holds = d.goalHolds
	}
	if t.IsGeneral() {
		doubted.General = func(poller *interrupt.Poller) Model {
			return &doubtedModel{Model: t.General(poller), doubter: d, poller: poller}
		}
	}
	return &doubted
}

// doubter is shared by all workers. It keeps a doubt for each kind of function, as one
// that is seldom called must still be tried thoroughly.
type doubter struct {
	table                       *Table
	name                        string
	guards, moves, goal, values doubt
}

// doubt counts the nodes that have been asked about, and fades as they grow.
type doubt struct{ asked atomic.Int64 }

// repeats returns how many more times to put a question about some nodes. The first
// questions are repeated often, as a small graph has few. Later only a sample is, so a
// large graph costs little more.
func (d *doubt) repeats(c *Config, nodes int) int {
	const first, often, early = 256, 64, 1 << 14
	const oneIn = 37 // a prime above the nodes of a graph, so that each has its turn
	if d.asked.Load() >= early {
		c.questions++
		return branchless.OneIf(c.questions%oneIn == 0)
	}
	if d.asked.Add(int64(nodes)) <= first {
		return often
	}
	return 1
}

func (d *doubter) errorf(format string, args ...any) error {
	return fmt.Errorf("algo: %s: %w", d.name, fmt.Errorf(format, args...))
}

func (d *doubter) evaluate(c *Config, v int, answers uint) (Choice, error) {
	choice, err := d.table.Evaluate(c, v, answers)
	for left := d.guards.repeats(c, 1); left > 0 && err == nil; left-- {
		var again Choice
		if again, err = d.table.Evaluate(c, v, answers); err == nil && again != choice {
			err = d.errorf("%w", ImpureGuard(d.table, c.Graph, v, choice, again))
		}
	}
	return choice, err
}

func (d *doubter) goalHolds(c *Config) (bool, error) {
	met, err := d.table.Goal.Holds(c)
	for left := d.goal.repeats(c, len(c.States)); left > 0 && err == nil; left-- {
		var again bool
		if again, err = d.table.Goal.Holds(c); err == nil && again != met {
			err = d.errorf("the goal gave two answers for one configuration: %s", mustBePure)
		}
	}
	return met, err
}

// doubtedModel does the same for the functions of a general algorithm.
type doubtedModel struct {
	Model
	*doubter
	poller   *interrupt.Poller
	config   *Config
	choices  []Choice
	outcomes []Outcome
}

func (m *doubtedModel) Load(c *Config) error {
	m.config, m.choices = c, memory.Resized(m.choices, c.Graph.Order())
	err := m.Model.Load(c)
	var first []int
	for left := 2 * m.values.repeats(c, 16*c.Graph.Order()); left > 0 && err == nil; left-- {
		var again []int
		if again, err = m.sampleValues(); err == nil && first != nil && !slices.Equal(first, again) {
			err = m.errorf("InSet or a function of Values gave two answers to one question: %s", mustBePure)
		}
		first = again
	}
	return err
}

// sampleValues lists how many values the first nodes have, and which of their first
// values are in the set. It takes a new model, as one remembers these.
func (m *doubtedModel) sampleValues() (answers []int, err error) {
	const sampleSize = 32
	model, c := m.table.General(m.poller), &Config{Graph: m.config.Graph, IDs: m.config.IDs}
	if err := model.Load(c); err != nil {
		return nil, err
	}
	for v := range min(c.Graph.Order(), sampleSize) {
		answers = append(answers, model.Count(v))
		for state := range min(model.Count(v), sampleSize) {
			if err := model.Set(v, state); err != nil {
				return nil, err
			}
			answers = append(answers, int(c.States[v]))
		}
	}
	return answers, nil
}

func (m *doubtedModel) Choose(nodes []int32, choices []Choice) error {
	err := m.Model.Choose(nodes, choices)
	for left := m.guards.repeats(m.config, len(nodes)); left > 0 && err == nil; left-- {
		err = m.Model.Choose(nodes, m.choices)
		for _, v := range nodes {
			if err == nil && m.choices[v] != choices[v] {
				err = m.errorf("%w", ImpureGuard(m.table, m.config.Graph, int(v), choices[v], m.choices[v]))
			}
		}
	}
	return err
}

func (m *doubtedModel) Outcomes(list []Outcome, v int, choice Choice) ([]Outcome, error) {
	all, err := m.Model.Outcomes(list, v, choice)
	for left := m.moves.repeats(m.config, len(all)-len(list)); left > 0 && err == nil; left-- {
		if m.outcomes, err = m.Model.Outcomes(m.outcomes[:0], v, choice); err == nil && !slices.Equal(m.outcomes, all[len(list):]) {
			err = m.errorf("rule %s at node %s: the next state had two answers for one neighborhood: "+
				"it must depend on nothing but its arguments, so only a Draw can be random, and only by its dice",
				m.table.RuleNames[m.table.Row(choice).Rule], m.config.Graph.Label(v))
		}
	}
	return all, err
}
