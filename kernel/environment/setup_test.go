package environment

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"mislab/internal/cachedir"
	"mislab/internal/files"
	"mislab/internal/testenv"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	check(t, err)
	return string(text)
}

// smallSource is a module with no dependencies, beside the real list of Python packages.
func smallSource(t *testing.T) fstest.MapFS {
	return fstest.MapFS{
		"go.mod":             {Data: []byte("module mislab\n\ngo 1.26.0\n")},
		"environment.yml":    {Data: []byte(read(t, filepath.Join(testenv.Root(t), "environment.yml")))},
		lockFile:             {Data: []byte(read(t, filepath.Join(testenv.Root(t), lockFile)))},
		"misplug/misplug.go": {Data: []byte("package misplug\n\nconst Answer = 42\n")},
	}
}

func emptyEnvironment(t *testing.T) *Environment {
	return &Environment{source: smallSource(t), log: io.Discard, root: t.TempDir()}
}

func TestModuleFolderDependsOnlyOnWhatCellsBuild(t *testing.T) {
	e := emptyEnvironment(t)
	check(t, e.ensureModule())
	first := e.module
	for name, wantSame := range map[string]bool{
		"notebooks/01.ipynb": true, "misplug/a_test.go": true, "misplug/testdata/a": true,
		"misplug/misplug.go": false, "charts/live.js": false,
	} {
		source := smallSource(t)
		source[name] = &fstest.MapFile{Data: []byte("new")}
		e.source = source
		check(t, e.ensureModule())
		if same := e.module == first; same != wantSame {
			t.Errorf("after changing %s, same folder: got %t, want %t", name, same, wantSame)
		}
	}
}

