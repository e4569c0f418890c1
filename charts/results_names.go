package charts

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/label"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
)

var orderLabel = label.In(label.Slanted, "n")

// shadedIn is the table in which the paper shades a variant's row.
var shadedIn = map[string]misplug.Measure{
	"C2b": misplug.Moves, "C2i": misplug.Moves, "D2b": misplug.Moves, "D2i": misplug.Moves,
	"C4b": misplug.Size, "C4i": misplug.Size, "D4b": misplug.Size, "D4i": misplug.Size,
}

// complexity is the stated bound as the paper's table prints it. It is empty
// unless the name is that of one of the paper's variants.
func complexity(name string) string {
	for _, a := range algo.Paper() {
		if a.Name() == name {
			return strings.Replace(check.StatedBound(a).Formula, "open", "?", 1)
		}
	}
	return ""
}

// algorithmLabel spells a built-in algorithm as the paper does.
func algorithmLabel(name string) label.Text {
	variant := strings.TrimSuffix(name, "-id")
	if complexity(variant) == "" || len(variant) < 3 {
		return label.Of(name)
	}
	return label.Of(name[:2]) + label.In(label.Lowered, strings.Replace(name[2:3], "b", "β₀", 1)) + label.Of(name[3:])
}

// familyNames has each built-in family as a paper prints it.
var familyNames = map[string]label.Text{
	"tree": "Tree", "bipartite": "Bipartite", "unitdisk": "Unit Disk", "connected": "Connected",
	"uniform-tree": "Uniform Tree", "gnp": randomGraph("p"), "gnm": randomGraph("m"), "regular": "Random Regular",
	"barabasi-albert": "Barabási–Albert", "watts-strogatz": "Watts–Strogatz", "stochastic-block": "Stochastic Block",
	"warehouse": "Warehouse", "grid": "Grid", "torus": "Torus", "path": "Path", "cycle": "Cycle", "star": "Star",
	"complete": "Complete", "complete-bipartite": "Complete Bipartite", "hypercube": "Hypercube", "ladder": "Ladder", "crown": "Crown",
}

func randomGraph(param string) label.Text {
	return label.In(label.Slanted, "G") + "(" + orderLabel + ",\u00a0" + label.In(label.Slanted, param) + ")"
}

// familyLabel turns watts-strogatz:k=6:p=0.2 into "Watts–Strogatz, k=6, p=0.2". The name
// of a user's family or graph stays as it is.
func familyLabel(name string) label.Text {
	parts := strings.Split(name, ":")
	text, known := familyNames[parts[0]]
	for _, setting := range parts[1:] {
		param, value, isSetting := strings.Cut(setting, "=")
		known = known && isSetting
		text += ", " + cmp.Or(keepIf(len(param) == 1, label.In(label.Slanted, param)), label.Of(param)) + "=" + label.Of(value)
	}
	return cmp.Or(keepIf(known, text), label.Of(name))
}

// familiesInFull adds to a family's name the defaults of the parameters that others of
// its class set, so that unitdisk is shown as unitdisk:r=0.1 beside unitdisk:r=0.05.
func familiesInFull(families []misplug.FamilyDesign) map[string]string {
	classes := make(map[string][]misplug.FamilyDesign)
	for _, f := range families {
		classes[classOf(f.Name)] = append(classes[classOf(f.Name)], f)
	}
	inFull := make(map[string]string)
	for _, class := range classes {
		for _, f := range class {
			parts := strings.Split(f.Name, ":")
			for param, value := range f.Params {
				sets := func(other misplug.FamilyDesign) bool { return strings.Contains(other.Name, ":"+param+"=") }
				// A default of 0 stands for none, or for a value that follows from the order.
				if value != 0 && !sets(f) && slices.ContainsFunc(class, sets) {
					parts = append(parts, param+"="+strconv.FormatFloat(value, 'f', -1, 64))
				}
			}
			slices.Sort(parts[1:])
			inFull[f.Name] = keepIf(len(class) > 1, strings.Join(parts, ":"))
		}
	}
	return inFull
}

