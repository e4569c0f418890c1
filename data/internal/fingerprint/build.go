package fingerprint

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"

	"mislab/internal/files"

	"golang.org/x/sys/unix"
)

// cellDir is the folder with a running cell's main.go, or "". GoNB builds the program in
// it, and the built-in kernel beside it.
var cellDir = sync.OnceValue(func() string {
	dir := os.Getenv("GONB_TMP_DIR")
	executable, _ := os.Executable()
	for _, built := range []string{dir, filepath.Join(dir, "../build")} {
		want, _ := os.Stat(built)
		if got, err := os.Stat(filepath.Dir(executable)); dir != "" && err == nil && os.SameFile(got, want) {
			return dir
		}
	}
	return ""
})

// go run and go test start a program in their working folder, or else in their cache.
var (
	goWorkDir  = regexp.MustCompile(`^(.*/go-build\d+)/b\d+/`)
	goCacheDir = regexp.MustCompile(`/[0-9a-f]{64}-d/[^/]+$`)
)

// justBuilt returns when the build began that has just compared this program with its
// source. It is zero for a program that was built earlier, or copied.
var justBuilt = sync.OnceValue(func() time.Time {
	executable, _ := os.Executable()
	var firstWritten []string
	if cellDir() != "" {
		firstWritten = []string{filepath.Join(cellDir(), "main.go")}
	} else if work := goWorkDir.FindStringSubmatch(executable); work != nil {
		firstWritten, _ = filepath.Glob(filepath.Join(work[1], "*", "importcfg*"))
	} else if goCacheDir.MatchString(executable) {
		return started.Add(-fileClockLag)
	} else {
		return time.Time{}
	}
	began := started
	for _, path := range firstWritten {
		if changed, err := changeTime(path); err == nil && changed.Before(began) {
			began = changed
		}
	}
	return began
})

// compiled returns the time after which an edit is not in this program. For a copy it
// is too late, which is why its source alone vouches for nothing.
func compiled() time.Time {
	if began := justBuilt(); !began.IsZero() {
		return began
	}
	executable, _ := os.Executable()
	if info, err := os.Stat(executable); err == nil && info.ModTime().Before(started) {
		return info.ModTime()
	}
	return time.Time{}
}

// fileClockLag is how far the time of a change can be before the true one.
const fileClockLag = 10 * time.Millisecond

// changeTime, unlike the time of modification, is not kept by mv or cp -p.
func changeTime(path string) (time.Time, error) {
	var stat unix.Stat_t
	err := unix.Stat(path, &stat)
	return time.Unix(stat.Ctim.Unix()), err
}

func readFile(path string) (content []byte, changed time.Time, err error) {
	if content, err = os.ReadFile(path); err == nil {
		changed, err = changeTime(path)
	}
	return content, changed, err
}

// hasLinkerFlags reports whether go run or go test may have set a string with -X.
var hasLinkerFlags = sync.OnceValue(func() bool {
	if cellDir() != "" {
		return false
	}
	code, err := files.Executable()
	return err != nil || bytes.Contains(code, bytes.ToLower([]byte("\nBUILD\t-LDFLAGS="))) // in capitals, or it would find itself
})

// program is the checksums of the executable, and of all that it might read without source to tell.
type program struct{ sum, inputs string }

var thisProgram = sync.OnceValues(func() (program, error) {
	code, err := files.Executable()
	named := environment(func(name string) bool { return bytes.Contains(code, []byte(name)) })
	return program{sum(code), sum(append(named, arguments()...)...)}, err
})
