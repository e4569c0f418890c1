// Package testenv gives tests the real things that they run against: the
// mislab binary, JupyterLab and a browser.
package testenv

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/gofrs/flock"

	"mislab/internal/cachedir"
	"mislab/internal/files"
)

// root is found before any test can change the working folder.
var root = files.Above(".", "go.mod")

// Root returns the repository's root folder.
func Root(t testing.TB) string {
	t.Helper()
	if !files.Exists(filepath.Join(root, "go.mod")) {
		t.Fatal("no go.mod above the working folder")
	}
	return root
}

// Shared returns a path in the folder of reference data beside the repository,
// and skips the test if it is absent.
func Shared(t testing.TB, elem ...string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.Join(elem...))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("reference data is absent: %v", err)
	}
	return path
}

// Tool returns the path of a program, and skips the test if it is not on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not on PATH", name)
	}
	return path
}

// Slow skips the test under go test -short.
func Slow(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow, and -short is set")
	}
}

// Binary returns the path of the mislab command, built from this checkout.
func Binary(t testing.TB) string {
	t.Helper()
	Root(t)
	path, err := buildBinary()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// buildBinary builds in one place for all packages' tests, so that go links once.
var buildBinary = sync.OnceValues(func() (string, error) {
	cache, err := cachedir.Path()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "test", fmt.Sprintf("%.6x", sha256.Sum256([]byte(root))))
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	lock := flock.New(dir + ".lock")
	if err := lock.Lock(); err != nil {
		return "", err
	}
	defer func() { _ = lock.Unlock() }()
	binary := filepath.Join(dir, "mislab")
	if out, err := exec.Command("go", "build", "-C", root, "-o", binary, ".").CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, out)
	}
	return binary, nil
})
