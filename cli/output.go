package cli

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"mislab/cli/internal/csvrows"
)

// outputFormat is the value of --format.
type outputFormat string

const (
	formatTable outputFormat = "table"
	formatCSV   outputFormat = "csv"
	formatJSON  outputFormat = "json"
)

func addFormatFlag(cmd *cobra.Command) *outputFormat {
	format := formatTable
	cmd.Flags().Var(&format, "format", "what standard output carries: table, csv or json")
	return &format
}

func (f *outputFormat) String() string { return string(*f) }
func (f *outputFormat) Type() string   { return "format" }

func (f *outputFormat) Set(name string) error {
	switch format := outputFormat(strings.ToLower(name)); format {
	case formatTable, formatCSV, formatJSON:
		*f = format
		return nil
	}
	return errors.New("want table, csv or json")
}

// printRows writes structs whose csv and json tags name the columns.
func printRows[Row any](w io.Writer, format outputFormat, rows []Row) error {
	if format == formatJSON {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(append([]Row{}, rows...))
	}
	if format == formatCSV {
		return csvrows.Write(w, rows)
	}
	cells, err := csvrows.Cells(rows, printable)
	if err != nil {
		return err
	}
	return printTable(w, cells)
}

// printTable aligns cells in columns.
func printTable(w io.Writer, cells [][]string) error {
	buffered := bufio.NewWriter(w) // the table is written cell by cell
	table := tabwriter.NewWriter(buffered, 0, 0, 2, ' ', 0)
	for _, row := range cells {
		if _, err := fmt.Fprintln(table, strings.Join(row, "\t")); err != nil {
			return err
		}
	}
	return cmp.Or(table.Flush(), buffered.Flush())
}

// refuseExisting guards a file that the user has not asked to replace.
func refuseExisting(path string, overwrite bool) error {
	if _, err := os.Lstat(path); err == nil && !overwrite {
		return fmt.Errorf("%s exists: use --overwrite to replace it", path)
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
