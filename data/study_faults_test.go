package data_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mislab/data"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// A release let a user's fault have these names, and its manifest did not say whose it was.
func TestAStoredFaultIsNotTakenForTheBuiltinOfItsName(t *testing.T) {
	for _, name := range []string{"flaky", "flaky:k=2", "corrupt:k=1:times=2:every=1"} {
		dir := t.TempDir()
		study := misplug.Study{
			Families: []family.Family{family.Tree}, Orders: []int{9}, Trials: 3, Algorithms: []*algo.Algorithm{algo.C1}, Quiet: true,
			Faults: []sim.Fault{sim.NewFault(name, func(*sim.Damage) error { return nil })},
		}
		misplug.Must(data.Run(t.Context(), study, dir))
		var manifest map[string]any
		path := filepath.Join(dir, "manifest.json")
		misplug.Check(json.Unmarshal(misplug.Must(os.ReadFile(path)), &manifest))
		delete(manifest, "own")
		misplug.Check(os.WriteFile(path, misplug.Must(json.Marshal(manifest)), 0o666))

		if _, err := data.LoadStudy(dir); err == nil || !strings.Contains(err.Error(), "fault "+name+" is not built in") {
			t.Errorf("%s: got %v", name, err)
		}
		if _, err := data.Verify(t.Context(), study, dir, 0); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		study.Faults[0] = misplug.Must(sim.ParseFault(name))
		if _, err := data.Run(t.Context(), study, dir); err == nil {
			t.Errorf("the built-in %s was given the user's runs", name)
		}
	}
}
