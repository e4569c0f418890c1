package e2e

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"mislab/internal/echarts"
	"mislab/internal/figuresum"
	"mislab/internal/files"
	"mislab/internal/testenv"
)

// The algorithm takes the name of a built-in one.
const authorsParts = `package own

import ("math/rand/v2"; "mislab/misplug"; "mislab/misplug/algo"; "mislab/misplug/graph"; "mislab/misplug/sim")

var blocked = algo.Func("a neighbor of lower id is in", func(i algo.Node) bool {
	for j := range i.Neighbors() {
		if j.State() == algo.In && j.ID() < i.ID() {
			return true
		}
	}
	return false
})

var Mine = misplug.Must(algo.New("Swap", []algo.State{algo.Out, algo.In},
	algo.Rule{Name: "RJoin", From: algo.Out, When: algo.Not(blocked), To: algo.In},
	algo.Rule{Name: "RQuit", From: algo.In, When: blocked, To: algo.Out}))

func init() {
	Parts.Algorithms = append(Parts.Algorithms, Mine)
	Parts.Schedulers = append(Parts.Schedulers, sim.NewScheduler("greedy", func(v *sim.View) []int { return v.Eligible[:1] }))
	Parts.Faults = append(Parts.Faults, sim.NewFault("flip", func(d *sim.Damage) error { d.SetState(0, algo.Out); return nil }))
	Parts.Starts = append(Parts.Starts, sim.NewStart("first", func(g *graph.Graph, states []algo.State, _ *rand.Rand) []algo.State {
		start := make([]algo.State, g.Order())
		for v := range start { start[v] = states[0] }
		return start
	}))
}
`

const ownStudy = "study --family caterpillar:spine=5 --n 20 --trials 6 --algo swap,example --scheduler greedy --start first --fault flip:times=2:every=1 --measure leaves_in_set"

var authorsCells = []string{
	"%%\nfmt.Println(time.Now())\nos.WriteFile(\"when.txt\", []byte(time.Now().String()), 0o644)",
	`%%
network := misplug.Must(graphfile.Load("../data/network.edges"))
study := misplug.Study{Graphs: []*graph.Graph{network}, Trials: 20, Algorithms: []*algo.Algorithm{own.Mine}, Seed: 1}
results := misplug.Must(data.Run(context.Background(), study, "kept"))
fmt.Printf("<b>mean size %.2f\n", results.Summaries[0].Size.Mean)`,
}

func (p userFolder) addAuthorsWork() {
	p.write("own/mine.go", authorsParts)
	p.write("data/network.edges", "0 1\n0 2\n0 3\n3 4\n")
	testenv.WriteNotebook(p.t, filepath.Join(p.dir, "notebooks", "mine.ipynb"), authorsCells...)
	p.write("notebooks/mine.ipynb", strings.Replace(p.read("notebooks/mine.ipynb"), `"metadata":{}`, `"metadata":{"tags":["varies"]}`, 1))
}

