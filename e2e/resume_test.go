package e2e

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"mislab/data"
	"mislab/internal/testenv"
)

// longStudy writes a few megabytes of runs in a fraction of a second.
var longStudy = strings.Fields("study --family tree,unitdisk --n 10,25 --algo paper --trials 600")

func TestInterruptedStudyResumes(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	binary := testenv.Binary(t)
	whole := uninterrupted(t, binary, longStudy)
	r := resumer{binary, whole, fileSize(filepath.Join(whole, "runs.csv"))}
	t.Run("kill", func(t *testing.T) { r.testSignal(t, longStudy, syscall.SIGKILL) })
	t.Run("interrupt", func(t *testing.T) { r.testSignal(t, longStudy, syscall.SIGINT) })
	t.Run("killed merge", r.testKilledMerge)
	t.Run("killed overwrite", func(t *testing.T) { r.testKilledReplacing(t, "--seed=2", "--overwrite") })
	t.Run("killed extension", func(t *testing.T) { r.testKilledReplacing(t, "--trials=100", "--extend") })
	t.Run("full disk", r.testFullDisk)
	t.Run("two processes", r.testTwoProcesses)
}

type resumer struct {
	binary string
	whole  string // the folder of an uninterrupted run
	size   int64  // of its runs.csv
}

func (r resumer) command(args []string, out string) *exec.Cmd {
	return exec.Command(r.binary, slices.Concat(args, []string{"--out", out})...)
}

// points returns increasing sizes of runs.csv, which leave room to stop before its end.
func (r resumer) points(seed uint64, count int) []int64 {
	random, points := rand.New(rand.NewPCG(seed, 0)), make([]int64, count)
	for i := range points {
		points[i] = random.Int64N(r.size * 3 / 4)
	}
	slices.Sort(points)
	return points
}

// pauseAt starts a command and freezes it once it holds the folder and has written
// so many bytes of runs. It reports false if the command finished first, as it
// can on a busy machine.
func pauseAt(t *testing.T, cmd *exec.Cmd, out string, size int64) bool {
	t.Helper()
	partial := filepath.Join(out, "runs.csv.partial")
	begun := false
	finished := func() bool { // the folder of a replacement goes when it has finished
		exists := fileSize(out) >= 0
		begun = begun || exists
		return fileSize(filepath.Join(out, "runs.csv")) >= 0 || begun && !exists
	}
	size = max(size, fileSize(partial)+1)
	noError(t, cmd.Start())
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	for start := time.Now(); fileSize(partial) < size && !finished(); time.Sleep(200 * time.Microsecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("%s never reached %d bytes", partial, size)
		}
	}
	noError(t, cmd.Process.Signal(syscall.SIGSTOP))
	return !finished()
}

// testSignal interrupts one folder again and again.
func (r resumer) testSignal(t *testing.T, args []string, signal syscall.Signal) {
	out, interruptions := t.TempDir(), 0
	for _, size := range append([]int64{0}, r.points(uint64(signal), 5)...) {
		var stdout, stderr bytes.Buffer
		cmd := r.command(args, out)
		cmd.Stdout, cmd.Stderr = &stdout, &stderr
		pauseAt(t, cmd, out, size)
		_, _, _ = cmd.Process.Signal(signal), cmd.Process.Signal(syscall.SIGCONT), cmd.Wait()
		if fileSize(filepath.Join(out, "runs.csv")) >= 0 {
			break
		}
		interruptions++
		if status := cmd.ProcessState.ExitCode(); signal == syscall.SIGINT && (status != 130 || !strings.Contains(stderr.String(), "the same command resumes")) {
			t.Errorf("at %d bytes: got status %d and %q, want 130 and how to resume", size, status, &stderr)
		}
		if stdout.Len() > 0 {
			t.Errorf("at %d bytes: an unfinished study printed:\n%s", size, &stdout)
		}
		if kept := fileSize(filepath.Join(out, "runs.csv.partial")); kept < size {
			t.Errorf("only %d of %d bytes were kept", kept, size)
		}
		r.wantPartial(t, out)
	}
	if interruptions == 0 {
		t.Error("the command finished before it could be interrupted")
	}
	testenv.Run(t, r.command(args, out))
	wantSameFolder(t, out, r.whole)
}

func (r resumer) testKilledMerge(t *testing.T) {
	merge := []string{"merge"}
	for number := 1; number <= 3; number++ {
		merge = append(merge, uninterrupted(t, r.binary, append(slices.Clip(longStudy), fmt.Sprintf("--shard=%d/3", number))))
	}
	r.testSignal(t, merge, syscall.SIGKILL)
}

