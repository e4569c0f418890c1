package environment

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"mislab/internal/files"
	"mislab/internal/testenv"
	"mislab/kernel"
	"mislab/kernel/internal/kernelspec"
)

// moduleVariable makes the test binary a kernel, since a kernelspec runs a copy
// of the binary that wrote it.
const moduleVariable = "MISLAB_TEST_KERNEL_MODULE"

func TestMain(m *testing.M) {
	if module := os.Getenv(moduleVariable); module != "" {
		config := kernel.Config{ConnectionFile: os.Args[len(os.Args)-1], Module: module}
		if err := kernel.Serve(context.Background(), config); err != nil {
			fmt.Fprintln(os.Stderr, err)
		}
		return
	}
	m.Run()
}

// Python prints a long line and its end in two writes.
func TestAnswersAreReadToTheirEnd(t *testing.T) {
	r, w := io.Pipe()
	written := make(chan error)
	go func() {
		_, first := io.WriteString(w, `{"page": "whole"}`)
		_, second := io.WriteString(w, "\n")
		written <- errors.Join(first, second, w.Close())
	}()
	last, err := readAnswers(r, nil)
	if err := errors.Join(err, <-written); err != nil || last.Page != "whole" {
		t.Errorf("got %+v and error %v", last, err)
	}
}

func TestNotebooksOnRealJupyter(t *testing.T) {
	testenv.Slow(t)
	t.Setenv(kernelspec.BackendVariable, "builtin")
	var log strings.Builder
	e, err := Prepare(t.Context(), smallSource(t), &log)
	check(t, err)
	t.Cleanup(func() { check(t, os.RemoveAll(e.kernels)) })
	t.Setenv(moduleVariable, testenv.Root(t))
	var heard []float64 // a cell's number plus the part of it that is done
	execute := func(ctx context.Context, dir string, cells ...string) (executed, page string, err error) {
		path := filepath.Join(dir, "-a notebook.ipynb")
		testenv.WriteNotebook(t, path, cells...)
		notebook, html, err := e.Execute(ctx, path, []byte(read(t, path)), []string{"SEED=β7"}, func(cell int, part float64) {
			heard = append(heard, float64(cell)+part)
		})
		return string(notebook), string(html), err
	}

	t.Run("the lock is whole", func(t *testing.T) {
		complaints, _ := e.python(t.Context(), "-m", "pip", "check").Output()
		if got := strings.TrimSpace(string(complaints)); got != "No broken requirements found." {
			t.Error(got)
		}
	})

	t.Run("execute and export", func(t *testing.T) {
		const cell = "%%\n" + `os.WriteFile("made", nil, 0o644); fmt.Println("seed", os.Getenv("SEED"))`
		dir := t.TempDir()
		first, html, err := execute(t.Context(), dir, cell)
		check(t, err)
		if !strings.Contains(first, "seed β7") || !files.Exists(filepath.Join(dir, "made")) {
			t.Errorf("the cell did not run in its folder with its settings:\n%s\n%s", first, &log)
		}
		if second, _, err := execute(t.Context(), dir, cell); second != first {
			t.Errorf("a second run gave other bytes (error %v):\n%s\n%s", err, first, second)
		}

		file := filepath.Join(dir, "page.html")
		check(t, os.WriteFile(file, []byte(html), 0o644))
		if remote := regexp.MustCompile(`(?:src|href)="https?:.*|import\(.*`).FindString(html); remote != "" {
			t.Errorf("the page loads %.100s", remote)
		}
		page := testenv.Browser(t).MustPage("file://" + file).MustWaitLoad()
		if got := page.MustEval(`() => window.echarts?.version + " " + document.body.innerText.includes("seed β7")`).Str(); got != "5.4.3 true" {
			t.Errorf("ECharts version and whether the output shows: got %q", got)
		}
	})

	t.Run("progress", func(t *testing.T) {
		heard = nil
		_, _, err := execute(t.Context(), t.TempDir(), "const a = 1", "%%\nslot := display.NewSlot()\n"+
			"for done := range 2 { slot.Show(display.Bundle{\"text/html\": fmt.Sprintf(`<progress value=\"%d\" max=\"4\">`, done)}) }")
		if want := []float64{0, 1, 1, 1.25, 2}; err != nil || !slices.Equal(heard, want) {
			t.Errorf("heard %v (error %v), want %v", heard, err, want)
		}
	})

	t.Run("failing cell", func(t *testing.T) {
		_, _, err := execute(t.Context(), t.TempDir(), "const a = 1", " \n", "%%\nfmt.Println(missing)")
		if got := fmt.Sprint(err); !strings.Contains(got, "cell 2 of 2 failed") || !strings.Contains(got, "undefined: missing") || strings.Contains(got, "\x1b") {
			t.Errorf("got error %q", got)
		}
	})

	t.Run("no tag skips a cell", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "a.ipynb")
		testenv.WriteNotebook(t, path, "!echo $((6*7)) ran")
		tagged := strings.Replace(read(t, path), `"metadata":{}`, `"metadata":{"tags":["skip-execution"]}`, 1)
		executed, _, err := e.Execute(t.Context(), path, []byte(tagged), nil, func(int, float64) {})
		if got := string(executed); !strings.Contains(got, "42 ran") || !strings.Contains(got, "skip-execution") {
			t.Errorf("got error %v and\n%s", err, got)
		}
	})

	t.Run("interrupt", func(t *testing.T) {
		dir := t.TempDir()
		ctx, cancel := context.WithCancel(t.Context())
		pids := make(chan int)
		go func() {
			pid := 0
			for ; pid == 0 && ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
				text, _ := os.ReadFile(filepath.Join(dir, "pid"))
				pid, _ = strconv.Atoi(string(text))
			}
			cancel()
			pids <- pid
		}()
		_, _, err := execute(ctx, dir, "%%\n"+`os.WriteFile("pid", []byte(fmt.Sprint(os.Getpid())), 0o644); time.Sleep(time.Hour)`)
		cancel()
		if pid := <-pids; !errors.Is(err, context.Canceled) || syscall.Kill(pid, 0) == nil {
			t.Errorf("got error %v, want context.Canceled and process %d gone", err, pid)
		}
	})
}
