package charts

import (
	"fmt"
	"slices"
	"strconv"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/table"
	"mislab/internal/figuresum"
)

// dataSum returns the checksum by which reproduce compares a figure: that of its title
// and its data. Numbers count to nine digits, as processors differ in the last few, and
// the positions of a graph's nodes do not count, as a layout magnifies such differences.
func dataSum(d *figure.Figure) string {
	data, text := d.Data(), fmt.Appendf(nil, "%q", d.Summary)
	node := slices.IndexFunc(data.Columns, func(c table.Column) bool { return c.Key == "node" })
	for _, row := range data.Rows {
		isNode := node >= 0 && row.Cells[node].Data != ""
		for i, cell := range row.Cells {
			if key := data.Columns[i].Key; isNode && (key == "x" || key == "y") {
				continue
			}
			if x, err := strconv.ParseFloat(cell.Data, 64); err == nil {
				text = append(strconv.AppendFloat(text, x, 'g', 9, 64), ',')
			} else {
				text = strconv.AppendQuote(text, cell.Data)
			}
		}
	}
	return figuresum.Of(text)
}
