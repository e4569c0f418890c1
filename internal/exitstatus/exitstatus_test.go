package exitstatus

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

func TestPromptlyLeavesStuckWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stuck := make(chan error)
	defer close(stuck)
	err := Promptly(ctx, func() error {
		cancel()
		return <-stuck
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSecondSignalKills(t *testing.T) {
	if os.Getenv("STUBBORN_CHILD") != "" {
		ctx, stop := Context()
		defer stop()
		fmt.Println("ready")
		<-ctx.Done()
		fmt.Println("cancelled")
		time.Sleep(time.Minute)
		return
	}
	child := exec.Command(os.Args[0], "-test.run=TestSecondSignalKills")
	child.Env = append(os.Environ(), "STUBBORN_CHILD=1")
	stdout, err := child.StdoutPipe()
	if err := errors.Join(err, child.Start()); err != nil {
		t.Fatal(err)
	}
	// SIGTERM stands for both signals, as a background job ignores SIGINT.
	lines := bufio.NewScanner(stdout)
	for _, want := range []string{"ready", "cancelled"} {
		if !lines.Scan() || lines.Text() != want {
			t.Fatalf("the child said %q, want %q", lines.Text(), want)
		}
		_ = child.Process.Signal(syscall.SIGTERM)
	}
	go func() {
		for child.Process.Signal(syscall.SIGTERM) == nil {
			time.Sleep(20 * time.Millisecond)
		}
	}()
	if err := child.Wait(); err == nil || child.ProcessState.Exited() {
		t.Errorf("the child ended by itself: %v", err)
	}
}
