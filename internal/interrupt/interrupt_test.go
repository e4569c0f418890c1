package interrupt_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"mislab/internal/interrupt"
	"mislab/internal/testcontext"
)

func TestChunksCoverTheItems(t *testing.T) {
	for _, n := range []int{0, 1, 4095, 4096, 4097, 8192, 10_000} {
		items := make([]int, n)
		for i := range items {
			items[i] = i
		}
		if got := slices.Concat(slices.Collect(interrupt.Chunks(new(interrupt.Poller), items))...); !slices.Equal(got, items) {
			t.Errorf("%d items came out as %d", n, len(got))
		}
	}
}

func TestLongSortsCanBeStopped(t *testing.T) {
	items := make([]int, 1<<20+1)
	for i := range items {
		items[i] = -i
	}
	poller := interrupt.NewPoller(testcontext.After(0))
	err := interrupt.Call(func() error {
		interrupt.Sort(&poller, items)
		return nil
	})
	interrupt.Sort(new(interrupt.Poller), items)
	if err != context.Canceled || !slices.IsSorted(items) {
		t.Errorf("got %v, and then sorted is %t", err, slices.IsSorted(items))
	}
}

func panicOf(f func()) (cause any) {
	defer func() { cause = recover() }()
	f()
	return nil
}

func TestOtherPanicsAreNotHidden(t *testing.T) {
	for name, f := range map[string]func(){
		"Catch": func() {
			defer interrupt.Catch(new(error))
			panic("oops")
		},
		"Await": func() { _, _ = interrupt.Await(t.Context(), func() (int, error) { panic("oops") }) },
	} {
		if got := panicOf(f); got != "oops" {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAwaitPassesOnGoexit(t *testing.T) {
	returned := make(chan bool, 1)
	go func() {
		defer close(returned)
		_, _ = interrupt.Await(t.Context(), func() (int, error) {
			runtime.Goexit()
			return 0, nil
		})
		returned <- true
	}()
	if <-returned {
		t.Error("Await returned without a result")
	}
}

func TestASequenceTakesTurnsWithItsLoop(t *testing.T) {
	var log []string
	sequence := func(yield func(string, error) bool) {
		defer func() { log = append(log, "cleaned up") }()
		for _, item := range []string{"a", "b", "c"} {
			log = append(log, "made "+item)
			if !yield(item, nil) {
				return
			}
		}
	}
	for item := range interrupt.AwaitEach(t.Context(), sequence) {
		log = append(log, "got "+item)
		if item == "b" {
			break
		}
	}
	if want := []string{"made a", "got a", "made b", "got b", "cleaned up"}; !slices.Equal(log, want) {
		t.Errorf("got %q, want %q", log, want)
	}
}

func TestStuckWorkIsLeftBehind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		began := time.Now()
		_, err := interrupt.Await(ctx, func() (int, error) {
			<-t.Context().Done()
			return 0, errors.New("too late")
		})
		if late := time.Since(began) - time.Minute; err != context.DeadlineExceeded || late > time.Second/2 {
			t.Errorf("got %v, %v after the end", err, late)
		}
	})
}
