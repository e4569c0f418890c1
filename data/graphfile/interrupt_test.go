package graphfile_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mislab/data/graphfile"
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
)

// stalled interrupts as soon as it is used, and then waits for the test to end.
type stalled struct {
	interrupt context.CancelFunc
	test      context.Context
}

func (s stalled) Read([]byte) (int, error) {
	s.interrupt()
	<-s.test.Done()
	return 0, io.ErrClosedPipe
}

func (s stalled) Write(p []byte) (int, error) { return s.Read(p) }

func TestInterruptEndsAReadThatWaits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	source := io.MultiReader(strings.NewReader(strings.Repeat("Bw\n", 100_000)), stalled{cancel, t.Context()})
	count := 0
	var last error
	for _, last = range graphfile.Read(source, "geng", graphfile.Context(ctx)) {
		count++
	}
	if count < 2 || !errors.Is(last, context.Canceled) {
		t.Errorf("got %d items, the last with error %v", count, last)
	}
}

type panicking struct{}

func (panicking) Read([]byte) (int, error)  { panic("oops") }
func (panicking) Write([]byte) (int, error) { panic("oops") }

func TestAPanicReachesTheCallerWithOrWithoutContext(t *testing.T) {
	g, err := graph.NewBuilder(3).Build()
	must(t, err)
	for way, opts := range map[string][]graphfile.Option{"without": nil, "with": with(graphfile.Context(t.Context()))} {
		for name, call := range map[string]func(){
			"Read": func() {
				for range graphfile.Read(panicking{}, "g", opts...) {
				}
			},
			"Write": func() { _ = graphfile.Write(panicking{}, "g.g6", g, opts...) },
		} {
			func() {
				defer func() {
					if cause := recover(); cause != "oops" {
						t.Errorf("%s %s Context: recovered %v", name, way, cause)
					}
				}()
				call()
			}()
		}
	}
}

// A user's function that loops over a file may be unwound by an interrupt of its own.
func TestAnAbortPassesThroughTheLoop(t *testing.T) {
	err := interrupt.Call(func() error {
		for range graphfile.Read(strings.NewReader("Bw\nBw\nBw\n"), "geng") {
			interrupt.Abort(context.Canceled)
		}
		return nil
	})
	if err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

func TestWarningsComeBeforeAnEarlyEnd(t *testing.T) {
	warned := false
	onWarning := graphfile.OnWarning(func(string) { warned = true })
	for range graphfile.Read(strings.NewReader(":@^\n:@^\n:@^\n"), "loops", onWarning, graphfile.Context(t.Context())) {
		break
	}
	if !warned {
		t.Error("no warning of the loop")
	}
}

func TestInterruptEndsAWriteAndLeavesNoFile(t *testing.T) {
	g, err := graph.NewBuilder(3).Build()
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	if err := graphfile.Write(stalled{cancel, t.Context()}, "g.g6", g, graphfile.Context(ctx)); !errors.Is(err, context.Canceled) {
		t.Errorf("Write: got %v, want the interrupt", err)
	}
	dir := t.TempDir()
	err = graphfile.Save(filepath.Join(dir, "g.g6.gz"), g, graphfile.Context(ctx))
	if files, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Errorf("Save: got %v, and the files %v", err, files)
	}
}
