package session

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"mislab/internal/testenv"
)

const whenLinked = "%%\npath, _ := os.Executable()\ninfo, _ := os.Stat(path)\nfmt.Println(word, info.ModTime().UnixNano())"

func TestUnchangedCellIsNotBuiltAgain(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.run(`const word = "old"`)
	first := n.run(whenLinked).stdout.String()
	n.prints("%%\nprint(1)", "")
	n.run(`const word = "old"`)
	n.prints(whenLinked, strings.TrimSpace(first))

	n.run(`const word = "new"`)
	if got := n.run(whenLinked).stdout.String(); !strings.HasPrefix(got, "new ") {
		t.Errorf("after its constant changed, the cell printed %q", got)
	}
}

func TestCellRunAgainHasItsNewNumber(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	const declares, panics, broken = "func f() { panic(1) }", "%%\nf()", "%%\ng()"
	n.run(declares)
	n.fails(panics, "Cell [1], line 1")
	n.fails(broken, "Cell [3], line 2")
	n.run(declares)
	n.fails(broken, "Cell [5], line 2")
	out := &transcript{}
	f := n.execute(t.Context(), panics, out)
	if trace := strings.Join(f.Traceback, "\n"); !strings.Contains(trace, "Cell [4], line 1") || !strings.Contains(trace, "from Cell [6], line 2") {
		t.Errorf("the traceback is\n%s", trace)
	}
	if stderr := out.stderr.String(); !strings.Contains(stderr, "Cell [4]:1") || !strings.Contains(stderr, "Cell [6]:2") {
		t.Errorf("standard error is\n%s", stderr)
	}
}

// settle waits until the kernel trusts that a file's time tells it from a later edit.
func settle() { time.Sleep(2100 * time.Millisecond) }

func TestUnchangedCellSeesEveryChangeBelowIt(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	dir := writeTree(t, t.TempDir(),
		"go.mod", "module example.com/lib\ngo 1.26\n",
		"lib.go", "package lib\nimport \"example.com/lib/deep\"\nvar Words = deep.Words",
		"deep/deep.go", "package deep\nimport \"embed\"\n//go:embed texts\nvar texts embed.FS\n"+
			"func Words() (string, int) { all, _ := texts.ReadDir(\"texts/more\"); return word, len(all) }",
		"deep/word.go", "package deep\nconst word = \"one\"",
		"deep/texts/more/a.txt", "a")
	n.run("!*go work use " + dir)
	old := time.Now().Add(-time.Hour)
	for _, step := range []struct {
		file, text, want string
		settles          bool
	}{
		{"deep/word.go", "package deep\nconst word = \"one\"", "one 1", true},
		{"deep/word.go", "package deep\nconst word = \"two\"", "two 1", true},
		{"deep/texts/more/b.txt", "b", "two 2", false},
		{"deep/word.go", "package deep\nconst word = \"six\"", "six 2", false},
	} {
		// Every version of word.go has the same size and time of modification.
		writeTree(t, dir, step.file, step.text)
		if err := os.Chtimes(filepath.Join(dir, step.file), old, old); err != nil {
			t.Fatal(err)
		}
		if step.settles {
			settle()
		}
		n.prints("%%\nfmt.Println(lib.Words())", step.want)
	}
}

func TestUnchangedCellSeesTheGoModOfAModuleThatALocalOneReplaces(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	dir := writeTree(t, t.TempDir(),
		"app/go.mod", "module example.com/app\ngo 1.26\nrequire example.com/lib v0.0.0\nreplace example.com/lib => ../lib\n",
		"app/app.go", "package app\nimport \"example.com/lib/loop\"\nvar First = loop.First",
		"lib/go.mod", "module example.com/lib\ngo 1.21\n",
		"lib/loop/loop.go", "package loop\nfunc First() int { var ps []*int; for i := 0; i < 3; i++ { ps = append(ps, &i) }; return *ps[0] }")
	n.run("!*go work use " + dir + "/app")
	settle()
	n.prints("%%\nfmt.Println(app.First())", "3")
	writeTree(t, dir, "lib/go.mod", "module example.com/lib\ngo 1.22\n") // where each turn of a loop has its own i
	n.prints("%%\nfmt.Println(app.First())", "0")
}

func TestLinkerFlagsOfTheUserApply(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.prints("%env GOFLAGS -ldflags=-X=main.v=variable\nvar v string\n%%\nfmt.Print(v)", "variable")
	n.prints("%goflags -ldflags=-X=main.v=line\n%%\nfmt.Print(v)", "line")
}

// Go does not compile a package again if those that it imports come out the same.
func TestUnchangedCellSeesAChangeThatItsImportsDoNot(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	dir := writeTree(t, t.TempDir(), "go.mod", "module example.com/chain\ngo 1.26\n")
	const source = "package %s\n%s\n//go:noinline\nfunc Word() string { return %s }"
	for name, below := range map[string]string{"top": "upper", "upper": "lower", "lower": "bottom"} {
		writeTree(t, dir, name+"/word.go", fmt.Sprintf(source, name, `import "example.com/chain/`+below+`"`, below+".Word()"))
	}
	n.run("!*go work use " + dir)
	for _, word := range []string{"one", "two"} {
		writeTree(t, dir, "bottom/word.go", fmt.Sprintf(source, "bottom", "", strconv.Quote(word)))
		n.prints("%%\nfmt.Println(top.Word())", word)
	}
}

func TestCellsAreBuiltAsTheGoCommandWould(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	const recovers = "%%\ndefer func() { fmt.Print(recover() == nil) }()\npanic(nil)"
	n.prints(recovers, "false")
	n.run("!*go work edit -godebug=panicnil=1")
	n.prints(recovers, "true")

	const ranges = "%%\nfor range 2 { fmt.Print(1) }"
	n.prints(ranges, "11")
	n.run("!*go mod edit -go=1.21")
	n.fails(ranges, "requires go1.22")
	n.run("%reset go.mod")

	n.prints("%%\ninfo, _ := debug.ReadBuildInfo()\nfmt.Print(info.Main.Path)", "mislab_cells")
	n.run(`!*echo 'package main; func init() { print("beside") }' > beside.go`)
	if got := n.run(ranges).stderr.String(); got != "beside" {
		t.Errorf("a file beside main.go printed %q", got)
	}
}
