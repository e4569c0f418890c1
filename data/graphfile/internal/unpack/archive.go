package unpack

import (
	"archive/tar"
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"slices"
)

func isTar(head []byte) bool {
	const magicAt = 257
	if len(head) < headSize {
		return false
	}
	magic := string(head[magicAt : magicAt+8])
	return magic == "ustar\x0000" || magic == "ustar  \x00"
}

func (u *unpacker) fromTar(outer layer) (layer, error) {
	r, err := outer()
	if err != nil {
		return nil, err
	}
	var members []Member
	archive := tar.NewReader(r)
	for {
		header, err := nextFile(archive)
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, damaged("tar", err)
		}
		members = append(members, newMember(header.Name, archive))
	}
	// A compressed archive has its checksum after the last member.
	if _, err := io.Copy(io.Discard, r); err != nil {
		return nil, err
	}
	chosen, err := u.choose(members)
	return func() (io.Reader, error) { return u.tarMember(outer, chosen) }, err
}

func (u *unpacker) tarMember(outer layer, index int) (io.Reader, error) {
	r, err := outer()
	if err != nil {
		return nil, err
	}
	archive := tar.NewReader(r)
	for range index + 1 {
		if _, err := nextFile(archive); err != nil {
			return nil, damaged("tar", err)
		}
	}
	return u.limited(archive, "tar"), nil
}

// nextFile passes over folders and links.
func nextFile(archive *tar.Reader) (*tar.Header, error) {
	for {
		header, err := archive.Next()
		if err != nil || header.Typeflag == tar.TypeReg {
			return header, err
		}
	}
}

func (u *unpacker) fromZip(outer layer) (layer, error) {
	whole, err := randomAccess(outer)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return nil, damaged("zip", err)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	switch {
	case has("xl/workbook.xml"):
		return u.fromWorkbook(archive)
	case has("[Content_Types].xml"), has("mimetype") && has("content.xml"):
		return nil, errors.New("an office document that is not an xlsx workbook: save the sheet as xlsx or CSV")
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool { return !f.Mode().IsRegular() })
	members := make([]Member, len(files))
	for i, file := range files {
		members[i] = Member{Name: file.Name}
		if r, err := u.zipMember(file); err == nil { // a failure matters only in the one chosen
			members[i] = newMember(file.Name, r)
		}
	}
	chosen, err := u.choose(members)
	return func() (io.Reader, error) { return u.zipMember(files[chosen]) }, err
}

func (u *unpacker) zipMember(file *zip.File) (io.Reader, error) {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return nil, fmt.Errorf("the member %q has a password: unpack it first", file.Name)
	}
	r, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, fmt.Errorf("the member %q is compressed in an unusual way: unpack it first", file.Name)
	}
	if err != nil {
		return nil, damaged("zip", err)
	}
	return u.limited(r, "zip"), nil
}
