package kernelspec

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestChoose(t *testing.T) {
	for _, test := range []struct {
		name, script string // the script stands in for gonb, if there is one
		backend      string
		want         string // start of the choice, or part of the error
	}{
		{"absent", "", "auto", "builtin (gonb is not on PATH)"},
		{"absent but demanded", "", "gonb", "install GoNB 0.11.3"},
		{"recent", "echo GoNB v0.11.3", "auto", "gonb ("},
		{"recent but declined", "echo GoNB v0.11.3", "builtin", "builtin"},
		{"misreported version", `echo "v0.11.1"; echo "  -go_work string" >&2; exit 2`, "auto", "gonb ("},
		{"old", "echo v0.9.6 built with go1.26.8", "auto", "builtin ("},
		{"old but demanded", "echo v0.11.2", "gonb", "older than 0.11.3"},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := t.TempDir()
			t.Setenv("PATH", dir)
			if test.script != "" {
				if err := os.WriteFile(filepath.Join(dir, "gonb"), []byte("#!/bin/sh\n"+test.script), 0o755); err != nil {
					t.Fatal(err)
				}
			}
			choice, err := Choose(t.Context(), test.backend)
			if wantError := test.backend == "gonb"; (err != nil) != wantError {
				t.Fatalf("got error %v, want one: %t", err, wantError)
			}
			if err != nil && !strings.Contains(err.Error(), test.want) || err == nil && !strings.HasPrefix(choice.String(), test.want) {
				t.Errorf("got %v, %v, want %q", choice, err, test.want)
			}
		})
	}
}

func TestUnknownBackendIsTracedToItsVariable(t *testing.T) {
	t.Setenv(BackendVariable, "Other")
	for name, want := range map[string]string{"": `MISLAB_BACKEND: unknown back end "Other"`, "Flag": `unknown back end "Flag"`} {
		if _, err := Choose(t.Context(), name); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", name, err, want)
		}
	}
}

func TestDataDir(t *testing.T) {
	t.Setenv("JUPYTER_DATA_DIR", "/data")
	for prefix, want := range map[string]string{"": "/data", "/opt/env": "/opt/env/share/jupyter"} {
		if got, err := DataDir(prefix); got != want || err != nil {
			t.Errorf("prefix %q: got %q, %v, want %q", prefix, got, err, want)
		}
	}
}

func TestGoNBRefusesCommaInModulePath(t *testing.T) {
	if _, err := GoNBArguments("gonb", "", []string{"/a", "/a,b/module"}); err == nil {
		t.Error("got no error for a path that GoNB would split")
	}
}
