// Mislab is a notebook laboratory for self-stabilizing maximal independent set
// algorithms. Run "mislab help" for its commands.
package main

import (
	"embed"
	"os"

	"mislab/cli"
)

// source lets an installed binary build notebook cells, and pin itself in a project,
// with no checkout. A testdata folder stays out if it has a go.mod, as embed skips other modules.
//
//go:embed go.mod go.sum environment.yml requirements.lock charts cli data internal kernel misplug notebooks/*.ipynb
var source embed.FS

func main() { os.Exit(cli.Main(source)) }
