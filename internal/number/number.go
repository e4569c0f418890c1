// Package number reads numbers as people type them: 1000 or 1e3, in lists with
// blanks after the commas, and in ranges such as 100..500:100.
package number

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// maxValues limits what a range may stand for.
const maxValues = 100_000

var (
	plainWhole = regexp.MustCompile(`^[-+]?[0-9]+$`)
	exponent   = regexp.MustCompile(`^([-+]?[0-9]+)(?:\.([0-9]*))?[eE]\+?([0-9]{1,2})$`)
	thousands  = regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2}([,. '][0-9]{3})+$`)
	// Go's own forms, 0xff and 1_000, but not 010, which is ten and not eight.
	goWhole = regexp.MustCompile(`^[-+]?(0[xXoObB]\w+|[1-9][0-9]*_[0-9_]+)$`)
	// A number such as 1.000, alone or in a list or range.
	pointedThousands = regexp.MustCompile(`(?:^|[\s,:+-]|\.\.)([1-9][0-9]{0,2}\.[0-9]{3})(?:$|[\s,:]|\.\.)`)
	// In a list, 1,500 is two numbers, but no one writes a number as 000 or 050.
	thousandsInList = regexp.MustCompile(`(?:^|[^0-9.])([1-9][0-9]{0,2}(?:,[0-9]{3})*,0[0-9]{2}(?:,[0-9]{3})*)(?:$|[^0-9])`)
)

// Whole reads a whole number, exactly. One with a point needs an exponent, as
// 1.000 is a thousand to some.
func Whole[T int | uint64](text string) (T, error) {
	text = strings.TrimSpace(text)
	digits, base := text, 10
	if parts := exponent.FindStringSubmatch(text); parts != nil {
		fraction := strings.TrimRight(parts[2], "0")
		power, _ := strconv.Atoi(parts[3])
		if power >= len(fraction) {
			digits = parts[1] + fraction + strings.Repeat("0", power-len(fraction))
		}
	}
	switch {
	case thousands.MatchString(text):
		return 0, separatorError(text)
	case goWhole.MatchString(text):
		base = 0
	case !plainWhole.MatchString(digits):
		return 0, notWholeError(text)
	}
	var value T
	var err error
	switch value := any(&value).(type) {
	case *int:
		var wide int64
		wide, err = strconv.ParseInt(digits, base, strconv.IntSize)
		*value = int(wide)
	case *uint64:
		*value, err = strconv.ParseUint(strings.TrimPrefix(digits, "+"), base, 64)
	}
	switch {
	case err == nil:
		return value, nil
	case digits[0] == '-':
		return 0, fmt.Errorf("%s is negative", text)
	case errors.Is(err, strconv.ErrSyntax):
		return 0, notWholeError(text)
	}
	return 0, fmt.Errorf("%s is too large", text)
}

// Ambiguous returns the first number of a list or range that is written as 1.000
// is, or "". [Real] reads it as one, and [Whole] refuses it.
func Ambiguous(text string) string {
	if found := pointedThousands.FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

// CheckWhole refuses what [Real] has read if it is ambiguous as a whole number.
func CheckWhole(text string) error {
	if found := Ambiguous(text); found != "" {
		return separatorError(found)
	}
	return nil
}

func notWholeError(text string) error {
	return fmt.Errorf("%q is not a whole number, such as 1000 or 1e3", text)
}

func separatorError(text string) error {
	plain := strings.NewReplacer(",", "", ".", "", " ", "", "'", "").Replace(text)
	return fmt.Errorf("write %s without separators, as %s", text, plain)
}

// Real reads a finite number.
func Real(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a number, such as 0.25 or 1e-3", strings.TrimSpace(text))
	}
	return x, nil
}

// Wholes reads a list of whole numbers and ranges.
func Wholes(text string) ([]int, error) { return list(text, Whole[int]) }

// Reals reads a list of numbers and ranges.
func Reals(text string) ([]float64, error) { return list(text, Real) }

func list[T int | float64](text string, parse func(string) (T, error)) ([]T, error) {
	if found := thousandsInList.FindStringSubmatch(text); found != nil {
		return nil, fmt.Errorf("commas part the numbers of a list: %w", separatorError(found[1]))
	}
	var all []T
	for item := range strings.SplitSeq(text, ",") {
		values, err := expand(item, parse)
		if err != nil {
			return nil, err
		}
		all = append(all, values...)
	}
	return all, nil
}

// expand reads a number, or first..last:step, whose step is 1 if left out.
func expand[T int | float64](text string, parse func(string) (T, error)) ([]T, error) {
	firstText, rest, isRange := strings.Cut(text, "..")
	first, err := parse(firstText)
	if !isRange || err != nil {
		return []T{first}, err
	}
	lastText, stepText, hasStep := strings.Cut(rest, ":")
	if !hasStep {
		stepText = "1"
	}
	last, lastErr := parse(lastText)
	step, stepErr := parse(stepText)
	if err := cmp.Or(lastErr, stepErr); err != nil {
		return nil, fmt.Errorf("range %s: %w", text, err)
	}
	steps := tidy((float64(last) - float64(first)) / float64(step))
	switch {
	case step <= 0 || last < first:
		return nil, fmt.Errorf("range %s: want first..last:step, rising, such as 100..500:100", text)
	case steps >= maxValues:
		return nil, fmt.Errorf("range %s has more than the limit of %d values", text, maxValues)
	case steps < 1 && last != first:
		return nil, fmt.Errorf("range %s: the step, %v, is longer than the range: give a shorter one after a colon", text, step)
	}
	values := make([]T, int(steps)+1)
	for i := range values {
		values[i] = first + T(T(i)*step)
		if x, isReal := any(&values[i]).(*float64); isReal {
			*x = roundTo(*x, max(decimals(float64(first)), decimals(float64(step))))
		}
	}
	return values, nil
}

// tidy drops the error of binary fractions, by which 0.3/0.1 is less than 3.
func tidy(x float64) float64 { return roundTo(x, 9) }

func roundTo(x float64, decimals int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', decimals, 64), 64)
	return rounded + 0 // −0 becomes 0
}

func decimals(x float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return len(fraction)
}
