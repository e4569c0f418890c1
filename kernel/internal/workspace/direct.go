package workspace

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mislab/internal/files"
	"mislab/kernel/internal/goenv"
)

// keptBinaries is enough for the cells of a notebook, at about 7 MB each.
const keptBinaries = 20

var errNeedsGo = errors.New("only the go command can build this")

// buildDirectly calls the compiler and the linker itself, or neither for a program
// that it built lately. The go command takes a tenth of a second only to find
// that no package has changed.
func (w *Workspace) buildDirectly(ctx context.Context, program string, imports []string) (binary string, err error) {
	if !w.isPlain() {
		return "", errNeedsGo
	}
	digests, err := w.compileImports(ctx, imports)
	if err != nil {
		return "", err
	}
	sum := sha256.Sum256(fmt.Append(nil, program, digests, w.compiled.goVersion, w.compiled.goDebug))
	binary = filepath.Join(w.scratch(), fmt.Sprintf("cell-%x", sum[:12]))
	if !slices.Contains(w.binaries, binary) || !files.Exists(binary) {
		if err := w.compileAndLink(ctx, binary); err != nil {
			_ = os.Remove(binary)
			return "", err
		}
	}
	w.keep(binary)
	return binary, nil
}

// isPlain reports whether main.go is all of the program, with no flags to build it by.
func (w *Workspace) isPlain() bool {
	entries, err := os.ReadDir(w.Dir)
	isUsers := func(e os.DirEntry) bool {
		return !e.IsDir() && !slices.Contains([]string{"main.go", "go.mod", "go.sum", "go.work", "go.work.sum"}, e.Name())
	}
	flags := strings.Join(w.Flags, "") + goenv.Setting(w.GoEnv(), "GOFLAGS")
	return err == nil && !slices.ContainsFunc(entries, isUsers) && strings.TrimSpace(flags) == ""
}

func (w *Workspace) compileAndLink(ctx context.Context, binary string) error {
	c := &w.compiled
	config, archive := filepath.Join(w.scratch(), "importcfg"), filepath.Join(w.scratch(), "main.a")
	if err := os.WriteFile(config, c.importConfig(), 0o600); err != nil {
		return err
	}
	// The tools read GOAMD64 and the like only from their environment.
	env := slices.Concat(goenv.Stored(w.Env), w.buildEnv(), []string{"GOROOT=" + c.tools.GOROOT, "GOOS=" + c.tools.GOOS, "GOARCH=" + c.tools.GOARCH})
	compileFlags, linkFlags := c.toolFlags(filepath.Base(binary))
	_, _, err := w.runTool(ctx, env, filepath.Join(c.tools.GOTOOLDIR, "compile"), append(compileFlags, "-importcfg", config, "-o", archive, "./main.go")...)
	if err != nil {
		return err
	}
	_, _, err = w.runTool(ctx, env, filepath.Join(c.tools.GOTOOLDIR, "link"), append(linkFlags, "-importcfg", config, "-o", binary, archive)...)
	return err
}

// toolFlags returns the flags that the go command would give, as a test checks. The
// linker derives a Mac program's UUID from buildID, and macOS may refuse one that has none.
func (c *compiled) toolFlags(buildID string) (compile, link []string) {
	compile = []string{"-p=main", "-lang=" + version.Lang("go"+c.goVersion), "-complete", "-nolocalimports", "-dwarf=false", "-pack"}
	link = []string{"-buildid=" + buildID, "-s", "-w", "-extld=" + c.tools.CC}
	if c.goDebug != "" {
		link = append(link, "-X=runtime.godebugDefault="+c.goDebug)
	}
	if c.tools.GOOS == "darwin" { // where programs must be independent of their position in memory
		return append(compile, "-shared"), append(link, "-buildmode=pie")
	}
	return compile, append(link, "-buildmode=exe")
}

// keep notes that a binary was used, and removes the one that has gone unused
// for longest if there are too many.
func (w *Workspace) keep(binary string) {
	others := slices.DeleteFunc(w.binaries, func(other string) bool { return other == binary })
	w.binaries = append(others, binary)
	if len(w.binaries) > keptBinaries {
		_ = os.Remove(w.binaries[0])
		w.binaries = w.binaries[1:]
	}
}
