package graphfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mislab/data/graphfile"
)

// A sheet has its cells with commas between them and slashes between the rows. A cell is
// a number, a text, an error such as #N/A, or a formula "=" followed by its stored value.
type sheet struct{ name, cells, state, merged string }

func (s sheet) xml() string {
	var rows strings.Builder
	for i, row := range strings.Split(s.cells, " / ") {
		fmt.Fprintf(&rows, `<row r="%d">`, i+1)
		for j, cell := range strings.Split(row, ",") {
			content := `t="inlineStr"><is><t>` + cell + `</t></is>`
			switch {
			case cell == "":
				continue
			case cell == `=""`:
				content = `t="str"><f>X</f><v></v>`
			case cell[0] == '=':
				content = `><f>X</f><v>` + cell[1:] + `</v>`
			case cell[0] == '#':
				content = `t="e"><v>` + cell + `</v>`
			case cell[0] >= '0' && cell[0] <= '9':
				content = `><v>` + cell + `</v>`
			}
			fmt.Fprintf(&rows, `<c r="%c%d" %s</c>`, 'A'+j, i+1, content)
		}
		rows.WriteString("</row>")
	}
	return `<worksheet><sheetData>` + rows.String() + `</sheetData><mergeCells><mergeCell ref="` + s.merged + `"/></mergeCells></worksheet>`
}

