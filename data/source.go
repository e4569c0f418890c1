package data

import (
	"embed"

	"mislab/internal/version"
)

//go:embed *.go internal/*/*.go
var ownSource embed.FS

// A manifest names the source that wrote it.
func init() { version.Include(ownSource) }
