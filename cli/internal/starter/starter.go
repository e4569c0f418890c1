// Package starter writes a user's project: an ordinary Go module, with mislab's
// source pinned inside it.
package starter

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"mislab/internal/project"
)

// In these names, dot. stands for a leading dot, and .txt hides Go that compiles
// only in a project.
//
//go:embed files
var templates embed.FS

const emptyGoMod = "module project\n\nreplace mislab => ./" + project.PinnedDir + "\n"

// Write makes a project in dir, with the given source of mislab. The folder may
// hold other files, but Write replaces none, and leaves nothing if it fails.
func Write(dir string, source fs.FS) error {
	files, err := projectFiles(source)
	if err != nil {
		return err
	}
	var taken []string
	for _, f := range files {
		name := f.Name
		if strings.HasPrefix(name, project.PinnedDir) {
			name = project.PinnedDir
		}
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil && !slices.Contains(taken, name) {
			taken = append(taken, name)
		}
	}
	if len(taken) > 0 {
		return fmt.Errorf("%s already has %s, and init replaces nothing: choose a new folder, or give --upgrade to renew a project's mislab", dir, strings.Join(taken, ", "))
	}
	return create(dir, files)
}

// projectFiles has go.mod last, as that is what makes a folder a project.
func projectFiles(source fs.FS) ([]project.File, error) {
	pinned, err := pinnedFiles(source)
	if err != nil {
		return nil, err
	}
	own, err := project.SourceFiles(templates)
	if err != nil {
		return nil, err
	}
	module, err := moduleFiles(source, []byte(emptyGoMod), nil)
	for i, f := range pinned {
		pinned[i].Name = path.Join(project.PinnedDir, f.Name)
	}
	for i, f := range own {
		own[i].Name = strings.NewReplacer("files/dot.", ".", "files/", "", ".go.txt", ".go").Replace(f.Name)
	}
	return slices.Concat(pinned, own, module), err
}

// create writes new files below dir. If one fails, it removes all that it made.
func create(dir string, files []project.File) (err error) {
	var made []string
	defer func() {
		if err != nil {
			for _, path := range slices.Backward(made) {
				_ = os.Remove(path)
			}
		}
	}()
	for _, f := range files {
		path := filepath.Join(dir, f.Name)
		made = append(made, missingFolders(filepath.Dir(path))...)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
		made = append(made, path)
		_, err = file.WriteString(f.Content)
		if err := errors.Join(err, file.Close()); err != nil {
			return err
		}
	}
	return nil
}

// missingFolders returns those on the way to dir, from the top down.
func missingFolders(dir string) []string {
	if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return nil
	}
	return append(missingFolders(filepath.Dir(dir)), dir)
}
