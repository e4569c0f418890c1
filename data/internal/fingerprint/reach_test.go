package fingerprint

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// lab has a study whose one function is on the line marked part, and is run on the
// line marked call. Its files are parted by lines that start with ==.
const lab = `== go.mod
module example.com/lab
require (
	gonum.org/v1/gonum v0.17.0
	example.com/far v0.0.0
)
replace example.com/far => ./far
== far/go.mod
module example.com/far
== far/far.go
package far
const Limit = 7
== own/own.go
package mine
import ("example.com/far"; _ "embed")
//go:embed table
var table string
var Scale = 2
func Weight() int { return Scale * len(table) * far.Limit }
func SetScale(to int) { Scale = to }
func Unused() int { return 8 }
== own/table
first
== main.go
package main
import ("context"; "fmt"; "os"; "example.com/lab/own"; "gonum.org/v1/gonum/stat"; "mislab/charts"; "mislab/data"; "mislab/misplug")
const ( low = iota; high = iota )
type counter struct{}
func (counter) limit() int { return high }
var ctx = context.Background()
var share, inInit, viaPointer, byInitializer = 0.5, 0, 0, 0
var alias = &viaPointer
var side = bump(11)
func bump(by int) int { byInitializer += by; return 0 }
func init() { inInit = 12 }
func inner(n int) bool { return n > 13 }
func wrap(f func(int) bool, p float64) misplug.Measurer {
	return misplug.NewMeasure("m", func() bool { // part
		return f(counter{}.limit()+mine.Weight()+inInit+viaPointer+byInitializer) && p < share*stat.Mean() && ctx != nil && os.Getenv("P") != "x"
	})
}
var study = misplug.Study{Measures: []misplug.Measurer{wrap(inner, 0.14)}}
func main() {
	title := "before"
	fmt.Println(title, share)
	share = 0.15
	*alias = 16
	mine.SetScale(17)
	early := func() { share = 0.18 }
	early()
	other := data.Cached(ctx, study)
	charts.Bars(misplug.Must(data.Run(ctx, study, "here", data.Shard(1, 2))), "size").Show() // call
	share = 0.19
	fmt.Println("after", other)
}
`

// pure has a function that reads no variable.
const pure = `== go.mod
module lab
== main.go
package main
import ("mislab/data"; "mislab/misplug")
const limit = 3
var count int
func helper() int { return limit }
func main() {
	count = 5
	m := misplug.NewMeasure("m", func() int { return helper() }) // part
	data.Cached(nil, misplug.Study{Trials: 10, Measures: []misplug.Measurer{m}}) // call
}
`

func reachIn(t *testing.T, text string) (*code, error) {
	dir := t.TempDir()
	lines := make(map[string]int)
	for _, file := range strings.Split(text, "== ")[1:] {
		name, content, _ := strings.Cut(file, "\n")
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil || os.WriteFile(path, []byte(content), 0o666) != nil {
			t.Fatal(path, err)
		}
		for _, mark := range []string{"// part", "// call"} {
			if before, _, found := strings.Cut(content, mark); found {
				lines[mark] = 1 + strings.Count(before, "\n")
			}
		}
	}
	s := readSource(dir, false, time.Now().Add(time.Hour))
	if s == nil {
		return nil, errors.New("the source is in doubt")
	}
	file, callee := filepath.Join(dir, "main.go"), "mislab/data.Run"
	if !strings.Contains(text, "data.Run") {
		callee = "mislab/data.Cached"
	}
	part := runtime.Frame{Function: "main.f.func1", File: file, Line: lines["// part"]}
	return s.reach([]runtime.Frame{part}, runtime.Frame{Function: "main.main", File: file, Line: lines["// call"]}, callee), nil
}

