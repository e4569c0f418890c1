package session

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mislab/internal/testenv"
)

func TestDeclarationsCarryOver(t *testing.T) {
	n := newNotebook(t)
	n.prints("const (\n\tA = iota\n\tB\n\tC\n)\nvar x, y = 1, 2\nfunc f() int { return x }\n%%\nx = 9\nfmt.Println(f())", "9")
	n.prints("const B = 7\nvar y = \"y\"\nfunc main() { fmt.Println(A, B, C, f(), y) }", "0 7 2 1 y")
	n.fails("func g() int { return \"\" }\nvar x = 5", "CompileError")
	n.fails("func h() {}\n%%\npanic(x)", "panic: 1")
	n.prints("%rm y C\n%ls", "const  A B\nvar    x\nfunc   f h")
	n.prints("%reset\n%list", "Nothing is declared.")
	n.fails("%%\nf()", "undefined: f")
}

func TestInitFunctionsRunInNameOrder(t *testing.T) {
	n := newNotebook(t)
	n.prints(`func init_b() { fmt.Print("b") }; func init() { fmt.Print("old") }`, "oldb")
	n.prints(`func init_a() { fmt.Print("a") }; func init() { fmt.Print("new") }`, "newab")
}

// These are the traps of GoNB's dialect.
func TestCellsMeanWhatTheyDoInGo(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.prints("package main\nconst s = `\n!false\n%reset\npackage x`\n%%\npackages := 1 < 2 &&\n!false\nfmt.Print(packages, s)",
		"true\n!false\n%reset\npackage x")
	const ordered = "func say(s string) int { fmt.Print(s); return 0 }\nvar z = say(\"z\")\nvar _ = say(\"_\")\nvar a = say(\"a\")"
	n.prints(ordered, "z_a")
	n.prints(ordered, "z_a")
	n.prints("%rm z _ a\nimport (_ \"crypto/md5\"; _ \"crypto/sha1\"; \"math/rand/v2\"; . \"math\")\nvar q = 1\n"+
		"type S[T any] int\ntype U[K, V any] int\nfunc (S[T]) M() int { return 1 }\nfunc (U[K, V]) M() int { return 2 }", "")
	n.prints("func q() int { return 3 }\n%% é\n"+
		"fmt.Println(crypto.MD5.Available(), crypto.SHA1.Available(), rand.IntN(1), S[int](0).M(), U[int, int](0).M(), q(), Sqrt(16), flag.Args())",
		"true true 0 1 2 3 4 [é]")
	n.fails("!exit 3\n%%\nfmt.Println(1)", "Cell [6], line 1: exit status 3")
	n.fails("%%bash\nexit 4", "exit status 4")
}

func TestEditedBlankDeclarationReplacesItsCellsOwn(t *testing.T) {
	n := newNotebook(t)
	for count, word := range []string{"old", "new"} {
		out := &transcript{}
		f := n.Execute(t.Context(), Cell{Source: fmt.Sprintf("var _, _ = fmt.Print(%q)", word), Count: count, ID: "same"}, out)
		if f != nil || out.stdout.String() != word {
			t.Errorf("printed %q and failed with %v, want %q", &out.stdout, f, word)
		}
	}
}

func TestArguments(t *testing.T) {
	n := newNotebook(t)
	n.prints("var size = flag.Int(\"size\", 1, \"\")\n%% -size 3 \"a b\"\nfmt.Printf(\"%d %q\", *size, flag.Args())", `3 ["a b"]`)
	n.prints("%args -size 4\nfunc main() { fmt.Print(*size, os.Args[1:]) }", "1 [-size 4]")
	n.prints("%exec show -size 5\nfunc show() { fmt.Print(*size) }", "5")
}