// builtinsInFull is [familiesInFull] where there is no design, so that only the
// defaults of built-in families are known.
func builtinsInFull(names []string) map[string]string {
	var families []misplug.FamilyDesign
	for _, name := range sortedOnce(names) {
		if f, err := family.Parse(name); err == nil && f.String() == name {
			families = append(families, misplug.FamilyDesign{Name: name, Params: f.Params()})
		}
	}
	return familiesInFull(families)
}

// classOf returns a family's name without its parameters.
func classOf(name string) string {
	class, _, _ := strings.Cut(name, ":")
	return class
}

// measureNames are a measure's name as a short heading, within a sentence, and on
// an axis.
type measureNames struct{ head, noun, axis label.Text }

func (n measureNames) mean() label.Text { return "Mean " + n.noun }

// spelledNames has the measures whose names in columns do not read well.
var spelledNames = map[misplug.Measure]struct{ head, noun label.Text }{
	misplug.Size:         {"Size", "set size"},
	misplug.Moves:        {"Moves", "number of moves"},
	misplug.Steps:        {"Steps", "number of steps"},
	misplug.Rounds:       {"Rounds", "number of rounds"},
	misplug.Moved:        {"Nodes moved", "nodes moved"},
	misplug.Reach:        {"Reach", "reach of the fault"},
	misplug.Beta0Ratio:   {"Size / β₀", "size / β₀"},
	misplug.IRatio:       {"Size / " + label.In(label.Slanted, "i"), "size / " + label.In(label.Slanted, "i")},
	misplug.Nodes:        {"Nodes", "number of nodes"},
	misplug.Edges:        {"Edges", "number of edges"},
	misplug.SecondSize:   {"Second size", "size of the second set"},
	misplug.MaxDegree:    {"Max. degree", "maximum degree"},
	misplug.MeanDegree:   {"Mean degree", "average degree"},
	misplug.Components:   {"Components", "number of components"},
	misplug.CaroWei:      {"Caro–Wei", "Caro–Wei bound"},
	misplug.MaxNodeMoves: {"Max. node moves", "maximum moves per node"},
	misplug.MeanCover:    {"Mean cover", "average cover"},
	misplug.Weight:       {"Weight", "weight of the set"},
	"n":                  {orderLabel, "order " + orderLabel},
}

// namesOf serves any measure, a user's too.
func namesOf(m misplug.Measure) measureNames {
	if spelled, found := spelledNames[m]; found {
		names := namesFrom(spelled.noun)
		names.head = spelled.head
		return names
	}
	if rule, found := strings.CutPrefix(string(m), string(misplug.MovesOf(""))); found {
		return namesFrom("moves by " + label.Of(rule))
	}
	return plainNames(string(m))
}

func plainNames(column string) measureNames {
	return namesFrom(label.Of(strings.ReplaceAll(column, "_", " ")))
}

// namesFrom gives a noun a capital, unless it is a symbol such as k or Δ.
func namesFrom(noun label.Text) measureNames {
	capital := noun
	if len(noun) > 1 && noun[0] >= 'a' && noun[0] <= 'z' && noun[1] >= 'a' && noun[1] <= 'z' {
		capital = label.Text(strings.ToUpper(string(noun[:1]))) + noun[1:]
	}
	return measureNames{capital, noun, capital}
}

func isRatio(m misplug.Measure) bool { return m == misplug.Beta0Ratio || m == misplug.IRatio }

// decimals returns how finely to show a measure whose values reach largest.
func decimals(m misplug.Measure, largest float64) int {
	switch {
	case isRatio(m):
		return 3
	case m == misplug.Coverage && largest > 0.9 && largest <= 1: // where algorithms differ only in the last digits
		return 4
	case largest > 0 && largest < 1:
		return min(2-int(math.Floor(math.Log10(largest))), 12)
	case largest < 20:
		return 2
	}
	return 1
}

// intervalLabel returns the 95% interval of a mean.
func intervalLabel(s misplug.Stats, decimals int) label.Text {
	if !(s.Low <= s.High) {
		return label.Missing
	}
	return "[" + label.Fixed(s.Low, decimals) + ", " + label.Fixed(s.High, decimals) + "]"
}
