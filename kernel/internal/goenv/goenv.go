// Package goenv keeps Go settings that a user made for other work from breaking
// the builds of cells and tools.
//
// An environment is a list of NAME=value in which later entries win.
package goenv

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Setting returns the user's value of a Go setting: the variable in env or, if
// that is empty, what go env -w stored. It does not ask the go command, which a
// bad GOFLAGS can keep from answering.
func Setting(env []string, name string) string {
	variable, _ := Lookup(env, name)
	stored, _ := Lookup(Stored(env), name)
	return cmp.Or(variable, stored)
}

// Lookup is [os.LookupEnv] for env.
func Lookup(env []string, name string) (string, bool) {
	for _, entry := range slices.Backward(env) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value, true
		}
	}
	return "", false
}

// Stored returns the lines of the file that go env -w writes.
func Stored(env []string) []string {
	file, _ := Lookup(env, "GOENV")
	if file == "off" {
		return nil
	}
	if file == "" {
		dir, err := os.UserConfigDir()
		if err != nil {
			return nil
		}
		file = filepath.Join(dir, "go", "env")
	}
	text, _ := os.ReadFile(file) // most users have none
	return strings.Split(string(text), "\n")
}

// Corrections returns the entries to add to env, so that go and gopls work on
// modules and build programs that run here. None has an empty value, for go
// would then fall back on the stored one.
func Corrections(env []string) []string {
	var corrections []string
	for _, needed := range []struct{ name, value string }{
		{"GO111MODULE", "on"},
		{"GOWORK", "auto"},
		{"GOOS", runtime.GOOS},
		{"GOARCH", runtime.GOARCH},
		{"GOPACKAGESDRIVER", "off"}, // gopls would ask a build system such as Bazel
		{"GOFLAGS", cmp.Or(compilerFlags(Setting(env, "GOFLAGS")), " ")},
	} {
		if value := Setting(env, needed.name); value != "" && value != needed.value {
			corrections = append(corrections, needed.name+"="+needed.value)
		}
	}
	return corrections
}

// Corrected returns a copy of env with its [Corrections].
func Corrected(env []string) []string { return slices.Concat(env, Corrections(env)) }

// keptFlags say how to compile. The rest choose other modules, another kind of
// product or another form of output.
var keptFlags = strings.Fields(`asan asmflags compiler cover covermode coverpkg gccgoflags gcflags
	ldflags modcacherw msan p pgo race tags toolexec trimpath v x`)

var flagField = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)

func compilerFlags(goFlags string) string {
	var kept []string
	for _, field := range flagField.FindAllString(goFlags, -1) {
		name, _, _ := strings.Cut(strings.Trim(field, `-'"`), "=")
		if slices.Contains(keptFlags, name) {
			kept = append(kept, field)
		}
	}
	return strings.Join(kept, " ")
}
