//go:build !linux

package proc

import (
	"os/exec"
	"strings"
)

func processRows() []string {
	listing, _ := exec.Command("/bin/ps", "-A", "-o", "pid=", "-o", "stat=", "-o", "ppid=", "-o", "pgid=").Output()
	return strings.Split(string(listing), "\n")
}
