package testenv

import (
	"os"
	"os/exec"
	"runtime/debug"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
)

// Browser starts a headless Chromium that can reach only this machine's files
// and 127.0.0.1, and skips the test if there is none on PATH. A failing Must
// method of the browser or its pages fails the test.
func Browser(t testing.TB) *rod.Browser {
	t.Helper()
	Slow(t)
	chromium := launcher.New().Bin(findChromium(t)).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("disable-gpu").Set("disable-quic").Set("disable-background-networking").
		Set("disable-component-update").Set("disable-sync").Set("no-proxy-server").Set("force-prefers-reduced-motion").
		Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
	address, err := chromium.Launch()
	if err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	t.Cleanup(func() {
		chromium.Kill()
		chromium.Cleanup()
	})
	browser := rod.New().ControlURL(address).WithPanic(func(failure any) { t.Fatalf("%v\n%s", failure, debug.Stack()) })
	if err := browser.Connect(); err != nil {
		t.Fatalf("connecting to Chromium: %v", err)
	}
	return browser
}

func findChromium(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("chromium is not on PATH")
	return ""
}

// Counts for the conditions of [Until].
const (
	// LiveCharts counts the live charts whose canvas has more than a few colored pixels.
	LiveCharts = `all('.mislab-figure[data-state="live"] canvas').filter(c =>
		c.getContext("2d").getImageData(0, 0, c.width, c.height).data.filter((v, i, d) => i % 4 == 2 && v > d[i-2] + 50).length > 100).length`
	// StaticCharts counts those that show as images.
	StaticCharts = `all(".mislab-figure img").filter(e => e.naturalWidth > 0 && e.clientWidth > 300).length`
)

// Until waits for a JavaScript condition, in which all(selector) lists elements.
func Until(t testing.TB, page *rod.Page, condition string) {
	t.Helper()
	const patience = 3 * time.Minute
	check := rod.Eval(`() => { const all = s => [...document.querySelectorAll(s)]; return !!(` + condition + `) }`)
	for start := time.Now(); ; time.Sleep(200 * time.Millisecond) {
		if result, err := page.Evaluate(check); err == nil && result.Value.Bool() {
			return
		} else if time.Since(start) > patience {
			t.Fatalf("never true (error %v): %s", err, condition)
		}
	}
}
