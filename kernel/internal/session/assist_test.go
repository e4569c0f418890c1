package session

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
)

func atCursor(marked string) (source string, cursor int) {
	before, after, _ := strings.Cut(marked, "‸")
	return before + after, len(before)
}

func (n *notebook) completions(marked string) (words []string) {
	n.t.Helper()
	source, cursor := atCursor(marked)
	candidates, start, err := n.Complete(n.t.Context(), source, cursor)
	if err != nil {
		n.t.Fatal(err)
	}
	for _, c := range candidates {
		words = append(words, source[:start]+c.Text)
	}
	return words
}

func (n *notebook) completes(marked, rest string) {
	n.t.Helper()
	before, _, _ := strings.Cut(marked, "‸")
	if got := n.completions(marked); !slices.Contains(got, before+rest) {
		n.t.Errorf("%q completes to %q, want %q among them", marked, got, before+rest)
	}
}

func TestCompletionAndHelp(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	if _, err := n.findGopls(); err != nil {
		t.Skip("gopls is not on PATH or in MISLAB_TEST_GOPLS")
	}
	const first = "import str \"strings\"\n// Tally counts moves.\ntype Tally struct{ Moves int }\nvar total Tally"
	n.run("%env GOFLAGS -mod=mod\n%env GO111MODULE off\n%env GOPACKAGESDRIVER false") // meant for other work
	n.run(first)
	n.Prepare(t.Context(), first)
	n.completes("%%\ngraph.NewB‸", "uilder")
	n.completes("%%\ngra‸", "ph")
	n.completes("!ls\n%%\nfmt.Println(\"😀é\", total.M‸)\nmore()", "oves")
	n.completes("type Tally struct{ Steps int }\nfunc f() { total.S‸", "teps")
	n.completes("import \"os\"\nvar s = str.ToUp‸", "per")
	n.completes("%res‸", "et")
	for _, marked := range []string{"%%\n// gra‸", "%%\nf(\"gra‸", "!ls gra‸"} {
		if got := n.completions(marked); got != nil {
			t.Errorf("%q completes to %q, want nothing", marked, got)
		}
	}

	for marked, want := range map[string]string{
		"%%\nvar t Tal‸ly":             "Tally counts moves.",
		"%%\ndisplay.Markdown(\"\", ‸": "func display.Markdown(s string) error",
		"%rm‸":                         "Forgets declarations.",
	} {
		source, cursor := atCursor(marked)
		if got, err := n.Inspect(t.Context(), source, cursor); err != nil || !strings.Contains(got, want) {
			t.Errorf("help on %q is %q (%v), want %q in it", marked, got, err, want)
		}
	}

	dir := ownModule(t, filepath.Join(t.TempDir(), "a b"), "own")
	n.run("!*go work use '" + dir + "'")
	n.completes("hello.F‸", "rom")
	writeTree(t, dir, "hello/more.go", "package hello\nfunc Later() {}\n")
	n.completes("hello.L‸", "ater")
}

func TestWithoutGoplsCompletionSaysSo(t *testing.T) {
	testenv.Slow(t)
	t.Setenv("MISLAB_TEST_GOPLS", filepath.Join(t.TempDir(), "gopls"))
	n := newNotebookOn(t, writeTree(t, t.TempDir(), "go.mod", "module plugin\n"))
	t.Setenv("PATH", t.TempDir())
	if _, _, err := n.Complete(t.Context(), "fmt.", 4); !errors.Is(err, errNoGopls) || !strings.Contains(n.Banner(), "gopls was not found") {
		t.Errorf("completion gives %v, and the banner is %q", err, n.Banner())
	}
}

func TestGoplsJoinsARunningSession(t *testing.T) {
	testenv.Slow(t)
	built, later := os.Getenv("MISLAB_TEST_GOPLS"), filepath.Join(t.TempDir(), "gopls")
	if built == "" {
		t.Skip("MISLAB_TEST_GOPLS does not name gopls")
	}
	t.Setenv("MISLAB_TEST_GOPLS", later)
	n := newNotebookOn(t, writeTree(t, t.TempDir(), "go.mod", "module plugin\n"))
	t.Setenv("PATH", t.TempDir())
	n.Prepare(t.Context(), "")
	if err := os.Symlink(built, later); err != nil {
		t.Fatal(err)
	}
	n.Prepare(t.Context(), "")
	if n.client == nil {
		t.Error("the next cell did not start gopls")
	}
	n.completes("fmt.Sprintl‸", "n")
}
