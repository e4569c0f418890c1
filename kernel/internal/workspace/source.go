package workspace

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// coarsestClock is how far apart two changes can be, and get the same time from a
// file system.
const coarsestClock = 2 * time.Second

// A source is a file, or a folder of them.
type source struct {
	path string
	deep bool // with the folders below it
}

// stamp returns text that changes when a file of s does, and the time of the last
// change. It follows links to files, as the go command does.
//
// It goes by the time at which the file system noted a change, as the time of
// modification can be set back, which cp -p, rsync and tar all do.
func (s source) stamp() (stamp string, changed time.Time) {
	root, _ := filepath.EvalSymlinks(s.path)
	var text strings.Builder
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error {
		var info unix.Stat_t
		if entry != nil && entry.IsDir() && path != root && !s.deep {
			return fs.SkipDir
		}
		if unix.Stat(path, &info) != nil {
			return nil
		}
		if noted := time.Unix(info.Ctim.Unix()); noted.After(changed) {
			changed = noted
		}
		fmt.Fprintln(&text, path, info.Ino, info.Size, info.Mtim.Nano(), info.Ctim.Nano())
		return nil
	})
	return text.String(), changed
}
