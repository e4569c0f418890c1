package charts

import (
	"math"
	"testing"

	"mislab/charts/internal/figure"
	"mislab/misplug"
	"mislab/misplug/family"
)

func TestDataSumIsOfTheDataAlone(t *testing.T) {
	describe := func(f Figure) *figure.Figure { return misplug.Must(f.arrange(Option{}, onScreen)).Figure }
	line := func(y float64) Figure { return Lines(Series{Name: "a", X: []float64{1, 2}, Y: []float64{1, y}}) }
	plain := dataSum(describe(line(3)))
	for name, f := range map[string]Figure{"a last bit": line(math.Nextafter(3, 0)), "gray": line(3).Style(Style{Grayscale: true})} {
		if dataSum(describe(f)) != plain {
			t.Errorf("%s changed the checksum", name)
		}
	}
	for name, f := range map[string]Figure{"a value": line(3.000001), "a title": line(3).Title("T")} {
		if dataSum(describe(f)) == plain {
			t.Errorf("%s did not change the checksum", name)
		}
	}

	tree := func(seed uint64) *figure.Figure { return describe(Graph(misplug.Must(family.Tree.Generate(9, seed)))) }
	moved := tree(1)
	moved.Panels[0].Network.Nodes[0].X += 0.1
	if dataSum(moved) != dataSum(tree(1)) || dataSum(tree(2)) == dataSum(tree(1)) {
		t.Error("want a drawing's checksum to depend on its edges, and not on its layout")
	}
}
