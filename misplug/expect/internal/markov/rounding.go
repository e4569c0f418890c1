package markov

// Errors are counted in roundings, each of which is a relative error of one unit.
const (
	unit = 0x1p-53
	// maxRoundings leaves a thousandth of the tolerance to the products of errors, and
	// to the rounding of the counts themselves.
	maxRoundings = 0.999 * Tolerance / unit
)

// bound returns the relative error that a count of roundings stands for.
func bound(roundings float64) float64 { return roundings * unit / 0.999 }

// block is how many terms are summed before they join the total. A term of a long
// sum then goes through far fewer additions than there are terms.
const block = 64

// sumRoundings bounds the roundings in a sum of products that is taken in blocks.
func sumRoundings(terms int) float64 { return float64(min(terms, block) + terms/block + 2) }

// shareRoundings bounds the roundings in a weight over the sum of a state's weights.
func (s *State) shareRoundings(transitions int) float64 {
	return 2*float64(s.Roundings) + sumRoundings(transitions) + 2
}

// sum adds up terms that are not negative, to within two roundings however many
// they are: it keeps what each addition loses.
type sum struct{ rounded, lost float64 }

func (s *sum) add(term float64) {
	larger, smaller := max(s.rounded, term), min(s.rounded, term)
	s.rounded = larger + smaller
	s.lost += smaller - (s.rounded - larger)
}

func (s sum) value() float64 { return s.rounded + s.lost }

func sumOf(terms []float64) float64 {
	var s sum
	for _, term := range terms {
		s.add(term)
	}
	return s.value()
}
