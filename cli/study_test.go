package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// mustRun returns what a command line prints, given a path of three nodes as input.
func mustRun(t *testing.T, line string) string {
	t.Helper()
	stdout, _, err := runCommand(t.Context(), strings.NewReader("a b\nb c\n"), strings.Fields(line)...)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return stdout
}

func TestStudyFromShardsToReplay(t *testing.T) {
	t.Chdir(t.TempDir())
	const study = "study --graph - --algo d1 --scheduler synchronous --start all-in --ids given:2,1,0 --trials 3 --format csv"
	printed := mustRun(t, study+" --out whole")
	if stored, err := os.ReadFile(filepath.Join("whole", "summary.csv")); err != nil || string(stored) != printed {
		t.Errorf("printed %q, but stored %q (%v)", printed, stored, err)
	}
	if !strings.HasPrefix(printed, "family,n,algorithm,scheduler,trials,stable,mean_size,mean_moves,") {
		t.Errorf("printed %q", printed)
	}
	mustRun(t, study+" --shard 1/2 --out one")
	mustRun(t, study+" --shard 2/2 --out two")
	if merged := mustRun(t, "merge two one --out merged --format csv"); merged != printed {
		t.Errorf("merged %q, want %q", merged, printed)
	}
	if said := mustRun(t, "verify merged --all"); !strings.Contains(said, "all 3 recomputed runs agree") {
		t.Error(said)
	}
	// All leave and all wait; then c, which has the lowest id, enters first.
	if moves := mustRun(t, "replay merged --row 3 --format csv"); !strings.HasSuffix(moves, "3,c,RIn,wait,in\n4,b,RBack,wait,out\n5,a,RIn,wait,in\n") {
		t.Error(moves)
	}
	mustRun(t, "replay merged --set set.csv")
	if set, err := os.ReadFile("set.csv"); string(set) != "node\na\nc\n" {
		t.Errorf("saved %q (%v)", set, err)
	}
	if _, _, err := runCommand(t.Context(), nil, "replay", "merged", "--set", "set.csv"); err == nil {
		t.Error("the set's file was replaced without --overwrite")
	}
}

func TestStudyPrints(t *testing.T) {
	var rows []struct {
		Family   string
		MeanSize *float64 `json:"mean_size"`
	}
	text := mustRun(t, "study --family gnp --sweep p=0,1 --n 4 --algo C1 --scheduler synchronous --start all-out --format json")
	if err := json.Unmarshal([]byte(text), &rows); err != nil || len(rows) != 2 || rows[1].Family != "gnp:p=1" || *rows[0].MeanSize != 4 || rows[1].MeanSize != nil {
		t.Errorf("%v: %s", err, text)
	}
	for line, want := range map[string]string{
		"study --family star --n 9 --algo C4b,C4i --compare C4b,C4i --format csv":     "star,9,central,none,C4b,C4i,size,100,7,7,7,true\n",
		"study --family star --n 9 --algo C4i --optimum":                              "0.1250 ± 0.0000",
		"study --family connected --n 200 --algo C1 --trials 2 --optimum-budget 1":    "between",
		"study --family path --n 2 --algo C1 --scheduler synchronous --start all-in":  "livelock",
		"study --family warehouse --n 50 --algo D1 --fault corrupt:k=2,remove-links ": "mean_reach",
		"study --family star --n 9 --algo C1,C4b,C4i --compare all --format csv":      "C4b,C4i,size,100,7,7,7,true,0.0000000000000000000000000000031554",
		"study --family star --n 9 --algo C1 --measure max_degree,edges":              "8.000 ± 0.000    8.000 ± 0.000\n",
		"study --family tree --n 12 --algo D1,D4b --scheduler synchronous":            "* % Diff. compares means over different trials",
		"study --family star --n 9 --algo C1 --quiet --measure Rounds,MOVES_rin":      "mean_moves_RIn",
		"list":      "unitdisk:r=0.1\n",
		"list c4β0": "C4b\n  RIn: if",
	} {
		if got := mustRun(t, line); !strings.Contains(got, want) {
			t.Errorf("%s printed\n%s\nwant %q in it", line, got, want)
		}
	}
}

func TestStudyRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, want := range map[string]string{
		"--family tree":                             "--family with --n",
		"--family tree --n 5 --algo C9":             "C1, C2b",
		"--family tree --n 5 --scheduler fair":      "locally-central",
		"--family tree --n 5 --sweep r=1":           `no parameter "r"`,
		"--family gnp --n 5 --sweep p=a":            "--sweep",
		"--family tree --n 5 --compare C1":          "want two",
		"--family tree --n 5 --shard 1/2":           "--out",
		"--family tree --n 5 --shard 0/2 --out d":   "0/2",
		"--family complete --n 1000000":             "over the limit",
		"--family tree --n 1,000":                   "as 1000",
		"--family tree --n 5 --trials 1.000":        "as 1000",
		"--family tree --n 5 --seed -1":             "negative",
		"--family tree --n five":                    "not a whole number",
		"--family tree --n 5 --optimum=maybe":       "true or false",
		"--graph x --radius wide":                   "not a number",
		"--family tree --n 5 --out=":                "empty",
		"--family tree --n 5 --shard= --out d":      "empty",
		"--family tree --n 5 --extend":              "--out",
		"--family tree --n 5 --curve size":          "--out",
		"--family tree --n 5 --measure girth":       "degree_variance",
		"--family tree --n 5 --trials 0":            "0 trials",
		"--family tree --n 5 --start given:in,out":  "2 states for 5 nodes",
		"--family tree --n 5 --fault remove-links:": "name=number",
	} {
		stdout, _, err := runCommand(t.Context(), nil, strings.Fields("study "+flags)...)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "strconv") || stdout != "" {
			t.Errorf("%s: got %q and %v, want only an error with %q", flags, stdout, err, want)
		}
	}
}

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	plain := mustRun(t, "study --algo C1 --family watts-strogatz:k=4:p=1,gnp:p=0.1,gnp:p=0.2,gnp:p=0.3 --n 10,20,30,100 --trials 20 --seed 1000 --fault corrupt:k=1,corrupt:k=2")
	typed, _, err := runCommand(t.Context(), nil, "study", "--algo", "C1", "--family", "watts-strogatz:k=4,p=1, gnp:p=0.1..0.3:0.1",
		"--n", "10..30:10, 1e2", "--trials", "2e1", "--seed", "1e3", "--fault", "corrupt:k=1..2")
	if err != nil || typed != plain {
		t.Errorf("got %v and\n%s\nwant\n%s", err, typed, plain)
	}
}

func TestStudyExtends(t *testing.T) {
	t.Chdir(t.TempDir())
	const larger = "study --family tree,star --n 9 --algo C4b,C1 --trials 9 --measure caro_wei --curve size:moves:2 --format json"
	mustRun(t, "study --family tree --n 9 --algo C1 --trials 5 --out grown")
	if _, _, err := runCommand(t.Context(), nil, strings.Fields(larger+" --out grown")...); err == nil || !strings.Contains(err.Error(), "--extend") {
		t.Errorf("got %v, want advice to extend", err)
	}
	if grown, fresh := mustRun(t, larger+" --out grown --extend"), mustRun(t, larger+" --out fresh"); grown != fresh {
		t.Errorf("got %s, want %s", grown, fresh)
	}
	mustRun(t, "verify grown --all")
}

func TestTooManyGraphsAreRefused(t *testing.T) {
	_, _, err := runCommand(t.Context(), strings.NewReader(strings.Repeat("DQc\n", 23000)), strings.Fields("study --graph - --input-format graph6 --fault corrupt:k=1..5 --algo all")...)
	if err == nil || !strings.Contains(err.Error(), "limit of 22222 graphs") {
		t.Errorf("got %v", err)
	}
}

func TestComparisonIsTheSameStoredOrNot(t *testing.T) {
	t.Chdir(t.TempDir())
	const study = "study --family tree --n 5..44 --trials 3 --algo paper --compare all --format "
	for _, format := range []string{"csv", "json"} {
		want := mustRun(t, study+format)
		if got := mustRun(t, study+format+" --out stored"); got != want || strings.Count(got, "central") != 40*120*3 || strings.Count(got, "p_holm\n") > 1 {
			t.Errorf("as %s, got\n%.500s\nwant\n%.500s", format, got, want)
		}
	}
}
