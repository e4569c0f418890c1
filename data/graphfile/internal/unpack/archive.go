package unpack

import (
	"archive/tar"
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/fail"
	"mislab/internal/lists"
)

func isTar(head []byte) bool {
	const magicAt = 257
	if len(head) < headSize {
		return false
	}
	magic := string(head[magicAt : magicAt+8])
	return magic == "ustar\x0000" || magic == "ustar  \x00"
}

func (u *unpacker) fromTar(outer layer) layer {
	var members []Member
	r := outer()
	archive := tar.NewReader(r)
	for name, found := nextFile(archive); found; name, found = nextFile(archive) {
		members = append(members, newMember(name, archive))
	}
	_, err := io.Copy(io.Discard, r) // a compressed archive has its checksum after the last member
	fail.On(err)
	chosen := u.choose(members)
	return func() io.Reader {
		archive := tar.NewReader(outer())
		for range chosen + 1 {
			nextFile(archive)
		}
		return &limited{Reader: archive, source: u.Source, kind: "tar"}
	}
}

// nextFile passes over folders and links.
func nextFile(archive *tar.Reader) (name string, found bool) {
	for {
		header, err := archive.Next()
		if err == io.EOF {
			return "", false
		}
		if checkIntact("tar", err); header.Typeflag == tar.TypeReg {
			return header.Name, true
		}
	}
}

func (u *unpacker) fromZip(outer layer) layer {
	whole := randomAccess(outer())
	archive, err := zip.NewReader(whole, whole.Size())
	checkIntact("zip", err)
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	switch {
	case has("xl/workbook.xml"):
		return u.fromWorkbook(archive)
	case has("[Content_Types].xml"), has("mimetype") && has("content.xml"):
		fail.On(errors.New("an office document that is not an xlsx workbook: save the sheet as xlsx or CSV"))
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool { return !f.Mode().IsRegular() })
	chosen := u.choose(lists.Map(files, func(file *zip.File) Member {
		m := newMember(file.Name, strings.NewReader(""))
		_ = fail.Try(func() { m = newMember(file.Name, u.zipMember(file)) }) // a failure matters only in the one chosen
		return m
	}))
	return func() io.Reader { return u.zipMember(files[chosen]) }
}

func (u *unpacker) zipMember(file *zip.File) io.Reader {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		fail.On(fmt.Errorf("the member %q has a password: unpack it first", file.Name))
	}
	r, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		fail.On(fmt.Errorf("the member %q is compressed in an unusual way: unpack it first", file.Name))
	}
	checkIntact("zip", err)
	return &limited{Reader: r, source: u.Source, kind: "zip"}
}
