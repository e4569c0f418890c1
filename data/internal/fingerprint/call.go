package fingerprint

import (
	"go/ast"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"mislab/internal/files"
)

// callers returns the outermost frame of package main, or of a test, that led here, and
// the name of the function that it has called. If none did, as in the mislab command,
// the frame only shows where package main is.
func callers() (outermost runtime.Frame, callee string) {
	stack := make([]uintptr, 1000)
	if outermost, callee = outermostOf(stack[:runtime.Callers(0, stack)]); outermost.File != "" {
		return outermost, callee
	}
	goroutines := make([]runtime.StackRecord, runtime.NumGoroutine()+100)
	_, _ = runtime.GoroutineProfile(goroutines)
	for _, goroutine := range goroutines {
		if f, _ := outermostOf(goroutine.Stack()); f.Function == "main.main" {
			return runtime.Frame{Function: "main.", File: f.File}, ""
		}
	}
	return runtime.Frame{}, ""
}

func outermostOf(stack []uintptr) (outermost runtime.Frame, callee string) {
	inner := ""
	for frames, more := runtime.CallersFrames(stack), len(stack) > 0; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if strings.HasPrefix(f.Function, "main.") || strings.HasSuffix(f.File, "_test.go") {
			outermost, callee = f, strings.TrimSuffix(inner, "[...]")
		}
		inner = f.Function
	}
	return outermost, callee
}

// dirOf returns the folder of a frame's source. A kernel may name a cell's code after the cell.
func dirOf(f runtime.Frame) string {
	if cellDir() != "" && strings.HasPrefix(f.Function, "main.") && !files.Exists(f.File) {
		return cellDir()
	}
	return filepath.Dir(f.File)
}

// statementsUpTo returns what of main can have run when it makes a call, or nothing if
// it cannot tell.
func (s *source) statementsUpTo(caller runtime.Frame, callee string) (statements []*unit) {
	mains := s.packages[dirOf(caller)].byName["main"]
	if caller.Function != "main.main" || len(mains) != 1 || strings.Contains(mains[0].tokens(), "goto") {
		return nil
	}
	for _, statement := range mains[0].node.(*ast.FuncDecl).Body.List {
		statements = append(statements, &unit{statement, mains[0].file})
	}
	for i, u := range slices.Backward(statements) {
		if s.spans(u.file, u.node, caller) {
			return append(statements[:i], u.narrowTo(callee))
		}
	}
	return nil
}

// narrowTo leaves out what a statement does after a call, such as drawing its results.
// It keeps the whole statement unless there is one such call, and nothing acts before it.
func (u *unit) narrowTo(callee string) *unit {
	var calls []*ast.CallExpr
	for node := range ast.Preorder(u.node) {
		if call, isCall := node.(*ast.CallExpr); isCall && strings.HasSuffix(callee, "."+lastName(call.Fun)) {
			calls = append(calls, call)
		}
	}
	if len(calls) != 1 {
		return u
	}
	call, kept := calls[0], ast.Node(calls[0])
	if strings.HasPrefix(callee, "mislab/data.") && len(call.Args) > 1 { // a folder or a shard is no part of the study
		kept = call.Args[1]
	}
	isFirst := true
	ast.Inspect(u.node, func(node ast.Node) bool {
		if node == nil || node == kept || node.Pos() >= call.End() {
			return false
		}
		isAround := node.Pos() <= kept.Pos() && kept.End() <= node.End()
		switch node.(type) {
		case *ast.BlockStmt, *ast.ForStmt: // in a loop, nothing is surely after
			isFirst = false
		case ast.Stmt:
			isFirst = isFirst && isAround
		default:
			isFirst = isFirst && (isAround || !u.file.acts(node))
		}
		return isAround
	})
	if !isFirst {
		return u
	}
	return &unit{kept, u.file}
}
