package starter

import (
	"cmp"
	"fmt"
	goversion "go/version"
	"io/fs"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/semver"

	"mislab/internal/project"
	"mislab/internal/version"
)

// moduleFiles returns a project's go.sum and go.mod with all that mislab's source
// needs added, as go mod tidy would need the network and many seconds.
func moduleFiles(source fs.FS, goMod, goSum []byte) ([]project.File, error) {
	mislabMod, modErr := fs.ReadFile(source, "go.mod")
	mislabSum, sumErr := fs.ReadFile(source, "go.sum")
	if err := cmp.Or(modErr, sumErr); err != nil {
		return nil, err
	}
	needs, needsErr := modfile.Parse("mislab's go.mod", mislabMod, nil)
	mod, err := modfile.Parse("go.mod", goMod, nil)
	if err := cmp.Or(needsErr, err); err != nil {
		return nil, err
	}
	if mod.Go == nil || goversion.Compare("go"+mod.Go.Version, "go"+needs.Go.Version) < 0 {
		err = mod.AddGoStmt(needs.Go.Version)
	}
	err = cmp.Or(err, mod.AddRequire("mislab", "v"+version.Number))
	required := slices.Clone(mod.Require)
	for _, needed := range needs.Require {
		i := slices.IndexFunc(required, func(r *modfile.Require) bool { return r.Mod.Path == needed.Mod.Path })
		if i < 0 {
			required = append(required, &modfile.Require{Mod: needed.Mod, Indirect: true})
		} else if semver.Compare(required[i].Mod.Version, needed.Mod.Version) < 0 {
			required[i] = &modfile.Require{Mod: needed.Mod, Indirect: required[i].Indirect}
		}
	}
	mod.SetRequireSeparateIndirect(required)
	mod.Cleanup()

	sums := strings.FieldsFunc(fmt.Sprintf("%s\n%s", goSum, mislabSum), func(r rune) bool { return r == '\n' || r == '\r' })
	slices.Sort(sums)
	return []project.File{
		{Name: "go.sum", Content: strings.Join(slices.Compact(sums), "\n") + "\n"},
		{Name: "go.mod", Content: string(modfile.Format(mod.Syntax))},
	}, err
}
