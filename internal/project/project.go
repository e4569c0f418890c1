// Package project finds the mislab that a user's Go module asks for.
//
// A project is a module that mislab init wrote. It has its own copy of mislab's
// source, so that it builds the same wherever it is cloned.
package project

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"mislab/internal/files"
)

// PinnedDir is where a project has mislab's source.
const PinnedDir = "third_party/mislab"

// A Pin is a line of go.mod or go.work that replaces mislab. As a file system it
// is the source that the line names.
type Pin struct {
	File    string // empty if there is no such line
	Written string // the replacement, as the line has it
	Source  string // its folder, or empty if it is no folder with a module
}

// Open implements [fs.FS].
func (p Pin) Open(name string) (fs.File, error) { return os.DirFS(p.Source).Open(name) }

// Check returns an error if there is a line, and it names no source.
func (p Pin) Check() error {
	if p.File != "" && p.Source == "" {
		return fmt.Errorf("%s replaces mislab with %s, which is no folder with mislab's source", p.File, p.Written)
	}
	return nil
}

// Project returns the folder of the project whose pin this is, or else "".
func (p Pin) Project() string {
	if filepath.Base(p.File) != "go.mod" || filepath.Clean(p.Written) != PinnedDir {
		return ""
	}
	return filepath.Dir(p.File)
}

// PinAbove returns the pin that applies in a folder, which need not exist.
func PinAbove(dir string) Pin {
	inModule := pinIn(filepath.Join(files.Above(dir, "go.mod"), "go.mod"))
	if inModule.Project() != "" {
		return inModule
	}
	if inWorkspace := pinIn(filepath.Join(files.Above(dir, "go.work"), "go.work")); inWorkspace.File != "" {
		return inWorkspace
	}
	return inModule
}

func pinIn(file string) Pin {
	replaces := Replaces(file)
	i := slices.IndexFunc(replaces, func(r *modfile.Replace) bool { return r.Old.Path == "mislab" })
	if i < 0 {
		return Pin{}
	}
	replacement := replaces[i].New
	pin := Pin{File: file, Written: replacement.String()}
	// Go compiles a module anew under each name of its folder, so links are followed.
	dir, err := filepath.EvalSymlinks(files.Resolve(filepath.Dir(file), replacement.Path))
	if err == nil && replacement.Version == "" && files.Exists(filepath.Join(dir, "go.mod")) {
		pin.Source = dir
	}
	return pin
}

// Replaces returns the replace lines of a go.mod or go.work. A file that is missing
// or broken has none: the go command will say what is wrong with it.
func Replaces(file string) []*modfile.Replace {
	text, _ := os.ReadFile(file)
	if filepath.Base(file) == "go.work" {
		if work, err := modfile.ParseWork(file, text, nil); err == nil {
			return work.Replace
		}
	} else if mod, err := modfile.Parse(file, text, nil); err == nil {
		return mod.Replace
	}
	return nil
}
