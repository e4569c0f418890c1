// Package files holds the file operations that several layers share.
package files

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// NewPending starts a file that will replace path in one step, with the
// permissions of any that is there. Its error names no path, as that would be
// the temporary file's.
func NewPending(path string) (*renameio.PendingFile, error) {
	file, err := renameio.NewPendingFile(path, renameio.WithTempDir(filepath.Dir(path)),
		renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, failure.Err
	}
	return file, err
}

// Exists reports whether path leads to a file or a folder.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Update atomically gives path this content, unless it has it already. It makes
// any folder that is missing.
func Update(path string, content []byte, perm fs.FileMode) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return renameio.WriteFile(path, content, perm)
}

// Above returns the nearest folder from dir upwards that has a file of the name,
// or else the topmost.
func Above(dir, name string) string {
	dir, _ = filepath.Abs(dir)
	for !Exists(filepath.Join(dir, name)) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	return dir
}

// Resolve returns the path that a file in dir means by path.
func Resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Executable returns the running program's file: on Linux, even after a rebuild.
func Executable() ([]byte, error) {
	if code, err := os.ReadFile("/proc/self/exe"); err == nil {
		return code, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
