package graphfile_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
	"mislab/misplug/graph"
)

var quiet = graphfile.OnWarning(nil)

func allCases() []fileCase {
	return slices.Concat(edgeListCases, readingCases, coordinateCases, numberedCases, nestedCases)
}

func TestPublishedFilesGiveTheirCounts(t *testing.T) {
	dir := testenv.Shared(t, "graphs")
	manifest := contents(t, filepath.Join(dir, "MANIFEST.tsv"))
	for _, line := range strings.Split(strings.TrimSpace(manifest), "\n")[1:] {
		cells, opts := strings.Split(line, "\t"), with(quiet)
		if cells[1] == "coordinates" {
			opts = append(opts, graphfile.Radius(6.2))
		}
		path := filepath.Join(dir, cells[0])
		graphs, err := graphfile.LoadAll(path, opts...)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := fmt.Sprint(graphs[0].Order(), graphs[0].Size()), cells[2]+" "+cells[3]; got != want {
			t.Errorf("%s: got nodes and edges %s, want %s", cells[0], got, want)
		}
		nameless, _, err := read("stdin", contents(t, path), opts...)
		if err != nil || !slices.EqualFunc(graphs, nameless, func(g, h *graph.Graph) bool { return slices.Equal(labeledParts(g), labeledParts(h)) }) {
			t.Errorf("%s reads differently with no name: error %v", cells[0], err)
		}
	}
}

func TestHowAFileWasSavedDoesNotMatter(t *testing.T) {
	for _, c := range allCases() {
		if c.fails != "" || strings.ToValidUTF8(c.text, "") != c.text {
			continue
		}
		text := strings.ReplaceAll(c.text, "\r\n", "\n")
		utf16, err := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		for way, saved := range map[string]string{
			"BOM": "\ufeff" + text, "UTF-16": utf16, "gzip": gzipped(t, text),
			"CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"),
		} {
			if graphs, _, err := read(c.name, saved, c.opts...); err != nil || spell(graphs...) != c.want {
				t.Errorf("%s with %s: got %q and error %v, want %q", c.name, way, spell(graphs...), err, c.want)
			}
		}
	}
}

func TestNoPrefixPassesForAnotherGraph(t *testing.T) {
	files := map[string]string{
		"g.graph": "12 3\n12\n11\n\n\n\n\n\n\n\n\n2 12\n1 11\n",
		"g.mtx":   "%%MatrixMarket matrix coordinate real symmetric\n12 12 2\n12 1 0.5\n12 11 0.5\n",
		"g.gr":    "p tw 12 2\n1 2\n2 12\n",
		"g.gml":   `graph [ node [ id 1 label "a" ] node [ id 12 ] edge [ source 1 target 12 ] ]`,
		"g.gz":    gzipped(t, "1 2\n2 3\n3 4\n"),
	}
	graphs, _, err := read("g.graph", files["g.graph"])
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"g.edges", "g.dimacs", "g.g6", "g.s6", "g.graphml", "g.dot"} {
		files[name], _ = write(t, name, graphs[0])
	}
	for name, text := range files {
		whole, _, err := read(name, text)
		if err != nil {
			t.Fatal(err)
		}
		for end := range len(text) {
			part, warnings, err := read(name, text[:end])
			if err != nil || spell(part...) == spell(whole...) {
				continue
			}
			// A cut inside the last number keeps the count of edges, and can only be suspected.
			// Nor does sparse6 state any count.
			if part[0].Size() < whole[0].Size() && name != "g.s6" || !strings.Contains(warnings, "truncated") {
				t.Errorf("%s cut to %q passes for %q, with warnings %q", name, text[:end], spell(part...), warnings)
			}
		}
	}
}

func TestLimitsRefuseBeforeAllocating(t *testing.T) {
	var many strings.Builder
	for v := range 3000 {
		fmt.Fprint(&many, v, " ")
	}
	cases := []fileCase{
		{name: "dimacs", text: fmt.Sprintf("p edge %d 0\n", graph.MaxOrder), fails: "limit"},
		{name: "dimacs overflow", text: "p edge 99999999999999999999999 0\n", fails: "limit"},
		{name: "dimacs edges", text: "p edge 2 100000000\n", fails: "truncated"},
		{name: "a.graph", text: "30000000 0\n", fails: "limit"},
		{name: "mtx", text: "%%MatrixMarket matrix coordinate pattern general\n30000000 30000000 0\n", fails: "limit"},
		{name: "mtx array", text: "%%MatrixMarket matrix array real general\n30000000 30000000\n", fails: "truncated"},
		{name: "pajek", text: "*Vertices 30000000\n*Edges\n", fails: "limit"},
		{name: "graph6", text: "~~~~~~~~\n", fails: "limit"},
		{name: "sparse6", text: ":~~?@????\n", fails: "limit"},
		{name: "row", text: "1 2\n" + strings.Repeat("1 ", 1e6), fails: "limit"},
		{name: "gml", text: "graph [" + strings.Repeat("a [", 1e5), fails: "deeper"},
		{name: "dot", text: "graph " + strings.Repeat("{", 1e5), fails: "deeper"},
		{name: "dot product", text: fmt.Sprintf("graph { {%s} -- {%[1]s} }", &many), fails: "limit"},
		{name: "graphml", text: "<graphml>" + strings.Repeat("<a>", 1e5), fails: "deeper"},
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	runCases(t, cases)
	runtime.ReadMemStats(&after)
	if spent := after.TotalAlloc - before.TotalAlloc; spent > 50<<20 {
		t.Errorf("allocated %d MiB", spent>>20)
	}
}

type endless byte

func (c endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(c)
	}
	return len(p), nil
}

