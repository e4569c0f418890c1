package reproduce

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/google/renameio/v2"
)

// update saves each notebook that has a difference, with all of its files, as its outputs
// vouch for those. Nothing is replaced until everything has been written.
func (r *rerun) update(ctx context.Context, differences []difference) error {
	contents := make(map[string][]byte)
	for _, d := range differences {
		contents[d.Site.notebook] = r.notebooks[d.Site.notebook].executed
	}
	for _, name := range r.savedFiles() {
		if contents[r.savedBy[name].notebook] != nil {
			content, err := os.ReadFile(filepath.Join(r.dir, name))
			if err != nil {
				return err
			}
			contents[name] = content
		}
	}
	var pending []*renameio.PendingFile
	for name, content := range contents {
		target := filepath.Join(r.project, name)
		if behindLink, err := filepath.EvalSymlinks(target); err == nil {
			target = behindLink
		}
		if info, err := os.Stat(target); err == nil && info.ModTime().After(r.began) && info.ModTime().Before(time.Now()) {
			return fmt.Errorf("%s changed while the notebooks ran, so nothing was updated", name)
		}
		file, err := stage(target, content)
		if err != nil {
			return err
		}
		defer func() { _ = file.Cleanup() }()
		pending = append(pending, file)
	}
	err := ctx.Err()
	for _, file := range pending {
		if err == nil {
			err = file.CloseAtomicallyReplace()
		}
	}
	return err
}
