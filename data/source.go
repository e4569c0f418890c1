package data

import (
	"embed"

	"mislab/internal/version"
	"mislab/misplug"
)

//go:embed *.go internal/*/*.go
var ownSource embed.FS

// A manifest names the source that computed its study, and wrote it.
func init() { version.Include(misplug.Source(), ownSource) }
