package textfile_test

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"mislab/data/internal/textfile"
)

func TestDecoding(t *testing.T) {
	long := strings.Repeat("é€\r\n", 50_000) // puts every kind of byte at a chunk's end
	for _, c := range []struct {
		name, encoding, text, want string
		guessed                    bool
	}{
		{name: "empty"},
		{name: "line ends", text: "a\r\nb\rc\n\r\n\r\rd\x1a", want: "a\nb\nc\n\n\n\nd"},
		{name: "marks", text: "\ufeffa\n\ufeffb", want: "a\nb"},
		{name: "long", text: long, want: strings.ReplaceAll(long, "\r", "")},
		{name: "UTF-16LE", text: "\xff\xfe\xe9\x00\r\x00\n\x00", want: "é\n"},
		{name: "UTF-16BE", text: "\xfe\xff\x00\xe9", want: "é"},
		{name: "UTF-16LE unmarked", text: "a\x00\xe9\x00", want: "aé"},
		{name: "UTF-16BE unmarked", text: "\x00a\x00\xe9", want: "aé"},
		{name: "UTF-32", text: "\xff\xfe\x00\x00a\x00\x00\x00", want: "a"},
		{name: "legacy", text: "\x80 \x81 caf\xe9", want: "€ \u0081 café", guessed: true},
		{name: "named", encoding: "Shift_JIS", text: "\x95\x5c", want: "表"},
		{name: "mark beats name", encoding: "latin1", text: "\ufeffé", want: "é"},
		{name: "declared", text: "<?xml encoding='koi8-r'?>\xc1", want: "<?xml encoding='koi8-r'?>а"},
		{name: "declared wrongly", text: "<?xml encoding='UTF-16'?>é", want: "<?xml encoding='UTF-16'?>é"},
	} {
		for _, source := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
			r, err := textfile.NewReaderAs(source, c.encoding, htmlindex.Get)
			if err != nil {
				t.Fatal(err)
			}
			if got, err := io.ReadAll(r); err != nil || string(got) != c.want || r.Guessed() != c.guessed {
				t.Errorf("%s: got %.40q, guessed %t and error %v, want %.40q", c.name, got, r.Guessed(), err, c.want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{"a,b\x00c\n": "zero byte", "PK\x03\x04": "workbook", "\xfd7zXZ": "xz"} {
		if _, err := io.ReadAll(textfile.NewReader(strings.NewReader(text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
	if _, err := textfile.NewReaderAs(nil, "klingon", htmlindex.Get); err == nil || !strings.Contains(err.Error(), "klingon") {
		t.Errorf("got %v, want an error that names the encoding", err)
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"a\r\n", "\xff\xfea\x00", "caf\xe9", "\xf0\x9f\x98"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := io.ReadAll(textfile.NewReader(strings.NewReader(text)))
		if err == nil && (!utf8.Valid(got) || strings.ContainsAny(string(got), "\r\x00\ufeff")) {
			t.Errorf("got %q", got)
		}
	})
}
