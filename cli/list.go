package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "list [ALGORITHM…]",
		Short:   "List the families and algorithms, or the rules of some algorithms",
		Example: "  mislab list\n  mislab list D4b D4b-id\n  mislab list rivals",
		RunE: func(cmd *cobra.Command, names []string) error {
			algorithms, err := parseAlgorithms(ownParts(cmd), names)
			if err != nil {
				return err
			}
			var text strings.Builder
			for _, a := range algorithms {
				fmt.Fprintln(&text, a)
			}
			if len(algorithms) == 0 {
				listBuiltins(&text)
				listOwn(&text, ownParts(cmd))
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), text.String())
			return err
		},
	}
}

func listBuiltins(text *strings.Builder) {
	text.WriteString("Families, with their default parameters:")
	for _, f := range family.All() {
		fmt.Fprint(text, "\n  ", withAllParams(f))
	}
	text.WriteString("\n  Each also takes :weights=W, for node weights from 1 to W.\n")
	names := func(group []*algo.Algorithm) string {
		return strings.Join(lists.Map(group, (*algo.Algorithm).Name), " ")
	}
	fmt.Fprintf(text, "Algorithms:\n  %s\nRivals:\n  %s\nImproved:\n  %s\n", names(algo.All()), names(algo.Rivals()), names(algo.Improved()))
}

func listOwn(text *strings.Builder, own misplug.Parts) {
	byKind, _ := own.Names() // checked at the start
	byKind["families"] = lists.Map(own.Families, withAllParams)
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		if len(byKind[kind]) > 0 {
			fmt.Fprintf(text, "Your own %s:\n  %s\n", kind, strings.Join(byKind[kind], " "))
		}
	}
}

func withAllParams(f family.Family) string {
	text, _, _ := strings.Cut(f.String(), ":")
	for _, name := range slices.Sorted(maps.Keys(f.Params())) {
		text += fmt.Sprintf(":%s=%v", name, f.Params()[name])
	}
	return text
}
