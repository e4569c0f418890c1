package table

import (
	"bytes"
	"fmt"

	"mislab/charts/internal/label"
)

// Algorithmic returns a table of pseudocode for LaTeX's environment of that name. Its
// columns are a rule's name, a keyword and a text. With a title it is a float, which
// has the key as its label.
func (t *Table) Algorithmic(key string) []byte {
	b := bytes.NewBufferString("% Needs \\usepackage{algorithm,algpseudocode}\n")
	if t.Title != "" {
		fmt.Fprintf(b, "\\begin{algorithm}\n\\caption{%s}\n\\label{%s}\n", t.Title.LaTeX(), key)
	}
	b.WriteString(`\begin{algorithmic}
\providecommand{\State}{\STATE}% for the older package, algorithmic
\raggedright\setlength{\leftskip}{3em}% with each \hspace below, this indents the rest of a long line
`)
	for _, row := range t.Rows {
		name, keyword, text := row.Cells[0].Text, row.Cells[1].Text, row.Cells[2].Text.LaTeX()
		switch {
		case name != "":
			fmt.Fprintf(b, "\\State\\hspace*{-3em}\\textbf{%s} %s\n", label.Join(" ", name+":", keyword).LaTeX(), text)
		case keyword != "":
			fmt.Fprintf(b, "\\State\\hspace*{-2em}\\textbf{%s} %s\n", keyword.LaTeX(), text)
		default:
			fmt.Fprintf(b, "\\State\\hspace*{-3em}$\\triangleright$ %s\n", text)
		}
	}
	b.WriteString("\\end{algorithmic}\n")
	if t.Note != "" {
		fmt.Fprintf(b, "{\\footnotesize\\noindent %s\\par}\n", t.Note.LaTeX())
	}
	if t.Title != "" {
		b.WriteString("\\end{algorithm}\n")
	}
	return b.Bytes()
}
