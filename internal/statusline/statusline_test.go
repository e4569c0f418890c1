package statusline

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestTerminalHasOneLineAndALogHasMany(t *testing.T) {
	for terminal, want := range map[bool]string{
		true:  erase + "1%" + erase + "2%" + erase + "warning\n" + erase + "3%" + erase,
		false: "1%\n2%\nwarning\n3%\n",
	} {
		var out strings.Builder
		l := New(&out)
		l.terminal = terminal
		l.Show("1%")
		l.Show("2%")
		_, _ = fmt.Fprintln(l, "warning")
		l.Show("3%")
		l.Clear()
		l.Clear()
		if out.String() != want {
			t.Errorf("terminal %v: got %q, want %q", terminal, &out, want)
		}
	}
}

func TestTimeLeft(t *testing.T) {
	for done, want := range map[float64]string{0: "", 1: ", about 1m30s left", 9.99: ", about 1s left", 10: ""} {
		if got := TimeLeft(10*time.Second, done, 10); got != want {
			t.Errorf("with %v of 10 done: got %q, want %q", done, got, want)
		}
	}
}
