package session

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

const whenLinked = "%%\npath, _ := os.Executable()\ninfo, _ := os.Stat(path)\nfmt.Println(word, info.ModTime().UnixNano())"

func TestUnchangedCellIsNotBuiltAgain(t *testing.T) {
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

// backdate makes a tree look long unchanged, so that the kernel trusts its times.
func backdate(t *testing.T, dir string, by time.Duration) {
	t.Helper()
	err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, _ error) error {
		if info, err := entry.Info(); err != nil || time.Since(info.ModTime()) > time.Minute {
			return err
		}
		return os.Chtimes(path, time.Time{}, time.Now().Add(-by))
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestUnchangedCellSeesEveryChangeBelowIt(t *testing.T) {
	n := newNotebook(t)
	dir := writeTree(t, t.TempDir(),
		"go.mod", "module example.com/lib\ngo 1.26\n",
		"lib.go", "package lib\nimport \"example.com/lib/deep\"\nvar Words = deep.Words",
		"deep/deep.go", "package deep\nimport \"embed\"\n//go:embed texts\nvar texts embed.FS\n"+
			"func Words() (string, int) { all, _ := texts.ReadDir(\"texts/more\"); return word, len(all) }",
		"deep/word.go", "package deep\nconst word = \"one\"",
		"deep/texts/more/a.txt", "a")
	n.run("!*go work use " + dir)
	for i, step := range []struct{ file, text, want string }{
		{"notes.txt", "", "one 1"},
		{"deep/word.go", "package deep\nconst word = \"two\"", "two 1"},
		{"deep/texts/more/b.txt", "b", "two 2"},
	} {
		writeTree(t, dir, step.file, step.text)
		backdate(t, dir, time.Duration(i+1)*time.Hour)
		n.prints("%%\nfmt.Println(lib.Words())", step.want)
	}

	// A coarse clock gives two quick edits the same time.
	tick := time.Now().Add(time.Minute)
	for _, word := range []string{"six", "ten"} {
		writeTree(t, dir, "deep/word.go", "package deep\nconst word = \""+word+"\"")
		if err := os.Chtimes(filepath.Join(dir, "deep", "word.go"), tick, tick); err != nil {
			t.Fatal(err)
		}
		n.prints("%%\nfmt.Println(lib.Words())", word+" 2")
	}
}

// Go does not compile a package again if those that it imports come out the same.
func TestUnchangedCellSeesAChangeThatItsImportsDoNot(t *testing.T) {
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
