package e2e

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"mislab/internal/lists"
	"mislab/internal/notebook"
	"mislab/internal/testenv"
)

const (
	maxNotebookBytes = 2_000_000
	fewTrials        = "MISLAB_TRIALS=4"
)

func mustRead(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func mustWrite(t *testing.T, path, text string, perm os.FileMode) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), perm); err != nil {
		t.Fatal(err)
	}
}

// ipynb is a notebook file.
type ipynb struct{ notebook.Notebook }

func readIpynb(t *testing.T, path string) ipynb {
	t.Helper()
	parsed, err := notebook.Parse([]byte(mustRead(t, path)))
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return ipynb{parsed}
}

func (n ipynb) code() []string {
	return lists.Map(n.Code(), func(c notebook.Cell) string { return string(c.Source) })
}

// shown returns the text of all outputs, and fails unless every cell ran well.
func (n ipynb) shown(t *testing.T) (text string) {
	t.Helper()
	for i, cell := range n.Code() {
		if cell.ExecutionCount == 0 {
			t.Errorf("cell %d was not run", i+1)
		}
		for _, output := range cell.Outputs {
			if output.Type == "error" {
				t.Errorf("cell %d failed", i+1)
			}
			text += string(output.Text + output.Data["text/plain"])
		}
	}
	return text
}

func shippedNotebooks(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(testenv.Root(t), "notebooks", "*.ipynb"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no notebooks (error %v)", err)
	}
	return paths
}

// clearedCopy copies a notebook into a new folder, without its outputs.
func clearedCopy(t *testing.T, path string) string {
	t.Helper()
	cleared := filepath.Join(t.TempDir(), filepath.Base(path))
	testenv.WriteNotebook(t, cleared, readIpynb(t, path).code()...)
	return cleared
}

func TestShippedNotebooksAreSmallAndPortable(t *testing.T) {
	for _, path := range shippedNotebooks(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if size := len(mustRead(t, path)); size >= maxNotebookBytes {
				t.Errorf("has %d bytes, want under %d", size, maxNotebookBytes)
			}
			saved := readIpynb(t, path)
			if name := saved.Metadata.Kernelspec.Name; name != "mislab" {
				t.Errorf("asks for kernel %q, want mislab", name)
			}
			for _, trap := range findTraps(saved.code()) {
				t.Error(trap)
			}
		})
	}
}

var updateNotebooks = flag.Bool("update-notebooks", false, "save the new outputs in the shipped notebooks")

// These are saved as reproduce executes them, so its test compares them.
var atThePapersSize = []string{"02-paper-tables.ipynb", "03-growth.ipynb"}

func wantSavedOutputs(t *testing.T, saved, executed string) {
	t.Helper()
	for _, d := range notebook.Compare(readIpynb(t, saved).Notebook, readIpynb(t, executed).Notebook) {
		t.Errorf("%s: cell %d has saved\n%.2000s\nbut gives\n%.2000s\n-update-notebooks saves that", saved, d.Cell, d.Saved.Words(d.Fresh), d.Fresh.Words(d.Saved))
	}
}

// Each notebook runs alone in an empty folder, and is compared as reproduce compares a project's.
func TestShippedNotebooksGiveTheirSavedOutputs(t *testing.T) {
	t.Parallel()
	for _, path := range shippedNotebooks(t) {
		if slices.Contains(atThePapersSize, filepath.Base(path)) && !*updateNotebooks {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			copied := filepath.Join(t.TempDir(), filepath.Base(path))
			mustWrite(t, copied, mustRead(t, path), 0o644)
			cmd := testenv.Jupyter(t, "jupyter", "nbconvert", "--to", "notebook", "--execute", "--inplace",
				"--ExecutePreprocessor.record_timing=False", "--ExecutePreprocessor.coalesce_streams=True", copied)
			cmd.Env = append(cmd.Env, "MISLAB_SEED=", "MISLAB_TRIALS=")
			testenv.Run(t, cmd)
			if *updateNotebooks {
				mustWrite(t, path, mustRead(t, copied), 0o644)
			}
			wantSavedOutputs(t, path, copied)
		})
	}
}

func TestPapermillSetsTheParametersOfANotebook(t *testing.T) {
	t.Parallel()
	dir, name := filepath.Split(clearedCopy(t, shippedNotebooks(t)[2])) // the one with the fewest cells
	cmd := testenv.Jupyter(t, "papermill", name, "out.ipynb")
	cmd.Dir, cmd.Env = dir, append(cmd.Env, fewTrials, "MISLAB_SEED=7")
	testenv.Run(t, cmd)
	wantAll(t, readIpynb(t, filepath.Join(dir, "out.ipynb")).shown(t), "16 of 16 trials") // four at each of four orders
}
