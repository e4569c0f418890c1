package environment

import (
	"io"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"
)

func TestLabOpensOnTheTourAndThenOnTheLastSaved(t *testing.T) {
	source := fstest.MapFS{"notebooks/" + tour: {Data: []byte("1")}, "notebooks/02.ipynb": {Data: []byte("2")}}
	e, dir := &Environment{source: source, root: t.TempDir(), log: io.Discard}, t.TempDir()
	_, err := e.placeNotebooks(dir)
	check(t, err)
	for _, step := range []struct {
		name, text string
		hours      time.Duration // from now
		want       string
	}{
		{"from before mislab.ipynb", "", -1, tour},
		{"02.ipynb", "2", 1, tour},
		{"notes.txt", "", 2, tour},
		{".~saving.ipynb", "", 3, tour},
		{"02.ipynb", "edited", 4, "02.ipynb"},
		{"mine.ipynb", "", 5, "mine.ipynb"},
	} {
		path := filepath.Join(dir, step.name)
		check(t, os.WriteFile(path, []byte(step.text), 0o644))
		check(t, os.Chtimes(path, time.Time{}, time.Now().Add(step.hours*time.Hour)))
		if got := e.notebookToOpen(dir); got != step.want {
			t.Errorf("after saving %s: got %s, want %s", step.name, got, step.want)
		}
	}
}
