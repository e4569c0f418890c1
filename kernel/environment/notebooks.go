package environment

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"mislab/internal/files"
)

// notebooksDir is the folder of the source that holds the shipped notebooks.
const notebooksDir = "notebooks"

// placeNotebooks copies the shipped notebooks into dir, an absolute path, and returns their texts.
// A file that is there already is replaced only if mislab wrote it and nobody changed it.
func (e *Environment) placeNotebooks(dir string) (texts []string, err error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	names, err := fs.Glob(e.source, notebooksDir+"/*.ipynb")
	for _, name := range names {
		shipped, err := fs.ReadFile(e.source, name)
		if err != nil {
			return nil, err
		}
		if err := e.placeNotebook(filepath.Join(dir, path.Base(name)), shipped); err != nil {
			return nil, err
		}
		texts = append(texts, string(shipped))
	}
	return texts, err
}

const tour = "01-tour.ipynb"

// notebookToOpen returns the tour, unless the user has saved a notebook in dir
// since the tour came there. It then returns the one that was saved last. With no
// notebook at all it returns "".
func (e *Environment) notebookToOpen(dir string) string {
	last, savedAt := "", time.Time{}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if path.Ext(name) != ".ipynb" || strings.HasPrefix(name, ".") {
			continue
		}
		info, err := os.Stat(filepath.Join(dir, name))
		if err == nil && info.Mode().IsRegular() && info.ModTime().After(savedAt) && (name == tour || !e.isAsShipped(dir, name)) {
			last, savedAt = name, info.ModTime()
		}
	}
	return last
}

func (e *Environment) isAsShipped(dir, name string) bool {
	shipped, err := fs.ReadFile(e.source, path.Join(notebooksDir, name))
	if err != nil {
		return false
	}
	present, _ := os.ReadFile(filepath.Join(dir, name))
	return bytes.Equal(present, shipped)
}

// furnish readies the shipped notebooks in a folder. It signs them, so that the saved
// charts of an unchanged copy are live before any cell has run.
func (e *Environment) furnish(ctx context.Context, dir string) error {
	const sign = `import sys, nbformat, nbformat.sign
notary = nbformat.sign.NotebookNotary()
for text in filter(None, sys.stdin.read().split("\0")): notary.sign(nbformat.reads(text, 4))`
	texts, err := e.placeNotebooks(dir)
	if err != nil {
		return err
	}
	// The mark lies beside the signatures, and spares later starts a second of Python.
	mark := filepath.Join(e.jupyterDir("data"), "signed-"+contentName(texts...))
	if files.Exists(mark) {
		return nil
	}
	cmd := e.python(ctx, "-c", sign)
	cmd.Stdin = strings.NewReader(strings.Join(texts, "\x00"))
	if _, err = output(ctx, cmd); err == nil {
		err = files.Update(mark, nil, 0o644)
	}
	return e.optional(ctx, err, "saved charts stay static until their cells are run")
}

func (e *Environment) placeNotebook(file string, shipped []byte) error {
	receipt := filepath.Join(e.root, "receipts", contentName(file)) // the hash of what mislab wrote there
	if info, err := os.Lstat(file); err == nil {
		if !info.Mode().IsRegular() {
			return nil
		}
		present, err := os.ReadFile(file)
		if err != nil || bytes.Equal(present, shipped) {
			return err
		}
		if written, _ := os.ReadFile(receipt); string(written) != contentName(string(present)) {
			e.logf("Keeping your %s; move it away to get the shipped one", filepath.Base(file))
			return nil
		}
	}
	if err := files.Update(file, shipped, 0o644); err != nil {
		return err
	}
	return files.Update(receipt, []byte(contentName(string(shipped))), 0o644)
}
