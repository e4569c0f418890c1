package sim

import (
	"slices"

	"mislab/misplug/internal/rules"
)

// checkGuardsArePure looks for the reason of a run that did not end stable in a Go
// guard that tosses a coin or keeps state. The machine asks a guard again only
// when the neighborhood changes, so such a guard leaves it with stale answers.
//
// It asks again about the first and the last configuration, of a small graph many
// times, and compares with the answers that the run got.
func (m *machine) checkGuardsArePure() {
	final := slices.Clone(m.model.States())
	m.askAgain(m.general.choices)
	m.fail(m.model.Reset(m.initial.values))
	m.askAgain(m.general.initialChoices)
	m.fail(m.model.Reset(final))
}

func (m *machine) askAgain(choices []rules.Choice) {
	const leastQuestions = 256
	now := make([]rules.Choice, len(choices))
	for asked := 0; asked < leastQuestions; asked += max(len(choices), 1) {
		m.ask(m.allNodes(), now)
		for v, before := range choices {
			if now[v] != before {
				abortf("sim: %s: %w", m.algorithm.Name(), rules.ImpureGuard(m.Table, m.Graph, v, before, now[v]))
			}
		}
	}
}
