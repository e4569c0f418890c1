// Package gopls asks the Go language server for completions and documentation.
package gopls

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/url"
	"os/exec"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/sourcegraph/jsonrpc2"

	"mislab/kernel/internal/proc"
)

type object = map[string]any

// settings keep gopls from work that a notebook never sees: diagnostics, and
// searching the module cache for packages to import.
var settings = object{
	"completeUnimported":             false,
	"importsSource":                  "off",
	"deepCompletion":                 false,
	"experimentalPostfixCompletions": false,
	"matcher":                        "CaseInsensitive",
	"completionBudget":               "0s",
	"linksInHover":                   false,
	"staticcheck":                    false,
	"diagnosticsDelay":               "24h",
	"diagnosticsTrigger":             "Save",
	"expandWorkspaceToModule":        false,
}

// A Client is a running gopls. It is not safe for concurrent use.
type Client struct {
	cmd      *exec.Cmd
	kill     func()
	conn     *jsonrpc2.Conn
	overlays map[string]string
	version  int
	onDisk   map[string]time.Time
}

type stdio struct {
	io.Reader
	io.WriteCloser
}

// Start runs the program at path on the module in dir.
func Start(ctx context.Context, supervisor *proc.Supervisor, path, dir string, env []string) (*Client, error) {
	cmd := exec.Command(path, "serve")
	cmd.Dir, cmd.Env = dir, append(slices.Clone(env), "GOPROXY=off")
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return nil, err
	}
	kill, err := supervisor.Start(cmd)
	if err != nil {
		return nil, err
	}
	ignore := jsonrpc2.HandlerWithError(func(context.Context, *jsonrpc2.Conn, *jsonrpc2.Request) (any, error) { return nil, nil })
	stream := jsonrpc2.NewBufferedStream(stdio{out, in}, jsonrpc2.VSCodeObjectCodec{})
	c := &Client{
		cmd: cmd, kill: kill, overlays: map[string]string{},
		conn: jsonrpc2.NewConn(context.Background(), stream, jsonrpc2.AsyncHandler(ignore), jsonrpc2.SetLogger(log.New(io.Discard, "", 0))),
	}
	err = c.conn.Call(ctx, "initialize", object{
		"rootUri":               uri(dir),
		"initializationOptions": settings,
		"capabilities":          object{"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}}},
	}, nil)
	if err == nil {
		err = c.conn.Notify(ctx, "initialized", object{})
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close ends gopls and the go commands that it has started.
func (c *Client) Close() {
	c.kill()
	_, _ = c.conn.Close(), c.cmd.Wait()
}

// Alive reports whether gopls is still there to ask.
func (c *Client) Alive() bool {
	select {
	case <-c.conn.DisconnectNotify():
		return false
	default:
		return true
	}
}

func uri(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }

// Watch tells gopls of the files that have changed since the last call, given
// the times of all.
func (c *Client) Watch(ctx context.Context, files map[string]time.Time) error {
	const created, changed, deleted = 1, 2, 3
	before := c.onDisk
	c.onDisk = files
	var events []object
	for path, modified := range files {
		if old, existed := before[path]; !existed {
			events = append(events, object{"uri": uri(path), "type": created})
		} else if !old.Equal(modified) {
			events = append(events, object{"uri": uri(path), "type": changed})
		}
	}
	for path := range before {
		if _, exists := files[path]; !exists {
			events = append(events, object{"uri": uri(path), "type": deleted})
		}
	}
	if before == nil || len(events) == 0 {
		return nil
	}
	return c.conn.Notify(ctx, "workspace/didChangeWatchedFiles", object{"changes": events})
}

// Overlay makes gopls see text in the file at path, whatever is on disk.
func (c *Client) Overlay(ctx context.Context, path, text string) error {
	old, open := c.overlays[path]
	if open && old == text {
		return nil
	}
	c.overlays[path] = text
	c.version++
	if !open {
		return c.conn.Notify(ctx, "textDocument/didOpen", object{
			"textDocument": object{"uri": uri(path), "languageId": "go", "version": c.version, "text": text},
		})
	}
	return c.conn.Notify(ctx, "textDocument/didChange", object{
		"textDocument": object{"uri": uri(path), "version": c.version}, "contentChanges": []object{{"text": text}},
	})
}

// at addresses a byte offset of an overlay, in lines and UTF-16 units.
func (c *Client) at(path string, offset int) object {
	before := c.overlays[path][:offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return object{
		"textDocument": object{"uri": uri(path)},
		"position":     object{"line": strings.Count(before, "\n"), "character": len(utf16.Encode([]rune(line)))},
	}
}

// A Candidate is one completion.
type Candidate struct {
	Text   string
	Kind   string // such as "function", or empty
	Detail string // its type
}

// kinds names the protocol's CompletionItemKind as JupyterLab does.
var kinds = map[int]string{
	2: "function", 3: "function", 5: "property", 6: "instance", 7: "class", 8: "class",
	9: "module", 14: "keyword", 21: "constant", 22: "class", 25: "class",
}

// Complete returns the completions at a byte offset of an overlay, best first.
func (c *Client) Complete(ctx context.Context, path string, offset int) ([]Candidate, error) {
	var list struct {
		Items []struct {
			Label, Detail string
			Kind          int
		}
	}
	err := c.ask(ctx, "textDocument/completion", path, offset, &list)
	var candidates []Candidate
	for _, item := range list.Items {
		candidates = append(candidates, Candidate{item.Label, kinds[item.Kind], item.Detail})
	}
	return candidates, err
}

// Warm makes gopls load what an overlay imports, and does not wait for it.
func (c *Client) Warm(ctx context.Context, path string, offset int) {
	_, _ = c.conn.DispatchCall(ctx, "textDocument/completion", c.at(path, offset))
}

// Hover returns the documentation, in Markdown, of the name at a byte offset of
// an overlay, or "" if there is none.
func (c *Client) Hover(ctx context.Context, path string, offset int) (string, error) {
	var hover struct{ Contents struct{ Value string } }
	err := c.ask(ctx, "textDocument/hover", path, offset, &hover)
	return hover.Contents.Value, err
}

// ask puts a question about a byte offset of an overlay. Where there is nothing to say,
// gopls answers with an error, and result stays as it is.
func (c *Client) ask(ctx context.Context, method, path string, offset int, result any) error {
	err := c.conn.Call(ctx, method, c.at(path, offset), result)
	if _, isAnswer := errors.AsType[*jsonrpc2.Error](err); err == nil || isAnswer {
		return nil
	}
	return fmt.Errorf("gopls: %w", err)
}
