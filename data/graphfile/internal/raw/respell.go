package raw

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"mislab/data/graphfile/internal/words"
)

// Rekey gives node v the id ids[v]. Nodes with one id become one. The nodes
// in first come before the others, and are added if need be.
func (d *Graph) Rekey(ids []string, first ...string) {
	edges, moved := d.Edges, make([]int, len(ids))
	d.ids, d.Order, d.Edges = new(idTable), 0, edges[:0]
	for _, id := range first {
		d.Node([]byte(id))
	}
	for v, id := range ids {
		moved[v] = d.Node([]byte(id))
	}
	for _, e := range edges {
		d.AddEdge(moved[e[0]], moved[e[1]])
	}
}

// AddUnnamed fills the graph up to n nodes. Numbers run from 0 or from 1, as
// the ids show, and otherwise from first.
func (d *Graph) AddUnnamed(n, first int) {
	d.in.CheckOrder(n)
	lowest, highest, numbered := words.Span(d.ids.list)
	spell := strconv.Itoa
	switch {
	case d.Order == 0:
	case !numbered:
		first, spell = d.Order+1, MadeUpID
	case highest > n || highest == n && lowest == 0: // not a range of n, so go on from the last
		first = highest + 1
	case lowest == 0:
		first = 0
	case highest == n:
		first = 1
	}
	for next := first; d.Order < n; next++ {
		d.Node([]byte(spell(next)))
	}
}

// RespellNumbers makes one node of 12 and 12.0, if every label is a whole
// number: pandas and NumPy write some columns so.
func (d *Graph) RespellNumbers() {
	if d.ids.onlySmallIntegers() {
		return
	}
	ids, example := slices.Clone(d.ids.list), ""
	for v, id := range ids {
		plain, ok := words.Whole(norm.NFKC.String(id))
		if !ok {
			return
		}
		if strings.Trim(id, "+-0123456789") != "" { // 007 may not be 7
			if ids[v] = plain; example == "" {
				example = words.Quote(id) + " as " + plain
			}
		}
	}
	if example != "" {
		d.in.Notef(0, "read the labels as whole numbers, such as %s", example)
		d.Rekey(ids)
	}
}

// NoteDoubtfulLabels points out nodes that a slip of typing may have made.
func (d *Graph) NoteDoubtfulLabels() {
	if d.ids.onlySmallIntegers() {
		return
	}
	spellings := map[string]string{} // of the ids that are not in their plainest form
	var names []string
	noted, grouped := false, false
	for _, id := range d.ids.list {
		if !grouped && words.Grouped.MatchString(id) {
			d.in.Notef(0, "%s may have a thousands separator; it is kept as a label, but may be out of order", words.Quote(id))
			grouped = true
		}
		key, _ := words.Whole(strings.ToLower(norm.NFKC.String(id)))
		if !words.IsDecimal(key) {
			names = append(names, id)
		}
		if key == id || noted {
			continue
		}
		other, found := spellings[key]
		if noted = found || d.ids.has(key); noted {
			d.in.Notef(0, "%s and %s are spelled differently, so they are two nodes", words.Quote(id), words.Quote(cmp.Or(other, key)))
		}
		spellings[key] = id
	}
	if len(names) > 0 && len(names) <= 2 && d.Order > 2*len(names) {
		d.in.Notef(0, "%s is a node, though most labels are numbers", words.Quote(names[0]))
	}
}
