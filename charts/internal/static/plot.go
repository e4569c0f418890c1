package static

import (
	"mislab/charts/internal/figure"
	"mislab/internal/lists"
)

func (p painter) Plot(f figure.Frame) {
	p.cells(f)
	p.ticks(f)
	for _, layer := range f.Layers {
		for _, area := range layer.Areas {
			p.Fill(f.SeriesOf(layer).Color, figure.AreaOpacity, f.PlaceAll(area))
		}
	}
	for _, layer := range f.Layers {
		p.layer(f, layer)
	}
	p.Stroke(figure.FramePen, []figure.XY{{X: f.Left, Y: f.Top}, {X: f.Left, Y: f.Bottom()}, {X: f.Right(), Y: f.Bottom()}})
}

func (p painter) cells(f figure.Frame) {
	for _, cell := range f.Cells {
		corners, color := f.PlaceAll(cell.Corners()), f.Colors.Of(cell.Value)
		p.trace(corners)
		p.ClosePath()
		p.paint(color, 1, figure.Pen{Color: color, Width: 0.3}) // the rim hides seams
	}
}

func (p painter) ticks(f figure.Frame) {
	var grid, ticks [][]figure.XY
	for _, t := range f.XScale.Ticks {
		x, _ := f.Place(t.At, f.YScale.Min)
		grid = append(grid, figure.Segment(x, f.Top, x, f.Bottom()))
		ticks = append(ticks, figure.Segment(x, f.Bottom(), x, f.Bottom()+figure.TickLength))
	}
	if !f.HasRows() {
		for _, t := range f.YScale.Ticks {
			_, y := f.Place(f.XScale.Min, t.At)
			grid = append(grid, figure.Segment(f.Left, y, f.Right(), y))
			ticks = append(ticks, figure.Segment(f.Left-figure.TickLength, y, f.Left, y))
		}
	}
	if p.sheet.HasGrid(f) {
		p.Stroke(figure.GridPen, grid...)
	}
	p.Stroke(figure.FramePen, ticks...)
	for _, t := range f.TickLabels() {
		p.Write(t)
	}
}

func (p painter) layer(f figure.Frame, layer figure.Layer) {
	series := f.SeriesOf(layer)
	p.Stroke(series.Pen(), lists.Map(layer.Lines(series.Kind), f.PlaceAll)...)
	for _, point := range layer.Points {
		if at, marked := f.PaintDatum(dataPainter{p, f}, layer, point); marked {
			at.X, at.Y = f.Place(at.X, at.Y)
			p.Mark(series.Mark(), at)
		}
	}
}

// dataPainter is a [figure.DataPainter].
type dataPainter struct {
	painter
	frame figure.Frame
}

func (p dataPainter) Bar(of figure.Series, corners []figure.XY) {
	corners = p.frame.PlaceAll(corners)
	p.Fill(of.BarFill(), 1, corners)
	p.Stroke(of.BarPen(), figure.Closed(corners))
}

func (p dataPainter) Interval(pen figure.Pen, i figure.Interval) {
	ends, reach := p.frame.PlaceAll(i.Ends[:]), i.CapReach()
	lines := [][]figure.XY{ends}
	for k, end := range ends {
		if !i.Cut[k] {
			lines = append(lines, figure.Segment(end.X-reach.X, end.Y-reach.Y, end.X+reach.X, end.Y+reach.Y))
		}
	}
	p.Stroke(pen, lines...)
}
