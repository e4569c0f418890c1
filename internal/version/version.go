// Package version identifies the mislab that a program was built with.
package version

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"strings"
	"sync"
)

// Number is the version of this release.
const Number = "0.3.0"

var included []fs.FS

// Include makes some Go files count in [Full]. It is for package data's
// init function. The files are embedded, as those on the disk may have changed
// since they were compiled, or be gone.
func Include(sources ...fs.FS) { included = sources }

// Full returns Number with a checksum of the source that computes and stores studies,
// as in 0.3.0+5f1c0a9be2d4. It is the same on every machine.
var Full = sync.OnceValue(func() string {
	hash := sha256.New()
	for _, source := range included {
		_ = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, _ error) error { // embedded files cannot fail
			if IsForTests(entry) && entry.IsDir() {
				return fs.SkipDir
			}
			if !IsForTests(entry) && strings.HasSuffix(name, ".go") {
				content, _ := fs.ReadFile(source, name)
				_, _ = fmt.Fprintf(hash, "%s %d\n%s", name, len(content), content)
			}
			return nil
		})
	}
	return fmt.Sprintf("%s+%.6x", Number, hash.Sum(nil))
})

// IsForTests reports whether a file or folder of mislab's source serves only its tests.
func IsForTests(entry fs.DirEntry) bool {
	return strings.HasSuffix(entry.Name(), "_test.go") || entry.IsDir() && strings.HasPrefix(entry.Name(), "test")
}
