package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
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

// refuseExisting guards a file that the user has not asked to replace.
func refuseExisting(path string, overwrite bool) error {
	if _, err := os.Lstat(path); err == nil && !overwrite {
		return fmt.Errorf("%s exists: use --overwrite to replace it", path)
	}
	return nil
}
