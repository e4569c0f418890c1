package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"mislab/cli/internal/csvrows"
	"mislab/internal/lists"
)

// printCells prints a header and rows, as CSV or as an aligned table. It goes through
// a table twice, first for the widths, so that a long one need not be held in memory.
func printCells(w io.Writer, format outputFormat, rows iter.Seq[[]string]) error {
	if format == formatCSV {
		return csvrows.WriteCells(w, rows)
	}
	var widths []int
	for row := range rows {
		if widths == nil {
			widths = make([]int, len(row)-1) // the last column is not padded
		}
		for i := range widths {
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
	}
	out := bufio.NewWriter(w) // whose Flush reports any error
	for row := range rows {
		for i, width := range widths {
			_, _ = fmt.Fprintf(out, "%-*s  ", width, printable(row[i]))
		}
		_, _ = fmt.Fprintln(out, printable(row[len(widths)]))
	}
	return out.Flush()
}

// printRows prints structs whose csv and json tags name the columns.
func printRows[Row any](w io.Writer, format outputFormat, rows []Row) error {
	return streamRows(w, format, slices.Values(rows))
}

// streamRows is printRows for rows that are too many to hold in memory.
func streamRows[Row any](w io.Writer, format outputFormat, rows iter.Seq[Row]) error {
	if format != formatJSON {
		return printCells(w, format, csvrows.Cells(rows))
	}
	return printJSON(w, rows, func(row Row) ([]byte, error) { return json.MarshalIndent(row, "  ", "  ") })
}

// printJSON prints a list with an object for each row.
func printJSON[Row any](w io.Writer, rows iter.Seq[Row], object func(Row) ([]byte, error)) error {
	out, separator, end := bufio.NewWriter(w), "[", "[]"
	for row := range rows {
		text, err := object(row)
		if err != nil {
			return err
		}
		_, _ = fmt.Fprintf(out, "%s\n  %s", separator, text) // Flush reports any error
		separator, end = ",", "\n]"
	}
	_, _ = fmt.Fprintln(out, end)
	return out.Flush()
}

// column is for rows whose columns depend on the flags, so that they are no struct. A
// value is a string, an int, a bool, a float64, a []float64, or nil for none.
type column[Row any] struct {
	name  string
	value func(Row) any
}

// printColumns is like printRows. Only a table rounds its numbers.
func printColumns[Row any](w io.Writer, format outputFormat, columns []column[Row], rows []Row) error {
	if format == formatJSON {
		return printJSON(w, slices.Values(rows), func(row Row) ([]byte, error) { return jsonObject(columns, row) })
	}
	digits := 10
	if format == formatCSV {
		digits = -1
	}
	return printCells(w, format, func(yield func([]string) bool) {
		goesOn := yield(lists.Map(columns, func(c column[Row]) string { return c.name }))
		for i := 0; goesOn && i < len(rows); i++ {
			goesOn = yield(lists.Map(columns, func(c column[Row]) string { return cellText(c.value(rows[i]), digits) }))
		}
	})
}

func cellText(value any, digits int) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return value
	case int:
		return strconv.Itoa(value)
	case []float64:
		return strings.Join(lists.Map(value, func(x float64) string { return cellText(x, digits) }), " ")
	case float64:
		switch {
		case math.IsNaN(value):
			return ""
		case math.IsInf(value, 1):
			return "inf"
		}
		return strconv.FormatFloat(value, 'g', digits, 64)
	}
	return fmt.Sprint(value)
}

// jsonObject keeps the order of the columns, which a map would not.
func jsonObject[Row any](columns []column[Row], row Row) ([]byte, error) {
	fields := make([]string, len(columns))
	for i, c := range columns {
		value := c.value(row)
		// JSON lacks these two numbers.
		if x, _ := value.(float64); math.IsNaN(x) {
			value = nil
		} else if math.IsInf(x, 1) {
			value = "inf"
		}
		encoded, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		fields[i] = fmt.Sprintf("\n    %q: %s", c.name, encoded)
	}
	return fmt.Appendf(nil, "{%s\n  }", strings.Join(fields, ",")), nil
}

// printBelow writes a paragraph for each row under a table.
func printBelow[Row any](w io.Writer, rows []Row, paragraph func(Row) string) error {
	for _, row := range rows {
		lines := lists.Map(strings.Split(paragraph(row), "\n"), printable)
		if _, err := fmt.Fprintf(w, "\n%s\n", strings.Join(lines, "\n")); err != nil {
			return err
		}
	}
	return nil
}

// printable keeps a label from moving the terminal's cursor.
func printable(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, cell)
}
