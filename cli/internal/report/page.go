package report

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"math"
	"path"
	"slices"
	"strings"

	"mislab/charts"
	"mislab/data/published"
	"mislab/internal/echarts"
	"mislab/misplug"
	"mislab/misplug/sim"
)

//go:embed index.html
var layout string

// page is the data of the template.
type page struct {
	Input
	Exhibits                    map[string]exhibit
	Script                      template.JS
	Within, Missed              int
	Misses                      template.HTML
	LargestMean, LargestPctDiff published.Comparison
	Trials, PaperTrials         int
	Families                    []inferredFamily
	Shift                       *shift
	Precision                   *precision
}

func render(in Input, exhibits map[string]exhibit) ([]byte, error) {
	script, err := echarts.Script()
	if err != nil && !errors.Is(err, fs.ErrNotExist) { // without it the figures are images
		return nil, err
	}
	p := page{
		Input: in, Exhibits: exhibits, Script: template.JS(script), Trials: math.MaxInt, PaperTrials: published.Trials,
		Families: inferredFamilies(in.Tables.Design), Shift: largestShift(in.Schedulers), Precision: measurePrecision(in),
	}
	p.LargestMean, p.LargestPctDiff = published.Largest(in.Comparisons)
	if err := p.count(); err != nil {
		return nil, err
	}
	t := template.Must(template.New("index.html").Funcs(template.FuncMap{"abs": math.Abs, "where": where, "stem": stem}).Parse(layout))
	var b bytes.Buffer
	err = t.Execute(&b, p)
	return b.Bytes(), err
}

// count tallies the comparisons, and tabulates those beyond their limits.
func (p *page) count() error {
	var rows [][]any
	for _, c := range p.Comparisons {
		if p.Trials = min(p.Trials, c.Trials); !c.Within {
			rows = append(rows, []any{c.Family, c.N, c.Algorithm, c.Measure, c.Published, hundredths(c.Reproduced), hundredths(c.Deviation), hundredths(c.Limit), c.Unit})
		}
	}
	p.Missed, p.Within = len(rows), len(p.Comparisons)-len(rows)
	header := []string{"Family", "n", "Algorithm", "Measure", "Published", "Reproduced", "Deviation", "Limit", "Unit"}
	html, err := charts.NewTable(header, rows...).Title("Values beyond their limits").HTML()
	p.Misses = template.HTML(html)
	return err
}

func hundredths(x float64) float64 { return math.Round(100*x) / 100 }

func where(c published.Comparison) string {
	measure := "moves"
	if strings.Contains(c.Measure, "size") {
		measure = "size"
	}
	return fmt.Sprintf("%s of %s on %s, n = %d", measure, c.Algorithm, c.Family, c.N)
}

func stem(link string) string { return strings.TrimSuffix(path.Base(link), path.Ext(link)) }

type inferredFamily struct{ Name, Construction, Params string }

var constructions = map[string]string{
	"tree":      "A random recursive tree: each node joins a uniformly chosen earlier node.",
	"bipartite": "Nodes take sides in turn, and each joins a uniformly chosen earlier node of the other side. Any other pair across is an edge with probability p.",
	"unitdisk":  "Uniform points in the unit square, joined when at most r apart. The graph need not be connected.",
	"connected": "A random recursive tree, in which any other pair is an edge with probability p.",
}

// inferredFamilies gives the parameters with which the study was run.
func inferredFamilies(design misplug.Design) []inferredFamily {
	var families []inferredFamily
	for _, f := range design.Families {
		var params []string
		for _, name := range slices.Sorted(maps.Keys(f.Params)) {
			params = append(params, fmt.Sprintf("%s = %v", name, f.Params[name]))
		}
		class, _, _ := strings.Cut(f.Name, ":")
		families = append(families, inferredFamily{class, constructions[class], strings.Join(params, ", ")})
	}
	return families
}

// shift is how far a mean under the distributed scheduler is from the paper's.
type shift struct {
	Algorithm, Family           string
	Published, Measured, Change float64
}

// largestShift finds the D row whose moves differ most from the published ones
// when nodes move together, or returns nil.
func largestShift(results *misplug.Results) *shift {
	var largest *shift
	for _, paper := range published.Tables().Summaries {
		i := slices.IndexFunc(results.Summaries, func(s misplug.Summary) bool {
			return s.Family == paper.Family && s.N == paper.N && s.Algorithm == paper.Algorithm &&
				s.Scheduler == sim.Distributed.String() && s.Stable > 0
		})
		if i < 0 || !strings.HasPrefix(paper.Algorithm, "D") {
			continue
		}
		measured := results.Summaries[i].Moves.Mean
		if change := 100 * (measured/paper.Moves.Mean - 1); largest == nil || math.Abs(change) > math.Abs(largest.Change) {
			largest = &shift{paper.Algorithm, paper.Family, paper.Moves.Mean, measured, change}
		}
	}
	return largest
}
