package tabular

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
)

// konectBanner matches the comments that start a KONECT file: its kind, and
// perhaps its number of edges and of nodes on either side: `% bip unweighted / % 2 2 1 / 1 1 / 2 1`.
var konectBanner = regexp.MustCompile(`(?i)^(?:.*\n){0,9}?% ?(sym|asym|bip)\b.*\n(?:% *(\d{1,18})(?:[ \t]+(\d{1,18})[ \t]+(\d{1,18}))?[ \t]*\n)?`)

// konect is what those comments say.
type konect struct {
	bipartite   bool
	stated      bool
	counts      Counts
	sides       [2]int // how many nodes each declares
	left, right []byte // the labels of the current edge
}

func konectOf(sample []byte) (k konect) {
	banner := konectBanner.FindSubmatch(sample)
	if banner == nil {
		return k
	}
	k.bipartite = words.Is(banner[1], "bip")
	k.counts.Line = strings.Count(string(banner[0]), "\n")
	k.counts.Edges, k.stated = words.Natural(banner[2])
	k.sides[0], _ = words.Natural(banner[3])
	k.sides[1], _ = words.Natural(banner[4])
	if k.counts.Nodes = max(k.sides[0], k.sides[1]); banner[3] == nil {
		k.counts.Nodes = Unstated
	}
	return k
}

// sided tells the two sides apart, as each numbers its nodes from 1.
func (k *konect) sided(source, target []byte) (left, right []byte) {
	k.left = append(append(k.left[:0], 'L'), source...)
	k.right = append(append(k.right[:0], 'R'), target...)
	return k.left, k.right
}

// orderSides adds the declared nodes, and puts the left side first.
func (k *konect) orderSides(in *input.File, d *raw.Graph) {
	in.CheckOrder(k.sides[0] + k.sides[1])
	ids := slices.Clone(d.IDs())
	for side, prefix := range []string{"L", "R"} {
		for v := range k.sides[side] {
			ids = append(ids, prefix+strconv.Itoa(v+1))
		}
	}
	slices.SortFunc(ids, func(a, b string) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	})
	d.Rekey(d.IDs(), ids...)
	in.Notef(0, "both sides of a bipartite graph count from 1, so the nodes are L1, L2, … and R1, R2, …")
}