func TestARefereeReproducesAnAuthorsProject(t *testing.T) {
	t.Parallel()
	author := initProject(t)
	authorsCache := t.TempDir()
	// Jupyter is borrowed here, as the referee installs it anew.
	testenv.Jupyter(t, "jupyter")
	for _, name := range []string{"venvs", echarts.FileName} {
		noError(t, os.Symlink(filepath.Join(testenv.Cache(t), name), filepath.Join(authorsCache, name)))
	}
	author.env = append(author.env, "MISLAB_CACHE="+authorsCache, "GOFLAGS='-gcflags=mislab/...=-N -l -dwarf=false' -buildvcs=false") // sooner built
	author.addAuthorsWork()
	if got, want := author.mislab("--version"), author.run(testenv.Binary(t), "--version"); got != want {
		t.Errorf("the project is %q, but was made by %q", got, want)
	}
	wantAll(t, author.mislab("list"), "Your own algorithms:\n  example Swap\n", "caterpillar:spine=40", "flip", "first")
	wantAll(t, author.mislab("list swap"), "RJoin")
	wantAll(t, author.mislab("check --algo Swap --n 3 --witness"), "RJoin")
	wantAll(t, author.mislab("expect --algo example --n 3"), "example")
	wantAll(t, author.mislab(ownStudy+" --out stored"), "leaves_in_set")
	wantAll(t, author.read("stored/manifest.json"), strings.Trim(strings.Fields(author.mislab("--version"))[2], ","))
	wantAll(t, author.run(testenv.Binary(t), "list"), "warning: this mislab knows nothing of the project")
	if said := author.mislab("reproduce --update"); !strings.Contains(said, "mine.ipynb, cell 2") || strings.Contains(said, "first-study") {
		t.Errorf("want only the author's notebook to be new, but got\n%s", said)
	}
	author.run("go", "run", ".", "study", "--graph=data/network.edges", "--trials=20", "--algo=Swap", "--out=notebooks/kept")
	author.commit()
	if paths, err := author.command("git", "grep", "-lF", "-e", filepath.Dir(author.dir), "-e", testenv.Root(t)).Output(); err == nil {
		t.Errorf("these files hold a path of the author's:\n%s", paths)
	}

	cache := filepath.Join(t.TempDir(), "my cache")
	referee := userFolder{t, filepath.Join(t.TempDir(), "under review"), append(os.Environ(), "MISLAB_CACHE="+cache, "MISLAB_SEED=9")}
	author.git("clone", "--quiet", ".", referee.dir)
	noError(t, os.RemoveAll(author.dir))
	noError(t, os.RemoveAll(authorsCache))
	referee.mislab("--version") // or what the kill leaves running would compile the same beside the next command
	referee.isKilledDuringSetUp(cache)
	said := referee.mislab("reproduce")
	wantAll(t, said, "Setting up Jupyter", "The project is reproduced: 4 cells in 2 notebooks", "not 1 cell tagged")
	wantNoWarning(t, said)
	wantAll(t, referee.read("results/index.html"), "The project was reproduced", "whole source")
	wantAll(t, referee.mislab("verify --all stored"), "agree")
	wantAll(t, referee.mislab("replay stored --row 1"), "RJoin")
	referee.wantClean()

	// The clone serves the other tests too, as each new folder is compiled anew. They
	// have no network, and the cache has moved.
	noError(t, os.Rename(cache, cache+" moved"))
	referee.env = append(os.Environ(), "MISLAB_CACHE="+cache+" moved", "GOPROXY=off", "PIP_NO_INDEX=1")
	referee.run(filepath.Join(cache+" moved", "venv", "bin", "papermill"), "--version")
	for _, test := range []struct {
		name, without string // a notebook that would only take time
		run           func(userFolder)
	}{
		{"an edit fails, and the cell is named", "first-study", userFolder.testEdits},
		{"saved files are compared", "mine", userFolder.testSavedFiles},
		{"a failure or an interrupt changes nothing", "mine", userFolder.testFailures},
		{"its study runs on Slurm", "mine", userFolder.testSlurm},
		{"lab copies nothing in", "mine", userFolder.testLab},
		{"an installed kernel uses the pinned mislab", "mine", userFolder.testInstalledKernels},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := userFolder{t, referee.dir, referee.env}
			p.git("reset", "--quiet", "--hard", "origin/HEAD")
			p.git("clean", "-qxdf")
			p.git("rm", "--quiet", "notebooks/"+test.without+".ipynb")
			p.commit()
			test.run(p)
		})
	}
}

func (p userFolder) testEdits() {
	for _, edit := range []struct{ file, old, new, want string }{
		{"own/mine.go", "j.ID() < i.ID()", "j.ID() > i.ID()", "notebooks/mine.ipynb, cell 2: it prints other text"},
		{"data/network.edges", "3 4\n", "3 4\n4 5\n5 6\n", "notebooks/mine.ipynb, cell 2: notebooks/kept/runs.csv differs"},
		{"notebooks/mine.ipynb", "mean size 2.00", "mean size 2.01", "notebooks/mine.ipynb, cell 2: it prints other text"},
	} {
		p.edit(edit.file, edit.old, edit.new)
		wantAll(p.t, p.failsToReproduce(), edit.want)
		p.git("checkout", "--", edit.file)
	}
	wantAll(p.t, p.read("results/index.html"), "not reproduced", "<mark>&lt;b&gt;mean size 2.01</mark>", "<mark>&lt;b&gt;mean size 2.00</mark>")
}

func (p userFolder) testSavedFiles() {
	const figure, table = "notebooks/figures/sizes.pdf", "notebooks/figures/summary.tex"
	// Another processor may have written other bytes for the same data.
	old := figuresum.Of([]byte(p.read(figure)))
	p.write(figure, p.read(figure)+"% other bytes\n")
	p.edit("notebooks/first-study.ipynb", old, figuresum.Of([]byte(p.read(figure))))
	p.edit(table, "200/200", "199/200")
	if said := p.failsToReproduce(); !strings.Contains(said, "cell 2: "+table+" differs") || strings.Contains(said, figure) {
		p.t.Errorf("want only the table to differ, but got\n%s", said)
	}
	p.git("checkout", "--", "notebooks/first-study.ipynb", table)
	wantAll(p.t, p.run(testenv.Binary(p.t), "reproduce", "--update"), "cell 3: "+figure+" differs")
	if strings.Contains(p.read(figure), "other bytes") {
		p.t.Error("--update left the figure as it was")
	}
}

