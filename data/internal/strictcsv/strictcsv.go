// Package strictcsv reads the named columns of a table, and checks each cell:
// 3.9 is no count, and a missing column is no column of zeros.
//
// It accepts a file as a spreadsheet saves it again: in another encoding, with
// semicolons or tabs, decimal commas, blank rows, more columns, columns in
// another order, or a title above the header.
package strictcsv

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/data/internal/textfile"
	"mislab/internal/csvtext"
	"mislab/internal/number"
)

// Limits on the text of a file.
const (
	maxRow        = 1 << 28
	maxCellLines  = 100 // in a row with quoted line breaks
	maxTitleLines = 20
)

// Reader reads a row at a time. Its methods name a column by its index among
// those given to [NewReader]. A bad cell gives a zero value, and [Reader.Err].
type Reader struct {
	name    string
	text    *bufio.Scanner
	line    int // lines read from text
	comma   string
	columns []string
	others  []string
	places  []int // of each column among the file's
	width   int   // the file's columns
	needed  int   // cells that a row must have

	cells []string
	err   error
}

// NewReader reads the header, which must have the columns, in any letter case.
// The name is for messages.
func NewReader(source io.Reader, name string, columns []string) (*Reader, error) {
	r := &Reader{name: name, text: bufio.NewScanner(textfile.NewReader(source)), columns: columns}
	r.text.Buffer(nil, maxRow)
	for r.line < maxTitleLines && r.text.Scan() {
		r.line++
		for _, r.comma = range []string{",", ";", "\t", "|"} {
			if r.split(r.text.Text()) == nil && r.isHeader() {
				return r, r.matchHeader()
			}
		}
	}
	if err := r.text.Err(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return nil, fmt.Errorf("%s: no header: want a line that starts %s", name, strings.Join(columns[:3], ","))
}

func (r *Reader) place(column string, cells []string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(csvtext.Unescape(cell), column) })
}

func (r *Reader) isHeader() bool {
	known := 0
	for _, column := range r.columns {
		if r.place(column, r.cells) >= 0 {
			known++
		}
	}
	return known > 2
}

func (r *Reader) matchHeader() error {
	r.width = len(withoutEmptyTail(r.cells))
	for _, column := range r.columns {
		place := r.place(column, r.cells)
		if place < 0 {
			return r.Errorf("column %q is missing", column)
		}
		if r.place(column, r.cells[place+1:]) >= 0 {
			return r.Errorf("column %q is repeated", column)
		}
		r.places = append(r.places, place)
		r.needed = max(r.needed, place+1)
	}
	for place, name := range r.cells[:r.width] {
		if !slices.Contains(r.places, place) {
			r.others = append(r.others, csvtext.Unescape(name))
		}
	}
	return nil
}

// OtherColumns returns those of the header that were not asked for.
func (r *Reader) OtherColumns() []string { return r.others }

// Scan reads the next row that is not blank. It returns false at the end of the
// file, and once there is an error.
func (r *Reader) Scan() bool {
	for r.err == nil && r.text.Scan() {
		r.line++
		err := r.splitRow()
		switch filled := len(withoutEmptyTail(r.cells)); {
		case err != nil:
			r.err = r.Errorf("%w", err)
		case filled == 0:
		case filled > r.width || len(r.cells) < r.needed:
			r.err = r.Errorf("%d cells, but the header has %d", len(r.cells), r.width)
		default:
			return true
		}
	}
	if err := r.text.Err(); err != nil && r.err == nil {
		r.line++
		r.err = r.Errorf("%w", err)
	}
	return false
}

// splitRow splits the current line, with any more that a quoted cell runs into.
func (r *Reader) splitRow() error {
	row, first := r.text.Text(), r.line
	for strings.Count(row, `"`)%2 == 1 && r.line < first+maxCellLines && r.text.Scan() {
		r.line++
		row += "\n" + r.text.Text()
	}
	err := r.split(row)
	if err != nil {
		r.line = first
	}
	return err
}

func (r *Reader) split(row string) error {
	if strings.Contains(row, `"`) {
		quoted := csv.NewReader(strings.NewReader(row))
		quoted.Comma, quoted.TrimLeadingSpace = rune(r.comma[0]), r.comma != "\t"
		cells, err := quoted.Read()
		if err != nil {
			return cmp.Or(errors.Unwrap(err), err) // its line number is not the file's
		}
		r.cells = cells
	} else {
		r.cells = slices.AppendSeq(r.cells[:0], strings.SplitSeq(row, r.comma))
	}
	for i, cell := range r.cells {
		r.cells[i] = strings.TrimSpace(cell)
	}
	return nil
}

// Text returns a cell, without the apostrophe that guards against formulas.
func (r *Reader) Text(column int) string { return csvtext.Unescape(r.cells[r.places[column]]) }

// Count returns a cell that holds a whole number, not negative.
func (r *Reader) Count(column int) int {
	cell := r.Text(column)
	n, err := strconv.Atoi(cell)
	if err != nil { // pandas writes 12.0 in a column that has empty cells, and R writes 1e+05
		n, err = number.Whole[int](strings.TrimSuffix(cell, ".0"))
	}
	if err != nil || n < 0 {
		r.Fail(column, "%.40q is not a count in plain digits", cell)
		return 0
	}
	return n
}

// Number returns a cell that holds a finite number, or NaN for an empty one.
func (r *Reader) Number(column int) float64 { return r.parse(column, r.optional(column)) }

// optional returns a cell, with R's mark for a missing value made empty again.
func (r *Reader) optional(column int) string {
	if cell := r.Text(column); cell != "NA" {
		return cell
	}
	return ""
}

// Numbers returns a cell that holds numbers with | between them.
func (r *Reader) Numbers(column int) []float64 {
	cell := r.optional(column)
	if cell == "" {
		return nil
	}
	numbers := make([]float64, 0, strings.Count(cell, "|")+1)
	for text := range strings.SplitSeq(cell, "|") {
		numbers = append(numbers, r.parse(column, text))
	}
	return numbers
}

func (r *Reader) parse(column int, text string) float64 {
	if text == "" {
		return math.NaN()
	}
	plain := text
	if r.comma != "," {
		plain = strings.Replace(text, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		r.Fail(column, "%.40q is not a plain number", text)
	}
	return x
}

// Fail notes a bad cell, unless there is an error already.
func (r *Reader) Fail(column int, format string, args ...any) {
	if r.err == nil {
		r.err = r.Errorf("column %s: %w", r.columns[column], fmt.Errorf(format, args...))
	}
}

// Err returns the first error, of a row or of a cell.
func (r *Reader) Err() error { return r.err }

// Errorf returns an error that names the file and the line of the last row read.
func (r *Reader) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", r.name, r.line, fmt.Errorf(format, args...))
}

func withoutEmptyTail(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
