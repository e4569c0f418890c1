package e2e

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"mislab/internal/testenv"
	"mislab/misplug"
)

var besideCommit = flag.String("beside", "57f9960", "the commit that BenchmarkWaits compares with")

// A build is mislab's source at some commit, and its command.
type build struct {
	source, binary string
	inProject      bool // its cells run in a new project
}

func buildCommit(b *testing.B, commit string) build {
	git, dir := testenv.Tool(b, "git"), b.TempDir()
	testenv.Run(b, exec.Command(git, "clone", "--quiet", "--no-checkout", testenv.Root(b), dir))
	testenv.Run(b, exec.Command(git, "-C", dir, "checkout", "--quiet", commit))
	testenv.Run(b, exec.Command("go", "build", "-C", dir, "-o", "mislab", "."))
	return build{source: dir, binary: filepath.Join(dir, "mislab")}
}

// A wait is something that a user waits for. It returns a function that times one turn.
type wait func(*testing.B, build) func() time.Duration

// BenchmarkWaits times this checkout and another commit by turns. It reports the
// median seconds of each, and the median of the ratios of their turns.
func BenchmarkWaits(b *testing.B) {
	b.Setenv("MISLAB_BACKEND", "builtin")
	theirs, ours := buildCommit(b, *besideCommit), build{source: testenv.Root(b), binary: testenv.Binary(b)}
	const tables = "--family=paper --n=500 --trials=250 --workers=1 --scheduler="
	for _, c := range []struct {
		name string
		wait wait
	}{
		{"cell/figure", cellWait(figureCell, true)},
		{"cell/stored-figure", cellWait(storedFigureCell, true)},
		{"cell/study", cellWait(studyCell, true)},
		{"cell/unchanged", cellWait(figureCell, false)},
		{"study/central", studyWait(tables + "central")},
		{"study/distributed", studyWait(tables + "distributed")},
		{"job/greedy", studyWait("--family=tree --n=20000 --trials=1 --algo=C4b --scheduler=greedy")},
		{"job/load", loadWait},
		{"job/reproduce", reproduceWait},
		{"job/first-lab", firstLabWait},
	} {
		b.Run(c.name, func(b *testing.B) { byTurns(b, c.wait(b, theirs), c.wait(b, ours)) })
	}
}

// BenchmarkProjectCell sets a cell in a project beside the same one outside.
func BenchmarkProjectCell(b *testing.B) {
	outside, wait := build{binary: testenv.Binary(b)}, cellWait(figureCell, true)
	byTurns(b, wait(b, outside), wait(b, build{binary: outside.binary, inProject: true}))
}

func byTurns(b *testing.B, timeTheirs, timeOurs func() time.Duration) {
	var before, after, ratios []float64
	for b.Loop() {
		x, y := timeTheirs().Seconds(), timeOurs().Seconds()
		before, after, ratios = append(before, x), append(after, y), append(ratios, y/x)
	}
	b.ReportMetric(0, "ns/op")
	for unit, values := range map[string][]float64{"beside-s": before, "ours-s": after, "ratio": ratios} {
		slices.Sort(values)
		b.ReportMetric(values[len(values)/2], unit)
	}
}

func timed(b *testing.B, program string, args ...string) time.Duration {
	began := time.Now()
	testenv.Run(b, exec.Command(program, args...))
	return time.Since(began)
}

func studyWait(flags string) wait {
	return func(b *testing.B, m build) func() time.Duration {
		return func() time.Duration { return timed(b, m.binary, strings.Fields("study "+flags)...) }
	}
}

const loadProgram = `package main

import ("os"; "mislab/data")

func main() {
	if results, err := data.Load(os.Args[1]); err != nil || len(results.Runs) != 320_000 {
		panic(err)
	}
}`

func loadWait(b *testing.B, m build) func() time.Duration {
	study, program := b.TempDir(), filepath.Join(b.TempDir(), "load")
	misplug.Check(os.WriteFile(program+".go", []byte(loadProgram), 0o644))
	testenv.Run(b, exec.Command("go", "build", "-C", m.source, "-o", program, program+".go"))
	testenv.Run(b, exec.Command(m.binary, "study", "--family=paper", "--n=500", "--trials=5000", "--out", study))
	return func() time.Duration { return timed(b, program, study) }
}

