package misplug

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"mislab/internal/project"
)

func TestTheVersionCoversAllOfThePlugin(t *testing.T) {
	files := Must(project.SourceFiles(os.DirFS(".")))
	for _, file := range files {
		if _, err := fs.Stat(ownSource, file.Name); err != nil && strings.HasSuffix(file.Name, ".go") {
			t.Errorf("add a pattern for %s to source.go", file.Name)
		}
	}
	if len(files) < 100 {
		t.Errorf("found only %d files", len(files))
	}
}
