package reproduce

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"mislab/internal/files"
	"mislab/internal/project"
)

// A cleanCopy is a project's files in a temporary folder, without its stored studies.
// Names are paths from the top of either.
type cleanCopy struct {
	project, dir string
	studies      []string               // the folders that were left out
	seen         map[string]fs.FileInfo // each file, when it was last looked at
}

// copyProject leaves out the folder of the results too.
func copyProject(ctx context.Context, root, results, scratch string) (*cleanCopy, error) {
	root, err := filepath.EvalSymlinks(root)
	if err != nil {
		return nil, err
	}
	c := &cleanCopy{project: root, dir: filepath.Join(scratch, filepath.Base(root)), seen: map[string]fs.FileInfo{}}
	resultsInfo, _ := os.Stat(results)
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		from, to := filepath.Join(root, name), filepath.Join(c.dir, name)
		info, err := entry.Info()
		switch {
		case err != nil:
			return err
		case entry.Type().IsRegular():
			return copyFile(ctx, from, to, info)
		case entry.Type() == fs.ModeSymlink:
			return c.copyLink(from, to)
		case !entry.IsDir():
			return nil
		case name == project.PinnedDir: // linked, so that Go need not compile it again
			return cmp.Or(os.Symlink(from, to), fs.SkipDir)
		case name != "." && (os.SameFile(info, resultsInfo) || isToolsFolder(from)):
			return fs.SkipDir
		case name != "." && isStudy(from):
			c.studies = append(c.studies, name)
			return fs.SkipDir
		}
		return os.Mkdir(to, 0o777)
	})
	c.changed()
	return c, err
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

// copyLink points a link into the project at the copy, so that no cell writes through it.
func (c *cleanCopy) copyLink(from, to string) error {
	target, err := filepath.EvalSymlinks(from)
	if err != nil {
		return nil // it leads nowhere
	}
	if name, err := filepath.Rel(c.project, target); err == nil && filepath.IsLocal(name) {
		target = filepath.Join(c.dir, name)
	}
	return os.Symlink(target, to)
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
