package input

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/words"
	"mislab/internal/lists"
)

// Settings are the user's options for reading.
type Settings struct {
	Choice
	Context    context.Context
	Encoding   string
	WeightName string
	Radius     *float64
}

// IsWeight reports whether an attribute is the one that holds the nodes' weights.
func (s *Settings) IsWeight(attribute string) bool {
	return s.WeightName != "" && strings.EqualFold(strings.TrimSpace(attribute), s.WeightName)
}

// Choice holds the settings that say what a file is. Messages give advice by
// printing one, so that flags and options are always spelled as they are taken.
type Choice struct {
	Format  string
	Headed  *bool // nil if it is to be detected
	Columns []string
	Members []string
}

// Choices that messages often advise.
var (
	AsEdgeList      = Choice{Format: "edgelist"}
	AsAdjacencyList = Choice{Format: "adjlist"}
	WithHeader      = Choice{Headed: new(true)}
	WithoutHeader   = Choice{Headed: new(false)}
)

// WithColumns is the choice that names a table's columns.
func WithColumns(names ...string) Choice { return Choice{Columns: names} }

// WithMembers is the choice of files in an archive, or of sheets in a workbook.
func WithMembers(names ...string) Choice { return Choice{Members: names} }

// And returns c with whatever other sets.
func (c Choice) And(other Choice) Choice {
	c.Format, c.Headed = cmp.Or(other.Format, c.Format), cmp.Or(other.Headed, c.Headed)
	if other.Columns != nil {
		c.Columns = other.Columns
	}
	return c
}

func (c Choice) WantsHeader() bool   { return c.Headed != nil && *c.Headed }
func (c Choice) ForbidsHeader() bool { return c.Headed != nil && !*c.Headed }
func (c Choice) DetectsHeader() bool { return c.Headed == nil }

// String spells the choice for users of the command and of the library alike.
func (c Choice) String() string {
	var flags, options []string
	add := func(flag, option string) {
		flags, options = append(flags, "--"+flag), append(options, "graphfile."+option)
	}
	for _, member := range c.Members {
		add("member "+shellWord(words.OneLine(member)), fmt.Sprintf("Member(%q)", member))
	}
	if c.Format != "" {
		add("input-format "+c.Format, fmt.Sprintf("As(%q)", c.Format))
	}
	if c.WantsHeader() {
		add("header", "Header(true)")
	}
	if c.ForbidsHeader() {
		add("header=false", "Header(false)")
	}
	if c.Columns != nil {
		add("columns "+strings.Join(c.Columns, ","), "Columns("+strings.Join(lists.Map(c.Columns, strconv.Quote), ", ")+")")
	}
	return fmt.Sprintf("(%s, or %s)", strings.Join(flags, " "), strings.Join(options, ", "))
}

var plainWord = regexp.MustCompile(`^[\w./+-]+$`)

func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// Advice on settings whose values only the user knows.
const (
	ColumnsOption  = "(--columns, or graphfile.Columns)"
	EncodingOption = "(--encoding, or graphfile.Encoding)"
	FormatOption   = "(--input-format, or graphfile.As)"
	RadiusOption   = "(--radius, or graphfile.Radius)"
)
