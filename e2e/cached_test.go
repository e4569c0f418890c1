package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"mislab/internal/testenv"
)

const loadedNotice = "Loaded the results in"

func TestCachedStudyCarriesOverBetweenCells(t *testing.T) {
	t.Parallel()
	// A sample of the trials misses the rare case, so a change to it shows only in the source.
	const declare = `import ("context"; "fmt"; "mislab/data"; "mislab/misplug"; "mislab/misplug/algo"; "mislab/misplug/family"; "mislab/misplug/graph"; "mislab/misplug/sim")
var height = 1.0
func rare(r *sim.Result) bool { return r.Seed%500 == 0 }
func wrap(holds func(*sim.Result) bool) misplug.Measurer {
	return misplug.NewMeasure("rare", func(_ *graph.Graph, _ []algo.State, r *sim.Result) float64 {
		return map[bool]float64{true: height}[holds(r)]
	})
}
var study = misplug.Study{
	Families: []family.Family{family.Tree}, Orders: []int{5}, Trials: 5000, Algorithms: []*algo.Algorithm{algo.C1}, Quiet: true,
	Measures: []misplug.Measurer{wrap(rare)},
}`
	const show = `fmt.Println("most:", misplug.Must(data.Cached(context.Background(), study)).Summaries[0].Stats("rare").Max)`
	dir := t.TempDir()
	testenv.WriteNotebook(t, filepath.Join(dir, "in.ipynb"),
		declare+"\n%%\n"+show,
		"func unrelated() { height = 3 }\nvar g = misplug.Must(family.Tree.Generate(9, 1))\n%%\nfor _, s := range misplug.Must(data.Cached(context.Background(), study)).Summaries {\n"+
			"\tfmt.Println(\"most:\", s.Stats(\"rare\").Max)\n}\nunrelated()",
		"%%\nheight = 2\n"+show,
		"func rare(*sim.Result) bool { return false }\n%%\n"+show,
		declare+"\n%%\n"+show)
	cmd := testenv.Jupyter(t, "jupyter", "nbconvert", "--to", "notebook", "--execute", "--output", "out.ipynb", "in.ipynb")
	cmd.Dir = dir
	testenv.Run(t, cmd)
	notebook := filepath.Join(dir, "out.ipynb")
	shown := readIpynb(t, notebook).shown(t)
	if got := strings.Join(regexp.MustCompile(`most: \d`).FindAllString(shown, -1), " "); got != "most: 1 most: 1 most: 2 most: 0 most: 1" {
		t.Errorf("the cells show %q", shown)
	}
	if folders, err := os.ReadDir(filepath.Join(dir, "studies")); len(folders) != 3 || strings.Count(mustRead(t, notebook), loadedNotice) != 2 {
		t.Errorf("three studies are in the folders %v (%v), and two cells should say that they load: %s", folders, err, shown)
	}
}

// editedProgram has a measure that is seldom the length of an embedded file, and else 0.
// Given a text, it writes that to the file before its study, as an editor might.
var editedProgram = map[string]string{
	"own/word": "1",
	"own/own.go": `package own

import (
	_ "embed"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

//go:embed word
var word string

var Rare = misplug.NewMeasure("rare", func(_ *graph.Graph, _ []algo.State, r *sim.Result) float64 {
	return float64(r.Seed % 500 / 499 * uint64(len(word)))
})
`,
	"main.go": `package main

import (
	"context"
	"fmt"
	"os"

	"lab/own"
	"mislab/data"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
)

func main() {
	if text := os.Getenv("EDIT"); text != "" {
		misplug.Check(os.WriteFile("own/word", []byte(text), 0o666))
	}
	study := misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{5}, Trials: 5000, Algorithms: []*algo.Algorithm{algo.C1},
		Measures: []misplug.Measurer{own.Rare},
	}
	results := misplug.Must(data.Run(context.Background(), study, "out", data.Overwrite()))
	fmt.Println("most:", results.Summaries[0].Stats("rare").Max)
}
`,
}

func TestAProgramIsKnownByTheSourceThatWasCompiled(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "author")
	for name, text := range editedProgram {
		mustWrite(t, filepath.Join(dir, name), text, 0o644)
	}
	mustWrite(t, filepath.Join(dir, "go.mod"), "module lab\n\ngo 1.26.0\n", 0o644)
	mustWrite(t, filepath.Join(dir, "go.work"), "go 1.26.0\n\nuse (\n\t.\n\t\""+testenv.Root(t)+"\"\n)\n", 0o644)
	run := func(edit string, args ...string) string {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "EDIT="+edit, "GOFLAGS=", "GOWORK=")
		return testenv.Run(t, cmd)
	}
	wantAll(t, run("", "go", "run", "."), "most: 1")

	referee := filepath.Join(t.TempDir(), "a referee")
	noError(t, os.CopyFS(referee, os.DirFS(dir)))
	dir = referee
	if said := run("", "go", "run", "."); !strings.Contains(said, loadedNotice) || strings.Contains(said, "Checking") {
		t.Errorf("at another path it says %q", said)
	}
	wantAll(t, run("22", "go", "run", "."), "most: 1")
	wantAll(t, run("", "go", "run", "."), "most: 2")

	// A copy is newer than the edit, though it was compiled before.
	run("", "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", "built")
	mustWrite(t, filepath.Join(dir, "own/word"), "333", 0o644)
	run("", "cp", "built", "copied")
	wantAll(t, run("", "./copied"), "most: 2")
	wantAll(t, run("", "go", "run", "."), "most: 3")

	noError(t, os.RemoveAll(filepath.Join(dir, "own")))
	wantAll(t, run("", "./built"), "most: 2")
	if said := run("", "./built"); !strings.Contains(said, loadedNotice) || strings.Contains(said, "Checking") {
		t.Errorf("without its source it says %q", said)
	}
}
