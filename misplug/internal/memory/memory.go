// Package memory reuses slices, so that repeated runs do not allocate.
package memory

// Resized returns a slice of length n with arbitrary contents, in s if it fits.
func Resized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	if s == nil {
		return make([]T, n)
	}
	return make([]T, n, n+n/8) // graphs of one family vary a little in size
}

// Cleared is like Resized, with zero contents.
func Cleared[T any](s []T, n int) []T {
	if n <= cap(s) { // new memory is left untouched, so that a large table comes at once
		clear(s[:n])
	}
	return Resized(s, n)
}
