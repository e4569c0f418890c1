package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// Markdown returns the table in GitHub's dialect, with highlighted rows in bold.
func (t *Table) Markdown() []byte {
	t = t.shown()
	var b strings.Builder
	if t.Title != "" {
		b.WriteString(bold(t.Title.Markdown()) + "\n\n")
	}
	var heads, alignments []string
	for _, c := range t.Columns {
		alignment := "--:"
		if c.Left {
			alignment = ":--"
		}
		heads, alignments = append(heads, label.Join(": ", c.Group, c.Head).Markdown()), append(alignments, alignment)
	}
	line := func(cells []string) { b.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	line(heads)
	line(alignments)
	for _, row := range t.Rows {
		cells := make([]string, len(row.Cells))
		for i, cell := range row.Cells {
			if cells[i] = cell.Text.Markdown(); row.Highlight {
				cells[i] = bold(cells[i])
			}
		}
		line(cells)
	}
	if t.Note != "" {
		b.WriteString("\n" + t.Note.Markdown() + "\n")
	}
	return []byte(b.String())
}

func bold(s string) string {
	if s = strings.TrimSpace(s); s == "" {
		return ""
	}
	return "**" + s + "**"
}

// String returns the table as aligned plain text.
func (t *Table) String() string {
	t = t.shown()
	grid := make([][]string, 2+len(t.Rows))
	for i, c := range t.Columns {
		column := []label.Text{"", c.Head}
		if i == 0 || c.Group != t.Columns[i-1].Group {
			column[0] = c.Group
		}
		for _, row := range t.Rows {
			column = append(column, row.Cells[i].Text)
		}
		for r, cell := range aligned(column, c.Left) {
			grid[r] = append(grid[r], cell)
		}
	}
	lines := []label.Text{t.Title}
	for _, cells := range grid {
		lines = append(lines, label.Text(strings.TrimRight(strings.Join(cells, "  "), " ")))
	}
	return label.Join("\n", append(lines, t.Note)...).String()
}

// aligned pads texts to one width.
func aligned(texts []label.Text, left bool) []string {
	cells := lists.Map(texts, label.Text.String)
	width := slices.Max(lists.Map(cells, utf8.RuneCountInString))
	if left {
		width = -width
	}
	return lists.Map(cells, func(cell string) string { return fmt.Sprintf("%*s", width, cell) })
}
