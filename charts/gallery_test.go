package charts

import (
	"bytes"
	"flag"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"testing"

	"mislab/charts/internal/live"
	"mislab/charts/internal/static"
	"mislab/internal/testenv"
	"mislab/misplug"
)

var update = flag.Bool("update", false, "draw the images in docs/gallery again")

// galleryArch is the architecture that draws the gallery. Others round differently,
// which can move a pixel.
const galleryArch = "amd64"

func TestGallery(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	manual, figures := string(misplug.Must(os.ReadFile("../docs/figures.md"))), everyFigure()
	for name, f := range figures {
		link := "gallery/" + name + ".png"
		wantText(t, manual, "("+link+")")
		path := filepath.Join("..", "docs", link)
		drawn := misplug.Must(static.Preview(misplug.Must(f.arrange(Option{}, onScreen)), 5*live.DPI/4))
		if *update {
			misplug.Check(os.WriteFile(path, drawn, 0o666))
		}
		if kept, err := os.ReadFile(path); err != nil || runtime.GOARCH == galleryArch && !samePixels(kept, drawn) {
			t.Errorf("docs/%s is missing or stale: on %s, run go test ./charts -run Gallery -update", link, galleryArch)
		}
	}
	if files := misplug.Must(os.ReadDir("../docs/gallery")); len(files) != len(figures) {
		t.Errorf("docs/gallery has %d images for %d figures", len(files), len(figures))
	}
}

// samePixels does not compare bytes, as Go's compressor changes between versions.
func samePixels(a, b []byte) bool {
	first, err := png.Decode(bytes.NewReader(a))
	return err == nil && reflect.DeepEqual(first, misplug.Must(png.Decode(bytes.NewReader(b))))
}
