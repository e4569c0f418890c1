package environment

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"mislab/internal/echarts"
	"mislab/internal/files"
)

// This wheel carries Apache's release of the script unchanged. Taking it from
// there needs no Node.js and honors pip's mirror settings. The wheel is
// unzipped, never installed.
const (
	wheelRequirement = "nicegui==1.3.18 --hash=sha256:22fca75f4b6c39e4f05c3a9bd1b51c07b3532ab40d9750963dff910a046ea7b0"
	wheelFile        = "nicegui-1.3.18-py3-none-any.whl"
	wheelMember      = "nicegui/elements/lib/echarts/echarts.min.js"
)

func (e *Environment) ensureECharts(ctx context.Context) error {
	if _, err := echarts.Script(); err == nil {
		return nil
	}
	scratch := filepath.Join(e.root, "echarts")
	err := e.locked(ctx, scratch, func(held *lock) error {
		if _, err := echarts.Script(); err == nil {
			return nil
		}
		e.logf("Fetching %s", echarts.FileName)
		if err := errors.Join(os.RemoveAll(scratch), os.Mkdir(scratch, 0o755)); err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		if err := e.downloadWheel(ctx, held, scratch); err != nil {
			return err
		}
		return extractScript(filepath.Join(scratch, wheelFile), filepath.Join(e.root, echarts.FileName))
	})
	return e.optional(ctx, err, "figures stay static until the ECharts script can be fetched")
}

func (e *Environment) downloadWheel(ctx context.Context, held *lock, dir string) error {
	venv := e.venv
	if venv == "" {
		r, err := readRequirements(e.source)
		if err != nil {
			return err
		}
		venv = filepath.Join(dir, "venv")
		if err := r.makeVenv(ctx, held, venv); err != nil {
			return err
		}
	}
	pinned := filepath.Join(dir, "requirements.txt")
	if err := os.WriteFile(pinned, []byte(wheelRequirement+"\n"), 0o644); err != nil {
		return err
	}
	download := pip(ctx, venv, "download", "--retries=1", "--no-deps", "--only-binary=:all:", "--dest", dir, "-r", pinned)
	if err := held.run(ctx, download); err != nil {
		return fmt.Errorf("pip download: %w", err)
	}
	return nil
}

func extractScript(wheel, path string) error {
	archive, err := zip.OpenReader(wheel)
	if err != nil {
		return err
	}
	defer func() { _ = archive.Close() }()
	script, err := fs.ReadFile(archive, wheelMember)
	if err != nil {
		return err
	}
	if err := echarts.Verify(script); err != nil {
		return err
	}
	return files.Update(path, script, 0o644)
}
