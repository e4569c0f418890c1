package session

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"

	"mislab/internal/testenv"
)

func TestMissingImportsPreferThePlugin(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.prints("%%\nfmt.Println(reflect.TypeFor[graph.Graph]().PkgPath(), reflect.TypeFor[rand.PCG]().PkgPath(), reflect.TypeFor[semver.ByVersion]().PkgPath())",
		"mislab/misplug/graph math/rand/v2 golang.org/x/mod/semver")
	n.fails("var g graph.Graph\nvar v graph.Node", "undefined: graph.Node") // gonum has both
	n.prints("import \"gonum.org/v1/gonum/graph\"\nvar g graph.WeightedMultigraph", "")
	n.fails("%%\nnothing.Here()", "undefined: nothing")
}

func TestPackagesOfOneNameAreToldApartByTheirSymbols(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	own := writeTree(t, t.TempDir(), "go.mod", "module own\ngo 1.26.0\n",
		"charts/charts.go", "package charts\ntype Mine int\n", "sort/sort.go", "package sort\ntype Mine int\n")
	n.run("!*go work use " + own)
	if err := n.workspace.Refresh(); err != nil {
		t.Fatal(err)
	}
	resolver := n.workspace.Resolver(t.Context())
	for uses, want := range map[string]string{
		"draw Image":             "image/draw",
		"draw GlyphStyle":        "gonum.org/v1/plot/vg/draw",
		"draw Image CatmullRom":  "golang.org/x/image/draw",
		"draw GlyphStyle Slip":   "gonum.org/v1/plot/vg/draw",
		"draw Slip":              "image/draw",
		"palette Heat":           "gonum.org/v1/plot/palette",
		"graph WeightedDirected": "gonum.org/v1/gonum/graph",
		"graph Slip":             "mislab/misplug/graph",
		"charts Mine":            "own/charts",
		"sort Mine":              "own/sort",
		"plotter Slip":           "",
	} {
		words := strings.Fields(uses)
		if got := resolver.Find(words[0], words[1:]); got != want {
			t.Errorf("%s: got %q, want %q", uses, got, want)
		}
	}
	writeTree(t, own, "sort/later.go", "package sort\nconst Later = 3\n")
	n.prints("%%\nfmt.Print(draw.GlyphStyle{Radius: 2}.Radius, sort.Later)", "2 3")
}

func TestBadImportsAreNotRemembered(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	for path, want := range map[string]string{
		"fmtt":                    "not in the standard library",
		"mislab/nope":             "module mislab has no package",
		"mislab":                  "not a package that can be imported",
		"mislab/internal/version": "internal package",
		"C":                       "not supported",
		"-flag":                   "malformed import path",
		"example.test/nowhere":    "GOPROXY=off",
	} {
		if f := n.fails(fmt.Sprintf("\nimport %q", path), want); !strings.Contains(f.Value, "line 2") {
			t.Errorf("%s: no line in %q", path, f.Value)
		}
	}
	n.prints("%ls", "Nothing is declared.")
}

// ownModule writes a module whose package, named hello, imports the plugin.
func ownModule(t *testing.T, dir, path string) string {
	return writeTree(t, dir, "go.mod", "module "+path+"\ngo 1.26.0\n",
		"hello/hello.go", "package hello\nimport _ \"mislab/misplug/graph\"\nconst From = \""+path+"\"\n")
}

func TestLocalModules(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	const use = "import %q\n%%%%\nfmt.Print(hello.From)"
	n.prints("!*go work use "+ownModule(t, filepath.Join(t.TempDir(), "a"), "used")+"\n%%\nfmt.Print(hello.From)", "used")
	n.prints("!*rm go.work; go mod edit -replace example.test/r/v2="+ownModule(t, t.TempDir(), "example.test/r/v2")+"\n"+
		fmt.Sprintf(use, "example.test/r/v2/hello"), "example.test/r/v2")

	ownModule(t, n.dir, "around")
	n.run("!mkdir notebooks\n%cd notebooks\n%reset")
	n.fails(`import "around/nope"`, "around/nope")
	n.prints("!*go list -m | sort", "mislab\nmislab_cells")
	n.prints(fmt.Sprintf(use, "around/hello"), "around")

	n.fails("!*echo nonsense > go.mod\nvar x int", "%reset go.mod")
	n.prints("%reset go.mod\n%%\nfmt.Print(hello.From)", "around")
}