func TestEnvironmentAndFiles(t *testing.T) {
	n := newNotebook(t)
	dir := n.dir
	n.prints("!mkdir \"a b\"\n%cd a b\n%env A \"é $HOME\"\n%env B=x=y\n!echo \"$A\" $B \\\n\"$GONB_DIR\"", dir+"/a b\né $HOME x=y "+dir+"/a b")
	n.run("%%writefile $B.txt\n%one")
	n.run("%%writefile -a $B.txt\n!two\n")
	n.prints("%%\ntext, _ := os.ReadFile(os.Getenv(\"B\") + \".txt\")\nos.Stdout.Write(text)", "%one\n!two")
	n.prints("%%script tr a-z A-Z\nquiet", "QUIET")
	n.prints("%%sh\necho \"[$GONB_PIPE]\"", "[]")
	n.prints("!*test \"$PWD\" = \"$GONB_TMP_DIR\" && go list -m | sort", "mislab\nmislab_cells")
	n.prints("%goflags \"-ldflags=-s -X main.v=set\"\nvar v string\n%%\nfmt.Print(v)", "set")
	n.prints("%goflags \"\"\n%%\nfmt.Print(v)", "")
	n.run("# Parameters\nSEED=3\nNOTE='it'\"'\"'s $x'\n")
	n.prints(`!echo "$SEED $NOTE"`, "3 it's $x")
}

func TestBadCommands(t *testing.T) {
	n := newNotebook(t)
	for name := range refusals {
		n.fails("!echo too early\n"+name, "line 2: "+name+" is not supported")
	}
	for source, want := range map[string]string{
		"%%time\nf()":               "%%time is not a command",
		"var x int\n%%writefile f":  "must be the first line",
		"%%\n%%":                    "line 2: a cell has one main",
		"%cd nowhere":               "nowhere: no such file",
		"%env A":                    "usage: %env",
		"%env A \"b":                "not closed",
		"%reset all":                "usage: %reset",
		"%exec":                     "usage: %exec",
		"%%writefile $UNSET_HERE/f": "$UNSET_HERE/f: no such file",
		"# Parameters\nSEED = 3":    "--language bash",
	} {
		n.fails(source, want)
	}
	out := n.run("%track x\n%untrack x\n%goworkfix\n%nope\n!echo on")
	if got := out.stderr.String() + out.stdout.String(); got != "%nope is not a command, and was skipped; %help lists them\non\n" {
		t.Errorf("an unknown command gave %q", got)
	}
}

func TestHelpAndManualNameEveryCommand(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", "kernel.md"))
	if err != nil {
		t.Fatal(err)
	}
	for name := range handlers {
		page, text := "%help", help
		if slices.Contains([]string{"%goworkfix", "%track", "%untrack", "# Parameters"}, name) {
			page, text = "the manual", string(manual)
		}
		if !strings.Contains(text, "`"+name) {
			t.Errorf("%s lacks %s", page, name)
		}
	}
	for name := range refusals {
		if !strings.Contains(string(manual), "`"+name+"`") {
			t.Errorf("the manual lacks %s", name)
		}
	}
}

func TestFailuresNameCellAndLine(t *testing.T) {
	testenv.Slow(t)
	n := newNotebook(t)
	n.run("!true\nvar (\n\tk = 1\n)\n\nfunc at(s []int) int {\n\treturn s[k]\n}")
	for _, test := range []struct {
		source    string
		traceback []string
	}{
		{"%rm nothing\n%%\n\t_ = \"é\" + nope", []string{
			"CompileError: Cell [2], line 3: undefined: nope", "    \t_ = \"é\" + nope", "    \t          ^",
		}},
		{"%%\nprint(\"unfinished\")\nat(nil)", []string{
			"Panic: Cell [1], line 7: panic: runtime error: index out of range [1] with length 0", "    \treturn s[k]",
			"called from Cell [3], line 3", "    at(nil)",
		}},
		{"var a, a int", []string{
			"CompileError: Cell [4], line 1: a redeclared in this block", "    var a, a int", "           ^",
			"\tCell [4], line 1: other declaration of a",
		}},
	} {
		if f := n.fails(test.source, test.traceback[0]); !slices.Equal(f.Traceback, test.traceback) {
			t.Errorf("traceback is %q, want %q", f.Traceback, test.traceback)
		}
	}
	n.fails("\nx := 1", "Cell [5], line 2: expected declaration, found x\nStatements go below")
	n.fails("%%\nif true {\n", "Cell [6], line 2: expected '}'")
	n.fails("var k = \"\"", "Cell [1], line 7: ")
	n.fails("%%\nlog.SetFlags(0)\nlog.Fatal(\"no graph\")", "Cell [8]: exit status 1: no graph")
	n.fails("%%\n\nselect {}", "Cell [9], line 3: fatal error: all goroutines are asleep")
	n.fails("%%\ndefer func() { panic(\"b\") }()\npanic(\"a: panic: c\")", "Cell [10], line 2: panic: a: panic: c\n\tpanic: b")
	// The report follows a flood, and is itself longer than what is kept.
	n.fails("%%\ndebug.SetTraceback(\"all\")\nfor range 20000 { println(\"panic: no\", strings.Repeat(\"x\", 40)); go time.Sleep(time.Hour) }\npanic(\"yes\")",
		"Cell [11], line 4: panic: yes")
}

