package graphfile_test

import (
	"flag"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var updateSamples = flag.Bool("update-samples", false, "rewrite testdata/samples.txt")

var backquoted = regexp.MustCompile("`([^`\n]+)`")

// samples returns the files that comments show beside the guesses about tables.
func samples(t *testing.T) (found []string) {
	for _, dir := range []string{"table", "tabular", "guess"} {
		paths, err := filepath.Glob(filepath.Join("internal", dir, "*.go"))
		must(t, err)
		for _, path := range paths {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
			must(t, err)
			for _, comment := range file.Comments {
				for _, match := range backquoted.FindAllStringSubmatch(comment.Text(), -1) {
					found = append(found, match[1])
				}
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(found)))
}

// A change to one guess must not take another's sample from it unnoticed.
func TestEachGuessKeepsItsSample(t *testing.T) {
	const path = "testdata/samples.txt"
	var got []string
	for _, sample := range samples(t) {
		text := strings.ReplaceAll(sample, " / ", "\n") + "\n"
		graphs, _, err := read("f", text)
		outcome := spell(graphs...)
		if err != nil {
			checkAdvice(t, "f", text, err)
			outcome = fmt.Sprintf("refused: %.50s", strings.TrimLeft(strings.SplitN(err.Error(), "\n", 2)[0], "f:, "))
		}
		got = append(got, sample+"\t"+outcome+"\n")
	}
	if *updateSamples {
		must(t, os.WriteFile(path, []byte(strings.Join(got, "")), 0o644))
	}
	want := slices.Collect(strings.Lines(contents(t, path)))
	for _, line := range slices.Concat(got, want) {
		if isNew := slices.Contains(got, line); isNew != slices.Contains(want, line) {
			t.Errorf("new is %t for %sIf that is meant, run this test with -update-samples.", isNew, line)
		}
	}
}
