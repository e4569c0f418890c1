package proc

import (
	"fmt"
	"slices"
	"strings"
	"syscall"
	"time"
)

// Grace is the time between the first signal and SIGKILL, in which a program can save its
// work. With it an interrupt is over within a second.
const Grace = 750 * time.Millisecond

// Stop sends a signal to a process group and its descendants, and SIGKILL to
// those that are left after [Grace].
func Stop(group int, signal syscall.Signal) {
	deadline := time.Now().Add(Grace)
	groups := withDescendants([]int{group})
	signalGroups(groups, signal)
	for len(groups) > 0 && time.Now().Before(deadline) {
		time.Sleep(10 * time.Millisecond)
		groups = running(groups)
	}
	if len(groups) > 0 {
		signalGroups(withDescendants(groups), syscall.SIGKILL)
	}
}

func signalGroups(groups []int, signal syscall.Signal) {
	for _, group := range groups {
		_ = syscall.Kill(-group, signal)
	}
}

// running drops the groups that are empty, or hold only zombies: containers are
// slow to remove those.
func running(groups []int) []int {
	table := processes()
	return slices.DeleteFunc(groups, func(group int) bool {
		if len(table) == 0 { // the system would not say
			return syscall.Kill(-group, 0) != nil
		}
		return !slices.ContainsFunc(table, func(p process) bool { return p.group == group && !strings.HasPrefix(p.state, "Z") })
	})
}

// A process is a row of the system's table.
type process struct {
	id, parent, group int
	state             string
}

func processes() (table []process) {
	for _, row := range processRows() {
		var p process
		if _, err := fmt.Sscan(row, &p.id, &p.state, &p.parent, &p.group); err == nil {
			table = append(table, p)
		}
	}
	return table
}

// withDescendants adds the groups that children have started, as timeout and
// shells with job control do.
func withDescendants(groups []int) []int {
	table := processes()
	groupOf := make(map[int]int, len(table))
	for _, p := range table {
		groupOf[p.id] = p.group
	}
	for i := 0; i < len(groups); i++ {
		for _, p := range table {
			if groupOf[p.parent] == groups[i] && p.group != syscall.Getpgrp() && !slices.Contains(groups, p.group) {
				groups = append(groups, p.group)
			}
		}
	}
	return groups
}
