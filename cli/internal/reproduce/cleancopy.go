package reproduce

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"mislab/internal/files"
	"mislab/internal/project"
)

// largeData is the size from which a file outside the project is taken for an input,
// and is not copied.
const largeData = 64 << 20

// A cleanCopy is a project's files in a temporary folder, without its stored studies.
// Names are paths from the top of either.
type cleanCopy struct {
	project, dir string
	results      fs.FileInfo            // the folder of the verdict, which is left out too
	studies      []string               // the folders that were left out
	copies       map[string]string      // of folders, by the paths that have no links
	seen         map[string]fs.FileInfo // each file, when it was last looked at
}

func copyProject(ctx context.Context, root, results, scratch string) (*cleanCopy, error) {
	root, rootErr := filepath.EvalSymlinks(root)
	scratch, err := filepath.EvalSymlinks(scratch)
	if err := cmp.Or(rootErr, err); err != nil {
		return nil, err
	}
	c := &cleanCopy{project: root, dir: filepath.Join(scratch, filepath.Base(root)), copies: map[string]string{}, seen: map[string]fs.FileInfo{}}
	c.results, _ = os.Stat(results)
	err = c.copyFolder(ctx, ".", root)
	c.changed()
	return c, err
}

func (c *cleanCopy) copyFolder(ctx context.Context, name, from string) error {
	c.copies[from] = filepath.Join(c.dir, name)
	entries, err := os.ReadDir(from)
	err = cmp.Or(err, os.Mkdir(c.copies[from], 0o777))
	for _, entry := range entries {
		if err == nil {
			err = c.copy(ctx, filepath.Join(name, entry.Name()))
		}
	}
	return err
}

// copy follows a link out of the project, so that no cell writes through it, or finds
// a stored study behind it.
func (c *cleanCopy) copy(ctx context.Context, name string) error {
	to := filepath.Join(c.dir, name)
	from, err := filepath.EvalSymlinks(filepath.Join(c.project, name))
	if err != nil {
		return nil // it leads nowhere
	}
	info, err := os.Stat(from)
	nameInProject, isInProject := within(c.project, from)
	switch {
	case err != nil || ctx.Err() != nil:
		return cmp.Or(ctx.Err(), err)
	case name == project.PinnedDir: // linked, so that Go need not compile it again
		return os.Symlink(from, to)
	case c.copies[from] != "":
		return os.Symlink(c.copies[from], to)
	case info.IsDir() && (os.SameFile(info, c.results) || isToolsFolder(from)):
		return nil
	case info.IsDir() && isStudy(from):
		if notebooks, _ := fs.Glob(os.DirFS(from), "*.ipynb"); notebooks != nil {
			return fmt.Errorf("%s would not be checked, as it is in a stored study: move it out of %s", notebooks[0], name)
		}
		c.studies = append(c.studies, name)
		return nil
	case isInProject && nameInProject != name:
		return os.Symlink(filepath.Join(c.dir, nameInProject), to)
	case !isInProject && info.Size() >= largeData:
		return os.Symlink(from, to)
	case info.Mode().IsRegular():
		return copyFile(ctx, from, to, info)
	case !info.IsDir():
		return nil
	}
	for _, folder := range []string{c.project, c.dir} {
		if _, holds := within(from, folder); holds {
			return fmt.Errorf("%s cannot be copied, as it is a link to a folder above %s: link only to what the notebooks need", name, folder)
		}
	}
	return c.copyFolder(ctx, name, from)
}

// within returns the name that a path has in a folder, if it lies there.
func within(dir, path string) (name string, ok bool) {
	name, err := filepath.Rel(dir, path)
	return name, err == nil && filepath.IsLocal(name)
}

// isToolsFolder recognizes the folders of git, of Jupyter and of a Python environment.
func isToolsFolder(dir string) bool {
	return filepath.Base(dir) == ".git" || filepath.Base(dir) == ".ipynb_checkpoints" || files.Exists(filepath.Join(dir, "pyvenv.cfg"))
}

const manifestFile = "manifest.json"

func isStudy(dir string) bool {
	manifest, _ := os.ReadFile(filepath.Join(dir, manifestFile))
	return bytes.Contains(manifest, []byte(`"mislab_version"`))
}

// copyFile keeps the time of the file, so that any later write changes it.
func copyFile(ctx context.Context, from, to string, info fs.FileInfo) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	defer context.AfterFunc(ctx, func() { _ = source.Close() })() // a data file may be large
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm()|0o200)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(ctx.Err(), errors.Join(err, target.Close(), os.Chtimes(to, info.ModTime(), info.ModTime())))
}

// changed returns the files that have been written since it was last called. Hidden
// ones, such as locks, do not count.
func (c *cleanCopy) changed() (names []string) {
	_ = fs.WalkDir(os.DirFS(c.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || strings.Contains("/"+name, "/.") {
			return nil
		}
		info, err := entry.Info()
		if old := c.seen[name]; err == nil && (old == nil || !isUnchanged(old, info)) {
			c.seen[name], names = info, append(names, name)
		}
		return nil
	})
	return names
}

func isUnchanged(old, now fs.FileInfo) bool {
	return os.SameFile(old, now) && old.ModTime().Equal(now.ModTime()) && old.Size() == now.Size()
}
