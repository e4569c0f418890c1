package graphfile_test

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func gzipped(t testing.TB, text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	must(t, err, w.Close())
	return packed.String()
}

func xzipped(t testing.TB, text string) string {
	var packed strings.Builder
	w, err := xz.NewWriter(&packed)
	must(t, err)
	_, err = io.WriteString(w, text)
	must(t, err, w.Close())
	return packed.String()
}

// zipped and tarred take a name and a text for each member.
func zipped(t testing.TB, members ...string) string {
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	for member := range slices.Chunk(members, 2) {
		file, err := w.Create(member[0])
		must(t, err)
		_, err = io.WriteString(file, member[1])
		must(t, err)
	}
	must(t, w.Close())
	return packed.String()
}

func tarred(t testing.TB, members ...string) string {
	var packed strings.Builder
	w := tar.NewWriter(&packed)
	for member := range slices.Chunk(members, 2) {
		must(t, w.WriteHeader(&tar.Header{Name: member[0], Size: int64(len(member[1]))}))
		_, err := io.WriteString(w, member[1])
		must(t, err)
	}
	must(t, w.Close())
	return packed.String()
}

const (
	sharedStrings = `<sst count="4"><si><t>Source</t></si><si><t>Target</t></si><si><t>NA</t></si><si><r><t>b</t></r><r><t> "c"</t></r></si></sst>`
	edgeSheet     = `<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>` +
		`<row r="3"><c r="B3" t="s"><v>2</v></c><c r="C3" t="s"><v>3</v></c></row>` +
		`<row r="5"><c r="B5"><v>7</v></c><c r="C5" t="inlineStr"><is><t>NA</t></is></c></row>`
	sheetGraph = `NA,b "c",7: NA-b "c" NA-7`
)

func workbook(t testing.TB, texts string, sheets ...string) string {
	var list, links string
	parts := []string{"xl/sharedStrings.xml", texts, "xl/styles.xml", "<styleSheet/>"}
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="Sheet %d" r:id="r%[1]d"/>`, i+1)
		links += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/sheet%[1]d.xml"/>`, i+1)
		parts = append(parts, fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	}
	const relationships = `xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"`
	return zipped(t, append(parts,
		"xl/workbook.xml", "<workbook "+relationships+"><sheets>"+list+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>")...)
}

func TestPackedFiles(t *testing.T) {
	const edges, about = "1 2\n2 3\n", "The file g.gml contains the network of a club,\nas described in 1977.\n"
	whole := gzipped(t, tarred(t, "g.txt", edges))
	sheet := func(old, new string) string {
		return workbook(t, sharedStrings, strings.Replace(edgeSheet, old, new, 1))
	}
	cases := []fileCase{
		{name: "xz", text: xzipped(t, edges), want: path123},
		{name: "zip", text: zipped(t, "d/", "", "d/readme.html", "x", "__MACOSX/d/._g", "x", "d/g.txt", edges), want: path123},
		{name: "windows", text: zipped(t, "Thumbs.db", "x", "d/Desktop.ini", "x", "~$g.xlsx", "x", "Read Me.txt", "x", "g.txt", edges), want: path123},
		{name: "description", text: zipped(t, "g.gml", "graph [ node [ id 1 ] ]", "g.txt", about), want: "1:"},
		{name: "extension inside", text: zipped(t, "g.graph.gz", gzipped(t, "3 1\n2\n1\n")), want: "1,2,3: 1-2", warns: "g.graph.gz: no line"},
		{name: "konect", text: xzipped(t, tarred(t, "k/README.k", "x", "k/meta.k", "x", "k/ent.k.name", "x", "k/out.k", edges)), want: path123},
		{name: "several", text: gzipped(t, tarred(t, "./a.txt", "1 2\n", "it's b.txt", edges)), fails: `--member 'it'\''s b.txt'`, want: path123},
		{name: "by last name", text: zipped(t, "d/a.txt", "1 2\n", "d/b.txt", edges), opts: with(graphfile.Member("b.txt")), want: path123},
		{name: "unknown member", text: zipped(t, "a.txt", edges), opts: with(graphfile.Member("b")), fails: `called "b"; choose one, or else a table of nodes and a table of edges:` + "\n  a.txt"},
		{name: "no archive", text: edges, opts: with(graphfile.Member("b")), fails: "only archives"},
		{name: "only extras", text: zipped(t, "README", edges), fails: "nothing in it"},
		{name: "error inside", text: zipped(t, "g.txt", "1 2\n2 3\n4\n"), fails: "/g.txt, line 3"},
		{name: "tar cut", text: whole[:len(whole)-4], fails: "truncated"},
		{name: "zip cut", text: zipped(t, "g.txt", edges)[:50], fails: "truncated"},
		{name: "xz cut", text: xzipped(t, edges)[:40], fails: "truncated"},
		{name: "layers", text: gzipped(t, gzipped(t, gzipped(t, gzipped(t, whole)))), fails: "limit of 5"},

		{name: "workbook", text: workbook(t, sharedStrings, "", edgeSheet), want: sheetGraph, warns: "/Sheet 2, cells B2:C2: read as a header"},
		{name: "sheets", text: zipped(t, "w.xlsx", workbook(t, sharedStrings, edgeSheet, edgeSheet)), fails: "'w.xlsx/Sheet 2'", want: sheetGraph},
		{name: "broken sheet", text: sheet(`<row r="5">`, `<<row r="5">`), fails: "save the sheet as CSV"},
		{name: "negative index", text: sheet("<v>2<", "<v>-2<"), fails: "save the sheet as CSV"},
		{name: "bad index", text: sheet("<v>2<", "<v>x<"), fails: "save the sheet as CSV"},
		{name: "far row", text: sheet(`r="5"`, `r="99999999999"`), fails: "save the sheet as CSV"},
		{name: "many strings", text: workbook(t, `<sst count="99999999999"/>`, ""), fails: "save the sheet as CSV"},
		{name: "ods", text: zipped(t, "mimetype", "x", "content.xml", "<a/>"), fails: "xlsx or CSV"},
	}
	runPackedCases(t, cases)
}

// runPackedCases also reads each from disk, as a file is read in place, where a stream is held in memory.
func runPackedCases(t *testing.T, cases []fileCase) {
	t.Helper()
	runCases(t, cases)
	for _, c := range cases {
		path := filepath.Join(t.TempDir(), c.name)
		must(t, os.WriteFile(path, []byte(c.text), 0o600))
		graphs, err := graphfile.LoadAll(path, append(c.opts, quiet)...)
		if (err != nil) != (c.fails != "") || err == nil && spell(graphs...) != c.want {
			t.Errorf("%s as a file: got %q and error %v", c.name, spell(graphs...), err)
		}
	}
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	testenv.Slow(t)
	comments := "#" + strings.Repeat(" ", 1<<16) + "\n"
	mebibyte := gzipped(t, strings.Repeat(comments, 16))
	runCases(t, []fileCase{
		{name: "gzip", text: gzipped(t, "p edge 1 0\n") + strings.Repeat(mebibyte, 4096), fails: "64 MiB plus 100 times"},
		{name: "within the limit", text: gzipped(t, "p edge 1 0\n") + strings.Repeat(mebibyte, 8), want: "1:"},
		{name: "zip", text: zipped(t, "g.col", strings.Repeat(comments, 1400)), fails: "64 MiB plus 100 times"},
	})
}
