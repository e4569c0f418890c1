package reproduce

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"
	"github.com/google/renameio/v2"

	"mislab/internal/files"
)

// A folder receives the results, and loses nothing that mislab did not write.
type folder struct {
	dir       string
	overwrite bool
	log       io.Writer
	lock      *flock.Flock
	ledger    ledger
	isUnused  bool   // it had no ledger, and no result has been written
	keptIn    string // the subfolder of this run's kept files, once there is one
}

// openFolder fails unless every named file may be replaced. Shipped holds files
// that are mislab's wherever they are found.
func openFolder(o Options, names []string, shipped map[string][]byte, log io.Writer) (*folder, error) {
	if o.Dir == "" {
		return nil, errors.New("--out needs the name of a folder")
	}
	if err := os.MkdirAll(o.Dir, 0o777); err != nil {
		return nil, err
	}
	f := &folder{dir: o.Dir, overwrite: o.Overwrite, log: log, lock: flock.New(o.Dir, flock.SetFlag(os.O_RDONLY))}
	f.isUnused = !files.Exists(filepath.Join(o.Dir, ledgerFile))
	// Some network file systems cannot lock a folder, which is no reason to stop.
	if locked, err := f.lock.TryLock(); err == nil && !locked {
		return nil, fmt.Errorf("another reproduce is writing to %s", o.Dir)
	}
	if err := f.check(names, shipped); err != nil {
		f.close()
		return nil, err
	}
	return f, nil
}

// close leaves no trace of a first run that gave no result.
func (f *folder) close() {
	if f.isUnused {
		_ = os.Remove(filepath.Join(f.dir, ledgerFile))
		_ = os.Remove(f.dir) // which fails unless it is empty
	}
	_ = f.lock.Close()
}

func (f *folder) check(names []string, shipped map[string][]byte) error {
	present := make(map[string][]byte)
	for _, name := range names {
		content, exists, err := f.read(name)
		if err != nil {
			return err
		}
		if exists {
			present[name] = content
		}
	}
	if err := f.readLedger(present); err != nil && !f.overwrite {
		return err
	}
	for name, content := range shipped {
		if slices.Contains(names, name) {
			f.ledger.add(name, content)
		}
	}
	var foreign []string
	unverified := 0
	for _, name := range slices.Sorted(maps.Keys(present)) {
		switch {
		case f.overwrite || f.ledger.wrote(name, present[name]):
		case f.ledger.inherited(name, present[name]):
			unverified++
		default:
			foreign = append(foreign, filepath.Join(f.dir, name))
		}
	}
	if len(foreign) > 0 {
		return fmt.Errorf("these files would be replaced, and are not as mislab wrote them:\n  %s\n"+
			"move them away, choose another --out, or give --overwrite", strings.Join(foreign, "\n  "))
	}
	if unverified > 0 {
		_, _ = fmt.Fprintf(f.log, "%s has no checksums for %d files, which you may have edited, so each that changes is kept\n", f.dir, unverified)
	}
	return f.writeLedger() // shows early whether the folder can be written
}

// read takes a symbolic link, which mislab never writes, for the path in it.
func (f *folder) read(name string) (content []byte, exists bool, err error) {
	path := filepath.Join(f.dir, name)
	info, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, false, nil
	case err != nil:
		return nil, false, err
	case info.Mode()&fs.ModeSymlink != 0:
		target, err := os.Readlink(path)
		return []byte(target), true, err
	case !info.Mode().IsRegular():
		return nil, false, fmt.Errorf("%s is not a file: move it away, or choose another --out", path)
	}
	content, err = os.ReadFile(path)
	return content, true, err
}

// write replaces files, given by name. Meanwhile the ledger holds both their old
// and their new content, so wherever this stops, the next run knows them all.
func (f *folder) write(contents map[string][]byte) error {
	f.isUnused = false
	for name, content := range contents {
		f.ledger.add(name, content)
	}
	if err := f.writeLedger(); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		if err := f.replace(name, contents[name]); err != nil {
			return err
		}
		f.ledger.settle(name, contents[name])
	}
	return f.writeLedger()
}

// replace keeps a file that was inherited, or edited since the folder was opened.
func (f *folder) replace(name string, content []byte) error {
	present, exists, err := f.read(name)
	if err != nil || exists && bytes.Equal(present, content) {
		return err
	}
	if exists && !f.overwrite && !f.ledger.wrote(name, present) {
		if err := f.keep(name, present); err != nil {
			return err
		}
	}
	return writeFile(filepath.Join(f.dir, name), content)
}

func (f *folder) keep(name string, content []byte) error {
	for number := 1; f.keptIn == ""; number++ {
		if dir := filepath.Join(f.dir, fmt.Sprint("replaced-", number)); !files.Exists(dir) {
			f.keptIn = dir
			_, _ = fmt.Fprintf(f.log, "Replaced files that may hold your edits are kept in %s\n", dir)
		}
	}
	return writeFile(filepath.Join(f.keptIn, name), content)
}

func writeFile(path string, content []byte) error {
	file, err := stage(path, content)
	if err != nil {
		return err
	}
	defer func() { _ = file.Cleanup() }()
	return file.CloseAtomicallyReplace()
}

// stage writes the content that is to replace a file.
func stage(path string, content []byte) (*renameio.PendingFile, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	file, err := files.NewPending(path)
	if err != nil {
		return nil, fmt.Errorf("writing %s: %w", path, err)
	}
	if _, err := file.Write(content); err != nil {
		return nil, errors.Join(err, file.Cleanup())
	}
	return file, nil
}
