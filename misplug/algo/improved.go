package algo

// Improved returns the four algorithms that count neighbors to come nearer to β₀ and i
// than C4 and D4 do. They are not in the paper: see finding 9 in docs/findings.md.
func Improved() []*Algorithm { return []*Algorithm{Swap, Absorb, SwapID, AbsorbID} }

// The improved algorithms for a central scheduler.
var (
	// Swap seeks large sets. It is C4b, except that a node displaces at most one member.
	Swap = must(New("Swap", twoStates,
		Rule{"RIn", Out, displacesAtMostOne, In},
		Rule{"ROut", In, Some(In, DegreeAtMostMine), Out},
	))
	// Absorb seeks small sets. It is C4i, except that a node displaces no member or several.
	Absorb = must(New("Absorb", twoStates,
		Rule{"RIn", Out, displacesNoneOrSeveral, In},
		Rule{"ROut", In, Some(In, DegreeAtLeastMine), Out},
	))
)

// SwapID and AbsorbID, named Swap-id and Absorb-id, stabilize under every scheduler: of
// two adjacent members of equal degree, only that with the higher id leaves.
var (
	SwapID = must(New("Swap-id", twoStates,
		Rule{"RIn", Out, displacesAtMostOne, In},
		Rule{"ROut", In, Or(Some(In, DegreeBelowMine), losesTie), Out},
	))
	AbsorbID = must(New("Absorb-id", twoStates,
		Rule{"RIn", Out, displacesNoneOrSeveral, In},
		Rule{"ROut", In, Or(Some(In, DegreeAboveMine), losesTie), Out},
	))
)

var (
	displacesAtMostOne     = And(AtMost(1, In), None(In, DegreeAtMostMine))
	displacesNoneOrSeveral = And(Or(None(In), AtLeast(2, In)), None(In, DegreeAtLeastMine))
	losesTie               = Some(In, DegreeEqualToMine, IDBelowMine)
)
