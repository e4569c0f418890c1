package fingerprint

import (
	"go/ast"
	"go/token"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"mislab/internal/files"
)

// callers returns the outermost frame of package main, or of a test, that led here, and
// the name of the function that it has called. The frame has no function if it only
// shows where the package is.
func callers() (outermost runtime.Frame, callee string) {
	own := make([]uintptr, 1000)
	outermost, callee, isLibrarys := outermostOf(own[:runtime.Callers(0, own)])
	if outermost.File != "" {
		return outermost, callee
	}
	records := make([]runtime.StackRecord, runtime.NumGoroutine()+100)
	count, _ := runtime.GoroutineProfile(records)
	for _, record := range records[:min(count, len(records))] {
		if outermost, callee, _ = outermostOf(record.Stack()); outermost.Function == "main.main" {
			// Main waits for a goroutine of the library's, but may have left any other behind.
			if !isLibrarys || !strings.HasPrefix(callee, "mislab/") {
				outermost.Function = ""
			}
			return outermost, callee
		}
	}
	return runtime.Frame{}, ""
}

func outermostOf(stack []uintptr) (outermost runtime.Frame, callee string, isLibrarys bool) {
	inner, isLibrarys := "", true
	for frames, more := runtime.CallersFrames(stack), len(stack) > 0; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if strings.HasPrefix(f.Function, "main.") || strings.HasSuffix(f.File, "_test.go") {
			outermost, callee = f, strings.TrimSuffix(inner, "[...]")
		}
		inner, isLibrarys = f.Function, isLibrarys && (isLibrary(f) || strings.HasPrefix(f.Function, "runtime."))
	}
	return outermost, callee, isLibrarys
}

// dirOf returns the folder of a frame's source. A kernel may name a cell's code after the cell.
func dirOf(f runtime.Frame) string {
	if cellDir() != "" && (f.Function == "" || strings.HasPrefix(f.Function, "main.")) && !files.Exists(f.File) {
		return cellDir()
	}
	return filepath.Dir(f.File)
}

// spans reports whether the code from one position to another has a frame's line.
func (s *source) spans(file *sourceFile, from, to token.Pos, f runtime.Frame) bool {
	first, last := s.positions.Position(from), s.positions.Position(to)
	return first.Line <= f.Line && f.Line <= last.Line && filepath.Base(first.Filename) == filepath.Base(f.File) && file.pkg.dir == dirOf(f)
}

// split finds, in the code that can have run, the units that give the study and the
// statements of main that come earlier. If it cannot place the call, all code gives it.
func (c *code) split(caller runtime.Frame, callee string) (giving, earlier []*unit) {
	hasCall := func(u *unit) bool { return c.spans(u.file, u.node.Pos(), u.node.End(), caller) }
	mains := c.packages[dirOf(caller)].byName["main"]
	switch {
	case strings.HasPrefix(caller.Function, "main.init"):
		giving = slices.DeleteFunc(slices.Clone(c.units), func(u *unit) bool { return !hasCall(u) })
	case caller.Function == "main.main" && len(mains) == 1 && !strings.Contains(mains[0].tokens(), " goto "):
		for _, statement := range mains[0].node.(*ast.FuncDecl).Body.List {
			c.statements = append(c.statements, &unit{node: statement, file: mains[0].file})
		}
		for i, u := range slices.Backward(c.statements) {
			if hasCall(u) && giving == nil {
				c.statement = i
				if giving, earlier = c.splitStatement(u, caller, callee); giving == nil {
					giving = slices.Clone(c.statements[:i+1]) // as one of them may have deferred the call
				}
				earlier = slices.Concat(c.statements[:i], earlier)
			} else if hasCall(u) { // which shares the line
				giving = append(giving, u)
			}
		}
	}
	if giving == nil {
		return c.units, nil
	}
	return giving, earlier
}

// splitStatement leaves out what a statement does after the call, such as drawing its
// results. In a block, which may be a loop's, nothing is surely after. It returns nothing
// unless it finds the one call.
func (c *code) splitStatement(u *unit, caller runtime.Frame, callee string) (giving, earlier []*unit) {
	var call *ast.CallExpr
	count := 0
	for node := range ast.Preorder(u.node) {
		if n, isCall := node.(*ast.CallExpr); isCall && strings.HasSuffix(callee, "."+lastName(n.Fun)) && c.spans(u.file, n.Lparen, n.Lparen, caller) {
			call, count = n, count+1
		}
	}
	if count != 1 {
		return nil, nil
	}
	given := ast.Node(call)
	if strings.HasPrefix(callee, "mislab/data.") && len(call.Args) > 1 { // a folder or a shard is no part of the study
		given = call.Args[1]
	}
	giving = []*unit{{node: given, file: u.file}}
	ast.Inspect(u.node, func(node ast.Node) bool {
		if node == nil || node == given || node.Pos() >= call.End() {
			return false
		}
		isAround := node.Pos() <= given.Pos() && given.End() <= node.End()
		switch node.(type) {
		case *ast.BlockStmt, *ast.ForStmt:
			giving = append(giving, u)
			return false
		case ast.Stmt, *ast.CallExpr:
			if !isAround {
				earlier = append(earlier, &unit{node: node, file: u.file})
				return false
			}
		}
		return true
	})
	return giving, earlier
}
