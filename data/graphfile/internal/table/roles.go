package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"mislab/internal/lists"
)

// Role is what a column holds.
type Role int

const (
	Other Role = iota
	Source
	Target
	ID
	Label
	X
	Y
	Z
	Degrees
	Type
	Weight
	RowNumber // numbers the rows of a table of edges
)

// roleNames match column names in lower case, with all but letters, digits and
// any unit in brackets taken out.
var roleNames = []*regexp.Regexp{
	Source:    regexp.MustCompile(`^((source|src|from|start|origin)(node|vertex)?(id|name)?|(node|vertex|id|v|n)(id)?(1|a|from))$`),
	Target:    regexp.MustCompile(`^((target|tgt|dst|dest|destination|to|end)(node|vertex)?(id|name)?|(node|vertex|id|v|n)(id)?(2|b|to))$`),
	ID:        regexp.MustCompile(`^((node|sensor|mote|vertex|point|device|station)(id|no|number)?|id)$`),
	Label:     regexp.MustCompile(`^(node|sensor|mote|vertex|point|device|station)?(name|label)$`),
	X:         regexp.MustCompile(axisName("x") + `|^easting$`),
	Y:         regexp.MustCompile(axisName("y") + `|^northing$`),
	Z:         regexp.MustCompile(axisName("z") + `|^(height|elevation|altitude)$`),
	Degrees:   regexp.MustCompile(`^(lat|latitude|lon|long|lng|longitude)$`),
	Type:      regexp.MustCompile(`^(type|(interaction|relation)(type)?|edgetype|relationship|predicate)$`),
	Weight:    regexp.MustCompile(`^(weight|value|count|cost|distance|length|capacity|time|timestamp|date)$`),
	RowNumber: regexp.MustCompile(`^(edge(id|no|number|index)|edge|eid|index|idx|row(id|names?)|unnamed0|no|nr)$`),
}

func axisName(axis string) string {
	const place = `(pos|position|loc|location|coord|coordinate)?`
	return `^` + place + axis + place + `(m|cm|mm|km|ft|meters|metres)?$`
}

func roleOf(name string) Role {
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for r, pattern := range roleNames {
		if pattern != nil && pattern.MatchString(name) {
			return Role(r)
		}
	}
	return Other
}

// Roles says what each column holds.
type Roles []Role

func RolesOf(names []string) Roles { return lists.Map(names, roleOf) }

// Column returns the first with the role, or -1.
func (rs Roles) Column(r Role) int { return slices.Index(rs, r) }
func (rs Roles) Has(r Role) bool   { return rs.Column(r) >= 0 }

// IDColumn returns that of the ids, or else of the labels, or -1.
func (rs Roles) IDColumn() int {
	if rs.Has(ID) {
		return rs.Column(ID)
	}
	return rs.Column(Label)
}

func (rs Roles) At(column int) Role { return at(rs, column) }
func (rs Roles) NameEdges() bool    { return rs.Has(Source) && rs.Has(Target) }
func (rs Roles) NamePoints() bool   { return rs.Has(X) && rs.Has(Y) || rs.Has(Degrees) }
