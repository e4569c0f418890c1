package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "list [ALGORITHM…]",
		Short:   "List the families and algorithms, or the rules of some algorithms",
		Example: "  mislab list\n  mislab list D4b D4b-id\n  mislab list rivals",
		RunE: func(cmd *cobra.Command, names []string) error {
			algorithms, err := parseAlgorithms(names)
			if err != nil {
				return err
			}
			var text strings.Builder
			for _, a := range algorithms {
				fmt.Fprintln(&text, a)
			}
			if len(algorithms) == 0 {
				listBuiltins(&text)
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), text.String())
			return err
		},
	}
}

func listBuiltins(text *strings.Builder) {
	text.WriteString("Families, with their default parameters:")
	for _, f := range family.All() {
		fmt.Fprint(text, "\n  ", f)
		for _, name := range slices.Sorted(maps.Keys(f.Params())) {
			fmt.Fprintf(text, ":%s=%v", name, f.Params()[name])
		}
	}
	text.WriteString("\n  Each also takes :weights=W, for node weights from 1 to W.\n")
	names := func(group []*algo.Algorithm) string {
		return strings.Join(lists.Map(group, (*algo.Algorithm).Name), " ")
	}
	fmt.Fprintf(text, "Algorithms:\n  %s\nRivals:\n  %s\nImproved:\n  %s\n", names(algo.All()), names(algo.Rivals()), names(algo.Improved()))
}
