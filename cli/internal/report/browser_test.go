package report

import (
	"os"
	"path/filepath"
	"testing"

	"mislab/internal/echarts"
	"mislab/internal/testenv"
	"mislab/misplug"
)

func TestReportIsLiveWithNoNetwork(t *testing.T) {
	t.Parallel()
	browser, dir := testenv.Browser(t), t.TempDir()
	if _, err := echarts.Script(); err != nil {
		testenv.Jupyter(t, "jupyter") // whose set-up fetches it
	}
	misplug.Check(os.WriteFile(filepath.Join(dir, Page), []byte(written(t, quickInput())[Page]), 0o666))
	page := browser.MustPage().MustSetViewport(1200, 2000, 1, false).MustNavigate("file://" + filepath.Join(dir, "index.html"))
	testenv.Until(t, page, testenv.LiveCharts+` === 6 && `+testenv.StaticCharts+` === 0 && performance.getEntriesByType("resource").length === 0`)
}
