// Package words reads the numbers in graph files, and words the messages about them.
package words

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Is reports whether word is the keyword, in any letter case.
func Is(word []byte, keyword string) bool { return strings.EqualFold(string(word), keyword) }

// IsComment reports whether a line, which is not empty, starts with #, % or //.
func IsComment[Text string | []byte](line Text) bool {
	return line[0] == '#' || line[0] == '%' || line[0] == '/' && len(line) > 1 && line[1] == '/'
}

// Natural parses an unsigned decimal integer of up to 18 digits.
func Natural[Text string | []byte](word Text) (n int, ok bool) {
	for i := range len(word) {
		if word[i] < '0' || word[i] > '9' {
			return 0, false
		}
		n = 10*n + int(word[i]-'0')
	}
	return n, len(word) > 0 && len(word) <= 18
}

// IsNatural reports whether [Natural] parses word.
func IsNatural[Text string | []byte](word Text) bool {
	_, ok := Natural(word)
	return ok
}

// Span returns the least and the greatest of the words, if all are natural numbers.
func Span(words []string) (low, high int, ok bool) {
	low = math.MaxInt
	for _, word := range words {
		n, ok := Natural(word)
		if !ok {
			return 0, 0, false
		}
		low, high = min(low, n), max(high, n)
	}
	return low, high, len(words) > 0
}

// Decimal parses a finite number, with a decimal point or a decimal comma.
func Decimal(word string) (x float64, ok bool) {
	word = strings.Replace(word, "−", "-", 1)
	if word == "" || strings.Trim(word, "0123456789+-.,eE") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// IsDecimal reports whether [Decimal] parses word.
func IsDecimal(word string) bool {
	_, ok := Decimal(word)
	return ok
}

// IsMissing recognizes what R, pandas and spreadsheets write for no value.
func IsMissing(word string) bool {
	switch word {
	case "NA", "NaN", "nan", "<NA>", "None", "#N/A":
		return true
	}
	return false
}

// MayBeMissing also recognizes the errors of spreadsheets, and marks that are seldom names.
func MayBeMissing(word string) bool {
	switch word {
	case "N/A", "n/a", "NULL", "null", `\N`, "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!":
		return true
	}
	return IsMissing(word)
}

// IsNumeric reports whether word could stand in a column of numbers.
func IsNumeric(word string) bool { return IsDecimal(word) || IsMissing(word) }

var (
	// DoubtfulComma matches 1,234, whose comma may mark decimals or thousands.
	DoubtfulComma = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
	// Grouped matches 1.234 and 1 234 567, whose marks may group thousands.
	Grouped = regexp.MustCompile(`^[1-9]\d{0,2}([.,\pZ]\d{3})+$`)
)

// Whole returns the plain spelling of, say, 12.0 or 1.2e+01.
func Whole(word string) (plain string, ok bool) {
	x, ok := Decimal(word)
	if !ok || x != math.Trunc(x) || math.Abs(x) >= 1e15 || Grouped.MatchString(word) { // larger ones round alike
		return word, false
	}
	return strconv.Itoa(int(x)), true
}

// Plain spells a whole number plainly, so that 12.0 equals 12. It leaves 007 and other words alone.
func Plain(word string) string {
	if !IsNatural(word) {
		word, _ = Whole(word)
	}
	return word
}

// Spells reports whether word is the plain spelling of number.
func Spells(word string, number int) bool {
	var digits [20]byte
	return word == string(strconv.AppendInt(digits[:0], int64(number), 10))
}

// FirstRepeat finds the first of n words that came before.
func FirstRepeat(n int, word func(i int) string) (string, bool) {
	seen := make(map[string]bool, n)
	for i := range n {
		if seen[word(i)] {
			return word(i), true
		}
		seen[word(i)] = true
	}
	return "", false
}

// Plural gives "1 node" or "2 nodes".
func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}

// Quote shows the start of a piece of a file, safely for a terminal.
func Quote[Text string | []byte](text Text) string {
	const most = 60
	if len(text) > most {
		return fmt.Sprintf("%q…", strings.ToValidUTF8(string(text[:most]), ""))
	}
	return fmt.Sprintf("%q", text)
}

// OneLine turns line ends, tabs and other control characters into spaces.
func OneLine(label string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\ufeff' {
			return ' '
		}
		return r
	}, label)
}
