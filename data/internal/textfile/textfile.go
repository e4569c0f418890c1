// Package textfile reads text however it was saved, and hands it on as UTF-8
// with \n line ends.
package textfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sniffSize is how many bytes decide the encoding.
const sniffSize = 512

// Reader decodes a stream. The encoding is the first of: the one that a
// byte-order mark shows, the one that the caller names, UTF-16 if the zero
// bytes show it, the one that an XML declaration names, and UTF-8. Bytes that
// are not valid UTF-8 are read as Windows-1252, which [Reader.Guessed] reports.
// Input that is not text gives an error.
type Reader struct {
	source io.Reader
	named  encoding.Encoding
	index  Index    // nil if no encoding is known by name
	text   *cleaner // made by the first Read
}

// An Index finds encodings by name, as htmlindex.Get does. The caller brings it, so
// that a cell that only loads a study links no tables of Asian encodings.
type Index func(name string) (encoding.Encoding, error)

// NewReader returns a reader that detects a Unicode encoding of r.
func NewReader(r io.Reader) *Reader { return &Reader{source: r} }

// NewReaderAs returns a reader for a named encoding, such as "windows-1250" or
// "shift_jis". With no name it detects the encoding.
func NewReaderAs(r io.Reader, name string, index Index) (*Reader, error) {
	if name == "" {
		return &Reader{source: r, index: index}, nil
	}
	named, err := index(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q: use a name such as utf-8, utf-16le, windows-1250, macintosh or shift_jis", name)
	}
	if named == unicode.UTF8 {
		named = encoding.Nop // its decoder would turn all bad bytes into one character
	}
	return &Reader{source: r, named: named}, nil
}

// Guessed reports whether any byte so far was taken for Windows-1252. Such
// text may have the wrong accents, so users should be told.
func (r *Reader) Guessed() bool { return r.text != nil && r.text.guessed }

func (r *Reader) Read(p []byte) (int, error) {
	if r.text == nil {
		r.text = r.open()
	}
	return r.text.Read(p)
}

func (r *Reader) open() *cleaner {
	head, err := io.ReadAll(io.LimitReader(r.source, sniffSize))
	if err != nil {
		return &cleaner{err: err}
	}
	for _, kind := range notText {
		if bytes.HasPrefix(head, []byte(kind.magic)) {
			return &cleaner{err: fmt.Errorf("not text but %s", kind.advice)}
		}
	}
	var whole io.Reader = bytes.NewReader(head)
	if len(head) == sniffSize { // a terminal would wait for a second end of input
		whole = io.MultiReader(whole, r.source)
	}
	if found := r.encodingOf(head); found != encoding.Nop {
		whole = found.NewDecoder().Reader(whole)
	}
	return &cleaner{source: bufio.NewReaderSize(whole, chunkSize)}
}

var notText = []struct{ magic, advice string }{
	{"PK\x03\x04", "a zip archive or a workbook: unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook: save the sheet as CSV"},
	{"\x1f\x8b", "gzip data: unpack it first"},
	{"\xfd7zXZ", "xz data: unpack it first"},
	{"\x28\xb5\x2f\xfd", "zstd data: unpack it first"},
	{"7z\xbc\xaf", "a 7z archive: unpack it first"},
	{"Rar!\x1a", "a RAR archive: unpack it first"},
	{"\x93NUMPY", "a NumPy array: save it with numpy.savetxt"},
	{"\x80\x04\x95", "a Python pickle: save it as text"},
	{"\x80\x05\x95", "a Python pickle: save it as text"},
	{"MATLAB 5.0 MAT", "a MATLAB file: save it with writematrix"},
	{"MATLAB 7.3 MAT", "a MATLAB file: save it with writematrix"},
	{"RDX3\nX\n", "R data: save it with write.csv"},
	{"X\n\x00\x00\x00", "R data: save it with write.csv"},
	{"PAR1\x15", "a Parquet table: save it as CSV"},
	{"%PDF-", "a PDF document"},
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	byteOrderMarks = []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xef\xbb\xbf", encoding.Nop},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
	}

	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)
)

// encodingOf returns encoding.Nop for UTF-8.
func (r *Reader) encodingOf(head []byte) encoding.Encoding {
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(bom.mark)) {
			return bom.encoding
		}
	}
	if r.named != nil {
		return r.named
	}
	var zeros [2]int // at even and at odd offsets
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch few := max(1, len(head)/32); {
	case zeros[1] > few && zeros[1] > 4*zeros[0]:
		return utf16LE
	case zeros[0] > few && zeros[0] > 4*zeros[1]:
		return utf16BE
	}
	// A declaration that is legible as ASCII is not in UTF-16, whatever it says.
	if match := xmlDeclaration.FindSubmatch(head); match != nil && r.index != nil {
		name := strings.ToLower(string(match[1]))
		if declared, err := r.index(name); err == nil && !strings.HasPrefix(name, "utf") {
			return declared
		}
	}
	return encoding.Nop
}
