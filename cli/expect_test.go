package cli

import (
	"encoding/json"
	"strings"
	"testing"
)

func runExpect(t *testing.T, input, line string) (string, error) {
	return runOnInput(t, input, "expect --quiet "+line)
}

func TestExpectInEachFormat(t *testing.T) {
	const line = "--algo C1 --scheduler central,synchronous --graph - --distributions --format "
	for format, wants := range map[string][]string{
		"csv": {
			"graph,algorithm,scheduler,p_stable,expected_moves,expected_steps,expected_size,max_expected_moves,max_expected_steps,",
			"\nstdin,C1,central,1,0.5,0.5,1,1,1,", "\nstdin,C1,synchronous,0.5,inf,inf,1,inf,inf,0,", ",0 1 0,0.5 0.5,0,0.5 0.5\n",
		},
		"json":  {`"expected_moves": 0.5,`, `"expected_moves": "inf",`, `"max_moves_start": "given:out,out",`, `"p_in_set": [0.25,0.25]`},
		"table": {"given:out,out\n", "\nsteps        1     0.5\n"},
	} {
		got, err := runExpect(t, "A_\n", line+format)
		for _, want := range wants {
			if err != nil || !strings.Contains(got, want) {
				t.Errorf("%s: got\n%s(error %v), want it to hold %q", format, got, err, want)
			}
		}
	}
}

func TestExpectGivesAWorstGraphAndStartThatCanBeFedBack(t *testing.T) {
	row := func(input, line string) map[string]any {
		var rows []map[string]any
		text, err := runExpect(t, input, "--algo D1 --scheduler distributed:p=0.3 --format json "+line)
		if err != nil || json.Unmarshal([]byte(text), &rows) != nil || len(rows) != 1 {
			t.Fatalf("got %s (error %v)", text, err)
		}
		return rows[0]
	}
	worst := row("", "--n 4 --worst-by max_expected_moves")
	again := row(worst["graph"].(string)+"\n", "--graph - --start "+worst["max_moves_start"].(string))
	if again["expected_moves"] != worst["max_expected_moves"] {
		t.Errorf("got %v and then %v", worst, again)
	}
}

func TestExpectUnderAnAdversary(t *testing.T) {
	got, err := runExpect(t, "Bg\n", "--algo TwoState --scheduler central,synchronous --adversary --graph - --format csv")
	for _, want := range []string{",graph6,choices\n", "\nstdin,TwoState,central,1,2.75,2.75,,6,6,1,,,", "\nstdin,TwoState,synchronous,1,3.5,", ",Bg,adversary\n"} {
		if err != nil || !strings.Contains(got, want) {
			t.Errorf("got\n%s(error %v), want it to hold %q", got, err, want)
		}
	}
}

func TestExpectRefusals(t *testing.T) {
	for line, want := range map[string]string{
		"--n 3":     "--algo is needed",
		"--algo C1": "[n graph] is required",
		"--algo C1 --n 2 --adversary --distributions":          "no sizes or distributions",
		"--algo C1 --n 2 --adversary --worst-by expected_size": "no sizes or distributions",
		"--algo C1 --n 12":                        "order 12 is outside 1 to 9",
		"--algo C1 --n 2 --start given:in,in":     "belongs to one graph",
		"--algo C1 --n 3 --start some":            `unknown start "some"`,
		"--algo C1 --n 3 --worst-by time":         `unknown --worst-by "time"`,
		"--algo C1 --n 3 --scheduler greedy":      `scheduler "greedy" are unknown`,
		"--algo C1 --graph - --input-format pace": "2^40 ≈ 1.1e+12 configurations",
	} {
		if got, err := runExpect(t, "p tw 40 1\n1 2\n", line); err == nil || !strings.Contains(err.Error(), want) || got != "" {
			t.Errorf("%s: got %q and the error %v, want only an error with %q", line, got, err, want)
		}
	}
}