func reproduceWait(b *testing.B, m build) func() time.Duration {
	timed(b, m.binary, "reproduce", "--quick", "--out", b.TempDir()) // fills the caches
	return func() time.Duration { return timed(b, m.binary, "reproduce", "--out", b.TempDir()) }
}

// firstLabWait starts with nothing set up or compiled. What go and pip have
// downloaded stays, so that the network does not decide the result.
func firstLabWait(b *testing.B, m build) func() time.Duration {
	return func() time.Duration {
		cmd := exec.Command(m.binary, "lab", "--no-browser", b.TempDir())
		cmd.Env = append(os.Environ(), "MISLAB_CACHE="+b.TempDir(), "GOCACHE="+b.TempDir())
		began := time.Now()
		lab := testenv.StartLabCommand(b, cmd)
		defer func() { misplug.Check(lab.Stop()) }()
		return time.Since(began)
	}
}

// The cells take a number, which is their edit.
const (
	briefStudy       = "misplug.Study{Families: family.Paper(), Orders: []int{20}, Trials: 5, Algorithms: algo.Paper(), Seed: %d, Quiet: true}"
	studyCell        = "results := misplug.Must(" + briefStudy + ".Run(context.Background()))\nfmt.Println(len(results.Runs))"
	figureCell       = studyCell + "\ncharts.Bars(results, misplug.Size).Show()"
	storedFigureCell = `results := misplug.Must(data.LoadSummary("stored"))` + "\nfmt.Println(%d)\ncharts.Bars(results, misplug.Size).Show()"
)

// cellWait times a cell from the request to the reply.
func cellWait(cell string, edited bool) wait {
	return func(b *testing.B, m build) func() time.Duration {
		execute := startKernel(b, m)
		execute(fmt.Sprintf("misplug.Must(data.Run(context.Background(), "+briefStudy+`, "stored"))`, 1))
		number := time.Now().UnixNano()
		execute(fmt.Sprintf(cell, number))
		return func() time.Duration {
			began := time.Now()
			if edited {
				number = began.UnixNano()
			}
			execute(fmt.Sprintf(cell, number))
			return time.Since(began)
		}
	}
}

// startKernel returns a function that executes statements on a new kernel.
func startKernel(b *testing.B, m build) func(statements string) {
	dir := b.TempDir()
	if m.inProject {
		timed(b, m.binary, "init", dir)
		time.Sleep(2 * time.Second) // until then the kernel does not trust the times of the new files
	}
	const connection = `{"transport": "ipc", "ip": "k", "shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5}`
	misplug.Check(os.WriteFile(filepath.Join(dir, "kernel.json"), []byte(connection), 0o600))
	kernel := exec.Command(m.binary, "kernel", "serve", "kernel.json")
	kernel.Dir, kernel.Stderr = dir, os.Stderr
	kernel.Env = append(os.Environ(), "JPY_PARENT_PID="+strconv.Itoa(os.Getpid()))
	misplug.Check(kernel.Start())
	shell := zmq4.NewDealer(context.Background(), zmq4.WithDialerMaxRetries(100))
	b.Cleanup(func() { _, _, _ = shell.Close(), kernel.Process.Signal(syscall.SIGTERM), kernel.Wait() })
	misplug.Check(shell.Dial("ipc://" + filepath.Join(dir, "k-1")))
	return func(statements string) {
		content := misplug.Must(json.Marshal(map[string]string{"code": "%%\n" + statements}))
		misplug.Check(shell.Send(zmq4.NewMsgFromString([]string{"<IDS|MSG>", "", `{"msg_type": "execute_request"}`, "{}", "{}", string(content)})))
		if reply, err := shell.Recv(); err != nil || !strings.Contains(string(reply.Bytes()), `"status":"ok"`) {
			b.Fatalf("%s: %v", reply.Bytes(), err)
		}
	}
}
