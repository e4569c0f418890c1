package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestEveryNumberFlagReadsAlike(t *testing.T) {
	wholeTypes := map[string]bool{"int": true, "uint64": true, "intSlice": true, "work": true, "float64": false}
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			isWhole, isNumber := wholeTypes[f.Value.Type()]
			if !isNumber {
				if kind := f.Value.Type(); strings.Contains(kind, "int") || strings.Contains(kind, "float") {
					t.Errorf("%s --%s is of type %s, which package number does not read", cmd.Name(), f.Name, kind)
				}
				return
			}
			if err := f.Value.Set("0100"); err != nil || strings.Trim(f.Value.String(), "[]") != "100" {
				t.Errorf("%s --%s 0100 is %s (%v)", cmd.Name(), f.Name, f.Value, err)
			}
			if err := f.Value.Set("1.000"); (err != nil) != isWhole {
				t.Errorf("%s --%s 1.000 is %s (%v)", cmd.Name(), f.Name, f.Value, err)
			}
		})
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(newRootCommand(nil))
}

func TestAPointIsRefusedOnlyInWholeParameters(t *testing.T) {
	const study = "study --n 6 --trials 1 --algo C1 --format csv --family "
	for _, flags := range []string{
		"gnm:m=1.000", "tree:weights=2.000", "gnm:m=1..2.000", "gnm --sweep m=3,1.000", "gnm:m=2 --sweep m=1.000..3",
		"tree --fault corrupt:k=1.000", "tree --fault corrupt:times=2.000", "tree --fault corrupt --sweep k=1.000", "tree --fault corrupt:k=1.000..2", "path --ids given:1.000,2,3,4,5,6",
	} {
		if _, _, err := runCommand(t.Context(), nil, strings.Fields(study+flags)...); err == nil || !strings.Contains(err.Error(), "without separators") {
			t.Errorf("%s: %v", flags, err)
		}
	}
	for flags, same := range map[string]string{
		"gnp:p=1.000": "gnp:p=1", "gnp --sweep p=0.500,1.000": "gnp:p=0.5..1.000:0.5", "gnm:m=010": "gnm:m=10.0", "tree --seed 010": "tree --seed 10",
	} {
		if got, want := mustRun(t, study+flags), mustRun(t, study+same); got != want {
			t.Errorf("%s gives %s, and %s gives %s", flags, got, same, want)
		}
	}
}
