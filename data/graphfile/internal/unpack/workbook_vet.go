package unpack

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/thedatashed/xlsxreader"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/words"
)

// vet drops the parts that hold no cells, and reads the others before the
// library does. That is light enough to link into every cell, but it takes
// broken XML for the end of a sheet, trusts counts and indexes, loses parts
// of some formatted text, and says nothing of formulas, errors and merged cells.
func (u *unpacker) vet(archive *zip.Reader) *vetter {
	archive.File = slices.DeleteFunc(archive.File, func(f *zip.File) bool { return unusedPart.MatchString(f.Name) })
	v := &vetter{parts: map[*zip.File]*findings{}, veryHidden: map[string]bool{}}
	for _, file := range archive.File {
		v.findings, v.cell = new(findings), cell{}
		v.parts[file] = v.findings
		if v.part(xml.NewDecoder(u.zipMember(file))); v.size > u.maxUnpacked() {
			fail.On(errTooLarge)
		}
	}
	if v.strings > v.size {
		fail.On(errWorkbook)
	}
	return v
}

var unusedPart = regexp.MustCompile(`^(docProps|customXml)/|^xl/(media|drawings|charts|theme|pivotCache|embeddings)/|/comments?\d*\.xml$|\.(bin|vml)$|/$`)

type vetter struct {
	size       int64 // of the XML so far
	strings    int64 // as many as the workbook claims to use
	parts      map[*zip.File]*findings
	veryHidden map[string]bool // the sheets that only a macro can show
	recomputes bool            // the workbook asks for its formulas to be computed when it is opened

	*findings // of the current part
	cell      cell
	inValue   bool
}

// findings are the flaws of one sheet.
type findings struct {
	flaws    []Flaw
	zeros    []Flaw // formulas with the value 0
	computed bool   // some formula has another value
}

// cell is what has been seen of the current one.
type cell struct {
	row, column int
	kind, value string
	hasFormula  bool
	hasValue    bool
	runs        int // of its own text
}

// flawsIn takes formulas for uncomputed if all have the 0 that XlsxWriter stores in place of a value.
func (v *vetter) flawsIn(part *zip.File) []Flaw {
	found := v.parts[part]
	if v.recomputes && !found.computed {
		return slices.Concat(found.flaws, found.zeros)
	}
	return found.flaws
}

func (v *vetter) part(decoder *xml.Decoder) {
	for token, err := decoder.Token(); err != io.EOF; token, err = decoder.Token() {
		if err != nil || !v.accepts(token) {
			fail.On(errWorkbook)
		}
	}
	v.size += decoder.InputOffset()
}

func (v *vetter) accepts(token xml.Token) bool {
	switch token := token.(type) {
	case xml.CharData:
		if v.inValue {
			v.cell.value = string(token)
			return v.cell.kind != "s" || !strings.Contains(v.cell.value, "-") // an index into the strings
		}
	case xml.EndElement:
		if v.inValue = false; token.Name.Local == "c" {
			v.noteCell(v.cell)
		}
	case xml.StartElement:
		v.inValue = token.Name.Local == "v"
		return v.acceptsElement(token)
	}
	return true
}

func (v *vetter) acceptsElement(element xml.StartElement) (ok bool) {
	switch element.Name.Local {
	case "sst":
		count, _ := strconv.ParseInt(attribute(element, "count"), 10, 64)
		v.strings = max(v.strings, count)
		return count >= 0
	case "sheet":
		v.veryHidden[attribute(element, "name")] = attribute(element, "state") == "veryHidden"
	case "calcPr":
		v.recomputes = attribute(element, "fullCalcOnLoad") == "1"
	case "row":
		const maxRows = 1 << 20
		index, _ := strconv.Atoi(attribute(element, "r"))
		return index <= maxRows
	case "c":
		v.cell = cell{kind: attribute(element, "t")}
		v.cell.row, v.cell.column, ok = parseReference(attribute(element, "r"))
		return ok
	case "f":
		v.cell.hasFormula = true
	case "v":
		v.cell.hasValue = true
	case "t":
		v.cell.runs++
		return v.cell.kind != "inlineStr" || v.cell.runs == 1
	case "mergeCell":
		v.noteMerge(attribute(element, "ref"))
	case "rPh": // a pronunciation, which would replace the text
		return false
	}
	return true
}

func (f *findings) noteCell(c cell) {
	isEmptyText := c.kind == "str" && c.hasValue
	switch flaw := (Flaw{Row: c.row, Column: c.column, Kind: Uncomputed, detail: c.value}); {
	case c.kind == "e":
		flaw.Kind = Failed
		f.flaws = append(f.flaws, flaw)
	case !c.hasFormula:
	case c.value == "" && !isEmptyText && c.runs == 0:
		f.flaws = append(f.flaws, flaw)
	case c.value == "0":
		f.zeros = append(f.zeros, flaw)
	default:
		f.computed = true
	}
}

// noteMerge notes the cells below and beside the first of a range such as A2:A4.
func (f *findings) noteMerge(cells string) {
	first, last, _ := strings.Cut(cells, ":")
	top, left, ok := parseReference(first)
	bottom, right, _ := parseReference(last)
	if ok && bottom > top {
		f.flaws = append(f.flaws, Flaw{Row: top + 1, Column: left, Kind: Merged, detail: first, moreRows: bottom - top - 1, moreColumns: right - left})
	}
	if ok && right > left {
		f.flaws = append(f.flaws, Flaw{Row: top, Column: left + 1, Kind: Merged, detail: first, moreColumns: right - left - 1})
	}
}

var cellReference = regexp.MustCompile(`^[A-Z]{1,3}[1-9]\d{0,6}$`)

func parseReference(name string) (row, column int, ok bool) {
	if !cellReference.MatchString(name) {
		return 0, 0, false
	}
	letters := strings.TrimRight(name, "0123456789")
	row, _ = words.Natural(name[len(letters):])
	return row, xlsxreader.Cell{Column: letters}.ColumnIndex(), true
}

func attribute(element xml.StartElement, name string) string {
	value := ""
	for _, a := range element.Attr {
		if a.Name.Local == name {
			value = a.Value
		}
	}
	return value
}
