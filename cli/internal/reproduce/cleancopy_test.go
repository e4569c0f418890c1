package reproduce

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"mislab/internal/files"
	"mislab/misplug"
)

// linkedProject returns a project with links of every kind, and the folder around it.
func linkedProject(t *testing.T) (root, around string) {
	around = t.TempDir()
	root = filepath.Join(around, "project")
	put(around, "project/data/edges", "1 2")
	put(around, "paper/table.tex", "old")
	put(around, "lone.tex", "old")
	put(around, "scratch/a/manifest.json", `{"mislab_version": "0"}`)
	put(around, "large", "")
	misplug.Check(os.Truncate(filepath.Join(around, "large"), largeData))
	for link, target := range map[string]string{
		"project/figures": "../paper", "project/lone.tex": "../lone.tex", "project/studies": "../scratch", "project/large": "../large",
		"project/alias": "data", "project/broken": "nowhere", "paper/loop": ".", "paper/code": "../project",
	} {
		misplug.Check(os.Symlink(target, filepath.Join(around, link)))
	}
	return root, around
}

func TestNoLinkLeadsACellToAResultOrAStoredStudy(t *testing.T) {
	root, around := linkedProject(t)
	c := misplug.Must(copyProject(t.Context(), root, "", t.TempDir()))
	want := []string{"data/edges", "figures/table.tex", "lone.tex"}
	if got := slices.Sorted(maps.Keys(c.seen)); !slices.Equal(got, want) {
		t.Errorf("copied %q, want %q", got, want)
	}
	if files.Exists(filepath.Join(c.dir, "studies/a")) || !files.Exists(filepath.Join(c.dir, "large")) {
		t.Error("want the stored study left out, and the large file in reach")
	}
	for _, name := range []string{"figures/code/alias/edges", "figures/loop/table.tex", "lone.tex"} {
		misplug.Check(os.WriteFile(filepath.Join(c.dir, name), []byte("new text"), 0o644))
	}
	if got := c.changed(); !slices.Equal(got, want) {
		t.Errorf("noticed writes to %q, want %q", got, want)
	}
	wantFile(t, around, "project/data/edges", "1 2")
	wantFile(t, around, "paper/table.tex", "old")
	wantFile(t, around, "lone.tex", "old")
}

func TestALinkAboveTheProjectIsRefused(t *testing.T) {
	root, _ := linkedProject(t)
	misplug.Check(os.Symlink("..", filepath.Join(root, "up")))
	if _, err := copyProject(t.Context(), root, "", t.TempDir()); err == nil || !strings.HasPrefix(err.Error(), "up cannot be copied") {
		t.Errorf("got %v", err)
	}
}

func TestANotebookIsNotLeftOutWithAStudy(t *testing.T) {
	root, around := linkedProject(t)
	put(around, "scratch/a/analysis.ipynb", "{}")
	if _, err := copyProject(t.Context(), root, "", t.TempDir()); err == nil || !strings.Contains(err.Error(), "move it out of studies/a") {
		t.Errorf("got %v", err)
	}
}

func TestAnUpdateWritesThroughALink(t *testing.T) {
	root, around := linkedProject(t)
	by := site{"a.ipynb", 1}
	r := &rerun{
		cleanCopy: misplug.Must(copyProject(t.Context(), root, "", t.TempDir())), began: time.Now(),
		notebooks: map[string]*rerunNotebook{by.notebook: {executed: []byte("{}")}}, savedBy: map[string]site{"lone.tex": by},
	}
	put(r.dir, "lone.tex", "new")
	misplug.Check(r.update(t.Context(), []difference{{Site: by}}))
	wantFile(t, around, "lone.tex", "new")
}
