package fingerprint

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"mislab/internal/files"
)

// modules says where imports come from. It reads go.work and go.mod by hand, as every
// cell would have to link their parser.
type modules struct {
	compiled time.Time
	dirs     map[string]string // of the local modules, by path
	versions map[string][]string
}

var (
	moduleLine  = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)
	localLine   = regexp.MustCompile(`(?m)^\s*(?:use\s+|(?:replace\s+)?(\S+)(?:\s+v\S+)?\s+=>\s+)?("[./][^"]*"|[./][^\s/]\S*|\.\S*)\s*(?://.*)?$`)
	versionLine = regexp.MustCompile(`(?m)^\s*(?:require\s+|replace\s+)?(\S+\.\S+)\s+((?:v\S+\s+)?=>\s+\S+\s+v\S+|v\S+)`)
)

func readModules(dir string, compiled time.Time) (modules, error) {
	m := modules{compiled, make(map[string]string), make(map[string][]string)}
	above := func(name string) string {
		for dir := dir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if path := filepath.Join(dir, name); files.Exists(path) {
				return path
			}
		}
		return ""
	}
	work := cmp.Or(os.Getenv("GOWORK"), "auto")
	if work == "auto" || cellDir() != "" {
		work = above("go.work")
	}
	if filepath.IsAbs(work) {
		return m, m.read(work)
	}
	return m, m.read(above("go.mod"))
}

// read lets the first mention of a module win, as go.work overrides go.mod.
func (m modules) read(file string) error {
	text, changed, err := readFile(file)
	isEdited := changed.After(m.compiled) && filepath.Dir(file) != cellDir() // whose files are the kernel's to write
	if err != nil || isEdited || files.Exists(filepath.Join(file, "../vendor")) {
		return errDoubt
	}
	add := func(module, dir string) { m.dirs[module] = cmp.Or(m.dirs[module], dir) }
	if found := moduleLine.FindSubmatch(text); found != nil {
		m.dirs[string(found[1])] = filepath.Dir(file)
	}
	for _, found := range versionLine.FindAllStringSubmatch(string(text), -1) {
		m.versions[found[1]] = append(m.versions[found[1]], found[2])
	}
	var used []string
	for _, found := range localLine.FindAllStringSubmatch(string(text), -1) {
		dir := strings.Trim(found[2], `"`)
		if !filepath.IsAbs(dir) {
			dir = filepath.Join(file, "..", dir)
		}
		if found[1] != "" {
			add(strings.Trim(found[1], `"`), filepath.Clean(dir))
		} else {
			used = append(used, dir)
		}
	}
	for _, dir := range used {
		err = cmp.Or(err, m.read(filepath.Join(dir, "go.mod")))
	}
	return err
}

// dirOf returns the folder of a package of the user's, or "".
func (m modules) dirOf(importPath string) string {
	for module := importPath; module != "." && !isLibraryPackage(importPath); module = path.Dir(module) {
		if dir := m.dirs[module]; dir != "" {
			return filepath.Join(dir, importPath[len(module):])
		}
	}
	return ""
}

// versionOf returns the versions that are asked for of a published package.
func (m modules) versionOf(importPath string) (versions []string) {
	for module := importPath; module != "."; module = path.Dir(module) {
		versions = append(versions, m.versions[module]...)
	}
	return slices.Compact(slices.Sorted(slices.Values(versions)))
}
