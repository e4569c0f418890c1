package cli

import (
	"fmt"
	"regexp"
	"strings"

	"mislab/internal/number"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

// parseNames parses each name of a list, in which a word such as paper stands
// for a whole group, unless a user's part has that name.
func parseNames[T any](names []string, parse func(string) (T, error), groups map[string][]T) ([]T, error) {
	names, err := expandRanges(rejoinParameters(names))
	if err != nil {
		return nil, err
	}
	var items []T
	for _, name := range names {
		if item, err := parse(name); err == nil {
			items = append(items, item)
		} else if group, found := groups[strings.ToLower(name)]; found {
			items = append(items, group...)
		} else {
			return nil, err
		}
	}
	return items, nil
}

var (
	parameter = regexp.MustCompile(`^[^:=]+=`)
	// A colon before a number is the step, as a parameter starts with its name.
	parameterRange = regexp.MustCompile(`=([^:=]*\.\.[^:=]*(?::[-+.0-9][^:=]*)?)`)
)

// rejoinParameters undoes the splitting of watts-strogatz:k=4,p=1 at its comma.
func rejoinParameters(names []string) (joined []string) {
	for _, name := range names {
		name = strings.TrimSpace(name)
		if len(joined) > 0 && parameter.MatchString(name) {
			joined[len(joined)-1] += ":" + name
		} else {
			joined = append(joined, name)
		}
	}
	return joined
}

// expandRanges repeats a name such as corrupt:k=1..3 for each value.
func expandRanges(names []string) (expanded []string, err error) {
	for _, name := range names {
		found := parameterRange.FindStringSubmatchIndex(name)
		if found == nil {
			expanded = append(expanded, name)
			continue
		}
		from, to := found[2], found[3]
		values, err := number.Reals(name[from:to])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for _, value := range values {
			text := fmt.Sprint(value)
			// Only the name's parser knows whether 1.000 is of a whole number, so it must see that form.
			if number.Ambiguous(name[from:to]) != "" && !strings.ContainsAny(text, ".e") {
				text += ".000"
			}
			more, err := expandRanges([]string{name[:from] + text + name[to:]})
			if err != nil {
				return nil, err
			}
			if expanded = append(expanded, more...); len(expanded) > misplug.MaxSummaries {
				return nil, fmt.Errorf("%s stands for more than the limit of %d names", name, misplug.MaxSummaries)
			}
		}
	}
	return expanded, nil
}

func parseAlgorithms(own misplug.Parts, names []string) ([]*algo.Algorithm, error) {
	return parseNames(names, own.Algorithm, map[string][]*algo.Algorithm{
		"paper": algo.Paper(), "all": algo.All(), "rivals": algo.Rivals(), "improved": algo.Improved(),
	})
}

func parseFamilies(own misplug.Parts, names []string) ([]family.Family, error) {
	return parseNames(names, own.Family, map[string][]family.Family{"paper": family.Paper()})
}
