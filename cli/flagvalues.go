package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"mislab/internal/lists"
	"mislab/internal/number"
)

// pathFlags are never right when empty, as they are when a script's variable is unset.
var pathFlags = []string{"out", "set", "graph"}

// typedValue is a flag that reads what people type, and says plainly what it cannot.
type typedValue struct {
	pflag.Value
	set func(text string) error
}

func (v typedValue) Set(text string) error { return v.set(text) }

// readFlagsAsTyped wraps the flags of a command and those below it.
func readFlagsAsTyped(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		set := typedSetter(f.Name, f.Value)
		if set == nil {
			return
		}
		f.Value = typedValue{f.Value, set}
		if f.DefValue == "[]" { // which help hides only for pflag's own types
			f.DefValue = ""
		}
	})
	for _, sub := range cmd.Commands() {
		readFlagsAsTyped(sub)
	}
}

// typedSetter returns nil for a flag that needs no help.
func typedSetter(name string, value pflag.Value) func(string) error {
	switch value.Type() {
	case "int":
		return parsedBy(value, number.Whole[int])
	case "uint64":
		return parsedBy(value, number.Whole[uint64])
	case "float64":
		return parsedBy(value, number.Real)
	case "bool":
		return func(text string) error {
			if value.Set(text) != nil {
				return errors.New("want true or false")
			}
			return nil
		}
	case "intSlice":
		return func(text string) error {
			numbers, err := number.Wholes(text)
			if err != nil {
				return err
			}
			return value.Set(strings.Join(lists.Map(numbers, strconv.Itoa), ","))
		}
	}
	if !slices.Contains(pathFlags, name) {
		return nil
	}
	return func(text string) error {
		if text == "" {
			return errors.New("the name is empty")
		}
		return value.Set(text)
	}
}

// parsedBy keeps the text from the flag's own parser, to which 010 is eight.
func parsedBy[T any](value pflag.Value, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		parsed, err := parse(text)
		if err != nil {
			return err
		}
		return value.Set(fmt.Sprint(parsed))
	}
}
