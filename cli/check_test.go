package cli

import (
	"io"
	"strings"
	"testing"
	"testing/fstest"
)

func runCheck(t *testing.T, input, line string) (string, error) {
	return runOnInput(t, input, "check --quiet "+line)
}

func runOnInput(t *testing.T, input, line string) (string, error) {
	var out strings.Builder
	root := newRootCommand(fstest.MapFS{})
	root.SetArgs(strings.Fields(line))
	root.SetIn(strings.NewReader(input))
	root.SetOut(&out)
	root.SetErr(io.Discard)
	err := root.ExecuteContext(t.Context())
	return out.String(), err
}

func TestCheckRows(t *testing.T) {
	const header = "graph,algorithm,scheduler,worst_moves,exact,n,stated_bound,graphs,id_orders,graph6\n"
	const edgeAndPath = "A_\nBW\n"
	for _, c := range []struct{ input, line, want string }{
		{"", "--algo C1,D1 --scheduler central,distributed --n 2", `A_,C1,central,1,true,2,4,1,1,A_
A_,C1,distributed,livelock,true,2,,1,1,A_
A_,D1,central,4,true,2,4,1,1,A_
A_,D1,distributed,6,true,2,4,1,1,A_
`},
		{"", "--algo C1 --n 2..3", "A_,C1,central,1,true,2,4,1,1,A_\nBo,C1,central,3,true,3,6,2,2,Bo\n"},
		{edgeAndPath, "--algo C4b --graph -", "stdin#1,C4b,central,1,true,2,open,1,1,A_\nstdin#2,C4b,central,4,true,3,open,1,1,BW\n"},
		{edgeAndPath, "--algo C4b --graph - --worst", "stdin#2,C4b,central,4,true,3,open,2,2,BW\n"},
		{"BW\n", "--algo D1 --graph - --all-ids", "stdin,D1,central,6,true,3,6,1,3,BW\n"},
		{"BW\n", "--algo C4b --graph - --search --budget 10000", "stdin,C4b,central,>=4,false,3,open,1,1,BW\n"},
	} {
		if got, err := runCheck(t, c.input, c.line+" --format csv"); err != nil || got != header+c.want {
			t.Errorf("%s: got\n%s(error %v), want\n%s", c.line, got, err, c.want)
		}
	}
}

func TestCheckMeasures(t *testing.T) {
	const start, end = "graph,algorithm,scheduler,", ",graphs,id_orders,graph6"
	for line, want := range map[string]string{
		"--algo D1 --scheduler distributed --measure steps": start + "worst_steps,exact,n" + end + "\nstdin,D1,distributed,5,true,2,1,1,A_\n",
		"--algo D1,D4b --scheduler distributed --measure rounds": start + "worst_rounds,exact,n,livelock" + end +
			"\nstdin,D1,distributed,4,true,2,none,1,1,A_\nstdin,D4b,distributed,livelock,true,2,fair,1,1,A_\n",
		"--algo D1 --measure rounds --search --budget 1e4": start + "worst_rounds,exact,n,livelock" + end + "\nstdin,D1,central,>=3,false,2,,1,1,A_\n",
		"--algo C1 --measure size":                         start + "min_size,max_size,i,beta0,beta0_ratio,i_ratio,n,max_degree" + end + "\nstdin,C1,central,1,1,1,1,1,1,2,1,1,1,A_\n",
		"--algo TwoState":                                  start + "worst_moves,exact,n,stated_bound" + end + ",draws\nstdin,TwoState,central,livelock,true,2,,1,1,A_,adversary\n",
	} {
		if got, err := runCheck(t, "A_\n", line+" --graph - --format csv"); err != nil || got != want {
			t.Errorf("%s: got\n%s(error %v), want\n%s", line, got, err, want)
		}
	}
}

func TestCheckWitnessInEachFormat(t *testing.T) {
	for format, wants := range map[string][]string{
		"table": {"edges left–right\n", "node left ROut (in → out), node right ROut (in → out)\n", "stable after 6 moves\n"},
		"csv":   {",graph6,witness\n", "stdin,D1,distributed,6,", "stable after 6 moves\"\n"},
		"json":  {`"worst_moves": 6,`, `stable after 6 moves"`},
	} {
		got, err := runCheck(t, "left right\n", "--algo D1 --scheduler distributed --graph - --header=false --witness --format "+format)
		for _, want := range wants {
			if err != nil || !strings.Contains(got, want) {
				t.Errorf("%s: got\n%s(error %v), want it to hold %q", format, got, err, want)
			}
		}
	}
}

func TestCheckPointsToExpectAtALivelockWithDraws(t *testing.T) {
	for algorithm, want := range map[string]bool{"TwoState": true, "C1": false} {
		var notes strings.Builder
		root := newRootCommand(fstest.MapFS{})
		root.SetArgs(strings.Fields("check --scheduler distributed --n 2 --algo " + algorithm))
		root.SetOut(io.Discard)
		root.SetErr(&notes)
		if err := root.ExecuteContext(t.Context()); err != nil || strings.Contains(notes.String(), "expect --adversary") != want {
			t.Errorf("%s: got %q (error %v)", algorithm, notes.String(), err)
		}
	}
}

func TestCheckKeepsTheRowsBeforeABadLine(t *testing.T) {
	got, err := runCheck(t, "A_\nBW\nE?\n", "--algo C1 --graph - --input-format graph6")
	if err == nil || !strings.Contains(got, "stdin#1") {
		t.Errorf("got\n%s(error %v), want the first row and an error", got, err)
	}
}

func TestCheckRefusals(t *testing.T) {
	for line, want := range map[string]string{
		"--n 3":                                   "--algo is needed",
		"--algo C1":                               "[n graph] is required",
		"--algo C1 --n 3 --graph -":               "none of the others can be",
		"--algo C9 --n 3":                         `unknown algorithm "C9"`,
		"--algo C1 --n 3 --scheduler fair":        `unknown scheduler "fair"`,
		"--algo C1 --n 3 --measure time":          `unknown measure "time"`,
		"--algo C1 --n 3 --measure size --search": "only found exactly",
		"--algo C1 --n 12":                        "order 12 is outside 1 to 9",
		"--algo C1 --n 3 --workers -1":            "-1, is negative",
		"--algo C1 --n 3 --budget 5":              "only for --search",
		"--algo C1 --n 3 --search --budget 0":     "want a whole number from 1",
		"--algo C1 --graph absent.g6":             "absent.g6",
		"--algo C1 --graph - --input-format pace": "2^40 ≈ 1.1e+12 configurations",
	} {
		if got, err := runCheck(t, "p tw 40 1\n1 2\n", line); err == nil || !strings.Contains(err.Error(), want) || got != "" {
			t.Errorf("%s: got %q and the error %v, want only an error with %q", line, got, err, want)
		}
	}
}
