package charts

import (
	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/misplug"
)

// Sweep draws the mean of a measure against a parameter, with 95% intervals. The
// parameter belongs to the families (r of unitdisk), the faults (k of corrupt:k=3)
// or the schedulers (p of distributed): to the first of these in which it varies.
// Summaries that lack it are left out, as the note then says.
func Sweep(results *misplug.Results, param string, measure misplug.Measure) Figure {
	return summariesOf(results, measure).figure(withPublished, func(s *study) (*figure.Figure, error) {
		leftOut, err := s.keepSwept(param)
		if err != nil {
			return nil, err
		}
		p := s.swept[0]
		f := s.inCurves(p.split, s.meanCurve(measure))
		owner := p.without(s.keys[0]).only(p.owner).label()
		f.setLabels(p.label()+keepIf((f.panelBy|f.seriesBy)&p.owner == 0 && owner != "", " of "+owner), namesOf(measure).mean())
		f.Summary = namesOf(measure).mean() + " against " + label.Of(param)
		f.Note = label.Join(" ", s.meansNote(measure, f.seriesBy|p.owner), leftOut)
		f.Data = s.data(nil)
		return &f.Figure, nil
	})
}
