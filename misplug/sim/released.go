package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
)

// released holds the fields and methods that a released [Simulator] promoted from
// internal types, so that programs which read them keep working. It gains no more.
type released struct {
	Config   rules.Config
	Graph    *graph.Graph
	IDs      []int32
	States   []uint8
	Values   any
	ForGoal  any
	Furthest []int32

	tableMethods
	Table                                     *rules.Table
	StateCount, Wait, Second, Distance        int
	StateNames, RuleNames                     []string
	Members, In, Out                          uint8
	NeverSilent, Random, Unbounded, Anonymous bool
	Rows                                      []rules.Row
	Queries                                   []rules.Query
	Outcomes                                  [][]rules.Outcome
	Goal                                      rules.Goal
	General                                   func(*interrupt.Poller) rules.Model
	Choices                                   []rules.Choice
	Evaluate                                  func(c *rules.Config, v int, answers uint) (rules.Choice, error)
}

type tableMethods interface {
	Row(rules.Choice) rules.Row
	InSet(state uint8) bool
	IsGeneral() bool
	HasGoGuards() bool
	UsesIDs() bool
	Choose(c *rules.Config, v int, answers uint) (rules.Choice, error)
	Lookup(state uint8, answers uint) rules.Choice
	AnsweredBy(state uint8, class rules.Class) uint
	Answers(c *rules.Config, v int) uint
	NewModel(*interrupt.Poller) rules.Model
}

// mirror takes the values with which the machine's last run ended.
func (r *released) mirror(m *machine) {
	r.Config, r.IDs, r.States, r.Values, r.ForGoal, r.Furthest = m.Config, m.IDs, m.States, m.Values, m.ForGoal, m.Furthest
	if m.program == nil || m.Table == r.Table {
		return
	}
	r.Table, r.tableMethods = m.Table, m.Table
	r.StateCount, r.Wait, r.Second, r.Distance = m.StateCount, m.Wait, m.Second, m.Distance
	r.StateNames, r.RuleNames, r.Members, r.In, r.Out = m.StateNames, m.RuleNames, m.Members, m.In, m.Out
	r.NeverSilent, r.Random, r.Unbounded, r.Anonymous = m.NeverSilent, m.Random, m.Unbounded, m.Anonymous
	r.Rows, r.Queries, r.Outcomes, r.Goal = m.Rows, m.Queries, m.Outcomes, m.Goal
	r.General, r.Choices, r.Evaluate = m.General, m.Choices, m.Evaluate
}
