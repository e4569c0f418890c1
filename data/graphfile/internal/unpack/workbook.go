package unpack

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/thedatashed/xlsxreader"
)

// The library's own errors speak of its internals.
var errWorkbook = errors.New("the workbook is damaged, or of a kind that is not read: save the sheet as CSV")

// workbook has a member for each sheet.
type workbook struct {
	members []Member
	sheets  []*Sheet
}

func (u *unpacker) fromWorkbook(archive *zip.Reader) (_ layer, err error) {
	book, known := u.workbooks[u.found.Member]
	if !known {
		if book, err = u.readWorkbook(archive); err != nil {
			return nil, err
		}
		u.workbooks[u.found.Member] = book
	}
	chosen, err := u.choose(book.members)
	if err != nil {
		return nil, err
	}
	u.found.Sheet = book.sheets[chosen]
	return func() (io.Reader, error) { return bytes.NewReader(book.sheets[chosen].text), nil }, nil
}

// proseSheet matches the name of a sheet that describes the others.
var proseSheet = regexp.MustCompile(`(?i)^[\W_\d]*(read[ _-]?me( first)?|notes?|about|info|instructions|description|legend|metadata|licen[cs]e|change ?log)\W*$`)

func (u *unpacker) readWorkbook(archive *zip.Reader) (book workbook, err error) {
	v, err := u.vet(archive)
	if err != nil {
		return book, err
	}
	file, err := xlsxreader.NewReaderZip(archive)
	if err != nil {
		return book, errWorkbook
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
		if err != nil {
			return book, err
		}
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
	return book, nil
}
