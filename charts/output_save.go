package charts

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2"

	"mislab/charts/internal/label"
)

// An Option sets the size or the resolution of a saved file.
type Option struct {
	width, height float64 // in points
	span          span    // in place of a width
	dpi           int
	err           error
}

// span is a width that a [Style] gives.
type span int

const (
	inColumn span = iota + 1
	acrossPage
)

// The widths of a paper's column and of its page: 3.5 and 7.16 inches, unless the
// figure's [Style] has others. By default a figure with one panel is a column
// wide, and any other a page.
var (
	Column = Option{span: inColumn}
	Page   = Option{span: acrossPage}
)

const inch = 72

// Inches gives a figure any size from 1 to 50 inches a side. A height of 0 is
// chosen to suit.
func Inches(width, height float64) Option {
	if !isSide(width) || height != 0 && !isSide(height) {
		return Option{err: fmt.Errorf("a size of %v × %v inches is not from 1 to 50 a side", width, height)}
	}
	return Option{width: width * inch, height: height * inch}
}

func isSide(inches float64) bool { return inches >= 1 && inches <= 50 }

// DPI sets the resolution of a PNG or TIFF file, from 36 to 2400. The default is 300.
func DPI(dots int) Option {
	if dots < 36 || dots > 2400 {
		return Option{err: fmt.Errorf("a resolution of %d dpi is not from 36 to 2400", dots)}
	}
	return Option{dpi: dots}
}

// combine merges options, of which the later win.
func combine(options []Option) (Option, error) {
	all := Option{dpi: 300}
	for _, o := range options {
		if o.err != nil {
			return all, o.err
		}
		if o.width != 0 || o.span != 0 {
			all.width, all.height, all.span = o.width, o.height, o.span
		}
		all.dpi = cmp.Or(o.dpi, all.dpi)
	}
	return all, nil
}

// save writes what encode makes for the path's extension, or nothing at all.
func save(path string, options []Option, encode func(extension string, o Option) ([]byte, error)) error {
	o, err := combine(options)
	var content []byte
	if err == nil {
		content, err = encode(strings.ToLower(filepath.Ext(path)), o)
	}
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if err == nil {
		err = renameio.WriteFile(path, content, 0o666, renameio.WithTempDir(filepath.Dir(path)))
	}
	if err != nil {
		return fmt.Errorf("charts: saving %s: %w", path, err)
	}
	return nil
}

// page returns a whole HTML page.
func page(title label.Text, head, body string) []byte {
	return fmt.Appendf(nil, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>%s</title>
<style>body{font:14px/1.4 system-ui,sans-serif;margin:2em}</style>
%s</head>
<body>
%s
</body>
</html>
`, label.Of(title.String()).HTML(), head, body)
}

// named gives an error the package's name.
func named(err error) error {
	if err != nil {
		return fmt.Errorf("charts: %w", err)
	}
	return nil
}
