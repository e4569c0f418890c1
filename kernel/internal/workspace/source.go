package workspace

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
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
func (s source) stamp() (stamp string, changed time.Time) {
	root, _ := filepath.EvalSymlinks(s.path)
	var text strings.Builder
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error {
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return nil
		case entry != nil && entry.IsDir() && path != root && !s.deep:
			return fs.SkipDir
		case info.ModTime().After(changed):
			changed = info.ModTime()
		}
		fmt.Fprintln(&text, path, info.Size(), info.ModTime().UnixNano())
		return nil
	})
	return text.String(), changed
}
