package sim

import (
	"fmt"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/internal/spec"
)

// checkDefinition returns the mistake, if any, in a user's scheduler, start or
// fault. Results know each only by its name, so that must not be one which parse
// reads as a built-in one.
func checkDefinition[T any](what, name string, parse func(string) (T, error), hasFunction bool) error {
	if err := spec.CheckName(name); err != nil {
		return fmt.Errorf("sim: %s %w", what, err)
	}
	if _, err := parse(name); err == nil {
		return fmt.Errorf("sim: name %q belongs to a built-in %s", name, what)
	}
	if !hasFunction {
		return fmt.Errorf("sim: %s %s has a nil function", what, name)
	}
	return nil
}

// isName reports whether text is the name, in any letter case and with any blanks
// around it.
func isName(text, name string) bool { return strings.EqualFold(strings.TrimSpace(text), name) }

// parseGiven reads the items of a text such as given:in,out, and reports whether
// it has that form.
func parseGiven(text string) (items []string, ok bool) {
	name, list, hasColon := strings.Cut(text, ":")
	if !hasColon || !isName(name, "given") {
		return nil, false
	}
	for item := range strings.SplitSeq(list, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items, true
}

func formatGiven[T any](items []T) string {
	texts := lists.Map(items, func(item T) string { return fmt.Sprint(item) })
	return "given:" + strings.Join(texts, ",")
}
