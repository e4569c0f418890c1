package workspace

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"

	"mislab/internal/files"
	"mislab/internal/testenv"
	"mislab/kernel/internal/proc"
)

func newWorkspace(t *testing.T) *Workspace {
	supervisor, err := proc.NewSupervisor()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = supervisor.Close() })
	w, err := New(t.Context(), supervisor, testenv.Root(t))
	if err != nil {
		t.Fatal(err)
	}
	w.Env = append(w.Env, "GOFLAGS= ")
	return w
}

// buildAndRun reports whether a program that prints word took the shortcut.
func buildAndRun(t *testing.T, w *Workspace, word string) (direct bool) {
	t.Helper()
	program := fmt.Sprintf("package main\nimport (\"fmt\"; _ \"os/user\")\nfunc main() { fmt.Print(%q) }", word)
	binary, _, err := w.Build(t.Context(), program, []string{"fmt", "os/user"}) // which has C in it
	if err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command(binary).Output(); err != nil || string(out) != word {
		t.Fatalf("printed %q (%v), want %q", out, err, word)
	}
	return filepath.Base(binary) != "cell"
}

func TestShortcutRecoversFromALostArchive(t *testing.T) {
	w := newWorkspace(t)
	if !buildAndRun(t, w, "first") {
		t.Fatal("a plain program was left to the go command")
	}
	w.compiled.packages["fmt"].Export += "-cleaned-away"
	if buildAndRun(t, w, "second") || !buildAndRun(t, w, "third") {
		t.Error("want the go command to step in once")
	}
}

func TestOldBinariesAreRemoved(t *testing.T) {
	w := newWorkspace(t)
	buildAndRun(t, w, "old")
	buildAndRun(t, w, "used again")
	old, usedAgain := w.binaries[0], w.binaries[1]
	for i := range 2 * keptBinaries {
		w.keep(filepath.Join(w.scratch(), fmt.Sprint(i)))
		w.keep(usedAgain)
	}
	if files.Exists(old) || !files.Exists(usedAgain) {
		t.Errorf("the old binary exists: %v; the one in use: %v", files.Exists(old), files.Exists(usedAgain))
	}
}
