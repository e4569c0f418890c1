package reproduce

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html/template"
	"path"
	"strings"
	"unicode/utf8"

	"mislab/internal/notebook"
)

// An exhibit is one side of a difference, as the page shows it. It never runs what a
// notebook holds: HTML is shown as its text.
type exhibit struct {
	Image, PDF template.URL
	Lines      []line
}

type line struct {
	Text    string
	Differs bool
}

func exhibitOutputs(saved, fresh notebook.Output) (exhibit, exhibit) {
	side := func(o, other notebook.Output) exhibit {
		if image, err := base64.StdEncoding.DecodeString(string(o.Data["image/png"])); err == nil && len(image) > 0 {
			return exhibit{Image: dataURL("image/png", image)}
		}
		return exhibit{Lines: excerpt(o.Words(other), other.Words(o))}
	}
	return side(saved, fresh), side(fresh, saved)
}

func exhibitFiles(name string, held, fresh []byte) (exhibit, exhibit) {
	side := func(content, other []byte) exhibit {
		switch extension := strings.ToLower(path.Ext(name)); {
		case len(content) == 0:
			return exhibit{}
		case extension == ".png":
			return exhibit{Image: dataURL("image/png", content)}
		case extension == ".svg":
			return exhibit{Image: dataURL("image/svg+xml", content)}
		case extension == ".pdf":
			return exhibit{PDF: dataURL("application/pdf", content)}
		case isText(content):
			return exhibit{Lines: excerpt(string(content), string(other))}
		}
		return exhibit{Lines: []line{{Text: fmt.Sprintf("%d bytes that are not text", len(content))}}}
	}
	return side(held, fresh), side(fresh, held)
}

func isText(content []byte) bool { return utf8.Valid(content) && !bytes.Contains(content, []byte{0}) }

func dataURL(mime string, content []byte) template.URL {
	return template.URL("data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(content))
}

// excerpt returns the lines of a text around the first that the other does not have
// in the same place.
func excerpt(text, other string) (shown []line) {
	const most, lead, widest = 40, 3, 300
	if text == "" {
		return nil
	}
	ours, theirs := strings.Split(strings.TrimSuffix(text, "\n"), "\n"), strings.Split(other, "\n")
	differs := func(i int) bool { return i >= len(theirs) || !notebook.SameText(ours[i], theirs[i]) }
	first := 0
	for first < len(ours) && !differs(first) {
		first++
	}
	from := max(min(first-lead, len(ours)-most), 0)
	if from > 0 {
		shown = append(shown, line{Text: fmt.Sprintf("… from line %d:", from+1)})
	}
	to := min(from+most, len(ours))
	for i := from; i < to; i++ {
		text := ours[i]
		if utf8.RuneCountInString(text) > widest {
			text = fmt.Sprintf("%.*s…", widest, text)
		}
		shown = append(shown, line{text, differs(i)})
	}
	if to < len(ours) {
		shown = append(shown, line{Text: "… and " + count(len(ours)-to, "more line")})
	}
	return shown
}
