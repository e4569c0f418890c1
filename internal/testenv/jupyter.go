package testenv

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"mislab/internal/cachedir"
)

// Jupyter returns a command of the private environment, such as jupyter or
// papermill, that finds this checkout's built-in kernel under the name mislab.
func Jupyter(t testing.TB, program string, args ...string) *exec.Cmd {
	t.Helper()
	Slow(t)
	binary := Binary(t)
	prefix := filepath.Dir(binary)
	setUp.Lock()
	defer setUp.Unlock()
	if !setUp.done {
		if err := StartLab(t, t.TempDir()).Stop(); err != nil {
			t.Fatal(err)
		}
		Run(t, exec.Command(binary, "kernel", "install", "--backend", "builtin", "--prefix", prefix))
		setUp.done = true
	}
	cmd := exec.Command(filepath.Join(Cache(t), "venv", "bin", program), args...)
	cmd.Env = append(os.Environ(),
		"JUPYTER_PATH="+filepath.Join(prefix, "share", "jupyter"),
		"JUPYTER_CONFIG_DIR="+t.TempDir(), "JUPYTER_DATA_DIR="+t.TempDir())
	return cmd
}

// Cache returns the cache folder that the tests share.
func Cache(t testing.TB) string {
	t.Helper()
	cache, err := cachedir.Path()
	if err != nil {
		t.Fatal(err)
	}
	return cache
}

var setUp struct {
	sync.Mutex
	done bool
}

// Run returns all that cmd prints, and fails the test if cmd fails.
func Run(t testing.TB, cmd *exec.Cmd) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	return string(out)
}

// WriteNotebook saves a notebook of these code cells, for the mislab kernel.
func WriteNotebook(t testing.TB, path string, cells ...string) {
	t.Helper()
	type object = map[string]any
	list := []object{}
	for _, source := range cells {
		list = append(list, object{"cell_type": "code", "source": source, "metadata": object{}, "outputs": []any{}, "execution_count": nil})
	}
	text, err := json.Marshal(object{
		"nbformat": 4, "nbformat_minor": 4, "cells": list,
		"metadata": object{"kernelspec": object{"name": "mislab", "display_name": "Go (mislab)", "language": "go"}},
	})
	if err == nil {
		err = os.WriteFile(path, text, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}
