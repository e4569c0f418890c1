package starter

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"mislab/internal/files"
	"mislab/internal/project"
	"mislab/misplug"
)

func source(library, dependency string) fs.FS {
	return fstest.MapFS{
		"go.mod":                   {Data: []byte("module mislab\ngo 1.26.0\nrequire example.com/dep " + dependency + "\n")},
		"go.sum":                   {Data: []byte("example.com/dep " + dependency + " h1:x\n")},
		"misplug/" + library:       {Data: []byte("package misplug")},
		"misplug/a_test.go":        {},
		"misplug/testdata/big.csv": {},
		"notebooks/01.ipynb":       {},
	}
}

func read(dir, name string) string {
	return string(misplug.Must(os.ReadFile(filepath.Join(dir, name))))
}

func put(dir, name, text string) {
	misplug.Check(os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
	misplug.Check(os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
}

func tree(dir string) (names []string) {
	misplug.Check(fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		names = append(names, name)
		return err
	}))
	return names
}

func TestWriteReplacesNothingAndLeavesNothing(t *testing.T) {
	// The last is a file where a folder must go, which is found only on the way.
	for _, name := range []string{"README.md", ".gitignore", "go.mod", "own/own.go", "third_party/mislab/other", "own"} {
		dir := t.TempDir()
		put(dir, name, "mine")
		before := tree(dir)
		err := Write(dir, source("a.go", "v1.0.0"))
		if err == nil || !strings.Contains(err.Error(), strings.TrimSuffix(name, "/other")) || read(dir, name) != "mine" || !slices.Equal(tree(dir), before) {
			t.Errorf("beside %s: got error %v and the files %q", name, err, tree(dir))
		}
	}
}

func TestWritePinsNoTests(t *testing.T) {
	dir := t.TempDir()
	put(dir, "LICENSE", "mine")
	misplug.Check(Write(dir, source("a.go", "v1.0.0")))
	want := []string{".", ".gitignore", sumsFile, "go.mod", "go.sum", "mislab.go", "misplug", "misplug/a.go"}
	if got := tree(filepath.Join(dir, project.PinnedDir)); !slices.Equal(got, want) {
		t.Errorf("pinned %q, want %q", got, want)
	}
	if got := project.PinAbove(filepath.Join(dir, "notebooks")).Project(); got != dir {
		t.Errorf("the notebooks are in the project %q, want %q", got, dir)
	}
}

func TestUpgradeSwapsTheSourceAndKeepsTheUsersRequirements(t *testing.T) {
	dir, old, newer := t.TempDir(), source("a.go", "v1.0.0"), source("b.go", "v1.1.0")
	misplug.Check(Write(dir, old))
	put(dir, "go.mod", read(dir, "go.mod")+"require example.com/mine v0.2.0\n")
	put(dir, "go.sum", read(dir, "go.sum")+"example.com/mine v0.2.0 h1:y\n")
	before := misplug.Must(Upgrade(dir, newer))
	now, edited, err := Pinned(dir)
	if before != misplug.Must(Version(old)) || now != misplug.Must(Version(newer)) || now == before || edited != nil || err != nil {
		t.Errorf("upgraded from %q to %q, with edits %q and error %v", before, now, edited, err)
	}
	if files.Exists(filepath.Join(dir, project.PinnedDir, "misplug/a.go")) || len(misplug.Must(os.ReadDir(filepath.Join(dir, "third_party")))) != 1 {
		t.Errorf("old files are left: %q", tree(filepath.Join(dir, "third_party")))
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		if text := read(dir, name); !strings.Contains(text, "dep v1.1.0") || !strings.Contains(text, "mine v0.2.0") {
			t.Errorf("%s is now\n%s", name, text)
		}
	}
}

func TestUpgradeRefusesEditedSource(t *testing.T) {
	for name, edit := range map[string]func(path string) error{
		"misplug/a.go":   func(path string) error { return os.WriteFile(path, []byte("edited"), 0o666) },
		"misplug/new.go": func(path string) error { return os.WriteFile(path, nil, 0o666) },
		"go.sum":         os.Remove,
		sumsFile:         os.Remove,
	} {
		dir := t.TempDir()
		misplug.Check(Write(dir, source("a.go", "v1.0.0")))
		misplug.Check(edit(filepath.Join(dir, project.PinnedDir, name)))
		before := tree(dir)
		if _, err := Upgrade(dir, source("b.go", "v1.1.0")); err == nil || !strings.Contains(err.Error(), name) || !slices.Equal(tree(dir), before) {
			t.Errorf("after a change to %s: got %v", name, err)
		}
	}
}
