package reproduce

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mislab/internal/files"
	"mislab/internal/testenv"
	"mislab/misplug"
)

const figure = "figures/agreement.svg"

var oneOfEach = []string{"index.html", "comparison.csv", "01-tour.html", "03-growth.ipynb", figure}

// results are files that bear mislab's marks, and a version.
func results(version string) map[string][]byte {
	contents := make(map[string][]byte)
	for _, name := range oneOfEach {
		contents[name] = []byte(markOf(name) + version)
	}
	return contents
}

func open(o Options) (*folder, error) { return openFolder(o, fileNames(), nil, io.Discard) }

func fill(o Options, contents map[string][]byte) error {
	f, err := open(o)
	if err != nil {
		return err
	}
	defer f.close()
	return f.write(contents)
}

func put(dir, name, text string) { misplug.Check(writeFile(filepath.Join(dir, name), []byte(text))) }

func wantFile(t *testing.T, dir, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(filepath.Join(dir, name)); string(got) != want {
		t.Errorf("%s holds %q (error %v), want %q", name, got, err, want)
	}
}

func wantRefusal(t *testing.T, err error, name string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), name) {
		t.Errorf("got %v, want a refusal that names %s", err, name)
	}
}

func TestAUsersFileIsRefusedBeforeAnySetUp(t *testing.T) {
	t.Setenv("PATH", "") // a set-up would fail in other words
	for _, name := range oneOfEach {
		for _, isEdit := range []bool{false, true} {
			o := Options{Dir: t.TempDir()}
			if isEdit {
				misplug.Check(fill(o, results("old")))
			}
			put(o.Dir, name, "mine")
			err := RunPaper(t.Context(), os.DirFS(testenv.Root(t)), o, io.Discard, io.Discard)
			wantRefusal(t, err, name)
			wantFile(t, o.Dir, name, "mine")

			o.Overwrite = true
			misplug.Check(fill(o, results("new")))
			wantFile(t, o.Dir, name, markOf(name)+"new")
		}
	}
}

func TestAnInterruptedRunIsTakenUp(t *testing.T) {
	o := Options{Dir: t.TempDir()}
	misplug.Check(fill(o, results("old")))
	f := misplug.Must(open(o))
	_, err := open(o)
	wantRefusal(t, err, "another reproduce")

	obstacle := filepath.Join(o.Dir, figure) // stops the writing halfway
	misplug.Check(os.Remove(obstacle))
	misplug.Check(os.Mkdir(obstacle, 0o777))
	wantRefusal(t, f.write(results("interrupted")), figure)
	f.close()
	wantFile(t, o.Dir, "03-growth.ipynb", "interrupted")
	misplug.Check(os.Remove(obstacle))

	misplug.Check(fill(o, results("new")))
	if files.Exists(filepath.Join(o.Dir, "replaced-1")) {
		t.Error("mislab's own files were taken for the user's")
	}
}

func TestAnEditDuringTheRunIsKept(t *testing.T) {
	o := Options{Dir: t.TempDir()}
	for _, kept := range []string{"replaced-1/", "replaced-2/"} {
		f := misplug.Must(open(o))
		put(o.Dir, figure, kept)
		misplug.Check(f.write(results("new")))
		f.close()
	}
	wantFile(t, o.Dir, "replaced-1/"+figure, "replaced-1/")
	wantFile(t, o.Dir, "replaced-2/"+figure, "replaced-2/")
}

func TestANotebookMayBeRunButNotChanged(t *testing.T) {
	const name = "03-growth.ipynb"
	o := Options{Dir: t.TempDir()}
	notebook := map[string][]byte{name: []byte(`{"cells": [{"source": ["a"]}]}`)}
	misplug.Check(fill(o, notebook))
	put(o.Dir, name, `{"cells": [{"source": ["a"], "outputs": ["run again"]}]}`)
	misplug.Check(fill(o, notebook))
	put(o.Dir, name, `{"cells": [{"source": ["b"]}]}`)
	wantRefusal(t, fill(o, notebook), name)
}

func TestAFolderWithoutChecksumsIsAcceptedAndLosesNothing(t *testing.T) {
	start := func() Options {
		o := Options{Dir: t.TempDir()}
		put(o.Dir, "index.html", "<title>mislab: the paper was reproduced</title>")
		put(o.Dir, "03-growth.ipynb", string(misplug.Must(os.ReadFile("testdata/first-03-growth.json"))))
		put(o.Dir, figure, "perhaps edited")
		return o
	}
	o := start()
	notebooks := results("new")
	maps.DeleteFunc(notebooks, func(name string, _ []byte) bool { return !strings.HasPrefix(name, "0") })
	misplug.Check(fill(o, notebooks)) // a run that ends before the figures
	misplug.Check(fill(o, results("new")))
	wantFile(t, o.Dir, figure, "new")
	wantFile(t, o.Dir, "replaced-1/"+figure, "perhaps edited")

	for _, name := range []string{"comparison.csv", "01-tour.html", "03-growth.ipynb"} {
		o := start()
		put(o.Dir, name, "mine")
		wantRefusal(t, fill(o, results("new")), name)
	}
}
