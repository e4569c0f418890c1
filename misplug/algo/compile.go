package algo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/spec"
)

// predicate is a compiled guard. Bit q of answers answers query q.
type predicate func(answers uint, i Node) bool

type compiler struct {
	Table
	table    rules.Table
	guards   []predicate // one for each row
	hasFuncs bool
}

func compile(t Table) (*rules.Table, error) {
	if err := errors.Join(spec.CheckName(t.Name), checkStates(t.States)); err != nil {
		return nil, err
	}
	if err := checkRuleCount(len(t.Rules)); err != nil {
		return nil, err
	}
	c := &compiler{Table: t, table: rules.Table{
		StateCount: len(t.States), StateNames: texts(t.States),
		Wait: slices.Index(t.States, Wait), Second: slices.Index(t.States, Second),
		NeverSilent: t.NeverSilent, IgnoresNumbering: t.IgnoresNumbering, Distance: 1,
	}}
	if err := cmp.Or(c.addSet(), c.addGoal(), c.addRows()); err != nil {
		return nil, err
	}
	if len(c.table.Queries) > rules.MaxQueries {
		return nil, fmt.Errorf("guards ask %d distinct questions, over the limit of %d", len(c.table.Queries), rules.MaxQueries)
	}
	if c.hasFuncs {
		c.table.Evaluate = c.evaluate
		return &c.table, nil
	}
	return &c.table, c.tabulate()
}

func checkRuleCount(count int) error {
	if count == 0 || count > rules.MaxRows {
		return fmt.Errorf("has %d rules, want 1 to %d", count, rules.MaxRows)
	}
	return nil
}

func checkStates(states []State) error {
	if len(states) > rules.MaxStates {
		return fmt.Errorf("has %d states, over the limit of %d", len(states), rules.MaxStates)
	}
	for i, s := range states {
		if s == AnyState || slices.Index(states, s) != i {
			return fmt.Errorf("state %q is reserved or listed twice", s)
		}
		if err := spec.CheckName(string(s)); err != nil {
			return fmt.Errorf("state %w", err)
		}
	}
	return nil
}

// addSet finds the members' states, and those of the starts all-in and all-out.
func (c *compiler) addSet() error {
	set := c.Set
	if len(set) == 0 {
		if !slices.Contains(c.States, In) || !slices.Contains(c.States, Out) {
			return fmt.Errorf("states %q must include %q and %q", c.States, In, Out)
		}
		set = []State{In}
	}
	for _, s := range set {
		index, err := c.stateIndex(s)
		if err != nil {
			return fmt.Errorf("set: %w", err)
		}
		c.table.Members |= 1 << index
	}
	others := slices.DeleteFunc(slices.Clone(c.States), func(s State) bool { return slices.Contains(set, s) })
	if len(others) == 0 {
		return errors.New("every state is in the set")
	}
	c.table.In, c.table.Out = c.preferring(In, set), c.preferring(Out, others)
	if slices.Contains(set, Second) {
		c.table.Second = -1 // it is part of the first set
	}
	return nil
}

// preferring returns the index of a state if it is a candidate, or else of the first one.
func (c *compiler) preferring(state State, candidates []State) uint8 {
	if !slices.Contains(candidates, state) {
		state = candidates[0]
	}
	return uint8(slices.Index(c.States, state))
}

func (c *compiler) addGoal() (err error) {
	c.table.Goal, err = compileGoal(c.Goal, func(list []State, config *rules.Config) []State {
		for _, s := range config.States {
			list = append(list, c.States[s])
		}
		return list
	})
	return err
}

func (c *compiler) addRows() error {
	rows := len(c.Rules)
	for i, r := range c.Rules {
		if err := c.addRow(r); err != nil {
			return fmt.Errorf("rule %d (%s): %w", i+1, r.Name, err)
		}
		if c.table.Rows[i].Draws {
			rows += len(c.table.Outcomes[i])
		}
	}
	if rows > rules.MaxRows {
		return fmt.Errorf("has %d rules and outcomes of draws, over the limit of %d", rows, rules.MaxRows)
	}
	return nil
}

func (c *compiler) addRow(r Rule) error {
	from, fromErr := c.stateIndex(r.From)
	outcomes, toErr := c.outcomes(r.To)
	guard, guardErr := c.predicate(r.When)
	if err := errors.Join(fromErr, toErr, guardErr); err != nil {
		return err
	}
	if r.From == r.To {
		return fmt.Errorf("stays in state %q, but a move must change the state", r.From)
	}
	row := rules.Row{From: from, To: from, Draws: !slices.Contains(c.States, r.To)}
	if !row.Draws {
		row.To = uint8(outcomes[0].State)
	}
	c.table.Outcomes = append(c.table.Outcomes, outcomes)
	c.guards = append(c.guards, guard)
	return appendRow(&c.table, r.Name, row)
}

