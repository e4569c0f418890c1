package fingerprint

import (
	"fmt"
	"path"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"unsafe"
)

// values is what parts hold, at any depth and in unexported fields too. The library
// keeps all that a user gives it in such fields, and never only in a closure.
type values struct {
	text      string
	functions []runtime.Frame // those that are not the library's
}

// Alike reports whether two parts hold the same values, but for which functions of a
// user's those are.
func Alike(a, b any) bool { return search([]any{a}).text == search([]any{b}).text }

func search(parts []any) (found values) {
	var text strings.Builder
	seen := make(map[unsafe.Pointer]int)
	var visit func(reflect.Value)
	visit = func(v reflect.Value) {
		if !v.IsValid() || strings.HasPrefix(v.Type().PkgPath(), "mislab/misplug/internal/") { // which follows from the rest
			return
		}
		switch v.Kind() {
		case reflect.Func:
			if f := functionAt(v.Pointer()); !v.IsNil() && !isLibrary(f) {
				found.functions = append(found.functions, f)
				text.WriteString("func")
			} else if !isClosure(f) { // whose name depends on inlining
				text.WriteString(f.Function)
			}
		case reflect.Pointer:
			if number, isSeen := seen[v.UnsafePointer()]; isSeen {
				fmt.Fprint(&text, number)
			} else {
				seen[v.UnsafePointer()] = len(seen)
				visit(v.Elem())
			}
		case reflect.Interface:
			visit(v.Elem())
		case reflect.Struct:
			for i := range v.NumField() {
				visit(v.Field(i))
			}
		case reflect.Slice, reflect.Array:
			for i := range v.Len() {
				visit(v.Index(i))
			}
		default:
			fmt.Fprintf(&text, "%#v", v)
		}
		text.WriteString(";")
	}
	visit(reflect.ValueOf(parts))
	found.text = text.String()
	return found
}

// functionAt looks past any call that was inlined at the function's very start. The
// runtime lists the frames around an inlined one only if another address follows.
func functionAt(entry uintptr) runtime.Frame {
	frames := runtime.CallersFrames([]uintptr{entry + 1, 0})
	for {
		if frame, more := frames.Next(); frame.Func != nil || !more {
			return frame
		}
	}
}

var closureName = regexp.MustCompile(`\.func\d`)

func isClosure(f runtime.Frame) bool { return closureName.MatchString(f.Function) }

// libraryPath matches what follows the module's name or folder, whose root is a package in
// a project. Any other package in a checkout is a user's.
var libraryPath = regexp.MustCompile(`^(/(charts|cli|data|internal|kernel|misplug)(/|$)|/mislab\.go$|$)`)

func isLibraryPackage(importPath string) bool {
	rest, isBelow := strings.CutPrefix(importPath, "mislab")
	return isBelow && libraryPath.MatchString(rest)
}

// privateMethodValue has no file, but only the library can have made it.
var privateMethodValue = regexp.MustCompile(`^mislab/misplug\b.*\.[a-z]\w*-fm$`)

// isLibrary goes by the file, as a closure from an inlined call is named after its caller.
func isLibrary(f runtime.Frame) bool {
	_, self, _, _ := runtime.Caller(0)
	rest, isBelow := strings.CutPrefix(f.File, path.Join(self, "../../../.."))
	return isBelow && libraryPath.MatchString(rest) && !strings.HasSuffix(rest, "_test.go") || privateMethodValue.MatchString(f.Function)
}
