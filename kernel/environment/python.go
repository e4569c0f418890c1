package environment

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/mod/semver"
)

//go:embed private_pip.py
var privatePip string

// lockFile pins every package that those of environment.yml need.
const lockFile = "requirements.lock"

// requirements are what environment.yml and the lock ask for.
type requirements struct {
	oldestPython string   // such as 3.10
	direct       []string // NAME==VERSION
	locked       string   // the text of the lock
}

func readRequirements(source fs.FS) (requirements, error) {
	locked, err := fs.ReadFile(source, lockFile)
	if err != nil {
		return requirements{}, err
	}
	text, err := fs.ReadFile(source, "environment.yml")
	if err != nil {
		return requirements{}, err
	}
	var file struct{ Dependencies []yaml.Node }
	if err := yaml.Unmarshal(text, &file); err != nil {
		return requirements{}, fmt.Errorf("environment.yml: %w", err)
	}
	r := requirements{locked: string(locked)}
	for _, dependency := range file.Dependencies {
		var section struct{ Pip []string }
		if versions, ok := strings.CutPrefix(dependency.Value, "python>="); ok {
			r.oldestPython, _, _ = strings.Cut(versions, ",")
		} else if dependency.Decode(&section) == nil {
			r.direct = slices.DeleteFunc(section.Pip, func(line string) bool { return strings.HasPrefix(line, "-") })
		}
	}
	if r.oldestPython == "" || len(r.direct) == 0 {
		return requirements{}, errors.New("environment.yml: want python>=VERSION and a pip section among the dependencies")
	}
	return r, nil
}

// findPython returns the first interpreter on PATH that is new enough and can
// make a virtual environment.
func (r requirements) findPython(ctx context.Context) (string, error) {
	const probe = `import importlib.util as u, sys
print("%d.%d" % sys.version_info[:2], all(map(u.find_spec, ["venv", "ensurepip"])))`
	var problem error
	for _, name := range []string{"python3", "python", "python3.15", "python3.14", "python3.13", "python3.12", "python3.11", "python3.10"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		answer, err := output(ctx, command(ctx, path, "-I", "-c", probe))
		version, hasVenv, _ := strings.Cut(answer, " ")
		switch {
		case ctx.Err() != nil:
			return "", ctx.Err()
		case err != nil:
			err = fmt.Errorf("install Python %s or newer with its venv module, as %s does not run: %w", r.oldestPython, path, err)
		case semver.Compare("v"+version, "v"+r.oldestPython) < 0:
			err = fmt.Errorf("%s is Python %s: install Python %s or newer", path, version, r.oldestPython)
		case hasVenv != "True":
			err = fmt.Errorf("%s lacks the venv module: install it (on Debian and Ubuntu, apt install python3-venv)", path)
		default:
			return path, nil
		}
		problem = cmp.Or(problem, err)
	}
	return "", cmp.Or(problem, fmt.Errorf("python3 is not on PATH, and Jupyter runs on it: install Python %s or newer", r.oldestPython))
}

// makeVenv makes a virtual environment that holds only pip.
func (r requirements) makeVenv(ctx context.Context, held *lock, dir string) error {
	python, err := r.findPython(ctx)
	if err != nil {
		return err
	}
	if err := held.run(ctx, command(ctx, python, "-I", "-m", "venv", dir)); err != nil {
		return fmt.Errorf("%s -m venv (on Debian and Ubuntu it needs the package python3-venv): %w", python, err)
	}
	return nil
}

func venvPython(venv string) string { return filepath.Join(venv, "bin", "python") }

func pip(ctx context.Context, venv string, args ...string) *exec.Cmd {
	cmd := command(ctx, venvPython(venv), append([]string{"-I", "-c", privatePip}, args...)...)
	cmd.Dir = venv
	return cmd
}