func firstError(r io.Reader) error {
	for _, err := range graphfile.Read(r, "stream", quiet) {
		if err != nil {
			return err
		}
	}
	return nil
}

func TestEndlessLineIsRefused(t *testing.T) {
	testenv.Slow(t)
	for _, start := range []string{"1 2\n", "<graphml>"} {
		if err := firstError(io.MultiReader(strings.NewReader(start), endless('a'))); err == nil || !strings.Contains(err.Error(), "64 MiB") {
			t.Errorf("after %q: got %v, want the limit", start, err)
		}
	}
}

func TestFailedReadIsNotTheEnd(t *testing.T) {
	broken := errors.New("broken")
	for _, text := range []string{"", "1 2\n", strings.Repeat("1 2\n", 1e5), "graph {" + strings.Repeat(" a--b", 1e5) + "}"} {
		if err := firstError(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken))); !errors.Is(err, broken) {
			t.Errorf("after %d bytes: got %v, want the reader's error", len(text), err)
		}
	}
}

func TestSeveralGraphsAreNumbered(t *testing.T) {
	path := filepath.Join(t.TempDir(), "three.g6")
	if err := os.WriteFile(path, []byte("@\nA_\nBw\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := graphfile.Load(path); err == nil || !strings.Contains(err.Error(), "LoadAll") {
		t.Errorf("got %v, want an error that names LoadAll", err)
	}
	graphs, err := graphfile.LoadAll(path)
	if err != nil || len(graphs) != 3 {
		t.Fatalf("got %d graphs and error %v", len(graphs), err)
	}
	if cap(graphs) != len(graphs) {
		t.Error("two appends to the list would share memory")
	}
	for i, g := range graphs {
		if want := fmt.Sprint("three.g6#", i+1); g.Name() != want || g.Order() != i+1 {
			t.Errorf("got %s with %d nodes, want %s", g.Name(), g.Order(), want)
		}
	}
}

func nauty(t *testing.T, stdin, tool string, args ...string) string {
	t.Helper()
	path, err := exec.LookPath("nauty-" + tool)
	if err != nil {
		t.Skip("nauty is not installed")
	}
	cmd := exec.Command(path, args...)
	cmd.Stdin = strings.NewReader(stdin)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestNautyAgrees(t *testing.T) {
	g6 := nauty(t, "", "genrang", "-g", "-S1", "-P1/20", "70", "5")
	for _, n := range []string{"1", "2", "4", "6"} {
		g6 += nauty(t, "", "geng", n)
	}
	for _, n := range []string{"8", "16"} { // where sparse6 pads specially
		g6 += nauty(t, "", "genrang", "-g", "-S1", "-e3", n, "200")
	}
	s6 := nauty(t, g6, "copyg", "-s")
	for way, text := range map[string]string{
		"graph6": g6, "sparse6": s6, "incremental": nauty(t, g6, "copyg", "-i"), "digraph6": nauty(t, g6, "copyg", "-z"),
		"lists": nauty(t, g6, "listg", "-l20"), "bare lists": nauty(t, g6, "listg", "-q"), "edges": nauty(t, g6, "listg", "-e"), "bits": nauty(t, g6, "listg", "-a"), "matrix": nauty(t, g6, "listg", "-A"),
	} {
		graphs, _, err := read(way, text)
		if err != nil {
			t.Fatal(err)
		}
		var dense, sparse strings.Builder
		for _, g := range graphs {
			dense.WriteString(graphfile.Graph6(g) + "\n")
			line, _ := write(t, "g.s6", g)
			sparse.WriteString(line)
		}
		if dense.String() != g6 || sparse.String() != s6 {
			t.Errorf("from %s: same graph6 is %t, same sparse6 is %t", way, dense.String() == g6, sparse.String() == s6)
		}
	}
}
