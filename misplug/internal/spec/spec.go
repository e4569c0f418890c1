// Package spec reads and writes the form name:a=1:b=2, which names a family, a
// scheduler or a fault together with its parameters.
package spec

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"mislab/internal/number"
)

// Param is a named number.
type Param struct {
	Name  string
	Value float64
	typed string
}

// Spec is a name with parameters.
type Spec struct {
	Name   string
	Params []Param
}

// Parse splits text into its name and parameters. A comma may stand for the colon
// between two parameters, and blanks around any part do not matter.
func Parse(text string) (Spec, error) {
	name, params, hasParams := strings.Cut(text, ":")
	s := Spec{Name: strings.TrimSpace(name)}
	if !hasParams {
		return s, nil
	}
	params = strings.TrimSuffix(strings.TrimSpace(params), ",")
	for part := range strings.SplitSeq(strings.ReplaceAll(params, ",", ":"), ":") {
		p, ok := parseParam(part)
		if !ok {
			return Spec{}, fmt.Errorf("%q: want name=number after each colon or comma, not %q", text, part)
		}
		if s.Index(p.Name) >= 0 {
			return Spec{}, fmt.Errorf("%q gives %s twice", text, p.Name)
		}
		s.Params = append(s.Params, p)
	}
	return s, nil
}

func parseParam(text string) (p Param, ok bool) {
	name, digits, _ := strings.Cut(text, "=")
	value, err := number.Real(digits)
	p = Param{strings.TrimSpace(name), value, digits}
	return p, p.Name != "" && err == nil
}

// Index returns the position of a parameter, named in any letter case, or -1.
func (s Spec) Index(name string) int {
	return slices.IndexFunc(s.Params, func(p Param) bool { return strings.EqualFold(p.Name, name) })
}

// Only returns the value of the one parameter allowed, or fallback without it.
func (s Spec) Only(name string, fallback float64) (float64, error) {
	for _, p := range s.Params {
		if !strings.EqualFold(p.Name, name) {
			return 0, fmt.Errorf("%s has no parameter %q, only %s", s.Name, p.Name, name)
		}
		fallback = p.Value
	}
	return fallback, nil
}

// CheckWhole refuses 1.000, which is a thousand to some, for the named parameters.
func (s Spec) CheckWhole(names ...string) error {
	for _, name := range names {
		if i := s.Index(name); i >= 0 {
			if err := number.CheckWhole(s.Params[i].typed); err != nil {
				return fmt.Errorf("%s: %s: %w", s.Name, name, err)
			}
		}
	}
	return nil
}

// String returns the text that [Parse] reads.
func (s Spec) String() string {
	text := []byte(s.Name)
	for _, p := range s.Params {
		text = fmt.Appendf(text, ":%s=%s", p.Name, strconv.FormatFloat(p.Value, 'f', -1, 64))
	}
	return string(text)
}

// CheckName refuses a name that would not survive a line of CSV or JSON.
func CheckName(name string) error {
	if name == "" || name != strings.TrimSpace(name) || !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return fmt.Errorf("name %q must be one line of text with no space at either end", name)
	}
	return nil
}