func TestForeignSettingsAndLostFilesDoNoHarm(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.run("%env GOOS plan9\n%env GOWORK off\n%env GOFLAGS -mod=mod\nvar g *graph.Graph")
	if err := os.RemoveAll(n.supervisor.Dir); err != nil {
		t.Fatal(err)
	}
	n.prints("%%\nfmt.Print(g == nil)", "true")
}

// fileProxy returns the URL of a module proxy on disk that holds one module.
func fileProxy(t *testing.T, m module.Version, source string) string {
	goMod := "module " + m.Path + "\n"
	var archive bytes.Buffer
	if err := zip.CreateFromDir(&archive, m, writeTree(t, t.TempDir(), "go.mod", goMod, "a.go", source)); err != nil {
		t.Fatal(err)
	}
	base := m.Path + "/@v/"
	return "file://" + writeTree(t, t.TempDir(), base+"list", m.Version, base+m.Version+".mod", goMod,
		base+m.Version+".info", fmt.Sprintf(`{"Version": %q}`, m.Version), base+m.Version+".zip", archive.String())
}

func TestThirdPartyModuleIsFetchedOnce(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	plugin := writeTree(t, t.TempDir(), "go.mod", "module plugin\ngo 1.26.0\n")
	n := newNotebookOn(t, plugin)
	proxy := fileProxy(t, module.Version{Path: "example.test/go-lib", Version: "v1.0.0"}, "package unexpected\nconst N = 7\n")
	n.run("%env GOPROXY " + proxy + "\n%env GOSUMDB off\n%env GOFLAGS -modcacherw\n%env GOMODCACHE " + t.TempDir())

	const cell = "import \"example.test/go-lib\"\n%%\nfmt.Print(unexpected.N)"
	n.fails("%noautoget\n"+cell, "%noautoget is on")
	if out := n.run("%autoget\n" + cell); out.stdout.String() != "7" || out.stderr.String() != "go get example.test/go-lib\n" {
		t.Errorf("stdout %q, stderr %q", &out.stdout, &out.stderr)
	}
	n.prints("%reset go.mod\n%%\nfmt.Print(unexpected.N)", "7")
	if out := n.run("%env GOPROXY off\n" + cell); out.stderr.Len() > 0 {
		t.Errorf("a provided module was fetched again: %s", &out.stderr)
	}
	if files, err := os.ReadDir(plugin); err != nil || len(files) != 1 {
		t.Errorf("the plugin's folder now holds %v (%v)", files, err)
	}
}

func TestEarlierImportOfANamesakeIsNamed(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.run("import (\"fmt\"\n\"math/rand\")")
	const hint = `rand is "math/rand" here, as Cell [1], line 2 imported it. Import the one that you mean, or forget this one with %rm rand.`
	n.fails("%%\nfmt.Print(rand.IntN(1))", hint)
	n.fails("import v2 \"math/rand/v2\"\nvar r *rand.Rand = v2.New(nil)", hint)
	if f := n.fails("%%\nfmt.Prinln(rand.Typo)", "undefined"); strings.Contains(f.Value, "%rm") {
		t.Errorf("a typo was blamed on an import: %s", f.Value)
	}
	n.prints("%rm rand\n%%\nfmt.Print(rand.IntN(1))", "0")
}

func TestIndentedSpecialLineHasItsOwnHint(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	for _, source := range []string{"  %%\nprint(1)", "var x int\n\t%%\nprint(x)", " !ls", "%%\n  %env A b", "\u00a0%%"} {
		n.fails(source, "only if it starts in the first column")
	}
}

func TestReplacementOfMislabThatCannotApplyIsReported(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	warnings := func(source string) string { return n.run(source + "\n%%").stderr.String() }
	other := writeTree(t, t.TempDir(), "go.mod", "module mislab\n")
	if got := warnings("!*go mod edit -replace mislab=" + other); !strings.Contains(got, "go.mod replaces mislab with "+other+", but cells use") {
		t.Errorf("a replace line among the cells gave %q", got)
	}
	if got := warnings("!*go mod edit -replace mislab=" + testenv.Root(t)); got != "" {
		t.Errorf("a replace line that names the mislab in use gave %q", got)
	}
	writeTree(t, n.dir, "go.mod", "module mine\nreplace mislab => example.com/fork v1.0.0\n")
	if first, second := warnings(""), warnings(""); !strings.Contains(first, "with example.com/fork@v1.0.0") || second != "" {
		t.Errorf("a replace line above the notebook gave %q, and then %q", first, second)
	}
}
