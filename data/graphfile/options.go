package graphfile

import (
	"context"
	"fmt"
	"os"
	"slices"

	"mislab/data/graphfile/internal/input"
)

// Option changes how a file is read or written.
type Option func(*settings)

type settings struct {
	file   input.Settings // not embedded, as an Option would then export its fields
	set    []int
	marked bool
	warn   func(message string)
}

// String stays only because a release promoted it into the API.
func (s *settings) String() string { return s.file.String() }

func newSettings(opts []Option) settings {
	s := settings{file: input.Settings{Context: context.Background()}, warn: func(message string) { fmt.Fprintln(os.Stderr, "warning:", message) }}
	for _, opt := range opts {
		opt(&s)
	}
	return s
}

// As sets the format, whatever the file's name and content suggest.
func As(format Format) Option { return func(s *settings) { s.file.Format = string(format) } }

// Radius reads the file as 2-D or 3-D coordinates, a node to a row, and joins
// the nodes that are at most r apart.
func Radius(r float64) Option { return func(s *settings) { s.file.Radius = &r } }

// Header says whether a table starts with a row of column names, or with the
// counts of nodes and edges, which is otherwise detected.
func Header(present bool) Option { return func(s *settings) { s.file.Headed = &present } }

// Columns says what the columns hold, from the left: "source" and "target" in
// an edge list; "x", "y" and, if present, "z" and "id" in a table of
// coordinates. A column with any other name is ignored. In an adjacency list
// the neighbors start at "target", and with no "source" rows are numbered.
func Columns(names ...string) Option {
	names = slices.Clone(names)
	return func(s *settings) { s.file.Columns = names }
}

// Member chooses a file in an archive, or a sheet in a workbook. It is needed
// only where several could hold the graph. Given twice, it names a table of nodes
// and a table of edges, in either order.
func Member(name string) Option {
	return func(s *settings) {
		if name != "" && !slices.Contains(s.file.Members, name) {
			s.file.Members = append(s.file.Members, name)
		}
	}
}

// Context has reading or writing return ctx's error within half a second of its
// end. A call to the reader or writer that is under way then may finish afterwards.
func Context(ctx context.Context) Option { return func(s *settings) { s.file.Context = ctx } }

// Encoding names the file's character encoding, such as "windows-1250" or
// "shift_jis". UTF-8 and UTF-16 need no naming.
func Encoding(name string) Option { return func(s *settings) { s.file.Encoding = name } }

// Weights gives each node the weight in its attribute with this name, in any letter
// case. GraphML, GEXF, GML, JSON and DOT have such attributes, and a table of nodes
// or coordinates has columns. In DIMACS and METIS any name picks the format's own
// node weights. It is an error if a node has none.
func Weights(attribute string) Option { return func(s *settings) { s.file.WeightName = attribute } }

// Mark has [Save] and [Write] mark the nodes of set.
func Mark(set []int) Option { return func(s *settings) { s.set, s.marked = set, true } }

// OnWarning hands each warning to f instead of printing it on standard error.
// A nil f discards them.
func OnWarning(f func(message string)) Option {
	if f == nil {
		f = func(string) {}
	}
	return func(s *settings) { s.warn = f }
}
