// Package rng is the source of all randomness. Its streams are part of the
// stored results: a change here must raise misplug.StreamVersion.
package rng

import (
	"math"
	"math/bits"

	"mislab/internal/interrupt"
)

// Source is the SplitMix64 generator (Steele, Lea and Flood, 2014). Its one
// word of state stays in a register, and seeding it is free.
type Source uint64

// Uint64 returns the next word.
func (s *Source) Uint64() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number in [0, n), with a bias under n/2⁶⁴.
func (s *Source) Below(n int) int { return Scale(s.Uint64(), n) }

// Scale maps a random word to [0, n).
func Scale(word uint64, n int) int {
	high, _ := bits.Mul64(word, uint64(n))
	return int(high)
}

// Float64 returns a number in [0, 1).
func (s *Source) Float64() float64 { return float64(float64(int64(s.Uint64()>>11)) * 0x1p-53) }

// Shuffle puts items in uniformly random order.
func Shuffle[T any](s *Source, poller *interrupt.Poller, items []T) {
	source := *s // in a register
	for i := len(items) - 1; i > 0; i-- {
		poller.Work(1)
		j := source.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
	*s = source
}

// Sample returns k distinct numbers from [0, n) in increasing order, each set
// equally likely, by Floyd's algorithm.
func (s *Source) Sample(poller *interrupt.Poller, k, n int) []int {
	sample := make([]int, 0, k)
	chosen := make(map[int]bool, min(k, 1<<22)) // making a larger one could not be interrupted
	for top := n - k; top < n; top++ {
		poller.Work(1)
		pick := s.Below(top + 1)
		if chosen[pick] {
			pick = top
		}
		chosen[pick] = true
		sample = append(sample, pick)
	}
	interrupt.Sort(poller, sample)
	return sample
}

// Derive returns the seed of an unrelated stream for each pair of seed and key.
func Derive(seed, key uint64) uint64 {
	s := Source(seed)
	s = Source(s.Uint64() ^ key)
	return s.Uint64()
}

// DeriveNamed is [Derive] with text for the key.
func DeriveNamed(seed uint64, key string) uint64 {
	for i := range len(key) {
		seed = Derive(seed, uint64(key[i]))
	}
	return Derive(seed, uint64(len(key)))
}

// Geometric draws the number of failures before a success, which skips over
// trials that would each cost a draw.
type Geometric struct{ scale float64 }

// NewGeometric returns the distribution for a chance p of success in [0, 1].
func NewGeometric(p float64) Geometric {
	switch {
	case p >= 1:
		return Geometric{0}
	case p < 1e-5: // 1-p would lose most of p's digits
		return Geometric{-1 / max(p+float64(p*p/2), 1e-300)}
	}
	return Geometric{1 / log(1-p)}
}

// Draw returns a value of at most 2⁶⁰, so that adding to it cannot overflow.
func (g Geometric) Draw(s *Source) int {
	if skip := log(1-s.Float64()) * g.scale; skip < 1<<60 {
		return int(skip)
	}
	return 1 << 60
}

// log is the natural logarithm of a positive normal number, to 10 digits.
// Unlike math.Log it gives the same bits on every platform: the conversions
// forbid fused multiply-add.
func log(x float64) float64 {
	const sqrtHalf = 0x3fe6a09e667f3bcd
	exponent := int64(math.Float64bits(x)-sqrtHalf) >> 52
	m := math.Float64frombits(math.Float64bits(x) - uint64(exponent)<<52) // in [√½, √2)
	// ln m = 2 artanh s, whose series converges fast as |s| < 0.18.
	s := (m - 1) / (m + 1)
	s2 := float64(s * s)
	s4 := float64(s2 * s2)
	even := 2 + float64(s4*(2./5+float64(s4*(2./9))))
	odd := 2./3 + float64(s4*(2./7+float64(s4*(2./11))))
	return float64(float64(exponent)*math.Ln2) + float64(s*(even+float64(s2*odd)))
}
