package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"mislab/internal/testenv"
)

// A userFolder is where a user runs commands, such as a project or a clone of one.
type userFolder struct {
	t   *testing.T
	dir string
	env []string
}

func initProject(t *testing.T) userFolder {
	testenv.Slow(t)
	p := userFolder{t, filepath.Join(t.TempDir(), "paper"), os.Environ()}
	testenv.Run(t, exec.Command(testenv.Binary(t), "init", p.dir))
	return p
}

func (p userFolder) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = p.dir, p.env
	return cmd
}

func (p userFolder) run(name string, args ...string) string {
	p.t.Helper()
	return testenv.Run(p.t, p.command(name, args...))
}

// mislab runs the project's own command.
func (p userFolder) mislab(line string) string {
	p.t.Helper()
	return p.run("go", strings.Fields("run . "+line)...)
}

func (p userFolder) git(args ...string) string {
	p.t.Helper()
	return p.run(testenv.Tool(p.t, "git"), append([]string{"-c", "user.name=author", "-c", "user.email=author@example.com"}, args...)...)
}

func (p userFolder) commit() {
	p.git("init", "--quiet")
	p.git("add", "--all")
	p.git("commit", "--quiet", "--message", "Results")
}

func (p userFolder) read(name string) string { return mustRead(p.t, filepath.Join(p.dir, name)) }
func (p userFolder) write(name, text string) {
	mustWrite(p.t, filepath.Join(p.dir, name), text, 0o644)
}

func (p userFolder) edit(name, old, new string) {
	p.t.Helper()
	wantAll(p.t, p.read(name), old)
	p.write(name, strings.ReplaceAll(p.read(name), old, new))
}

// failsToReproduce returns what the installed mislab said.
func (p userFolder) failsToReproduce(args ...string) string {
	p.t.Helper()
	said, err := p.command(testenv.Binary(p.t), append([]string{"reproduce"}, args...)...).CombinedOutput()
	if err == nil {
		p.t.Errorf("reproduce passed:\n%s", said)
	}
	return string(said)
}

func (p userFolder) wantClean() {
	p.t.Helper()
	if status := p.git("status", "--porcelain"); status != "" {
		p.t.Errorf("git is not clean:\n%s", status)
	}
}

// isKilledDuringSetUp leaves a virtual environment in the cache that is half made.
func (p userFolder) isKilledDuringSetUp(cache string) {
	p.t.Helper()
	cmd := p.command(testenv.Binary(p.t), "lab", "--no-browser")
	noError(p.t, cmd.Start())
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	for start := time.Now(); time.Since(start) < patience; time.Sleep(10 * time.Millisecond) {
		if begun, _ := filepath.Glob(filepath.Join(cache, "venvs", "*", "bin", "python")); begun != nil {
			return
		}
	}
	p.t.Fatal("the set-up never began a virtual environment")
}
