package data

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"mislab/data/internal/strictcsv"
	"mislab/internal/csvtext"
	"mislab/misplug"
)

// Whatever names and numbers a study has, its cells must be those that
// encoding/csv writes, and must read back the same.
func FuzzCellsAreWrittenAsByEncodingCSV(f *testing.F) {
	f.Add("tree", 0.1)
	f.Add(`'=a,"b`, -1e-20)
	f.Add("-1", 1e100)
	f.Fuzz(func(t *testing.T, name string, x float64) {
		if name == "" || name == `\.` || name != strings.TrimSpace(name) || !utf8.ValidString(name) ||
			strings.ContainsFunc(name, unicode.IsControl) || math.IsNaN(x) || math.IsInf(x, 0) {
			return
		}
		number := strconv.FormatFloat(x, 'f', -1, 64)
		var want strings.Builder
		misplug.Check(csv.NewWriter(&want).WriteAll([][]string{{csvtext.Escape(name), number, csvtext.Escape(number + "||1")}}))
		list := []float64{x, math.NaN(), 1}
		line := endRow(appendList(appendNumbers(appendText(nil, name), x), list))
		if string(line) != want.String() {
			t.Fatalf("wrote %q, want %q", line, &want)
		}
		rows := misplug.Must(strictcsv.NewReader(strings.NewReader("a,b,c\n"+string(line)), "fuzz", []string{"a", "b", "c"}))
		if !rows.Scan() {
			t.Fatalf("%q was not read back: %v", line, rows.Err())
		}
		if rows.Text(0) != name || rows.Number(1) != x || exact(rows.Numbers(2)) != exact(list) {
			t.Errorf("%q read back as %q, %v, %v", line, rows.Text(0), rows.Number(1), rows.Numbers(2))
		}
	})
}
