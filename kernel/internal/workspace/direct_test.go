package workspace

import (
	"debug/macho"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
)

// buildFor builds a cell by the shortcut, as a go command on another system would.
func buildFor(t *testing.T, system, arch string) (w *Workspace, binary string) {
	w = newWorkspace(t)
	script := fmt.Sprintf("#!/bin/sh\nGOOS=%s GOARCH=%s exec '%s' \"$@\"\n", system, arch, w.goTool)
	w.goTool = filepath.Join(t.TempDir(), "go")
	if err := os.WriteFile(w.goTool, []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	if _, err := w.run(t.Context(), "work", "edit", "-godebug=panicnil=1"); err != nil {
		t.Fatal(err)
	}
	binary, _, err := w.Build(t.Context(), fmt.Sprintf("package main\nfunc main() { print(%q) }", w.Dir), nil)
	if err != nil || filepath.Base(binary) == "cell" {
		t.Fatalf("the shortcut was not taken (error %v)", err)
	}
	return w, binary
}

// checkFlags compares the shortcut's flags with those in the go command's own plan.
func checkFlags(t *testing.T, w *Workspace) {
	_, plan, err := w.runTool(t.Context(), w.GoEnv(), w.goTool, "build", "-n", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=-dwarf=false", ".")
	if err != nil {
		t.Fatal(err)
	}
	compile, link := w.compiled.toolFlags("ID")
	// The rest are about files, the build cache, or the compiler's own threads and version.
	immaterial := regexp.MustCompile(` -(o|importcfg|trimpath|buildid|goversion) \S+| -c=\d+| \S+\.(go|a)$`)
	for tool, ours := range map[string][]string{"compile": compile, "link": link} {
		line := regexp.MustCompile(`/` + tool + `"?( -o .*)`).FindStringSubmatch(plan)
		if line == nil {
			t.Fatalf("the plan has no %s:\n%s", tool, plan)
		}
		flags := strings.Replace(immaterial.ReplaceAllString(line[1], ""), "-p main", "-p=main", 1)
		theirs := strings.Fields(regexp.MustCompile(`-buildid=\S+`).ReplaceAllString(flags, "-buildid=ID"))
		slices.Sort(ours)
		slices.Sort(theirs)
		if !slices.Equal(ours, theirs) {
			t.Errorf("%s gets %q, but from the go command %q", tool, ours, theirs)
		}
	}
}

func TestShortcutGivesTheFlagsOfTheGoCommand(t *testing.T) {
	w, _ := buildFor(t, runtime.GOOS, runtime.GOARCH)
	checkFlags(t, w)
}

func TestCellLinkedForAMacCanStartThere(t *testing.T) {
	testenv.Slow(t)
	w, binary := buildFor(t, "darwin", "arm64")
	checkFlags(t, w)
	file, err := macho.Open(binary)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if file.Cpu != macho.CpuArm64 || file.Flags&macho.FlagPIE == 0 {
		t.Errorf("got a program for %v with flags %#x, want a position-independent one for arm64", file.Cpu, file.Flags)
	}
	for name, command := range map[string]uint32{"LC_UUID": 0x1b, "LC_CODE_SIGNATURE": 0x1d, "LC_BUILD_VERSION": 0x32} {
		if !slices.ContainsFunc(file.Loads, func(l macho.Load) bool { return file.ByteOrder.Uint32(l.Raw()) == command }) {
			t.Errorf("the program has no %s", name)
		}
	}
}
