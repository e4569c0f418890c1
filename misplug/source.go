package misplug

import (
	"embed"
	"io/fs"
)

//go:embed *.go */*.go */internal/*/*.go internal/*/*.go
var ownSource embed.FS

// Source returns the Go files of the plugin, as they were compiled.
//
// Plumbing: package data names them in manifests. A cell that does not import that
// package is spared their linking.
func Source() fs.FS { return ownSource }
