// Package freedom tells the exact methods what a scheduler may do.
package freedom

// Freedom is which sets of eligible nodes a scheduler may move.
type Freedom uint8

// The freedoms of the built-in schedulers.
const (
	Unknown          Freedom = iota // a scheduler made of a function
	OneNode                         // central
	IndependentNodes                // locally central
	AnyNodes                        // distributed
	AllNodes                        // synchronous
)

// Of returns the freedom of a sim.Scheduler and, for AnyNodes and AllNodes, the
// probability that an eligible node moves. Package sim sets it, and so need export neither.
var Of func(scheduler any) (f Freedom, p float64)
