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

	"mislab/internal/echarts"
	"mislab/internal/testenv"
)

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

func TestInstalledBinaryReproducesThePaperWithNoCloneOrNetwork(t *testing.T) {
	t.Parallel()
	testenv.Jupyter(t, "jupyter") // the referee of a project sets it up anew
	binary, ownJupyter := installFromACloneThatIsThenDeleted(t), t.TempDir()
	mustWrite(t, filepath.Join(ownJupyter, "jupyter_config.py"), "import os\nos._exit(3)\n", 0o644) // breaks Jupyter if it is read
	user := userFolder{t, t.TempDir(), append(os.Environ(), "JUPYTER_CONFIG_DIR="+ownJupyter, "JUPYTER_DATA_DIR="+ownJupyter, "GOPROXY=off", "PIP_NO_INDEX=1")}
	said := user.run(binary, "reproduce")
	wantNoWarning(t, said)
	wantNoSetUp(t, said)
	wantAll(t, said, "272 of 272 published values are reproduced")
	wantAll(t, user.read("results/comparison.csv"), "published", "mean_moves")
	for _, name := range atThePapersSize {
		wantSavedOutputs(t, filepath.Join(testenv.Root(t), "notebooks", name), filepath.Join(user.dir, "results", name))
	}

	user.opensTour(binary)
	user.write("notebooks/01-tour.ipynb", "my edit")
	user.opensTour(binary)
	if user.read("notebooks/01-tour.ipynb") != "my edit" {
		t.Error("lab overwrote a changed notebook")
	}
	if entries, err := os.ReadDir(ownJupyter); err != nil || len(entries) != 1 {
		t.Errorf("the user's own Jupyter folder now holds %v (error %v)", entries, err)
	}
}

func (p userFolder) opensTour(binary string) {
	t := p.t
	t.Helper()
	lab := testenv.StartLabCommand(t, p.command(binary, "lab", "--no-browser"))
	wantAll(t, httpGet(t, lab.URL("/api/contents"), http.StatusOK), "01-tour.ipynb")
	wantAll(t, httpGet(t, lab.URL("/api/kernelspecs"), http.StatusOK), `"default": "mislab"`, "Go (mislab)")
	noError(t, echarts.Verify([]byte(httpGet(t, lab.URL("/kernelspecs/mislab/"+echarts.FileName), http.StatusOK))))
	wantAll(t, httpGet(t, lab.URL("/api/kernelspecs/mislab"), http.StatusOK), "logo-svg", "logo-64x64")
	wantAll(t, lab.Address, "/lab/tree/01-tour.ipynb?")
	httpGet(t, lab.Base+"/api/contents", http.StatusForbidden)
	noError(t, lab.Stop())
	wantNoSetUp(t, lab.Log())
}

func wantNoWarning(t *testing.T, said string) {
	t.Helper()
	if regexp.MustCompile("gopls|[Ww]arning").MatchString(said) {
		t.Errorf("reproduce waited for gopls or gave a warning:\n%s", said)
	}
}

func wantNoSetUp(t *testing.T, said string) {
	t.Helper()
	if regexp.MustCompile("Setting up|Fetching|Downloading").MatchString(said) {
		t.Errorf("a finished set-up was repeated:\n%s", said)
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
