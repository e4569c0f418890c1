package project

import (
	"io/fs"

	"mislab/internal/version"
)

// A File is a file of mislab's source, or of a project.
type File struct{ Name, Content string }

// SourceFiles returns, in order, the files of mislab's source that a build can need.
// That leaves out the shipped notebooks, the tests, and the folders that serve those.
func SourceFiles(source fs.FS) (files []File, err error) {
	err = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == "notebooks" || version.IsForTests(entry)):
			return fs.SkipDir
		case entry.IsDir() || version.IsForTests(entry):
			return nil
		}
		content, err := fs.ReadFile(source, name)
		files = append(files, File{name, string(content)})
		return err
	})
	return files, err
}
