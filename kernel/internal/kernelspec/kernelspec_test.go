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
		backend      Backend
		want         string // start of the choice, or part of the error
	}{
		{"absent", "", Auto, "builtin (gonb is not on PATH)"},
		{"absent but demanded", "", GoNB, "install GoNB 0.11.3"},
		{"recent", "echo GoNB v0.11.3", Auto, "gonb ("},
		{"recent but declined", "echo GoNB v0.11.3", Builtin, "builtin"},
		{"misreported version", `echo "v0.11.1"; echo "  -go_work string" >&2; exit 2`, Auto, "gonb ("},
		{"old", "echo v0.9.6 built with go1.26.8", Auto, "builtin ("},
		{"old but demanded", "echo v0.11.2", GoNB, "older than 0.11.3"},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := t.TempDir()
			t.Setenv("PATH", dir)
			if test.script != "" {
				if err := os.WriteFile(filepath.Join(dir, "gonb"), []byte("#!/bin/sh\n"+test.script), 0o755); err != nil {
					t.Fatal(err)
				}
			}
			choice, err := test.backend.Choose(t.Context())
			if wantError := test.backend == GoNB; (err != nil) != wantError {
				t.Fatalf("got error %v, want one: %t", err, wantError)
			}
			if err != nil && !strings.Contains(err.Error(), test.want) || err == nil && !strings.HasPrefix(choice.String(), test.want) {
				t.Errorf("got %v, %v, want %q", choice, err, test.want)
			}
		})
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
