package proc

import (
	"bytes"
	"os"
	"strconv"
)

// processRows reads /proc, as containers often lack ps.
func processRows() (rows []string) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if _, err := strconv.Atoi(entry.Name()); err == nil {
			stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
			// The program's name stands in parentheses, and may hold any character.
			afterName := string(stat[bytes.LastIndexByte(stat, ')')+1:])
			rows = append(rows, entry.Name()+afterName)
		}
	}
	return rows
}
