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

func (u *unpacker) fromWorkbook(archive *zip.Reader) layer {
	members, known := u.workbooks[u.found.Member]
	if !known {
		members = u.readWorkbook(archive)
		u.workbooks[u.found.Member] = members
	}
	sheet := members[u.choose(members)].sheet
	u.found.Sheet = sheet
	return func() io.Reader { return bytes.NewReader(sheet.text) }
}

// proseSheet matches the name of a sheet that describes the others.
var proseSheet = regexp.MustCompile(`(?i)^[\W_\d]*(read[ _-]?me( first)?|notes?|about|info|instructions|description|legend|metadata|licen[cs]e|change ?log)\W*$`)

// readWorkbook returns a member for each sheet.
func (u *unpacker) readWorkbook(archive *zip.Reader) (members []Member) {
	v := u.vet(archive)
	file, err := xlsxreader.NewReaderZip(archive)
	if err != nil {
		fail.On(errWorkbook)
	}
	parts := xlsxreader.XlsxFileCloser{XlsxFile: *file} // only the closer tells which part a sheet is
	room := u.maxUnpacked()                             // taken now, as the library's goroutine goes on to read the source
	for _, name := range file.Sheets {
		sheet := new(Sheet)
		for row := range file.ReadRows(name) { // to the end, which ends the library's goroutine
			if err == nil {
				err = sheet.add(row, room)
			}
		}
		fail.On(err)
		room -= int64(len(sheet.text))
		sheet.finish(v.flawsIn(parts.GetSheetFileForSheetName(name)))
		isEmpty := len(sheet.text) == 0 && len(sheet.Flaws) == 0
		members = append(members, Member{name, sheet.text[:min(len(sheet.text), headSize)], isEmpty || v.veryHidden[name], sheet})
	}
	// A sheet's name counts against it only while another could be the graph.
	if slices.ContainsFunc(members, func(m Member) bool { return !m.isExtra && !proseSheet.MatchString(m.Name) }) {
		for i, m := range members {
			members[i].isExtra = m.isExtra || proseSheet.MatchString(m.Name)
		}
	}
	return members
}
