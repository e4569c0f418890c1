// Package notebook reads Jupyter notebooks, and compares what two runs of one showed.
package notebook

import (
	"encoding/json"
	"slices"
	"strings"
)

// A Notebook is the part of an .ipynb file that tells what was run and shown.
type Notebook struct {
	Metadata struct {
		Kernelspec   struct{ Name, Language string }
		LanguageInfo struct{ Version string } `json:"language_info"`
	}
	Cells []Cell
}

// A Cell is a cell of code or of prose.
type Cell struct {
	Type           string `json:"cell_type"`
	Source         Text
	Metadata       struct{ Tags []string }
	ExecutionCount int `json:"execution_count"`
	Outputs        []Output
}

// An Output is something that a cell printed or displayed, or its error.
type Output struct {
	Type   string          `json:"output_type"`
	Stream string          `json:"name"`
	Text   Text            // of a stream
	Data   map[string]Text // of a display, by MIME type
	Error  string          `json:"evalue"`
}

// Text is stored whole or as a list of lines. Any other JSON is its own text.
type Text string

// UnmarshalJSON implements [json.Unmarshaler].
func (t *Text) UnmarshalJSON(data []byte) error {
	var whole string
	var lines []string
	switch {
	case json.Unmarshal(data, &whole) == nil:
		*t = Text(whole)
	case json.Unmarshal(data, &lines) == nil:
		*t = Text(strings.Join(lines, ""))
	default: // written again, as editors lay JSON out in different ways
		var value any
		_ = json.Unmarshal(data, &value)
		plain, err := json.MarshalIndent(value, "", " ")
		*t = Text(plain)
		return err
	}
	return nil
}

// Parse reads the content of an .ipynb file.
func Parse(content []byte) (n Notebook, err error) {
	err = json.Unmarshal(content, &n)
	return n, err
}

// IsGo is true too of a notebook that names no language.
func (n Notebook) IsGo() bool {
	language := n.Metadata.Kernelspec.Language
	return language == "" || strings.EqualFold(language, "go")
}

// Code returns the cells that a run executes and numbers: those with code in them.
func (n Notebook) Code() []Cell {
	return slices.DeleteFunc(slices.Clone(n.Cells), func(c Cell) bool {
		return c.Type != "code" || strings.TrimSpace(string(c.Source)) == ""
	})
}

// Varies reports whether the author has tagged the cell as one whose results
// differ from run to run, as timings do.
func (c Cell) Varies() bool { return slices.Contains(c.Metadata.Tags, "varies") }
