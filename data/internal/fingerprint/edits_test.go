package fingerprint

import (
	"strings"
	"testing"
)

const sketch = `== go.mod
module lab
== own/own.go
package own
OWN
== main.go
package main
import ("fmt"; "lab/own"; "mislab/data"; "mislab/misplug")
DECLARATIONS
func main() {
	STATEMENTS
	m := misplug.NewMeasure("m", func() int { return VALUE }) // part
	data.Cached(nil, misplug.Study{Measures: []misplug.Measurer{m}}) // call
}
`

// In each case the number 11 reaches the measure's value.
func TestANumberCountsHoweverItReachesAPart(t *testing.T) {
	for name, c := range map[string]struct{ own, declarations, statements, value string }{
		"method value":       {"", "type T int\nfunc (t T) get() int { return int(t) }", "get := T(11).get", "get()"},
		"interface":          {"", "type T struct{}\nfunc (T) get() int { return 11 }\nvar v interface{ get() int }", "v = T{}", "v.get()"},
		"generic type":       {"", "type T[A, B any] struct{}\nfunc (*T[A, B]) get() int { return 11 }", "", "new(T[int, int]).get()"},
		"embedded method":    {"", "type T struct{}\nfunc (T) get() int { return 11 }\ntype U struct{ T }", "", "U{}.get()"},
		"method of an alias": {"", "type T struct{}\ntype A = *T\nfunc (A) get() int { return 11 }", "", "new(T).get()"},
		"captured variable":  {"", "", "n := 0\nn += 11", "n"},
		"pointer in main":    {"", "var n int", "p := &n\n*p = 11", "n"},
		"pointer in a field": {"", "var n int\nvar box struct{ p *int }\nfunc init() { box.p = &n }", "*box.p = 11", "n"},
		"map in a helper":    {"", "var table = map[int]int{}\nfunc fill(m map[int]int) { m[0] = 11 }", "fill(table)", "table[0]"},
		"shared slice":       {"", "var all = make([]int, 2)\nvar tail = all[1:]", "tail[0] = 11", "all[1]"},
		"list of parts":      {"", "type Fault *int\nvar p = new(int)", "list := []Fault{p}\n*list[0] = 11", "*p"},
		"pointer from Must":  {"", "var p = new(int)", "q := misplug.Must(p, nil)\n*q = 11", "*p"},
		"String method":      {"", "var n int\ntype T struct{}\nfunc (T) String() string { n = 11; return \"\" }\nvar v T", "fmt.Println(v)", "n"},
		"initializer":        {"", "var n int\nvar _ = func() int { n = 11; return 0 }()", "", "n"},
		"inner initializer":  {"", "var n int\nfunc set(to int) (int, error) { n = to; return 0, nil }\nvar x = misplug.Must(set(11))", "", "n"},
		"stored function":    {"", "var n int\nvar hooks []func(int)\nfunc init() { hooks = append(hooks, func(to int) { n = to }) }", "hooks[0](11)", "n"},
		"other's constant":   {"const N = 11", "", "", "own.N"},
		"other's init":       {"var n int\nfunc init() { n = 11 }\nfunc N() int { return n }", "", "", "own.N()"},
		"other's variable":   {"var N int", "", "own.N = 11", "own.N"},
		"standard variable":  {"import \"time\"\nfunc Set(n int) { time.Local = time.FixedZone(\"\", n) }\nfunc Hour() int { return time.Unix(0, 0).Hour() }", "", "own.Set(11)", "own.Hour()"},
	} {
		t.Run(name, func(t *testing.T) {
			text := strings.NewReplacer("OWN", c.own, "DECLARATIONS", c.declarations, "STATEMENTS", c.statements, "VALUE", c.value).Replace(sketch)
			checkEdits(t, text, true, "11", "12")
		})
	}
}

func TestAnEnvironmentVariableCountsThoughItsNameIsComputed(t *testing.T) {
	text := strings.Replace(lab, `Getenv("P")`, `Getenv(fmt.Sprint("P", 1))`, 1)
	before := inputsOf(t, text)
	if t.Setenv("P1", "1"); inputsOf(t, text) == before {
		t.Error("P1 does not count")
	}
}

func TestTheOrderOfInitializersCounts(t *testing.T) {
	checkEdits(t, strings.Replace(lab, "var side =", "var inInit2 = byInitializer\nvar side =", 1)+"func init() { inInit = inInit2 }", true,
		"var inInit2 = byInitializer\nvar side = bump(11)", "var side = bump(11)\nvar inInit2 = byInitializer")
}

func TestWhichImportHasWhichNameCounts(t *testing.T) {
	text := strings.NewReplacer(`import (`, `import (a "bytes"; b "strings"; `, "return limit", "return a.Count - b.Count").Replace(pure)
	checkEdits(t, text, true, `a "bytes"; b "strings"`, `b "bytes"; a "strings"`)
}

func inputsOf(t *testing.T, text string) string {
	c, err := reachIn(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return c.inputs()
}
