package misplug

import (
	"embed"

	"mislab/internal/version"
)

//go:embed *.go */*.go */internal/*/*.go internal/*/*.go
var ownSource embed.FS

// A manifest names the source that computed its study.
func init() { version.Include(ownSource) }
