package fingerprint

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"mislab/internal/files"
)

// go.work and go.mod are read by these patterns, as every cell would have to link their parser.
var (
	moduleLine  = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)
	localLine   = regexp.MustCompile(`(?m)^\s*(?:use\s+|(?:replace\s+)?(\S+)(?:\s+v\S+)?\s+=>\s+)?("[./][^"]*"|[./][^\s/]\S*|\.\S*)\s*(?://.*)?$`)
	versionLine = regexp.MustCompile(`(?m)^\s*(?:require\s+|replace\s+)?(\S+\.\S+)\s+((?:v\S+\s+)?=>\s+\S+\s+v\S+|v\S+)`)
)

// modulesFile returns the go.work or go.mod that says where a folder's imports come from.
func modulesFile(dir string) string {
	work := cmp.Or(os.Getenv("GOWORK"), "auto")
	if work == "auto" || cellDir() != "" {
		work = filepath.Join(files.Above(dir, "go.work"), "go.work")
	}
	if filepath.IsAbs(work) && files.Exists(work) {
		return work
	}
	return filepath.Join(files.Above(dir, "go.mod"), "go.mod")
}

// readModules lets the first mention of a module win, as go.work overrides go.mod.
func (s *source) readModules(file string) {
	text, changed, err := readFile(file)
	isEdited := changed.After(s.compiled) && filepath.Dir(file) != cellDir() // whose files are the kernel's to write
	if s.doubtIf(err != nil || isEdited || files.Exists(filepath.Join(file, "../vendor"))); s.isInDoubt {
		return
	}
	if found := moduleLine.FindSubmatch(text); found != nil {
		s.moduleDirs[string(found[1])] = filepath.Dir(file)
	}
	for _, found := range versionLine.FindAllStringSubmatch(string(text), -1) {
		s.versions[found[1]] = append(s.versions[found[1]], found[2])
	}
	var used []string
	for _, found := range localLine.FindAllStringSubmatch(string(text), -1) {
		dir := files.Resolve(filepath.Dir(file), strings.Trim(found[2], `"`))
		if module := strings.Trim(found[1], `"`); module != "" {
			s.moduleDirs[module] = cmp.Or(s.moduleDirs[module], filepath.Clean(dir))
		} else {
			used = append(used, dir)
		}
	}
	for _, dir := range used {
		s.readModules(filepath.Join(dir, "go.mod"))
	}
}

// packageDir returns the folder of a package of the user's, or "".
func (s *source) packageDir(importPath string) string {
	for module := importPath; module != "." && !isLibraryPackage(importPath); module = path.Dir(module) {
		if dir := s.moduleDirs[module]; dir != "" {
			return filepath.Join(dir, importPath[len(module):])
		}
	}
	return ""
}

// versionOf returns the versions that are asked for of a published package.
func (s *source) versionOf(importPath string) (versions []string) {
	for module := importPath; module != "."; module = path.Dir(module) {
		versions = append(versions, s.versions[module]...)
	}
	return slices.Compact(slices.Sorted(slices.Values(versions)))
}
