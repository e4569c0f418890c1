package workspace

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"mislab/kernel/internal/goenv"
)

// compiled is the packages that the go command has compiled for earlier cells.
// It holds while the settings and the sources stay as they are.
type compiled struct {
	settings string
	sources  map[source]string   // the stamp of each that a user can edit
	packages map[string]*listing // by import path

	tools     struct{ GOROOT, GOTOOLDIR, GOOS, GOARCH, CC string }
	goVersion string // of the language, in the cells' module
	goDebug   string // the program's default GODEBUG
}

// A digest stands for the archives of a package and of all below it. Its own archive
// will not do, as that can stay the same when one further down changes.
type digest [sha256.Size]byte

// A listing is what go list says of a package.
type listing struct {
	ImportPath, Dir, Export, DefaultGODEBUG string
	Imports, CgoFiles, EmbedPatterns        []string
	Module                                  *listedModule // nil in the standard library

	needsGo bool
	digest  digest
}

const listedFields = "ImportPath,Dir,Export,DefaultGODEBUG,Imports,CgoFiles,EmbedPatterns,Module"

type listedModule struct {
	Version, GoVersion string
	Replace            *listedModule
}

// isEditable is false for a module in Go's cache, which never changes.
func (m *listedModule) isEditable() bool {
	return m != nil && (m.Version == "" || m.Replace.isEditable())
}

// compileImports brings the packages that main.go imports up to date, and returns
// their digests.
func (w *Workspace) compileImports(ctx context.Context, imports []string) (digests []digest, err error) {
	c := &w.compiled
	if settings := w.settings(); settings != c.settings || c.isStale() {
		if err := w.startAfresh(ctx, settings); err != nil {
			return nil, err
		}
	}
	imports = slices.Concat(imports, []string{"runtime"})
	if slices.ContainsFunc(imports, func(path string) bool { return c.packages[path] == nil }) {
		if err := w.listMain(ctx); err != nil {
			return nil, err
		}
	}
	for _, path := range imports {
		p := c.packages[path]
		if p == nil || p.needsGo {
			return nil, errNeedsGo
		}
		digests = append(digests, p.digest)
	}
	return digests, nil
}

// settings returns all but the sources that decides what the go command builds.
func (w *Workspace) settings() string {
	all := slices.Concat(goenv.Stored(w.Env), w.Env, []string{w.files})
	for _, m := range slices.Concat(w.local, w.replaced) {
		text, _ := os.ReadFile(m.file())
		all = append(all, m.dir, string(text))
	}
	return strings.Join(all, "\x00")
}

func (c *compiled) isStale() bool {
	for s, old := range c.sources {
		if stamp, _ := s.stamp(); stamp != old {
			return true
		}
	}
	return false
}

// startAfresh asks for the tools too, as go.work can call for another toolchain.
func (w *Workspace) startAfresh(ctx context.Context, settings string) error {
	out, err := w.run(ctx, "env", "-json", "GOROOT", "GOTOOLDIR", "GOOS", "GOARCH", "CC")
	if err != nil {
		return err
	}
	fresh := compiled{settings: settings, sources: map[source]string{}, packages: map[string]*listing{}}
	if err := json.Unmarshal([]byte(out), &fresh.tools); err != nil {
		return err
	}
	w.compiled = fresh
	return nil
}

// listMain has the go command compile all that main.go needs.
func (w *Workspace) listMain(ctx context.Context) error {
	began := time.Now()
	out, _, err := w.runTool(ctx, w.buildEnv(), w.goTool, "list", "-mod=readonly", "-buildvcs=false", "-e", "-deps", "-export", "-json="+listedFields, ".")
	if err != nil {
		return err
	}
	c := &w.compiled
	for listings := json.NewDecoder(strings.NewReader(out)); listings.More(); {
		p := new(listing)
		if err := listings.Decode(p); err != nil {
			return err
		}
		switch {
		case p.Dir == w.Dir && p.Module != nil:
			c.goVersion, c.goDebug = p.Module.GoVersion, p.DefaultGODEBUG
		case p.Export != "" || p.ImportPath == "unsafe":
			c.add(p, began)
		}
	}
	return nil
}

// add takes a package after those that it imports.
func (c *compiled) add(p *listing, compiledAt time.Time) {
	// Only the go command knows how to link a module's C, and writes what
	// debug.ReadBuildInfo reads.
	p.needsGo = p.Module != nil && len(p.CgoFiles) > 0 || p.ImportPath == "runtime/debug"
	contents := []byte(p.Export) // an archive is named for its content
	for _, path := range p.Imports {
		if below := c.packages[path]; below != nil { // "C" is no package
			p.needsGo = p.needsGo || below.needsGo
			contents = append(contents, below.digest[:]...)
		}
	}
	p.digest = sha256.Sum256(contents)
	c.packages[p.ImportPath] = p
	if p.Module.isEditable() {
		s := source{path: p.Dir, deep: len(p.EmbedPatterns) > 0}
		stamp, changed := s.stamp()
		if changed.After(compiledAt.Add(-coarsestClock)) {
			stamp = "unsure" // the compiler may have read the files before they changed
		}
		c.sources[s] = stamp
	}
}

// importConfig tells the compiler and the linker where the packages are.
func (c *compiled) importConfig() (config []byte) {
	for path, p := range c.packages {
		if p.Export != "" {
			config = fmt.Appendf(config, "packagefile %s=%s\n", path, p.Export)
		}
	}
	return config
}
