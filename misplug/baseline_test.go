package misplug_test

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/gocarina/gocsv"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// buildBaseline compiles the independent C++ simulator.
func buildBaseline(t testing.TB) string {
	binary := filepath.Join(t.TempDir(), "baseline")
	source := filepath.Join("testdata", "baseline.cpp")
	testenv.Run(t, exec.Command(testenv.Tool(t, "g++"), "-O3", "-march=native", "-std=c++17", "-o", binary, source))
	return binary
}

func TestDistributedMeansAgreeWithBaseline(t *testing.T) {
	testenv.Slow(t)
	const n, trials = 150, 600
	baseline := buildBaseline(t)
	for _, p := range []float64{0.5, 0.2} {
		for _, f := range family.Paper() {
			var theirs []struct {
				Size  float64 `csv:"mean_size"`
				Moves float64 `csv:"mean_moves"`
			}
			output := testenv.Run(t, exec.Command(baseline, f.String(), fmt.Sprint(n), fmt.Sprint(trials), fmt.Sprint(p)))
			misplug.Check(gocsv.UnmarshalString(output, &theirs))
			ours := results(misplug.Study{
				Families: []family.Family{f}, Orders: []int{n}, Trials: trials, Seed: 1, Quiet: true,
				Algorithms: algo.Paper(), Schedulers: []sim.Scheduler{sim.DistributedWith(p)},
			})
			for i, s := range ours.Summaries {
				for stats, want := range map[misplug.Stats]float64{s.Size: theirs[i].Size, s.Moves: theirs[i].Moves} {
					if math.Abs(stats.Mean-want) > 4*stats.SD*math.Sqrt(2.0/trials) || stats.Count != trials {
						t.Errorf("%s on %s with p=%v: %v, but the baseline has %v", s.Algorithm, f, p, stats, want)
					}
				}
			}
		}
	}
}

// BenchmarkBesideBaseline times whole processes by turns, each on a fifth of the
// paper's tables, as short turns even out a shared machine's changes of speed.
// It reports seconds for the whole tables.
func BenchmarkBesideBaseline(b *testing.B) {
	baseline, mislab := buildBaseline(b), testenv.Binary(b)
	seconds := func(commands ...*exec.Cmd) float64 {
		began := time.Now()
		for _, cmd := range commands {
			misplug.Check(cmd.Start())
		}
		for _, cmd := range commands {
			misplug.Check(cmd.Wait())
		}
		return time.Since(began).Seconds()
	}
	for _, c := range [][2]string{{"central", "0"}, {"distributed", "0.5"}} {
		b.Run(c[0], func(b *testing.B) {
			study := func(args ...string) *exec.Cmd {
				return exec.Command(mislab, append([]string{"study", "--family=paper", "--n=500", "--trials=1000", "--scheduler", c[0]}, args...)...)
			}
			var theirs, theirPair, one, two, stored float64
			for b.Loop() {
				for _, f := range family.Paper() {
					peer := func() *exec.Cmd { return exec.Command(baseline, f.String(), "500", "1000", c[1]) }
					theirs += seconds(peer())
					theirPair += seconds(peer(), peer())
				}
				one += seconds(study("--workers=1"))
				two += seconds(study("--workers=2"))
				stored += seconds(study("--workers=2", "--out", b.TempDir()))
			}
			tables := float64(b.N) / 5
			for unit, value := range map[string]float64{
				"baseline-s": theirs / tables, "1-worker-s": one / tables, "2-workers-s": two / tables,
				"2-workers-stored-s": stored / tables, "ns/op": 0,
				"×baseline": theirs / one, "×1-worker": one / two, "×baseline-pair": 2 * theirs / theirPair,
			} {
				b.ReportMetric(value, unit)
			}
		})
	}
}