// appendRow adds a row as a case of the named rule.
func appendRow(t *rules.Table, name string, row rules.Row) error {
	if err := spec.CheckName(name); err != nil {
		return err
	}
	if strings.Contains(name, "|") {
		return errors.New("a rule's name cannot hold |, which separates rules in runs.csv")
	}
	row.Rule = uint8(intern(&t.RuleNames, name))
	if slices.ContainsFunc(t.Rows, func(r rules.Row) bool { return r.Rule == row.Rule && r.Draws != row.Draws }) {
		return errors.New("only some rules of this name draw: name them apart, so that traces can show the draws")
	}
	t.Rows = append(t.Rows, row)
	t.Random = t.Random || row.Draws
	return nil
}

func (c *compiler) stateIndex(s State) (uint8, error) {
	i := slices.Index(c.States, s)
	if i < 0 {
		return 0, fmt.Errorf("unknown state %q: the states are %q", s, c.States)
	}
	return uint8(i), nil
}

func (c *compiler) predicate(g Guard) (predicate, error) {
	operands := make([]predicate, len(g.operands))
	for i, operand := range g.operands {
		var err error
		if operands[i], err = c.predicate(operand); err != nil {
			return nil, err
		}
	}
	switch g.op {
	case atLeast, atMost, exactly:
		return c.counting(g)
	case not:
		return func(answers uint, i Node) bool { return !operands[0](answers, i) }, nil
	case function:
		if g.function == nil {
			return nil, fmt.Errorf("guard %q has a nil function", g.text)
		}
		c.hasFuncs = true
		return func(_ uint, i Node) bool { return g.function(i) }, nil
	}
	decisive := g.op == or // and always is a conjunction of nothing
	return func(answers uint, i Node) bool {
		for _, holds := range operands {
			if holds(answers, i) == decisive {
				return decisive
			}
		}
		return !decisive
	}, nil
}

// counting compiles a guard that counts into one or two queries of the form "at least k?".
func (c *compiler) counting(g Guard) (predicate, error) {
	query, err := c.query(g)
	ask := func(least int) uint {
		query.Least = int32(least)
		return 1 << intern(&c.table.Queries, query)
	}
	var yes, no uint // the queries that must have each answer
	if g.op != atMost && g.k > 0 {
		yes = ask(g.k)
	}
	if g.op != atLeast {
		no = ask(g.k + 1)
	}
	return func(answers uint, _ Node) bool { return answers&(yes|no) == yes }, err
}

func (c *compiler) query(g Guard) (rules.Query, error) {
	q := rules.Query{States: uint8(1<<len(c.States) - 1), Classes: rules.AllClasses}
	if g.k < 0 || g.k > rules.MaxCount {
		return q, fmt.Errorf("a guard counts to %d, want 0 to %d", g.k, rules.MaxCount)
	}
	for _, r := range g.relations {
		if relationText[r] == "" {
			return q, fmt.Errorf("unknown relation %d: list relations one by one", r)
		}
		q.Classes &= uint8(r)
	}
	if q.Classes == 0 {
		return q, fmt.Errorf("no neighbor can satisfy %s", g)
	}
	if g.state == AnyState {
		return q, nil
	}
	state, err := c.stateIndex(g.state)
	q.States = 1 << state
	return q, err
}

// tabulate decides every state under every set of answers. Rules may clash under
// answers that cannot occur.
func (c *compiler) tabulate() error {
	c.table.Choices = make([]rules.Choice, rules.MaxStates<<len(c.table.Queries))
	for answers := range uint(1) << len(c.table.Queries) {
		for state := range uint8(len(c.States)) {
			choice, err := c.choose(state, answers, Node{})
			if err != nil && possible(&c.table, answers) {
				return err
			}
			if err != nil {
				break
			}
			c.table.Choices[answers*rules.MaxStates+uint(state)] = choice
		}
	}
	return nil
}

func (c *compiler) choose(state uint8, answers uint, i Node) (rules.Choice, error) {
	choice := rules.None
	for k, row := range c.table.Rows {
		switch {
		case row.From != state || !c.guards[k](answers, i):
		case choice == rules.None:
			choice = rules.Choice(k + 1)
		case c.Rules[choice-1].To != c.Rules[k].To:
			first, second := c.Rules[choice-1], c.Rules[k]
			return rules.None, fmt.Errorf("ambiguous: in state %q, both %s (to %q) and %s (to %q) can be enabled",
				first.From, first.Name, first.To, second.Name, second.To)
		}
	}
	return choice, nil
}

func (c *compiler) evaluate(config *rules.Config, v int, answers uint) (choice rules.Choice, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a guard panicked: %v", cause)
		}
		if err != nil {
			err = fmt.Errorf("algo: %s: node %s: %w", c.Name, config.Graph.Label(v), err)
		}
	}()
	return c.choose(config.States[v], answers, Node{config: config, states: c.States, number: v})
}

// intern returns the index of item in list, appending it if it is new.
func intern[T comparable](list *[]T, item T) int {
	if i := slices.Index(*list, item); i >= 0 {
		return i
	}
	*list = append(*list, item)
	return len(*list) - 1
}
