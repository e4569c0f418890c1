package markup

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/words"
)

// xmlReader is what the readers of GraphML and GEXF share.
type xmlReader struct {
	*input.File
	xml       *xml.Decoder
	tokens    int // read so far
	tokenSize int
	depth     int
}

// ReadXML reads either, as the root element says.
func ReadXML(in *input.File) {
	r := &xmlReader{File: in}
	r.xml = xml.NewDecoder(r)
	r.xml.Entity = xml.HTMLEntity
	r.xml.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	r.children(func(root element) {
		switch root.tag() {
		case "graphml":
			r.children((&graphMLReader{xmlReader: r, keys: map[string]string{}}).topLevel)
		case "gexf":
			r.children((&gexfReader{xmlReader: r}).topLevel)
		default:
			r.Failf("the XML is %s, not GraphML or GEXF", words.Quote(root.Name.Local))
		}
	})
}

// ReadByte feeds the decoder, which would otherwise buffer a token of any size.
func (r *xmlReader) ReadByte() (byte, error) {
	if r.tokenSize++; r.tokenSize > input.MaxToken {
		r.Failf("a tag or a text is longer than the limit of %d MiB", input.MaxToken>>20)
	}
	return r.Text.ReadByte()
}

func (r *xmlReader) Read(p []byte) (int, error) { return r.Text.Read(p) }

// children reads to the end of the current element, and has visit look at each
// child. A child whose content visit leaves unread is skipped.
func (r *xmlReader) children(visit func(element)) { r.content(nil, visit) }

// text is like children, and returns the text between them.
func (r *xmlReader) text(visit func(element)) string {
	var text []byte
	r.content(&text, visit)
	return string(text)
}

func ignore(element) {}

func (r *xmlReader) content(text *[]byte, visit func(element)) {
	checkDepth(r.File, r.depth)
	r.depth++
	for {
		switch token := r.token().(type) {
		case xml.EndElement, nil:
			r.depth--
			return
		case xml.StartElement:
			tokens := r.tokens
			if visit(element(token)); r.tokens == tokens {
				r.children(ignore)
			}
		case xml.CharData:
			if text != nil && len(*text) < input.MaxToken {
				*text = append(*text, token...)
			}
		}
	}
}

// token returns nil at the end of the file.
func (r *xmlReader) token() xml.Token {
	r.tokens, r.tokenSize = r.tokens+1, 0
	token, err := r.xml.Token()
	r.Line, _ = r.xml.InputPos()
	if err == nil || err == io.EOF {
		return token
	}
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !isSyntax:
		r.Failf("%w", err)
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		r.Failf("the XML ends before its tags are closed: the file is truncated")
	}
	r.Failf("bad XML: %.200s", syntax.Msg)
	return nil
}

// readDefault reads the declaration of an attribute, and keeps its default if it has one.
func (r *xmlReader) readDefault(value *string) {
	r.children(func(e element) {
		if e.tag() == "default" {
			*value = r.text(ignore)
		}
	})
}

type element xml.StartElement

func (e element) tag() string { return strings.ToLower(e.Name.Local) }

// attribute prefers the name as it is given, as another case may be another attribute.
func (e element) attribute(name string) (value string) {
	for _, a := range e.Attr {
		if a.Name.Space == "" && a.Name.Local == name {
			return a.Value
		}
		if a.Name.Space == "" && value == "" && strings.EqualFold(a.Name.Local, name) {
			value = a.Value
		}
	}
	return value
}
