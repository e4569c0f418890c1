package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFaultsCanBeSwept(t *testing.T) {
	const study = "study --family watts-strogatz --n 20 --algo C1 --trials 2 --format csv "
	for flags, want := range map[string]string{
		"--fault none,flaky:times=3 --sweep every=1,4": "--fault none,flaky:times=3:every=1,flaky:times=3:every=4",
		"--fault corrupt:times=2..3:every=2":           "--fault corrupt:every=2 --sweep times=2,3",
		"--fault corrupt --sweep k=2":                  "--fault corrupt --sweep K=2",
	} {
		if got, want := mustRun(t, study+flags), mustRun(t, study+want); got != want {
			t.Errorf("%s printed\n%s\nwant\n%s", flags, got, want)
		}
	}
	if got := mustRun(t, study+"--fault corrupt --sweep k=2"); !strings.Contains(got, "corrupt:k=1") {
		t.Errorf("k must be the family's, but the study printed\n%s", got)
	}
}

func TestMovingSensorsAreShardedExtendedVerifiedAndReplayed(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("sensors.csv", []byte("id,x,y\na,0,0\nb,1,0\nc,2,1\nd,3,1\ne,0,2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	const study = "study --graph sensors.csv --radius 1.5 --algo C1,D4b --trials 6 --curve size --per-node "
	const faults = "--fault corrupt,move-nodes:k=2:step=1:times=5:every=1 "
	mustRun(t, study+faults+"--out whole")
	mustRun(t, study+faults+"--out one --shard 1/2")
	mustRun(t, study+faults+"--out two --shard 2/2")
	mustRun(t, "merge one two --out merged")
	mustRun(t, study+"--fault corrupt --out grown")
	mustRun(t, study+faults+"--out grown --extend")
	for _, dir := range []string{"merged", "grown"} {
		mustRun(t, "verify --all "+dir)
		for _, name := range []string{"manifest.json", "runs.csv", "summary.csv", "curves.csv"} {
			got, _ := os.ReadFile(filepath.Join(dir, name))
			if want, _ := os.ReadFile(filepath.Join("whole", name)); string(got) != string(want) || len(want) == 0 {
				t.Errorf("%s/%s is\n%s\nwant\n%s", dir, name, got, want)
			}
		}
	}
	for line, want := range map[string]string{
		"replay whole --row 2":                          "strike 5: new place",
		study + faults + "--out whole":                  "mean_availability",
		study + faults + "--out whole --compare C1,D4b": "turnover",
	} {
		if got := mustRun(t, line); !strings.Contains(got, want) {
			t.Errorf("%s printed\n%s\nwant %q in it", line, got, want)
		}
	}
}
