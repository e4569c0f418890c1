// Package kernelspec describes the mislab kernel to Jupyter, on either of its
// back ends: the built-in kernel and GoNB.
package kernelspec

import (
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"mislab/internal/files"
)

// Name is the kernel name that the notebooks ask for.
const Name = "mislab"

// The icon is a cycle of six nodes, with an MIS filled in.
//
//go:embed logo-*
var icons embed.FS

// Write saves the icon and then kernel.json in dir. The kernel runs argv with the variables
// in env, and with the folders in path searched before those of Jupyter's own PATH.
func Write(dir string, argv, path []string, env map[string]string) error {
	names, _ := fs.Glob(icons, "*")
	for _, name := range names {
		icon, _ := icons.ReadFile(name)
		if err := files.Update(filepath.Join(dir, name), icon, 0o644); err != nil {
			return err
		}
	}
	// Jupyter expands $NAME in the values.
	literal := strings.NewReplacer("$", "$$").Replace
	templates := map[string]string{"PATH": literal(strings.Join(path, ":")) + ":${PATH}"}
	for name, value := range env {
		templates[name] = literal(value)
	}
	spec := map[string]any{"argv": argv, "display_name": "Go (mislab)", "language": "go", "interrupt_mode": "message", "env": templates}
	text, err := json.MarshalIndent(spec, "", "  ")
	if err != nil {
		return err
	}
	return files.Update(filepath.Join(dir, "kernel.json"), append(text, '\n'), 0o644)
}

// Dir returns the kernelspec's folder below a Jupyter data folder.
func Dir(dataDir string) string { return filepath.Join(dataDir, "kernels", Name) }

// DataDir returns the Jupyter data folder of an installation prefix or, if
// prefix is empty, the user's own.
func DataDir(prefix string) (string, error) {
	if prefix != "" {
		return filepath.Abs(filepath.Join(prefix, "share", "jupyter"))
	}
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return filepath.Abs(dir)
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" && runtime.GOOS != "darwin" {
		return filepath.Abs(filepath.Join(dir, "jupyter"))
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", errors.New("no home folder to register the kernel in: give --prefix")
	}
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Jupyter"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), nil
}
