package workspace

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"mislab/internal/files"
	"mislab/internal/lists"
	"mislab/internal/project"
)

// noteReplaces reads the replace lines of go.work and of every local module, as
// the go command heeds them all.
func (w *Workspace) noteReplaces() {
	w.replaced, w.unheeded = nil, nil
	for _, file := range append([]string{w.workFile()}, lists.Map(w.local, module.file)...) {
		for _, r := range project.Replaces(file) {
			m := module{path: r.Old.Path, dir: files.Resolve(filepath.Dir(file), r.New.Path)}
			switch {
			case m.path == w.plugin.path && (r.New.Version != "" || !w.isPlugin(m.dir)):
				w.unheeded = append(w.unheeded, w.describeUnheeded(file, r.New.String()))
			case r.New.Version == "" && !w.uses(m.path):
				w.replaced = append(w.replaced, m)
			}
		}
	}
}

// isPlugin reports whether dir is where cells get the plugin from.
func (w *Workspace) isPlugin(dir string) bool {
	wanted, errWanted := os.Stat(dir)
	used, errUsed := os.Stat(w.usedPlugin().dir)
	return errWanted == nil && errUsed == nil && os.SameFile(wanted, used)
}

// usedPlugin is the module that the kernel was given, unless go.work has another.
func (w *Workspace) usedPlugin() module {
	return w.local[slices.IndexFunc(w.local, func(m module) bool { return m.path == w.plugin.path })]
}

func (w *Workspace) describeUnheeded(file, replacement string) string {
	return fmt.Sprintf("%s replaces mislab with %s, but cells use the one in %s. "+
		"A kernel heeds only a replacement by a folder, in the module that holds the notebook when the kernel starts.", file, replacement, w.usedPlugin().dir)
}

// UnheededReplaces describes each line that asks for another mislab than cells
// get: in the workspace, or in the module that holds the folder near.
func (w *Workspace) UnheededReplaces(near string) []string {
	if pin := project.PinAbove(near); pin.File != "" && !w.isPlugin(pin.Source) {
		return append(slices.Clip(w.unheeded), w.describeUnheeded(pin.File, pin.Written))
	}
	return w.unheeded
}