func TestCommonMistakesGetAdvice(t *testing.T) {
	n := newNotebook(t)
	n.fails("%%\nimport \"fmt\"", "go above the %% line")
	n.fails("%%\nfunc f() {}", "go above the %% line")
	n.run("%%\nsize, ok := 1, true\nprint(size, ok)")
	n.fails("%%\nprint(size)", "size was a local variable of an earlier cell")
	if f := n.fails("%%\nprint(siz)", "undefined: siz"); strings.Contains(f.Value, "local") {
		t.Errorf("a misspelling got %q", f.Value)
	}
}

func TestOutputIsWholeAndInOrder(t *testing.T) {
	n := newNotebook(t)
	var want strings.Builder
	for i := range 200 {
		fmt.Fprintf(&want, `%d{"text/plain":"%[1]d"}`, i)
	}
	n.prints("%%\nfor i := range 200 { fmt.Print(i); display.Text(fmt.Sprint(i)) }\nfmt.Print(strings.Repeat(\"€\", 1e6))",
		want.String()+strings.Repeat("€", 1e6))
}

// A sender of its own, which never waits for the kernel.
const rawSender = `type wire struct{ Data map[string]any }
type private struct{ X int }
%%
pipe, _ := os.OpenFile(os.Getenv("GONB_PIPE"), os.O_WRONLY, 0)
encoder := gob.NewEncoder(pipe)
gob.Register(private{})
gob.Register(map[string]any{})
send := func(v any) { encoder.Encode(wire{map[string]any{"a": v}}) }
`

func TestDisplayPipe(t *testing.T) {
	n := newNotebook(t)
	n.prints(rawSender+"send(map[string]any{\"b\": []int{1}})\nfor range 500 { send([]byte(\"png\")) }",
		`{"a":{"b":[1]}}`+strings.Repeat(`{"a":"cG5n"}`, 500))
	for _, bad := range []string{"private{}", "math.NaN()"} {
		out := n.run(rawSender + "send(" + bad + ")\nsend(1)")
		if !strings.Contains(out.stderr.String(), "could not be shown") || out.stdout.String() != `{"a":1}` {
			t.Errorf("after %s: stdout %q, stderr %q", bad, &out.stdout, &out.stderr)
		}
	}
	// GoNB's client library takes the wire name before package display can.
	n.prints("%%\ngob.RegisterName(\"github.com/janpfeifer/gonb/gonbui/protocol.CommValue\", private{})\n"+
		"fmt.Print(display.Show(display.Bundle{\"image/svg+xml\": []byte(\"svg\")}))", `{"image/svg+xml":"svg"}<nil>`)
}

func TestInterruptLetsACellSaveItsWork(t *testing.T) {
	n := newNotebook(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	out := &transcript{onStdout: interrupt}
	f := n.execute(ctx, "%%\nctx, _ := signal.NotifyContext(context.Background(), os.Interrupt)\n"+
		"fmt.Print(\"started \")\n<-ctx.Done()\ndisplay.Text(\"saved\")", out)
	if got := out.stdout.String(); f != nil || got != `started {"text/plain":"saved"}` {
		t.Errorf("printed %q and failed with %v", got, f)
	}
}

func TestInterruptEndsTheWholeCell(t *testing.T) {
	n := newNotebook(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	out := &transcript{onStdout: interrupt}
	f := n.execute(ctx, "!trap 'exit 0' INT; echo a; sleep 600\n!echo b\n%%\nfmt.Print(\"c\")", out)
	if got := out.stdout.String(); f == nil || f.Name != "Interrupted" || got != "a\n" {
		t.Errorf("printed %q and failed with %v", got, f)
	}
	n.prints("!echo d", "d")
}
