package starter

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mislab/internal/files"
	"mislab/internal/project"
	"mislab/internal/version"
)

// rootPackage stands where mislab has its main.go, which no program can import.
//
//go:embed mislab.go.txt
var rootPackage string

const keepInGit = "# All of this belongs in git, even if a rule above it ignores, say, data/.\n!*\n.DS_Store\n"

// sumsFile lists the pinned files in the format of sha256sum, below a comment that
// names the version.
const sumsFile = "SHA256SUMS"

// pinnedFiles returns what goes in [project.PinnedDir], with sumsFile last.
func pinnedFiles(source fs.FS) ([]project.File, error) {
	all, err := project.SourceFiles(source)
	all = append(all, project.File{Name: "mislab.go", Content: rootPackage}, project.File{Name: ".gitignore", Content: keepInGit})
	var sums strings.Builder
	for _, f := range all {
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256([]byte(f.Content)), f.Name)
	}
	heading := fmt.Sprintf("# %s, whole source %.6x\n", version.Full(), sha256.Sum256([]byte(sums.String())))
	return append(all, project.File{Name: sumsFile, Content: heading + sums.String()}), err
}

// Version names the running mislab by its version and by a checksum of all its source.
func Version(source fs.FS) (string, error) {
	pinned, err := pinnedFiles(source)
	name, _ := parseSums(pinned[len(pinned)-1].Content)
	return name, err
}

func parseSums(text string) (version string, byFile map[string]string) {
	heading, rest, _ := strings.Cut(text, "\n")
	byFile = make(map[string]string)
	for line := range strings.Lines(rest) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		byFile[name] = sum
	}
	return strings.TrimPrefix(heading, "# "), byFile
}

// Pinned returns the [Version] that was pinned in a project, and the files of it
// that have since been edited, added or removed.
func Pinned(root string) (version string, edited []string, err error) {
	pinned := os.DirFS(filepath.Join(root, project.PinnedDir))
	text, err := fs.ReadFile(pinned, sumsFile)
	if err != nil {
		return "", nil, fmt.Errorf("cannot tell whether %s was edited: %w", filepath.Join(root, project.PinnedDir), err)
	}
	version, unseen := parseSums(string(text))
	err = fs.WalkDir(pinned, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == sumsFile || entry.Name() == ".DS_Store" {
			return err
		}
		content, err := fs.ReadFile(pinned, name)
		if fmt.Sprintf("%x", sha256.Sum256(content)) != unseen[name] {
			edited = append(edited, name)
		}
		delete(unseen, name)
		return err
	})
	return version, append(edited, slices.Sorted(maps.Keys(unseen))...), err
}

// Upgrade replaces a project's pinned source, and returns the [Version] that it had.
// Source that is gone altogether is restored.
func Upgrade(root string, source fs.FS) (old string, err error) {
	dir := filepath.Join(root, project.PinnedDir)
	if files.Exists(dir) {
		var edited []string
		if old, edited, err = Pinned(root); err != nil {
			return "", err
		}
		if len(edited) > 0 {
			return "", fmt.Errorf("these files of %s were edited, added or removed, and an upgrade would undo that:\n  %s\n"+
				"put them back as they were, or move the whole folder away", dir, strings.Join(edited, "\n  "))
		}
	}
	pinned, pinnedErr := pinnedFiles(source)
	goMod, modErr := os.ReadFile(filepath.Join(root, "go.mod"))
	goSum, _ := os.ReadFile(filepath.Join(root, "go.sum")) // a missing one is written anew
	module, err := moduleFiles(source, goMod, goSum)
	if err := cmp.Or(pinnedErr, modErr, err); err != nil {
		return "", err
	}
	if err := swap(dir, pinned); err != nil {
		return "", err
	}
	for _, f := range module {
		err = errors.Join(err, files.Update(filepath.Join(root, f.Name), []byte(f.Content), 0o666))
	}
	return old, err
}

// swap gives dir new content. Wherever it is stopped, dir is whole or else gone.
func swap(dir string, content []project.File) error {
	scratch := filepath.Join(filepath.Dir(dir), ".mislab-upgrade")
	if err := os.RemoveAll(scratch); err != nil {
		return err
	}
	if err := create(filepath.Join(scratch, "new"), content); err != nil {
		return err
	}
	if err := os.Rename(dir, filepath.Join(scratch, "old")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Rename(filepath.Join(scratch, "new"), dir); err != nil {
		return err
	}
	return os.RemoveAll(scratch)
}
