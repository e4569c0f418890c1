package e2e

import (
	"net/http"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"mislab/internal/testenv"
)

// patience bounds each step, generously, as the first cell may compile every dependency.
const patience = 3 * time.Minute

const endlessStudy = `import ("context"; "mislab/misplug"; "mislab/misplug/algo"; "mislab/misplug/family")
%%
misplug.Must(misplug.Study{Families: family.Paper(), Orders: []int{500}, Trials: 10_000_000, Algorithms: algo.Paper(), SummaryOnly: true}.Run(context.Background()))`

// A labPage drives a notebook in JupyterLab with the mouse and keyboard.
type labPage struct {
	*rod.Page
	t *testing.T
}

func (p labPage) until(condition string) {
	p.t.Helper()
	testenv.Until(p.t, p.Page, condition)
}

func (p labPage) click(selector string) {
	p.t.Helper()
	p.until("all(`" + selector + "`).length")
	// Element.Click waits for ever on JupyterLab's toolbar buttons.
	point := p.Timeout(patience).MustElement(selector).MustScrollIntoView().MustShape().OnePointInside()
	p.Mouse.MustMoveTo(point.X, point.Y).MustClick(proto.InputMouseButtonLeft)
}

func (p labPage) press(command string) {
	p.t.Helper()
	p.click(`.jp-NotebookPanel-toolbar [data-command="` + command + `"]`)
}

func (p labPage) choose(menu, command string) {
	p.t.Helper()
	p.Timeout(patience).MustElementR(".lm-MenuBar-itemLabel", "^"+menu+"$").MustClick()
	p.click(`.lm-Menu-item[data-command="` + command + `"]`)
}

// runNewCell types a cell below the selected one, and runs it.
func (p labPage) runNewCell(source string) {
	p.press("notebook:insert-cell-below")
	p.until(`all(".jp-Cell.jp-mod-active .cm-content")[0]?.innerText.trim() === ""`)
	p.click(".jp-Cell.jp-mod-active .cm-content")
	p.MustInsertText(source)
	p.KeyActions().Press(input.ControlLeft).Type(input.Enter).MustDo()
}

func TestTourAndInterruptInJupyterLab(t *testing.T) {
	t.Parallel()
	browser := testenv.Browser(t)
	lab := testenv.StartLab(t, t.TempDir(), fewTrials)
	page := labPage{browser.MustPage().MustSetViewport(1200, 900, 1, false), t}
	// go test -artifacts keeps the picture.
	defer func() { page.MustScreenshot(filepath.Join(t.ArtifactDir(), "lab.png")) }()
	page.MustNavigate(lab.NotebookURL("01-tour.ipynb"))
	const idle = `all(".jp-StatusBar-TextItem").some(e => e.textContent === "Go (mislab) | Idle")`
	page.until(idle + ` && all(".jp-CodeCell").length`)

	if strings.Contains(lab.Log(), "not trusted") {
		t.Error("the shipped tour is not trusted, so its saved charts are static")
	}

	// What shows from here on comes from this run, not from the shipped outputs.
	page.choose("Edit", "editmenu:clear-all")
	page.until(`all(".jp-OutputArea-output").length === 0`)
	page.choose("Run", "runmenu:run-all")
	page.until(`all(".jp-OutputArea-output").length`)
	page.until(idle + ` && !all(".jp-InputPrompt").some(e => e.textContent.includes("*"))`)

	page.runNewCell(endlessStudy)
	page.until(`all(".jp-mod-active progress").some(bar => bar.value > 0 && bar.value < bar.max)`)
	page.press("notebook:interrupt-kernel")
	page.until(idle + ` && all(".jp-mod-active .jp-OutputArea-output").some(e => /interrupt/i.test(e.textContent))`)
	page.runNewCell("%%\nprintln(6 * 7)")
	page.until(`all(".jp-mod-active .jp-OutputArea-output").some(e => e.textContent.trim() === "42")`)

	// Only what is on screen is certain to be drawn, so scroll until a figure is.
	page.until(`all(".jp-WindowedPanel-outer")[0].scrollBy(0, -300) ||
		all(".jp-OutputArea-output :is(img, canvas, svg)").some(e => e.clientWidth > 100 && e.naturalWidth !== 0)`)

	page.press("docmanager:save")
	page.until(`all(".lm-TabBar-tab.jp-mod-dirty").length === 0`)
	saved := httpGet(t, lab.URL("/files/01-tour.ipynb"), http.StatusOK)
	if got := strings.Count(saved, `"output_type": "error"`); got != 1 {
		t.Errorf("got %d failed cells, want only the interrupted one", got)
	}
}

func TestLabShowsJupytersLogOnlyIfAskedOrIfItFails(t *testing.T) {
	t.Parallel()
	quiet := testenv.StartLab(t, t.TempDir())
	verbose := testenv.StartLabCommand(t, exec.Command(testenv.Binary(t), "lab", "--no-browser", "--verbose", t.TempDir()))
	for lab, wantsLog := range map[*testenv.Lab]bool{quiet: false, verbose: true} {
		httpGet(t, lab.URL("/api/contents/missing"), http.StatusNotFound)
		httpGet(t, lab.URL("/api/status"), http.StatusOK)
		if strings.Contains(lab.Log(), "ServerApp]") != wantsLog {
			t.Errorf("want Jupyter's log: %v; got\n%s", wantsLog, lab.Log())
		}
	}

	taken := quiet.Base[strings.LastIndexByte(quiet.Base, ':')+1:]
	said, err := exec.Command(testenv.Binary(t), "lab", "--no-browser", "--port", taken, t.TempDir()).CombinedOutput()
	if err == nil || !strings.Contains(string(said), "port "+taken+" is not available") || strings.Contains(string(said), "token=") {
		t.Errorf("on a port that is taken, lab ended with %v and said\n%s", err, said)
	}
}
