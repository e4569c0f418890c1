package session

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"mislab/kernel/internal/cell"
	"mislab/kernel/internal/gopls"
	"mislab/kernel/internal/workspace"
)

// assistLimit bounds a request to gopls, since cells wait behind it.
const assistLimit = 30 * time.Second

var errNoGopls = errors.New(`completion and help are off because gopls was not found. ` +
	`"mislab lab" builds it in its first minutes, and they then come on. ` +
	`Elsewhere, run "go install golang.org/x/tools/gopls@v0.23.0" and put it on PATH`)

// An assistant is the session's gopls, which starts at its first use.
type assistant struct {
	preferredGopls string
	client         *gopls.Client
	prepared       bool
}

// findGopls looks anew each time, so gopls can be installed under a running kernel.
func (a *assistant) findGopls() (string, error) {
	for _, name := range []string{a.preferredGopls, "gopls"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errNoGopls
}

func (a *assistant) stopGopls() {
	if a.client != nil {
		a.client.Close()
		a.client = nil
	}
}

// Banner describes the kernel in a line.
func (s *Session) Banner() string {
	banner := "mislab's built-in kernel, " + s.GoVersion()
	if _, err := s.findGopls(); err != nil {
		banner += "; " + err.Error()
	}
	return banner
}

// Prepare starts gopls ahead of the first request, which notebooks give up on
// if it takes more than a moment.
func (s *Session) Prepare(ctx context.Context, source string) {
	if s.prepared {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, assistLimit)
	defer cancel()
	draft, ok, err := s.submit(ctx, source+"\n", len(source)+1)
	s.prepared = !errors.Is(err, errNoGopls) // a real request will report any other error
	if ok {
		s.client.Warm(ctx, s.draftFile(), draft.Cursor)
	}
}

// Complete returns the ways to finish the word that ends at the cursor, and
// where that word starts. Both positions are byte offsets.
func (s *Session) Complete(ctx context.Context, source string, cursor int) (candidates []gopls.Candidate, start int, err error) {
	lineStart := strings.LastIndexByte(source[:cursor], '\n') + 1
	if line := source[lineStart:cursor]; strings.HasPrefix(line, "%") {
		return completeCommand(line), lineStart, nil
	}
	ctx, cancel := context.WithTimeout(ctx, assistLimit)
	defer cancel()
	start = len(strings.TrimRightFunc(source[:cursor], func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }))
	draft, ok, err := s.submit(ctx, source, cursor)
	if !ok {
		return nil, start, err
	}
	if candidates, err = s.client.Complete(ctx, s.draftFile(), draft.Cursor); err != nil {
		return nil, start, err
	}
	word := source[start:cursor]
	if word != "" && !strings.HasSuffix(source[:start], ".") && draft.InCode() {
		for _, name := range s.workspace.Resolver(ctx).Names(word) {
			candidates = append(candidates, gopls.Candidate{Text: name, Kind: "module"})
		}
	}
	seen := map[string]bool{"main": true, "_flag": true}
	return slices.DeleteFunc(candidates, func(c gopls.Candidate) bool {
		unwanted := seen[c.Text] || !token.IsIdentifier(c.Text) && !token.IsKeyword(c.Text)
		seen[c.Text] = true
		return unwanted
	}), start, nil
}

func completeCommand(prefix string) (candidates []gopls.Candidate) {
	for _, name := range slices.Sorted(maps.Keys(handlers)) {
		if strings.HasPrefix(name, prefix) {
			candidates = append(candidates, gopls.Candidate{Text: name, Kind: "magic"})
		}
	}
	return candidates
}

// Inspect returns help, in Markdown, on what is at the cursor, a byte offset.
// It returns "" if there is none.
func (s *Session) Inspect(ctx context.Context, source string, cursor int) (string, error) {
	if line := source[strings.LastIndexByte(source[:cursor], '\n')+1:]; strings.HasPrefix(line, "%") {
		return help, nil
	}
	ctx, cancel := context.WithTimeout(ctx, assistLimit)
	defer cancel()
	draft, ok, err := s.submit(ctx, source, cursor)
	if !ok {
		return "", err
	}
	subject, ok := draft.Subject()
	if !ok {
		return "", nil
	}
	return s.client.Hover(ctx, s.draftFile(), subject)
}

func (s *Session) draftFile() string { return filepath.Join(s.workspace.Dir, "draft.go") }

// submit shows gopls the cell and all before it. It reports false on an error,
// or if the cursor is not in Go code.
func (s *Session) submit(ctx context.Context, source string, cursor int) (draft cell.Unfinished, ok bool, err error) {
	path, err := s.findGopls()
	if err != nil {
		return draft, false, err
	}
	if err := s.workspace.Refresh(); err != nil {
		return draft, false, err
	}
	if draft, ok = s.memory.Unfinished(source, cursor, s.workspace.Resolver(ctx), workspace.LikelyName); !ok {
		return draft, false, nil
	}
	if s.client == nil || !s.client.Alive() {
		s.stopGopls()
		if s.client, err = gopls.Start(ctx, s.supervisor, path, s.workspace.Dir, s.workspace.GoEnv()); err != nil {
			return draft, false, fmt.Errorf("starting %s: %w", path, err)
		}
	}
	err = errors.Join(
		s.client.Watch(ctx, s.workspace.Snapshot()),
		s.client.Overlay(ctx, filepath.Join(s.workspace.Dir, "main.go"), draft.Context),
		s.client.Overlay(ctx, s.draftFile(), draft.Text),
	)
	return draft, err == nil, err
}
