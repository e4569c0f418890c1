package static

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"

	"github.com/hhrutter/lzw"

	"mislab/charts/internal/figure"
)

// TIFF returns the sheet in the form that journals ask for: RGB with no alpha channel,
// compressed by LZW, and with its resolution. Go's own encoder does none of the three.
func TIFF(s *figure.Sheet, dpi int) ([]byte, error) {
	img, err := rasterize(s, dpi)
	if err != nil {
		return nil, err
	}
	pixels, err := compressRGB(img)
	return append(tiffHeader(img.Rect.Size(), dpi, len(pixels)), pixels...), err
}

func compressRGB(img *image.RGBA) ([]byte, error) {
	var b bytes.Buffer
	w, rgb := lzw.NewWriter(&b, true), make([]byte, 3*img.Rect.Dx())
	for row := range slices.Chunk(img.Pix, img.Stride) {
		for x := range img.Rect.Dx() {
			copy(rgb[3*x:3*x+3], row[4*x:])
		}
		if _, err := w.Write(rgb); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return b.Bytes(), err
}

// tiffHeader returns all that goes before one strip of pixels, as TIFF 6.0 lays it out.
func tiffHeader(size image.Point, dpi, stripBytes int) []byte {
	const (
		short, long, ratio = 3, 4, 5 // the types of a field's values
		// Values of more than four bytes stand apart, here before the directory of fields.
		depthsAt, resolutionAt, directoryAt = 8, 16, 24
		fieldCount                          = 13
		stripAt                             = directoryAt + 2 + 12*fieldCount + 4
	)
	order := binary.LittleEndian
	header := order.AppendUint32([]byte("II*\x00"), directoryAt)
	header = append(header, 8, 0, 8, 0, 8, 0, 0, 0)
	header = order.AppendUint32(order.AppendUint32(header, uint32(dpi)), 1)
	header = order.AppendUint16(header, fieldCount)
	for _, f := range [fieldCount]struct{ tag, kind, count, value int }{
		{256, long, 1, size.X},        // ImageWidth
		{257, long, 1, size.Y},        // ImageLength
		{258, short, 3, depthsAt},     // BitsPerSample
		{259, short, 1, 5},            // Compression: LZW
		{262, short, 1, 2},            // PhotometricInterpretation: RGB
		{273, long, 1, stripAt},       // StripOffsets
		{277, short, 1, 3},            // SamplesPerPixel
		{278, long, 1, size.Y},        // RowsPerStrip
		{279, long, 1, stripBytes},    // StripByteCounts
		{282, ratio, 1, resolutionAt}, // XResolution
		{283, ratio, 1, resolutionAt}, // YResolution
		{284, short, 1, 1},            // PlanarConfiguration: a pixel's colors are together
		{296, short, 1, 2},            // ResolutionUnit: the inch
	} {
		header = order.AppendUint16(order.AppendUint16(header, uint16(f.tag)), uint16(f.kind))
		header = order.AppendUint32(order.AppendUint32(header, uint32(f.count)), uint32(f.value))
	}
	return order.AppendUint32(header, 0) // there is no second image
}