func TestDamagedModuleIsUnpackedAgain(t *testing.T) {
	e := emptyEnvironment(t)
	check(t, e.ensureModule())
	file := filepath.Join(e.module, "misplug", "misplug.go")
	want := read(t, file)
	check(t, os.Truncate(file, 3))
	check(t, e.ensureModule())
	if got := read(t, file); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEntryIsBuiltOnceAndFromScratch(t *testing.T) {
	e := emptyEnvironment(t)
	p := cacheEntry{dir: filepath.Join(e.root, "entry"), intact: func() bool { return true }}
	leftover := filepath.Join(p.dir, "leftover")
	p.build = func(*lock) error { return errors.Join(os.WriteFile(leftover, nil, 0o644), io.ErrUnexpectedEOF) }
	if err := e.ensure(t.Context(), p); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Fatalf("got %v, want the build's error", err)
	}

	var builds atomic.Int32
	p.build = func(*lock) error {
		builds.Add(1)
		time.Sleep(50 * time.Millisecond) // lets the others arrive
		return nil
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if err := e.ensure(t.Context(), p); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if builds.Load() != 1 || files.Exists(leftover) {
		t.Errorf("got %d builds and leftover %t, want 1 and false", builds.Load(), files.Exists(leftover))
	}
}

func TestWaitingForLockCanBeInterrupted(t *testing.T) {
	e := emptyEnvironment(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	path := filepath.Join(e.root, "entry")
	err := e.locked(t.Context(), path, func(*lock) error {
		return e.locked(ctx, path, func(*lock) error { return nil })
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func TestMissingToolIsNamed(t *testing.T) {
	realGo := `exec "` + testenv.Tool(t, "go") + `" "$@"`
	for want, programs := range map[string]map[string]string{
		"install Go":                        {},
		"python3 is not on PATH":            {"go": realGo},
		"Python 3.9: install Python 3.10":   {"go": realGo, "python3": "echo 3.9 True"},
		"apt install python3-venv":          {"go": realGo, "python3": "echo 3.11 False"},
		"python3 does not run: exit status": {"go": realGo, "python3": "exit 1"},
	} {
		dir := t.TempDir()
		for name, script := range programs {
			check(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script), 0o755))
		}
		t.Setenv("PATH", dir)
		t.Setenv(cachedir.Variable, t.TempDir())
		if _, err := Prepare(t.Context(), smallSource(t), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestFailureToFetchEChartsIsAWarning(t *testing.T) {
	e := emptyEnvironment(t)
	var log strings.Builder
	e.log = &log
	t.Setenv(cachedir.Variable, e.root)
	t.Setenv("PATH", t.TempDir())
	if err := e.ensureECharts(t.Context()); err != nil || !strings.Contains(log.String(), "warning: figures stay static") {
		t.Errorf("got error %v and log %q, want only a warning", err, log.String())
	}
}

func TestEntryThatItsBuildLeftEmptyIsNotComplete(t *testing.T) {
	e := emptyEnvironment(t)
	entry := cacheEntry{dir: filepath.Join(e.root, "entry"), intact: func() bool { return false }, build: func(*lock) error { return nil }}
	if err := e.ensure(t.Context(), entry); err == nil || files.Exists(entry.mark()) {
		t.Errorf("got error %v, want one and no mark", err)
	}
}

func TestForeignGoSettingsDoNotStopTheSetUp(t *testing.T) {
	stored := filepath.Join(t.TempDir(), "env")
	check(t, os.WriteFile(stored, []byte("GO111MODULE=off\n"), 0o644))
	t.Setenv("GOENV", stored)
	t.Setenv("GOFLAGS", "-modfile=other.mod -json")
	t.Setenv(cachedir.Variable, t.TempDir())
	_, err := open(t.Context(), smallSource(t), io.Discard)
	check(t, err)
}

func TestInterruptStopsAStubbornTool(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cmd := command(ctx, "sh", "-c", "trap '' INT TERM; sleep 600 & echo; wait")
	r, w, err := os.Pipe()
	check(t, err)
	cmd.Stdout = w
	check(t, errors.Join(cmd.Start(), w.Close()))
	_, err = r.Read(make([]byte, 1))
	check(t, err)
	cancel()
	// The pipe ends only when every process that holds it has.
	_, err = io.ReadAll(r)
	check(t, errors.Join(err, r.Close()))
	if cmd.Wait() == nil {
		t.Error("the tool was not killed")
	}
}

func TestOnlyUnchangedNotebooksAreUpdated(t *testing.T) {
	e, dir := emptyEnvironment(t), t.TempDir()
	want := map[string]string{"edited.ipynb": "mine", "earlier.ipynb": "mine", "untouched.ipynb": "second", "deleted.ipynb": "second"}
	ship := func(content string) {
		source := fstest.MapFS{}
		for name := range want {
			source["notebooks/"+name] = &fstest.MapFile{Data: []byte(content)}
		}
		e.source = source
		_, err := e.placeNotebooks(dir)
		check(t, err)
	}
	check(t, os.WriteFile(filepath.Join(dir, "earlier.ipynb"), []byte("mine"), 0o644))
	ship("first")
	check(t, os.WriteFile(filepath.Join(dir, "edited.ipynb"), []byte("mine"), 0o644))
	check(t, os.Remove(filepath.Join(dir, "deleted.ipynb")))
	ship("second")
	for name, content := range want {
		if got := read(t, filepath.Join(dir, name)); got != content {
			t.Errorf("%s: got %q, want %q", name, got, content)
		}
	}
}

func TestOnlyLongUnusedKernelsAreRemoved(t *testing.T) {
	dir := t.TempDir()
	old, recent := filepath.Join(dir, "old"), filepath.Join(dir, "recent")
	check(t, errors.Join(os.Mkdir(old, 0o755), os.Mkdir(recent, 0o755)))
	check(t, os.Chtimes(old, time.Time{}, time.Now().Add(-2*unusedKernelLife)))
	removeOlder(dir, time.Now().Add(-unusedKernelLife))
	if files.Exists(old) || !files.Exists(recent) {
		t.Errorf("old kept: %t, recent kept: %t", files.Exists(old), files.Exists(recent))
	}
}
