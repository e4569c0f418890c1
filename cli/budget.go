package cli

import (
	"errors"
	"math"
	"strconv"

	"mislab/internal/number"
)

// budgetValue is a flag that takes a budget written as 2000000000 or 2e9.
type budgetValue int64

func (b *budgetValue) String() string { return strconv.FormatFloat(float64(*b), 'g', -1, 64) }
func (b *budgetValue) Type() string   { return "work" }

func (b *budgetValue) Set(text string) error {
	if err := number.CheckWhole(text); err != nil {
		return err
	}
	work, err := number.Real(text)
	if err != nil || work < 1 || work > 1e15 || work != math.Trunc(work) {
		return errors.New("want a whole number from 1 to 1e15")
	}
	*b = budgetValue(work)
	return nil
}
