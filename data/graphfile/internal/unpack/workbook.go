package unpack

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/thedatashed/xlsxreader"

	"mislab/data/graphfile/internal/fail"
)

// The library's own errors speak of its internals.
var errWorkbook = errors.New("the workbook is damaged, or of a kind that is not read: save the sheet as CSV")

// workbook has a member for each sheet.
type workbook struct {
	members []Member
	sheets  []*Sheet
}

func (u *unpacker) fromWorkbook(archive *zip.Reader) layer {
	book, known := u.workbooks[u.found.Member]
	if !known {
		book = u.readWorkbook(archive)
		u.workbooks[u.found.Member] = book
	}
	sheet := book.sheets[u.choose(book.members)]
	u.found.Sheet = sheet
	return func() io.Reader { return bytes.NewReader(sheet.text) }
}

// proseSheet matches the name of a sheet that describes the others.
var proseSheet = regexp.MustCompile(`(?i)^[\W_\d]*(read[ _-]?me( first)?|notes?|about|info|instructions|description|legend|metadata|licen[cs]e|change ?log)\W*$`)

func (u *unpacker) readWorkbook(archive *zip.Reader) (book workbook) {
	v := u.vet(archive)
	file, err := xlsxreader.NewReaderZip(archive)
	if err != nil {
		fail.On(errWorkbook)
	}
	parts, size := xlsxreader.XlsxFileCloser{XlsxFile: *file}, 0 // only the closer tells which part a sheet is
	fits := func(more int) bool { return u.allows(int64(size + more)) }
	for _, name := range file.Sheets {
		sheet := new(Sheet)
		for row := range file.ReadRows(name) { // to the end, which ends the library's goroutine
			if err == nil {
				err = sheet.add(row, fits)
			}
		}
		fail.On(err)
		size += len(sheet.text)
		sheet.finish(v.flawsIn(parts.GetSheetFileForSheetName(name)))
		isEmpty := len(sheet.text) == 0 && len(sheet.Flaws) == 0
		book.sheets = append(book.sheets, sheet)
		book.members = append(book.members, Member{name, sheet.text[:min(len(sheet.text), headSize)], isEmpty || v.veryHidden[name]})
	}
	// A sheet's name counts against it only while another could be the graph.
	if slices.ContainsFunc(book.members, func(m Member) bool { return !m.isExtra && !proseSheet.MatchString(m.Name) }) {
		for i, m := range book.members {
			book.members[i].isExtra = m.isExtra || proseSheet.MatchString(m.Name)
		}
	}
	return book
}
