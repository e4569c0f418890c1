// Package fingerprint tells whether a user's parts of a study are surely those of an
// earlier program. It works alike in programs, tests and cells, with no help from a
// kernel. When in doubt it covers more, as a needless difference only costs time.
//
// A part's function counts with every declaration that it names, directly or not. If that
// leads to a variable, or to a package that may have some, then all that can have run
// before the call counts too. That is the user's other packages, whole; and in package
// main the init functions, the initializers that call anything but mislab, and main up to
// the call, again with all that they name.
//
// values.go finds the parts' functions, source.go reads the user's packages if they are
// as they were compiled (build.go), and reach.go applies the rule.
package fingerprint

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"mislab/internal/lists"
)

// Print is a set of checksums. Only Program and Inputs can depend on a path or a machine.
type Print struct {
	// Source is of the parts' values and the code that can reach them. It is empty
	// if the source is not at hand, or has been edited since it was compiled.
	Source string `json:"source,omitempty"`
	// Program is of the executable, unless the go command or a kernel has just built
	// it from that source. Nothing else shows what an executable was built from.
	Program string `json:"program,omitempty"`
	// Inputs is of the arguments and the environment variables that the code may read.
	Inputs string `json:"inputs,omitempty"`
	// Files is of the data files that the user has named.
	Files string `json:"files,omitempty"`
	// Unsure says that equal checksums prove nothing.
	Unsure bool `json:"unsure,omitempty"`
}

// Vouches reports whether runs that were stored with p are those of a program with q.
func (p Print) Vouches(q Print) bool { return p == q && !p.Unsure }

// SameCode reports whether two prints are of one code and one set of data files. Their
// inputs may differ, as those of shards do.
func (p Print) SameCode(q Print) bool {
	if p.Source == "" || q.Source == "" {
		return p.Files == q.Files && p.Program == q.Program
	}
	return p.Files == q.Files && p.Source == q.Source
}

// Call is a print as one call of a program sees it.
type Call struct {
	Print
	IsPinned bool
	hasState bool // the functions can read a variable
}

var process struct {
	sync.Mutex
	pinned *Print
	uses   sync.Map // of folders by calls
}

// Of returns the print of a user's parts, and of the data files that they read.
func Of(parts []any, dataFiles []string) (c Call, err error) {
	process.Lock()
	defer process.Unlock()
	files, areFresh, err := sumFiles(dataFiles)
	if err != nil {
		return c, err
	}
	if p := process.pinned; p != nil {
		if p.Files != files {
			err = errors.New("a data file has changed since the study was submitted")
		}
		return Call{Print: *p, IsPinned: true}, err
	}
	// The program may have read a file before it changed.
	c.Files, c.Unsure = files, areFresh
	values := search(parts)
	if len(values.functions) == 0 {
		c.Source = sum(values.text)
		return c, nil
	}
	caller, callee := callers()
	source := sourceOf(caller)
	if source != nil {
		code := source.reach(values.functions, caller, callee)
		c.Source, c.Inputs, c.hasState = sum(values.text, code.text()), code.inputs(), code.hasState
		if mayBeSet := code.hasState && hasLinkerFlags(); !justBuilt().IsZero() && !mayBeSet {
			return c, nil
		}
	}
	program, err := thisProgram()
	c.Program = sum(program.sum, values.text, sum(lists.Map(values.functions, func(f runtime.Frame) string { return f.Function })...))
	if source == nil {
		c.Inputs, c.hasState = program.inputs, true
	}
	return c, err
}

// Repeats notes that a folder is used, and reports whether a call with this print has
// used it before, as in a loop. A variable may then have another value under the same print.
func (c Call) Repeats(dir string) bool {
	_, isUsed := process.uses.LoadOrStore([2]any{c, dir}, true)
	return isUsed && c.hasState
}

// Pin makes [Of] return a print from now on. It is for a copy of the program that took
// the print, whose source may have changed while the copy waited for its turn.
func Pin(p Print) {
	process.Lock()
	defer process.Unlock()
	process.pinned = &p
}

func sumFiles(paths []string) (_ string, areFresh bool, err error) {
	var sums []string
	for _, path := range paths {
		content, changed, err := readFile(path)
		if err != nil {
			return "", false, fmt.Errorf("a data file of the study: %w", err)
		}
		sums, areFresh = append(sums, sum(content)), areFresh || changed.After(started.Add(-fileClockLag))
	}
	return sum(sums...), areFresh, nil
}

// started is before any of the user's code that uses package data has run.
var started = time.Now()

// sum is empty for no texts.
func sum[Text string | []byte](texts ...Text) string {
	if len(texts) == 0 {
		return ""
	}
	hash := sha256.New()
	for _, text := range texts {
		_, _ = fmt.Fprintln(hash, len(text))
		hash.Write([]byte(text))
	}
	return fmt.Sprintf("%.12x", hash.Sum(nil))
}
