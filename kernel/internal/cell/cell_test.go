package cell

import (
	"flag"
	"go/token"
	"path"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestSplit(t *testing.T) {
	for _, test := range []struct {
		name, source string
		commands     []Command
		code         string
	}{
		{"body", "var x int\n%% a b\nx++", []Command{{Line: 2, Name: "%%", Text: "a b"}}, "var x int\n" + mainOpening + "\nx++"},
		{"alias", "%main\r\nf()", []Command{{Line: 1, Name: "%%"}}, mainOpening + "\nf()"},
		{"prefix", "//gonb:!*ls -l", []Command{{Line: 1, Name: "!*", Text: "ls -l"}}, ""},
		{"continued", "!echo a \\\nb\nvar x int", []Command{{Line: 1, Name: "!", Text: "echo a b"}}, "\n\nvar x int"},
		{"whole cell", "%%writefile f\n%a\n!b", []Command{{Line: 1, Name: "%%writefile", Text: "f", Input: "%a\n!b"}}, "\n\n"},
		{"after a literal", "var s = \"`\\\"\" // `\n!ls", []Command{{Line: 2, Name: "!", Text: "ls"}}, "var s = \"`\\\"\" // `\n"},
		{"after a rune", "var r = '`'\n%ls", []Command{{Line: 2, Name: "%ls"}}, "var r = '`'\n"},
		{name: "raw string", source: "var s = `\\\n!ls\n%%\n`"},
		{name: "comment", source: "/*\n!ls\n*/"},
		{name: "negation", source: "var b = true && // why\n!false"},
		{"after a stray quote", "!echo `\n%ls", []Command{{Line: 1, Name: "!", Text: "echo `"}, {Line: 2, Name: "%ls"}}, "\n"},
		{name: "indented", source: " !ls"},
	} {
		if test.commands == nil {
			test.code = test.source
		}
		if got := Split("c", test.source); !reflect.DeepEqual(got.Commands, test.commands) || got.Code != test.code {
			t.Errorf("%s: got %+v and %q, want %+v and %q", test.name, got.Commands, got.Code, test.commands, test.code)
		}
	}
}

func TestWords(t *testing.T) {
	got, err := Command{Text: `é  "a b"c "" "\"\n" it's\`}.Words()
	if want := []string{"é", "a bc", "", "\"\n", `it's\`}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
	if _, err := (Command{Text: `"open`}).Words(); err == nil {
		t.Error("an open quotation was accepted")
	}
}

func TestCompleteness(t *testing.T) {
	for want, sources := range map[string][]string{
		"complete":   {"", "%ls", "var x = 1", "%%\nf()", "package main\nfunc main() {}", "%%bash\nif"},
		"incomplete": {"func f() {", "%%", "%%\nif x {", "var s = `a", "/* a", "var x = 1 +", "%%\nf(1,", "!ls \\", "import ("},
		"invalid":    {"x := 1", "func f() }", "var s = \"a", "%%\nf())", "var 1 = 2"},
	} {
		for _, source := range sources {
			if got, _ := Completeness(source); got != want {
				t.Errorf("%q is %s, want %s", source, got, want)
			}
		}
	}
}

// library resolves every name to a package of that name.
type library struct{}

func (library) Find(name string, _ []string) string { return "guess/" + name }
func (library) Exports(string) []string             { return []string{"Pi"} }

func remember(t *testing.T, cells ...string) (m Memory) {
	t.Helper()
	for _, text := range cells {
		source, err := Split("c", text).Parse()
		if err != nil {
			t.Fatal(err)
		}
		for i, im := range source.Imports {
			source.Imports[i].Name = path.Base(im.Path)
		}
		m = m.With(source)
	}
	return m
}

func TestProgramImportsOnlyWhatItUses(t *testing.T) {
	m := remember(t,
		`import ("old/a"; "heavy/charts"; _ "x"; . "math"; b "long/name")`,
		`import ("new/a"; _ "y")`,
		`func f(charts T) { a.F(b.X, c.Y, charts.Z, error.Error, Pi) }`)
	_, imports := m.Program(library{})
	var got []string
	for _, im := range imports {
		got = append(got, im.Path)
	}
	if want := []string{"x", "math", "long/name", "new/a", "y", "guess/c"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRerunKeepsOrderOfInitialization(t *testing.T) {
	m := remember(t, "var z, y = 1, 2", "var m = 1\nvar b = 1", "var a = 1", "var b = 2\nvar n = 2\nvar m = 2", "var y = 3")
	var got []string
	for _, d := range m.decls {
		got = append(got, d.text)
	}
	if want := []string{"y = 3", "z, _ = 1, 2", "b = 2", "n = 2", "m = 2", "a = 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMethodsFollowTheirType(t *testing.T) {
	m := remember(t, "type A[T any] int\ntype B int\nfunc (*A[T]) M() {}\nfunc (B) M() {}", "type A[T any] string")
	if got := m.Keys(token.FUNC); !slices.Equal(got, []string{"A~M", "B~M"}) {
		t.Errorf("after a new version of A: %q", got)
	}
	source, _ := Split("c", "var A int").Parse()
	rest, found := m.With(source).Without("B")
	if got := rest.Keys(token.FUNC); !found || got != nil {
		t.Errorf("with A a variable and B removed: %q, found %v", got, found)
	}
	if got := m.Keys(token.TYPE); !slices.Equal(got, []string{"A", "B"}) {
		t.Errorf("the original changed to %q", got)
	}
}

func TestDraftSubject(t *testing.T) {
	for source, want := range map[string]string{
		"%%\nfmt.Pr‸intln(1)":       "Println",
		"%%\nf(g(1), \"é\", ‸":      "f(",
		"%ls\nvar s = pkg.Study{‸}": "Study",
		"f(1)‸":                     "f(",
	} {
		cursor := strings.Index(source, "‸")
		d, _ := Memory{}.Unfinished(strings.Replace(source, "‸", "", 1), cursor, library{}, path.Base)
		if at, ok := d.Subject(); !ok || !strings.HasPrefix(d.Text[at:], want) {
			t.Errorf("%q: subject is at %q, want %q", source, d.Text[at:], want)
		}
	}
}

// Cells reach the kernel half typed, so no text may break the parser's callers.
func TestAnyTextKeepsItsLinesAndCursor(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	pieces := strings.Split("%%|%ls|!|\\|\n|\n|\n|\r| |`|\"|/*|*/|//|(|)|{|}|[|]|.|,|=|_|é|x|1|\x00|func |var |const |type |import |package |//line a:1", "|")
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 20)
		for range 20 {
			before, after := strings.Join(text.Draw(t, "before"), ""), strings.Join(text.Draw(t, "after"), "")
			source := before + after
			c := Split("c", source)
			if got, want := strings.Count(c.Code, "\n"), strings.Count(source, "\n"); got != want {
				t.Fatalf("%q: code has %d line ends, want %d", source, got, want)
			}
			Completeness(source)
			parsed, _ := c.Parse()
			d, ok := Memory{}.With(parsed).With(parsed).Unfinished(source, len(before), library{}, path.Base)
			if !ok {
				continue
			}
			d.Subject()
			typed := before[strings.LastIndexByte(before, '\n')+1:]
			if !strings.HasSuffix(d.Text[:d.Cursor], typed) && !strings.Contains(source, "package") {
				t.Fatalf("%q: the cursor follows %q, want %q", source, d.Text[:d.Cursor], typed)
			}
		}
	})
}
