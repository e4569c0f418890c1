package counted

import (
	"bytes"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/raw"
	"mislab/data/graphfile/internal/words"
)

type matrixReader struct {
	*input.File
	raw              *raw.Graph
	dense            bool   // an array: every entry, column by column
	values           int    // numbers in an entry: 0 for a pattern, 2 if complex
	symmetry         string // if not general, only the lower triangle is listed
	sizeLine         int
	declared, listed int
	row, column      int // of an array's next entry
	zeros            int
}

// ReadMatrixMarket reads an adjacency matrix in NIST's Matrix Market format.
func ReadMatrixMarket(in *input.File) {
	r := matrixReader{File: in, symmetry: "general"}
	for in.Scan() {
		switch fields := in.Fields(in.Current); {
		case len(fields) == 0:
		case r.sizeLine == 0 && len(fields) > 1 && words.Is(bytes.TrimLeft(fields[0], "%"), "MatrixMarket"):
			r.sizeLine = in.Line
			r.readBanner(strings.Fields(strings.ToLower(string(in.Current)))[1:])
		case words.IsComment(fields[0]):
		case r.raw == nil:
			r.readSize(fields)
		case r.dense:
			r.readArrayEntry(fields)
		default:
			r.readEntry(fields)
		}
	}
	if r.raw == nil {
		in.FailAt(0, `no line "ROWS COLUMNS ENTRIES": the file is truncated`)
	}
	in.CheckCount(r.sizeLine, r.declared, r.listed, "matrix element", "")
	if r.zeros > 0 {
		in.Notef(0, "made no edge for %s with the value 0", words.Plural(r.zeros, "matrix element"))
	}
	r.raw.Finish()
}

func (r *matrixReader) readBanner(banner []string) {
	values := map[string]int{"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
	ok := len(banner) == 4 && banner[0] == "matrix"
	if ok {
		r.dense, r.symmetry = banner[1] == "array", banner[3]
		r.values, ok = values[banner[2]]
		ok = ok && (banner[1] == "coordinate" || r.dense && r.values > 0) &&
			slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, r.symmetry)
	}
	if !ok {
		r.Failf(`%s is not a banner like "%%%%MatrixMarket matrix coordinate pattern symmetric"`, words.Quote(r.Current))
	}
}

func (r *matrixReader) readSize(fields [][]byte) {
	if r.dense && len(fields) == 2 {
		fields = append(fields, []byte("0"))
	}
	if len(fields) != 3 {
		r.Failf(`%s is not the line "ROWS COLUMNS ENTRIES"; a comment starts with %%`, words.Quote(r.Current))
	}
	n, entries := r.Sizes(fields[0], fields[2])
	if columns, _ := words.Natural(fields[1]); columns != n {
		r.Failf("%d rows but %s columns: an adjacency matrix is square", n, words.Quote(fields[1]))
	}
	r.raw, r.sizeLine, r.declared = raw.Numbered(r.File, n), r.Line, entries
	if r.dense {
		r.row = r.firstRow()
		if r.declared = n * n; r.symmetry != "general" {
			r.declared = n*(n+1)/2 - r.row*n
		}
	}
}

// firstRow returns where the current column of an array starts.
func (r *matrixReader) firstRow() int {
	switch r.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return r.column + 1
	}
	return r.column
}

func (r *matrixReader) readEntry(fields [][]byte) {
	if len(fields) < 2+r.values {
		r.Failf("%s is not an entry of %d numbers: the file is truncated, or the banner wrong", words.Quote(r.Current), 2+r.values)
	}
	r.listed++
	if r.isZero(fields[2 : 2+r.values]) {
		if r.zeros++; r.Unended { // "0" may be the start of "0.5"
			r.FailUnended()
		}
		return
	}
	if r.symmetry == "general" {
		r.Directions++
	}
	addEdge(r.File, r.raw, fields)
}

func (r *matrixReader) readArrayEntry(fields [][]byte) {
	if len(fields) != r.values {
		r.Failf("%s is not an entry of %s", words.Quote(r.Current), words.Plural(r.values, "number"))
	}
	if r.listed++; r.listed > r.declared {
		r.Failf("more entries than the %d of the matrix", r.declared)
	}
	if !r.isZero(fields) {
		if r.Weights++; r.symmetry == "general" {
			r.Directions++
		}
		r.raw.AddEdge(r.row, r.column)
	}
	if r.row++; r.row == r.raw.Order {
		r.column++
		r.row = r.firstRow()
	}
}

func (r *matrixReader) isZero(values [][]byte) bool {
	zero := len(values) > 0
	for _, value := range values {
		zero = matrixValue(r.File, value) == 0 && zero
	}
	return zero
}
