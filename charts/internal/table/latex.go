package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"mislab/internal/lists"
)

// LaTeX returns the table in booktabs style, shrunk if it is wider than the
// line. With a title it is a float, across both columns if wide is set.
//
// A table that is too long for a page comes in pieces, each with the header. The
// longtable package would do that only in a document of one column.
func (t *Table) LaTeX(wide bool) []byte {
	t = t.shown()
	var b strings.Builder
	b.WriteString("% Needs \\usepackage{booktabs,colortbl,graphicx}\n")
	float := "table"
	if wide {
		float = "table*"
	}
	pieces := t.pieces()
	for i, rows := range pieces {
		switch {
		case t.Title == "":
		case i == 0:
			fmt.Fprintf(&b, "\\begin{%s}\n\\centering\n\\caption{%s}\n", float, t.Title.LaTeX())
		default:
			fmt.Fprintf(&b, "\\begin{%s}\n\\centering\n\\addtocounter{table}{-1}\\caption[]{%s (continued)}\n", float, t.Title.LaTeX())
		}
		b.WriteString("\\par\\begingroup\\small\\setlength{\\tabcolsep}{4pt}\\noindent\n")
		b.WriteString("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n")
		t.writeTabular(&b, rows)
		b.WriteString("}\\par\n")
		if t.Note != "" && i == len(pieces)-1 {
			fmt.Fprintf(&b, "\\smallskip\\footnotesize\\noindent %s\\par\n", t.Note.LaTeX())
		}
		b.WriteString("\\endgroup\n")
		if t.Title != "" {
			fmt.Fprintf(&b, "\\end{%s}\n", float)
		}
		const mostWaiting = 12 // LaTeX can hold only so many floats back
		if t.Title != "" && (i+1)%mostWaiting == 0 {
			b.WriteString("\\clearpage\n")
		} else if t.Title == "" && i+1 < len(pieces) {
			b.WriteString("\\bigskip\n")
		}
	}
	return []byte(b.String())
}

// linesOnPage is what the small page of llncs holds, with a caption and a note.
const linesOnPage = 38.0

// pieces splits the rows evenly into parts that fit on a page, at rules if it can.
func (t *Table) pieces() [][]Row {
	var total float64
	for _, row := range t.Rows {
		total += t.lines(row)
	}
	aim := total / math.Ceil(total/linesOnPage)
	pieces := [][]Row{nil}
	var used float64
	for r, row := range t.Rows {
		lines := t.lines(row)
		blockFits := used+t.blockLines(r) <= linesOnPage
		ends := used >= aim && !blockFits
		if row.RuleAbove {
			ends = used >= aim || used > aim/2 && !blockFits
		}
		if used > 0 && (ends || used+lines > linesOnPage) {
			pieces, used = append(pieces, nil), 0
		}
		pieces[len(pieces)-1] = append(pieces[len(pieces)-1], row)
		used += lines
	}
	return pieces
}

// blockLines returns the height of the rows from the r-th to the next rule, as far
// as a page reaches.
func (t *Table) blockLines(r int) (lines float64) {
	for i, row := range t.Rows[r:] {
		if i > 0 && row.RuleAbove || lines > linesOnPage {
			break
		}
		lines += t.lines(row)
	}
	return lines
}

// lines estimates the height of a row.
func (t *Table) lines(row Row) float64 {
	const charactersInLine = 36
	lines := 1.0
	for i, cell := range row.Cells {
		if t.Columns[i].Wrap {
			lines = max(lines, math.Ceil(float64(utf8.RuneCountInString(cell.Text.String()))/charactersInLine))
		}
	}
	if row.RuleAbove {
		lines += 0.5
	}
	return lines
}

// Wide reports whether the table is better set across both columns of a page.
func (t *Table) Wide() bool {
	columns := t.shown().Columns
	return len(columns) > 5 || slices.ContainsFunc(columns, func(c Column) bool { return c.Wrap })
}

func (t *Table) writeTabular(b *strings.Builder, rows []Row) {
	var alignments string
	var heads []string
	for _, c := range t.Columns {
		alignments, heads = alignments+c.latexAlignment(), append(heads, c.Head.LaTeX())
	}
	fmt.Fprintf(b, "\\begin{tabular}{%s}\n\\toprule\n", alignments)
	t.writeLaTeXGroups(b)
	b.WriteString(strings.Join(heads, " & ") + " \\\\\n\\midrule\n")
	for r, row := range rows {
		if row.RuleAbove && r > 0 {
			b.WriteString("\\midrule\n")
		}
		if row.Highlight {
			b.WriteString("\\rowcolor[gray]{0.9}\n")
		}
		b.WriteString(strings.Join(lists.Map(row.Cells, func(c Cell) string { return c.Text.LaTeX() }), " & ") + " \\\\\n")
	}
	if len(rows) < len(t.Rows) {
		t.writeStrut(b)
	}
	b.WriteString("\\bottomrule\n\\end{tabular}")
}

// writeStrut adds an unseen row of the longest cells, which makes the columns as
// wide in every piece.
func (t *Table) writeStrut(b *strings.Builder) {
	cells := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		length := func(row Row) int { return utf8.RuneCountInString(row.Cells[i].Text.String()) }
		longest := slices.MaxFunc(t.Rows, func(a, b Row) int { return length(a) - length(b) })
		if !c.Wrap {
			cells[i] = `\hphantom{` + longest.Cells[i].Text.LaTeX() + "}"
		}
	}
	b.WriteString(strings.Join(cells, " & ") + " \\\\\n\\noalign{\\vskip-\\normalbaselineskip}\n")
}

func (t *Table) writeLaTeXGroups(b *strings.Builder) {
	var heads []string
	var rules string
	for _, g := range t.groups() {
		heads = append(heads, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, g.count, g.head.LaTeX()))
		if g.head != "" {
			rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, g.first+1, g.first+g.count)
		}
	}
	if heads != nil {
		b.WriteString(strings.Join(heads, " & ") + " \\\\\n" + rules + "\n")
	}
}

func (c Column) latexAlignment() string {
	switch {
	case c.Wrap:
		return `>{\raggedright\arraybackslash}p{0.55\linewidth}`
	case c.Left:
		return "l"
	case c.Muted:
		return `>{\itshape}r`
	}
	return "r"
}