func (p userFolder) testFailures() {
	const vandal = "%%\nos.WriteFile(\"figures/summary.tex\", nil, 0o644)\n"
	notebook, started := filepath.Join(p.dir, "notebooks", "a.ipynb"), filepath.Join(p.t.TempDir(), "started")
	wantUntouched := func() {
		p.t.Helper()
		noError(p.t, os.Remove(notebook))
		if status := p.git("status", "--porcelain", "--ignored"); status != "" {
			p.t.Errorf("the project changed:\n%s", status)
		}
	}
	testenv.WriteNotebook(p.t, notebook, vandal, "%%\npanic(1)")
	wantAll(p.t, p.failsToReproduce("--update"), "mislab: notebooks/a.ipynb: cell 2 of 2 failed")
	wantUntouched()

	testenv.WriteNotebook(p.t, notebook, fmt.Sprintf("%sos.WriteFile(%q, nil, 0o644)\ntime.Sleep(time.Hour)", vandal, started))
	cmd, scratch := p.command(testenv.Binary(p.t), "reproduce", "--update"), p.t.TempDir()
	cmd.Env = append(cmd.Env, "TMPDIR="+scratch)
	noError(p.t, cmd.Start())
	for began := time.Now(); !files.Exists(started) && time.Since(began) < patience; {
		time.Sleep(20 * time.Millisecond)
	}
	_, _ = cmd.Process.Signal(syscall.SIGINT), cmd.Wait()
	if left, _ := filepath.Glob(filepath.Join(scratch, "mislab-reproduce-*")); cmd.ProcessState.ExitCode() != 130 || left != nil {
		p.t.Errorf("an interrupt gave %v, and left %q", cmd.ProcessState, left)
	}
	wantUntouched()
}

func (p userFolder) testSlurm() {
	c := startCluster(p.t)
	p.env = c.env
	wantAll(p.t, p.mislab(ownStudy+" --out cluster --slurm 2 --sbatch=--hold --sbatch=--comment=project"), "Submitted shards 1-2 of 2")
	p.edit("own/mine.go", "j.ID() < i.ID()", "j.ID() > i.ID()") // too late for the jobs
	c.release(p.t, "project")
	c.drain(p.t, "project")
	wantSameFolder(p.t, filepath.Join(p.dir, "cluster"), filepath.Join(p.dir, "stored"), "slurm")
}

func (p userFolder) testLab() {
	lab := testenv.StartLabCommand(p.t, p.command(testenv.Binary(p.t), "lab", "--no-browser"))
	wantAll(p.t, lab.Address, "/lab/tree/notebooks/first-study.ipynb?")
	wantAll(p.t, httpGet(p.t, lab.URL("/api/contents/own"), http.StatusOK), "own.go")
	wantNoSetUp(p.t, lab.Log())
	p.wantClean()
}

func (p userFolder) testInstalledKernels() {
	p.write("third_party/mislab/kernel/display/pinned.go", "package display\nconst Pinned = `pinned`")
	notebook := filepath.Join(p.dir, "notebooks", "a.ipynb")
	testenv.WriteNotebook(p.t, notebook, "%%\nfmt.Println(display.Pinned, own.Example.Name())")
	prefix, record := installStandInForGoNB(p.t)
	wantAll(p.t, executeOn(p.t, prefix, notebook), "pinned example")
	if !regexp.MustCompile(`-go_work=/.*/under review/third_party/mislab,/.*/under review -raw_error`).MatchString(mustRead(p.t, record)) {
		p.t.Errorf("GoNB was started with\n%s", mustRead(p.t, record))
	}
	said, err := p.command(testenv.Binary(p.t), "init", "--upgrade", ".").CombinedOutput()
	if err == nil || !bytes.Contains(said, []byte("kernel/display/pinned.go")) {
		p.t.Errorf("an upgrade of edited source gave %v and\n%s", err, said)
	}
}

func TestAReplacementOfMislabOutsideAProjectIsHonored(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustWrite(t, filepath.Join(dir, "go.mod"), "module mine\nreplace mislab => ./fork\n", 0o644)
	mustWrite(t, filepath.Join(dir, "fork", "go.mod"), "module mislab\ngo 1.26\n", 0o644)
	mustWrite(t, filepath.Join(dir, "fork", "misplug", "fork.go"), "package misplug\nconst Forked = `forked`\n", 0o644)
	notebook := filepath.Join(dir, "a.ipynb")
	testenv.WriteNotebook(t, notebook, "%%\nfmt.Println(misplug.Forked)")
	testenv.Run(t, testenv.Jupyter(t, "jupyter", "nbconvert", "--to", "notebook", "--execute", "--inplace", notebook))
	if got := readIpynb(t, notebook).shown(t); got != "forked\n" {
		t.Errorf("the cell gave %q", got)
	}
}