func book(t *testing.T, sheets ...sheet) string {
	var list, links string
	parts := []string{"xl/styles.xml", "<styleSheet/>"}
	for i, s := range sheets {
		list += fmt.Sprintf(`<sheet name=%q state=%q r:id="r%d"/>`, s.name, s.state, i)
		links += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/%[1]d.xml"/>`, i)
		parts = append(parts, fmt.Sprintf("xl/worksheets/%d.xml", i), s.xml())
	}
	const relationships = `xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"`
	return zipped(t, append(parts,
		"xl/workbook.xml", "<workbook "+relationships+"><sheets>"+list+`</sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
		"xl/_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>")...)
}

func TestWorkbooksLoseNothingInSilence(t *testing.T) {
	one := func(cells string) string { return book(t, sheet{name: "S", cells: cells}) }
	merged := func(cells, merged string) string { return book(t, sheet{name: "S", cells: cells, merged: merged}) }
	edges, prose := sheet{name: "S", cells: "from,to / 1,2 / 2,3"}, "Made by hand"
	runPackedCases(t, []fileCase{
		{name: "formulas", text: one("from,to / 1,2 / 2,= / =,="), fails: "/S, cell B3: the formula has not been computed"},
		{name: "only formulas", text: one(",=,= / ,=,="), fails: "in cell B1, the formula"},
		{name: "zeros for values", text: one("from,to / 1,2 / =0,=0"), fails: "cell A3: the formula"},
		{name: "computed formulas", text: one(`from,to / =0,=1 / 1,=2 / ="",=""`), want: path012, warns: "header"},
		{name: "formulas for weights", text: one("from,to,weight / 1,2,= / 2,3,="), want: path123, warns: "cell C2: not part of the graph"},
		{name: "formulas at the left", text: one("=,1,2 / =,2,3"), want: path123, warns: "cell A1: not part of the graph"},
		{name: "formula in a matrix", text: one(",a,b / a,0,= / b,1,0"), fails: "cell C2"},
		{name: "formula in lists", text: one("0,1,2 / 1,0,= / 2,0"), fails: "cell C2"},
		{name: "formula for an id", text: one("id,x,y / a,0,0 / =,1,1"), opts: unit, fails: "cell A3: the formula"},

		{name: "error", text: one(" / ,from,to / ,a,b / ,b,#REF!"), fails: `cell C4: the cell has the error "#REF!"`},
		{name: "error for a weight", text: one("from,to,weight / a,b,1 / b,c,#DIV/0!"), want: pathABC, warns: "cell C3"},
		{name: "failed lookups in a matrix", text: one(",a,b,c / a,0,1,#N/A / b,1,0,1 / c,#N/A,1,0"), want: pathABC, warns: "matrix"},
		{name: "error in a matrix", text: one(",a,b,c / a,0,1,#REF! / b,1,0,1 / c,0,1,0"), fails: `cell D2: the matrix has the stray value "#REF!"`},

		{name: "merged sources", text: merged("from,to / a,b / ,c", "A2:A3"), fails: "cell A3: the cell is merged into A2"},
		{name: "merged targets", text: merged("from,to / a,b / c", "B2:B3"), fails: "cell B3: the cell is merged into B2"},
		{name: "merged heading", text: merged("from,to / Group one / a,b", "A2:B2"), fails: "cell B2: the cell is merged into A2"},
		{name: "wide merge", text: merged("from,weight,to / a,1,b / Group one / b,1,c", "A3:C3"), fails: "cell C3: the cell is merged into A3"},
		{name: "merge over a blank row", text: merged("from,to / a,b /  / c", "B2:B4"), fails: "cell B4: the cell is merged into B2"},
		{name: "merged title", text: merged("My net / from,to / a,b / b,c", "A1:B1"), want: pathABC, warns: "cell A1: skipped 1 row"},
		{name: "merged data", text: merged("from,to,year / a,b,2020 / b,c", "C2:C3"), want: pathABC, warns: "header"},
		{name: "merged blanks", text: merged("from,to / a,b / b,c", "A9:B12"), want: pathABC, warns: "header"},

		{name: "no source", text: one("from,to / a,b / ,c"), fails: "cell A3: the cell is empty"},
		{name: "no target", text: one("from,to,weight / a,b,1 / c,,2"), fails: "cell B3: the cell is empty"},
		{name: "lone node", text: one("from,to / a,b / c"), want: "a,b,c: a-b", warns: "cells A1:B3: read 1 row with no target"},
		{name: "NA", text: one("from,to / a,NA"), want: "a,NA: a-NA", warns: `cell B2: "NA" was read as a node`},
		{name: "far cell", text: one("from,to / a,b / b,c / c,d,,,note"), fails: "cell E4: 5 columns, but the header in cells A1:B1 has 2"},
		{name: "word for x", text: one(",id,x,y / ,a,0,0 / ,b,far,1"), opts: unit, fails: `cell C3: x is "far"`},
		{name: "word for a weight", text: one("x,y,cost / 0,0,high"), opts: with(graphfile.Radius(1), graphfile.Weights("cost")), fails: "cell C2: the weight"},
		{name: "code page", text: one("from,to / é,b"), opts: with(graphfile.Encoding("windows-1250")), want: "é,b: é-b", warns: "header"},

		{name: "read me", text: book(t, sheet{name: "Read me", cells: prose}, edges), want: path123, warns: "header"},
		{name: "only notes", text: book(t, sheet{name: "Notes", cells: edges.cells}), want: path123, warns: "header"},
		{name: "very hidden", text: book(t, sheet{name: "Add-in", cells: "1,9", state: "veryHidden"}, edges), want: path123, warns: "header"},
		{name: "hidden", text: book(t, sheet{name: "Old", cells: "1,9", state: "hidden"}, edges), fails: "2 members", want: path123},
	})
}

func TestNodesAndEdgesMakeOneGraph(t *testing.T) {
	const nodes, edges, whole = "Id,Label\n3,c\n1,a\n2,b\n4,d\n", "Source,Target\n1,2\n2,3\n", "a,b,c,d: a-b b-c"
	sheets := book(t, sheet{name: "One", cells: "Source,Target / 1,2 / 2,3"}, sheet{name: "Two", cells: "Id,Label / 1,a / 2,b / 3,c / 4,d"})
	three := zipped(t, "n.csv", nodes, "e.csv", edges, "f.csv", edges)
	withEdges := func(cells string) string {
		return book(t, sheet{name: "Nodes", cells: "Id / 1 / 2"}, sheet{name: "Edges", cells: cells})
	}
	members := func(names ...string) (opts []graphfile.Option) {
		for _, name := range names {
			opts = append(opts, graphfile.Member(name))
		}
		return opts
	}
	runPackedCases(t, []fileCase{
		{name: "sheets", text: sheets, want: whole, warns: "/Two, cells A1:B5: read as the nodes"},
		{name: "sheets in an archive", text: gzipped(t, tarred(t, "w.xlsx", sheets)), want: whole, warns: "read as the nodes"},
		{name: "zip", text: zipped(t, "n.csv", nodes, "e.csv", edges), want: whole, warns: "read as the nodes"},
		{name: "tar", text: xzipped(t, tarred(t, "links.txt", "a b\nb c\n", "n.csv", "name\na\nb\nc\nd\n")), want: whole, warns: "read as the nodes"},
		{name: "ids with points", text: zipped(t, "n.csv", "Id\n1.0\n2.0\n3.0\n", "e.csv", edges), want: path123, warns: "whole numbers"},
		{name: "names with blanks", text: zipped(t, "n.csv", "name\nA a\nB b\nC c\n", "e.csv", "from,to\nA a,B b\n"), want: "A a,B b,C c: A a-B b", warns: "read as the nodes"},
		{name: "names with dashes", text: zipped(t, "n.csv", "id\nn-1\nn-2\nn-3\n", "e.csv", "from,to\nn-1,n-2\n"), want: "n-1,n-2,n-3: n-1-n-2", warns: "read as the nodes"},
		{name: "hashtags", text: zipped(t, "n.csv", "id,size\n#a,1\n# a remark\n#b,2\n#c,\n", "e.csv", "from,to\n#a,#b\n"), want: "#a,#b,#c: #a-#b", warns: `line 2: read "#a" as a node`},
		{name: "one id twice", text: zipped(t, "n.csv", nodes+"1.0,e\n", "e.csv", edges), fails: "same number"},
		{name: "named", text: three, opts: members("n.csv", "e.csv"), want: whole, warns: "read as the nodes"},
		{name: "named edges first", text: three, opts: members("e.csv", "", "n.csv", "e.csv"), want: whole, warns: "read as the nodes"},
		{name: "edges alone", text: sheets, opts: members("One"), want: path123, warns: `"Two" looks like a table of nodes|--member Two --member One`},
		{name: "points alone", text: zipped(t, "n.csv", "id,x,y\n1,0,0\n", "e.csv", edges), opts: unit, fails: "2 members"},
		{name: "no pair", text: three, fails: "3 members"},
		{name: "two of edges", text: three, opts: members("e.csv", "f.csv"), fails: `neither "e.csv" nor "f.csv"`},
		{name: "three", text: three, opts: members("n.csv", "e.csv", "f.csv"), fails: "3 members are named"},
		{name: "no archive", text: edges, opts: members("a", "b"), fails: "only archives"},
		{name: "unlisted node", text: zipped(t, "n.csv", "Id\n1\n2\n", "e.csv", edges), fails: `the node "3" is not among the ids`, want: path123},
		{name: "unlisted in a sheet", text: withEdges(",Source,Target,Weight / ,1,2,3 / ,2,3.0,1 / ,3,1,1"), fails: `/Edges, cell C3: the node "3" is not among`},
		{name: "unlisted in lists", text: withEdges("1,2,3 / 2,1 / 3,1"), fails: `/Edges, cell C1: the node "3"`},
		{name: "unlisted in a matrix", text: withEdges(",1,3,2 / 1,0,1,1 / 3,1,0,0 / 2,1,0,0"), fails: `/Edges, cell A3: the node "3"`},
		{name: "node twice", text: zipped(t, "n.csv", nodes+"1,e\n", "e.csv", edges), fails: "n.csv, line 6: a second node"},
		{name: "several graphs", text: zipped(t, "n.csv", "Id\n0\n1\n", "edges.g6", "A_\nA?\n"), fails: "several graphs"},
	})
}

func TestATableOfNodesGivesWeightsAndPositions(t *testing.T) {
	text := zipped(t, "nodes.csv", "Id,X,Y,Cost\n2,3,4,7\n1,1,2,2.5\n", "edges.csv", "Source,Target\n1,2\n")
	graphs, _, err := read("zip", text, graphfile.Weights("cost"))
	must(t, err)
	if g := graphs[0]; !slices.Equal(g.Weights(), []float64{2.5, 7}) || g.Positions()[1].Y != 4 {
		t.Errorf("got the weights %v and the positions %v", g.Weights(), g.Positions())
	}
}

// The library reads a sheet on a goroutine of its own, which the race detector watches here.
func TestALongSheetIsReadFromDisk(t *testing.T) {
	const edges = 2000
	cells := "from,to"
	for v := range edges {
		cells += fmt.Sprintf(" / %d,%d", v, v+1)
	}
	path := filepath.Join(t.TempDir(), "long.xlsx")
	must(t, os.WriteFile(path, []byte(book(t, sheet{name: "S", cells: cells})), 0o600))
	g, err := graphfile.Load(path, quiet)
	must(t, err)
	if g.Size() != edges {
		t.Errorf("got %d edges, want %d", g.Size(), edges)
	}
}
