package data

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
)

func tinyStudy() misplug.Study {
	return misplug.Study{
		Graphs: []*graph.Graph{misplug.Must(family.Path.Generate(3, 0))}, Trials: 3, Algorithms: []*algo.Algorithm{algo.C4b}, Quiet: true,
		Measures: []misplug.Measurer{misplug.MaxDegree}, Curves: []misplug.Quantity{misplug.SetSize}, PerNode: true,
	}
}

func verifyAll(t *testing.T, dir string) error {
	study, err := LoadStudy(dir)
	if err == nil {
		study.Quiet = true
		_, err = Verify(t.Context(), study, dir, 0)
	}
	return err
}

func TestVerifyFindsANumberTypedIntoAnyCell(t *testing.T) {
	dir := store(t, tinyStudy())
	original := contents(dir)
	for _, name := range []string{runsFile, summaryFile, curvesFile, nodesFile} {
		header, _, _ := strings.Cut(original[name], "\n")
		for i, column := range strings.Split(header, ",") {
			typed := changingRows(func(rows [][]string) { rows[1][i] = "77" })(original[name])
			if misplug.Check(os.WriteFile(filepath.Join(dir, name), []byte(typed), 0o666)); verifyAll(t, dir) == nil {
				t.Errorf("77 passes in column %s of %s", column, name)
			}
		}
		misplug.Check(os.WriteFile(filepath.Join(dir, name), []byte(original[name]), 0o666))
	}
}

func TestCurvesAndNodesAreVerifiedAndRestored(t *testing.T) {
	original := store(t, tinyStudy())
	want := contents(original)
	for _, name := range []string{curvesFile, nodesFile} {
		lines := strings.SplitAfter(want[name], "\n")
		gone := maps.Clone(want)
		delete(gone, name)
		damaged := []string{folderOf(t, gone), edited(t, original, name, roundTo(2))}
		for _, text := range []string{"", lines[0], lines[0] + lines[1], want[name] + lines[1]} {
			damaged = append(damaged, edited(t, original, name, func(string) string { return text }))
		}
		for _, dir := range damaged {
			wantError(t, verifyAll(t, dir), name)
			if misplug.Must(Run(t.Context(), tinyStudy(), dir)); !maps.Equal(contents(dir), want) {
				t.Errorf("%s was not restored", name)
			}
		}
		for _, change := range []func(string) string{shuffleRows, addColumns, roundTo(15)} {
			files := maps.Clone(want)
			files[name] = change(files[name])
			dir := folderOf(t, files)
			if misplug.Must(Run(t.Context(), tinyStudy(), dir)); verifyAll(t, dir) != nil || !maps.Equal(contents(dir), files) {
				t.Errorf("a spreadsheet's %s is not kept: %v", name, verifyAll(t, dir))
			}
		}
	}
}

func TestVerifyHoldsTheManifestAndTheGraphsToTheFiles(t *testing.T) {
	dir := store(t, tinyStudy())
	for want, edit := range map[string][2]string{
		"in_set_by_node": {`"per_node": true`, `"per_node": false`},
		"size_by_rounds": {`"curves"`, `"no_curves"`},
		"max_degree":     {`"measures"`, `"no_measures"`},
	} {
		wantError(t, verifyAll(t, edited(t, dir, manifestFile, replacing(edit[0], edit[1]))), want)
	}
	otherGraph := edited(t, dir, graphsFile, replacing("[0,1]", "[0,2]"))
	_, err := Verify(t.Context(), tinyStudy(), otherGraph, 0)
	wantError(t, err, graphsFile)

	want := contents(dir)
	misplug.Check(os.Remove(filepath.Join(dir, graphsFile)))
	wantError(t, verifyAll(t, dir), graphsFile)
	if misplug.Must(Run(t.Context(), tinyStudy(), dir)); !maps.Equal(contents(dir), want) {
		t.Error("the graphs were not restored")
	}
}

func TestVerifyFindsThatAUsersMeasureHasLeftTheManifest(t *testing.T) {
	study := rareStudy(never)
	study.Trials = 2
	dir := edited(t, store(t, study), manifestFile, replacing(`"measures"`, `"no_measures"`))
	wantError(t, verifyAll(t, dir), "has the column rare")
}

// Shard 9 of 14 has trials 9 and 23 of the 35, so nothing of three of the five graphs and orders.
func TestAShardHasSummariesOfJustItsTrials(t *testing.T) {
	dir := store(t, smallStudy(), Shard(9, 14))
	misplug.Must(Verify(t.Context(), smallStudy(), dir, 0))
	for want, change := range map[string]func([][]string){
		"the study has no tree,6,C1":   func(rows [][]string) { rows[1][1] = "6" },
		"with n=12 is not the summary": func(rows [][]string) { rows[12][6] = "77" },
		"has lost the row of unitdisk": func(rows [][]string) { clear(rows[7]) },
	} {
		_, err := Verify(t.Context(), smallStudy(), edited(t, dir, summaryFile, changingRows(change)), 0)
		wantError(t, err, want)
	}
}
