package e2e

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"mislab/internal/echarts"
	"mislab/internal/testenv"
)

// A newUser has a binary, an empty working folder and an empty cache folder.
type newUser struct {
	binary, dir, cache string
	ownJupyter         string // their own configuration, which breaks Jupyter if it is read
	env                []string
}

func startAsNewUser(t *testing.T, binary string) *newUser {
	u := &newUser{binary: binary, dir: t.TempDir(), cache: filepath.Join(t.TempDir(), "my cache"), ownJupyter: t.TempDir()}
	mustWrite(t, filepath.Join(u.ownJupyter, "jupyter_config.py"), "import os\nos._exit(3)\n", 0o644)
	u.env = append(os.Environ(), "MISLAB_CACHE="+u.cache, "JUPYTER_CONFIG_DIR="+u.ownJupyter, "JUPYTER_DATA_DIR="+u.ownJupyter)
	return u
}

func (u *newUser) command(args ...string) *exec.Cmd {
	cmd := exec.Command(u.binary, args...)
	cmd.Dir, cmd.Env = u.dir, u.env
	return cmd
}

func (u *newUser) reproduces(t *testing.T) {
	t.Helper()
	if said := testenv.Run(t, u.command("reproduce", "--quick")); regexp.MustCompile("gopls|[Ww]arning").MatchString(said) {
		t.Errorf("reproduce waited for gopls or gave a warning:\n%s", said)
	}
	wantAll(t, mustRead(t, filepath.Join(u.dir, "results", "comparison.csv")), "published", "mean_moves")
}

// opensLab returns what the command printed.
func (u *newUser) opensLab(t *testing.T) string {
	t.Helper()
	lab := testenv.StartLabCommand(t, u.command("lab", "--no-browser"))
	wantAll(t, httpGet(t, lab.URL("/api/contents"), http.StatusOK), "01-tour.ipynb")
	wantAll(t, httpGet(t, lab.URL("/api/kernelspecs"), http.StatusOK), `"default": "mislab"`, "Go (mislab)")
	if err := echarts.Verify([]byte(httpGet(t, lab.URL("/kernelspecs/mislab/"+echarts.FileName), http.StatusOK))); err != nil {
		t.Error(err)
	}
	wantAll(t, httpGet(t, lab.URL("/api/kernelspecs/mislab"), http.StatusOK), "logo-svg", "logo-64x64")
	wantAll(t, lab.Address, "/lab/tree/01-tour.ipynb?")
	httpGet(t, lab.Base+"/api/contents", http.StatusForbidden)
	if err := lab.Stop(); err != nil {
		t.Error(err)
	}
	if entries, err := os.ReadDir(u.ownJupyter); err != nil || len(entries) != 1 {
		t.Errorf("the user's own Jupyter folder now holds %v (error %v)", entries, err)
	}
	return lab.Log()
}

// isKilledDuringSetUp leaves a virtual environment that is half made.
func (u *newUser) isKilledDuringSetUp(t *testing.T) {
	t.Helper()
	cmd := u.command("lab", "--no-browser")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	for start := time.Now(); time.Since(start) < 5*time.Minute; time.Sleep(10 * time.Millisecond) {
		if begun, _ := filepath.Glob(filepath.Join(u.cache, "venvs", "*", "bin", "python")); begun != nil {
			return
		}
	}
	t.Fatal("the set-up never began a virtual environment")
}

func httpGet(t *testing.T, url string, wantStatus int) string {
	t.Helper()
	response, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != wantStatus {
		t.Errorf("%s: got status %d and error %v, want status %d", url, response.StatusCode, err, wantStatus)
	}
	return string(body)
}

// installFromACloneThatIsThenDeleted copies the files that git would, as they are now.
func installFromACloneThatIsThenDeleted(t *testing.T) (binary string) {
	root, clone, bin := testenv.Root(t), t.TempDir(), t.TempDir()
	names, err := exec.Command("git", "-C", root, "ls-files", "-z", "--cached", "--others", "--exclude-standard").Output()
	if err != nil {
		t.Skipf("not a git checkout: %v", err)
	}
	for name := range strings.SplitSeq(string(names), "\x00") {
		if content, err := os.ReadFile(filepath.Join(root, name)); err == nil {
			mustWrite(t, filepath.Join(clone, name), string(content), 0o644)
		}
	}
	// Not optimizing mislab's own packages saves time, and only the cells compute.
	install := exec.Command("go", "install", "-C", clone, "-gcflags=mislab/...=-N -l", ".")
	install.Env = append(os.Environ(), "GOBIN="+bin)
	testenv.Run(t, install)
	noError(t, os.RemoveAll(clone))
	return filepath.Join(bin, "mislab")
}

func TestInstalledBinaryMendsItsSetUpAndThenWorksOffline(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	user := startAsNewUser(t, installFromACloneThatIsThenDeleted(t))
	user.isKilledDuringSetUp(t)
	wantAll(t, user.opensLab(t), "Setting up Jupyter")

	movedCache := user.cache + " moved"
	if err := os.Rename(user.cache, movedCache); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, exec.Command(filepath.Join(movedCache, "venv", "bin", "papermill"), "--version"))
	user.env = append(user.env, "MISLAB_CACHE="+movedCache, "GOPROXY=off", "PIP_NO_INDEX=1")
	user.reproduces(t)
	tour := filepath.Join(user.dir, "notebooks", "01-tour.ipynb")
	mustWrite(t, tour, "my edit", 0o644)
	if said := user.opensLab(t); regexp.MustCompile("Setting up|Fetching|Downloading").MatchString(said) {
		t.Errorf("a finished set-up was repeated:\n%s", said)
	}
	if mustRead(t, tour) != "my edit" {
		t.Error("lab overwrote a changed notebook")
	}
}

const programOfOnesOwn = `package main

import ("fmt"; "mislab/misplug/algo")

func main() { fmt.Println("the first is", algo.All()[0].Name()) }`

func TestDocumentedCommandsLetAModuleImportThePlugin(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	page := mustRead(t, filepath.Join(testenv.Root(t), "docs", "install.md"))
	commands := regexp.MustCompile("(?s)```sh\n(go mod edit.*?)```").FindStringSubmatch(page)
	if commands == nil {
		t.Fatal("docs/install.md lacks the commands")
	}
	cmd := exec.Command("sh", "-ec", "go mod init mine\n"+commands[1]+"go run .")
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "MISLAB_SOURCE="+testenv.Root(t))
	mustWrite(t, filepath.Join(cmd.Dir, "main.go"), programOfOnesOwn, 0o644)
	wantAll(t, testenv.Run(t, cmd), "the first is C1")
}

// With the tests' own platform, these have each system and each architecture.
func TestBuildsForOtherPlatforms(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for _, platform := range []string{"linux/amd64", "darwin/arm64"} {
		system, arch, _ := strings.Cut(platform, "/")
		if system == runtime.GOOS && arch == runtime.GOARCH {
			continue
		}
		// Not optimizing saves much of the time, and hides no error.
		build := exec.Command("go", "build", "-C", testenv.Root(t), "-gcflags=all=-N -l -dwarf=false", "-ldflags=-s", "-o", os.DevNull, ".")
		build.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0")
		testenv.Run(t, build)
	}
}