func textOf(t *testing.T, text string) string {
	c, err := reachIn(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return c.text()
}

func checkEdits(t *testing.T, text string, counts bool, edits ...string) {
	t.Helper()
	for i := 0; i < len(edits); i += 2 {
		edited := strings.Replace(text, edits[i], edits[i+1], 1)
		if edited == text || (textOf(t, edited) != textOf(t, text)) != counts {
			t.Errorf("changing %q to %q: want that it counts to be %v", edits[i], edits[i+1], counts)
		}
	}
}

func TestEveryEditThatCanReachAStudyCounts(t *testing.T) {
	checkEdits(t, lab, true,
		"p < share", "p <= share", "n > 13", "n > 14", "0.14", "0.24", "0.5,", "0.6,", "= 12", "= 22", "(11)", "(21)",
		"0.15", "0.25", "= 16", "= 26", "(17)", "(27)", "0.18", "0.28", "\tearly()\n", "\n",
		"return high", "return high+1", "low = iota; high = iota", "high = iota; low = iota",
		"Scale * len", "Scale + len", "first", "other", "Limit = 7", "Limit = 8", "v0.17.0", "v0.18.0",
		"share = 0.15\n\t*alias = 16", "*alias = 16\n\tshare = 0.15",
		"ctx, study, \"here\"", "ctx, study.Changed(), \"here\"", `"here"`, "name(&share)",
		"\tcharts.Bars(", "\tos.Setenv(\"P\", \"x\")\n\tcharts.Bars(", "charts.Bars(", "charts.Bars(bump(1), ",
	)
	loop := strings.NewReplacer("\tcharts.Bars(", "\tfor range 2 {\n\tcharts.Bars(", "0.19\n", "0.19\n}\n").Replace(lab)
	checkEdits(t, loop, true, "0.19", "0.29")
	checkEdits(t, strings.Replace(lab, "0.19\n", "0.19\ngoto again\n", 1), true, "0.19", "0.29")
	checkEdits(t, pure, true, "limit = 3", "limit = 4", "return limit", "return -limit")
	checkEdits(t, strings.Replace(pure, "const limit", "var limit", 1), true, "limit = 3", "limit = 4", "count = 5", "limit = 5")
}

func TestWhatCannotReachAStudyDoesNotCount(t *testing.T) {
	checkEdits(t, lab, false,
		"0.19", "0.29", `"after"`, `"later"`, "{ return n >", "{ // why\n\treturn n >",
		"charts.Bars(", "table := charts.Table(", `"size"`, `"moves"`, `"here", data.Shard(1, 2)`, `"there", data.Shard(2, 2)`,
		"func main", "var next = misplug.NewMeasure(\"n\", func() bool { return inner(1) })\nfunc main",
		"func main", "var g = misplug.Must(charts.Tree.With(share).Generate(ctx))\nvar p, n = 1, []int{2}\nfunc main",
		"func main", "type other int\nfunc (other) limit() int { return bump(1) }\nfunc draw() { share = 1 }\nfunc main",
	)
	checkEdits(t, pure, false, "count = 5", "count = 6", "Trials: 10", "Trials: 20")
}

func TestTheEnvironmentCountsIfItIsRead(t *testing.T) {
	before := inputsOf(t, lab)
	if t.Setenv("Q", "1"); inputsOf(t, lab) != before {
		t.Error("Q counts")
	}
	if t.Setenv("P", "1"); inputsOf(t, lab) == before || inputsOf(t, pure) != "" {
		t.Error("P does not count for just the code that reads it")
	}
}

func TestSourceThatMayNotBeTheCompiledOneIsRefused(t *testing.T) {
	for _, more := range []string{
		"== fast.go\n//go:build fast\n\npackage main", "== other.go\npackage main\nfunc helper() {}", "== sum.s\n", "== vendor/modules.txt\n",
		"== c.go\npackage main\nimport \"C\"", "== far.go\npackage main\nimport \"example.com/far\"", "== dot.go\npackage main\nimport . \"os\"", "== torn.go\npackage main\nfunc (",
		"== dot.go\npackage main\nimport . \"lab/own\"\n== own/own.go\npackage own",
		"== go.mod\nmodule lab\nrequire example.com/go-far v1.0.0\n== far.go\npackage main\nimport \"example.com/go-far\"\nvar n = far.N",
		"== e.go\npackage main\n//go:embed gone\nvar gone string",
	} {
		if _, err := reachIn(t, pure+more); err == nil {
			t.Errorf("%q passes", more)
		}
	}
}
