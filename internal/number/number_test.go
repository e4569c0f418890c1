package number

import (
	"slices"
	"strings"
	"testing"
)

func TestWholeIsExact(t *testing.T) {
	for text, want := range map[string]uint64{"1e3": 1000, " 12 ": 12, "1.5E+3": 1500, "1.8446744073709551615e19": 1<<64 - 1, "007": 7, "010": 10, "0xff": 255, "1_000": 1000} {
		if got, err := Whole[uint64](text); got != want || err != nil {
			t.Errorf("%q is %d (%v), want %d", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"1,000": "as 1000", "1.000": "as 1000", "10 000": "as 10000", "1.25e1": "not a whole", "": "not a whole",
		"2.5": "not a whole", "0xg": "not a whole", "0_10": "not a whole", "1e30": "too large", "-1": "negative",
	} {
		if got, err := Whole[uint64](text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q is %d (%v), want an error with %q", text, got, err, want)
		}
	}
}

func TestLists(t *testing.T) {
	for text, want := range map[string][]int{
		"100..500:100": {100, 200, 300, 400, 500}, "1e2, 3..5": {100, 3, 4, 5}, "50,100": {50, 100}, "1..10:4": {1, 5, 9}, "010,020": {10, 20},
	} {
		if got, err := Wholes(text); !slices.Equal(got, want) {
			t.Errorf("%q is %v (%v), want %v", text, got, err, want)
		}
	}
	for text, want := range map[string][]float64{"0.1..0.3:0.1": {0.1, 0.2, 0.3}, "-0.3..0:0.1": {-0.3, -0.2, -0.1, 0}, "1e-3, 2": {0.001, 2}} {
		if got, err := Reals(text); !slices.Equal(got, want) {
			t.Errorf("%q is %v (%v), want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"1,000": "as 1000", "500, 2,500,000": "as 2500000", "5..1": "rising", "1..5:0": "rising", "1..1e9": "limit", "1,,2": "not a whole", "1..3:5": "longer",
	} {
		if got, err := Wholes(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q is %v (%v), want an error with %q", text, got, err, want)
		}
	}
}