// testKilledReplacing kills the study that is to replace one with another setting.
func (r resumer) testKilledReplacing(t *testing.T, oldSetting, flag string) {
	oldStudy, args := append(slices.Clip(longStudy), oldSetting), append(slices.Clip(longStudy), flag)
	out, old := uninterrupted(t, r.binary, oldStudy), uninterrupted(t, r.binary, oldStudy)
	kills := 0
	for _, size := range r.points(5, 3) {
		cmd := r.command(args, out)
		paused := pauseAt(t, cmd, filepath.Join(out, ".next"), size)
		_, _ = cmd.Process.Kill(), cmd.Wait()
		if !paused {
			break
		}
		wantSameFolder(t, out, old, ".lock", ".next")
		kills++
	}
	if kills == 0 {
		t.Error("the command finished before it could be killed")
	}
	testenv.Run(t, r.command(args, out))
	wantSameFolder(t, out, r.whole)
}

// testFullDisk limits the size of files, which tears a row as a full disk does.
func (r resumer) testFullDisk(t *testing.T) {
	const blockSize = 512 // of ulimit in a POSIX shell
	out := t.TempDir()
	// The first two limits are met in manifest.json.
	for _, size := range append([]int64{0, blockSize}, r.points(3, 4)...) {
		limit := fmt.Sprintf(`ulimit -f %d && exec "$@"`, size/blockSize)
		wantFailure(t, exec.Command("sh", append([]string{"-c", limit, "sh"}, r.command(longStudy, out).Args...)...), "file too large", out)
		r.wantPartial(t, out)
	}
	testenv.Run(t, r.command(longStudy, out))
	wantSameFolder(t, out, r.whole)
}

func (r resumer) testTwoProcesses(t *testing.T) {
	for range 5 {
		out := t.TempDir()
		first := r.command(longStudy, out)
		if !pauseAt(t, first, out, r.points(4, 1)[0]/2) {
			continue
		}
		wantFailure(t, r.command(longStudy, out), "being written by another process")
		wantFailure(t, r.command(append(slices.Clip(longStudy), "--seed=2", "--overwrite"), out), "being written by another process")
		r.wantPartial(t, out)
		noError(t, first.Process.Signal(syscall.SIGCONT))
		noError(t, first.Wait())
		wantSameFolder(t, out, r.whole)
		return
	}
	t.Error("the first process always finished before it could be paused")
}

// wantPartial checks that no reader takes the folder for complete.
func (r resumer) wantPartial(t *testing.T, dir string) {
	t.Helper()
	want := "is partial"
	if fileSize(filepath.Join(dir, "manifest.json")) < 0 {
		want = "holds no study"
	}
	wantFailure(t, exec.Command(r.binary, "verify", dir), want)
	_, err := data.Load(dir)
	wantAll(t, fmt.Sprint(err), want)
	_, err = data.LoadSummary(dir)
	wantAll(t, fmt.Sprint(err), want)
}

// uninterrupted returns the folder that one process writes.
func uninterrupted(t *testing.T, program string, args []string) string {
	t.Helper()
	out := t.TempDir()
	testenv.Run(t, exec.Command(program, slices.Concat(args, []string{"--out", out})...))
	return out
}

// wantSameFolder checks that a folder has exactly the files of another, and the extras.
func wantSameFolder(t *testing.T, got, want string, extras ...string) {
	t.Helper()
	names := func(dir string) (names []string) {
		entries, err := os.ReadDir(dir)
		noError(t, err)
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
		return names
	}
	if gotNames, wantNames := names(got), slices.Sorted(slices.Values(append(names(want), extras...))); !slices.Equal(gotNames, wantNames) {
		t.Fatalf("the folder holds %q, want %q", gotNames, wantNames)
	}
	for _, name := range names(want) {
		if mustRead(t, filepath.Join(got, name)) != mustRead(t, filepath.Join(want, name)) {
			t.Errorf("%s differs from an uninterrupted run's", name)
		}
	}
}

func wantFailure(t *testing.T, cmd *exec.Cmd, parts ...string) {
	t.Helper()
	said, err := cmd.CombinedOutput()
	if err == nil {
		t.Errorf("%q succeeded", cmd.Args)
	}
	wantAll(t, string(said), parts...)
}

// fileSize returns -1 for a file that is absent.
func fileSize(path string) int64 {
	info, err := os.Stat(path)
	if err != nil {
		return -1
	}
	return info.Size()
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
