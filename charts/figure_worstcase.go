package charts

import (
	"errors"
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/check"
	"mislab/misplug/sim"
)

// WorstCases draws the checker's worst cases against the order, as
// [WorstCaseTable] lists them. Each algorithm has a panel, with the bound that the
// paper states. The note names the cases that have no number, such as livelocks.
// Sizes are drawn as ratios against the maximum degree.
func WorstCases(results []*check.Result) Figure {
	if err := checkWorstCases(results); err != nil {
		return Figure{err: err}
	}
	if results[0].Measure == check.Size {
		return ratioFigure(results)
	}
	all := worstCases(results)
	return Figure{describe: func(view) (*figure.Figure, error) {
		cases := slices.DeleteFunc(slices.Clone(all), func(c worstCase) bool { return !c.hasCount() })
		if len(cases) == 0 {
			return nil, fmt.Errorf("there is no number of %s to draw. %s", all[0].measure, all.failures().String())
		}
		f := newPlot(cases.keys(), figure.Line, byAlgorithm, namingFactors(cases.keys()))
		slices.SortStableFunc(cases, func(a, b worstCase) int { return a.n - b.n })
		for i := range f.Series {
			f.Series[i].IsRow = f.seriesBy == byAlgorithm // its panel names it
		}
		for _, c := range cases {
			addWorstCase(f, c)
		}
		for i, k := range f.panelKeys {
			stated := slices.IndexFunc(cases, func(c worstCase) bool { return c.only(byAlgorithm) == k && c.formula != "" })
			if stated >= 0 {
				f.Panels[i].Title += ": " + formulaCell(cases[stated].formula).Text
			}
		}
		f.setLabels("Order "+orderLabel, all.title())
		f.Summary = all.title() + " against the order"
		searched := keepIf(slices.ContainsFunc(cases, worstCase.inexact), label.Text("Those found by a search are lower bounds."))
		f.Note = label.Join(" ", "The most "+label.Of(string(all[0].measure))+" on the graphs checked"+aside(all.scheduler())+".", searched, all.failures(), all.caveats())
		f.Data = all.data
		return &f.Figure, nil
	}}
}

func addWorstCase(f *plot, c worstCase) {
	at := figure.Point{X: float64(c.n), Y: float64(c.count), Tip: c.label() + "\n" + c.text()}
	f.layer(c.key).Add(at)
	if c.bounded() {
		bound := f.extraLayer(c.key, figure.Series{
			Name: "Stated bound", Kind: figure.Guide, Style: figure.Style{Color: figure.Ink, Dash: figure.Dashed, Unmarked: true, Hollow: true},
		})
		if !slices.ContainsFunc(bound.Points, func(p figure.Point) bool { return p.X == at.X }) {
			bound.Add(figure.Point{X: at.X, Y: c.bound})
		}
	}
	if c.exceeds() {
		f.extraLayer(c.key, figure.Series{Name: "Exceeds it", Kind: figure.Dots, Style: figure.Style{Color: figure.Ink, Halo: true}}).Add(at)
	}
}

// failures lists the cases that have no number.
func (cases worstCaseList) failures() (text label.Text) {
	shown := namingFactors(cases.keys())
	for _, outcome := range []sim.Outcome{sim.Livelock, sim.Illegitimate} {
		var list label.Text
		for _, row := range distinct(cases.keys(), byAlgorithm|byScheduler) {
			var orders label.Text
			for _, c := range cases.in(row) {
				orders = label.Join(", ", orders, keepIf(c.outcome == outcome, label.Int(c.n)))
			}
			list = label.Join("; ", list, keepIf(orders != "", row.only(shown).label()+" at "+orderLabel+"\u00a0=\u00a0"+orders))
		}
		text = label.Join(" ", text, keepIf(list != "", plainNames(string(outcome)).head+": "+list+"."))
	}
	return text
}

func (cases worstCaseList) data() *table.Table {
	return tabulate(cases, func(r *row, c worstCase) {
		r.putKey(c.key, byAlgorithm|byScheduler, 0)
		r.putKey(c.key, byOrder, 0)
		r.put(table.Column{Key: "stated"}, formulaCell(c.formula))
		c.putData(r.put)
	})
}

// ratioFigure gives each algorithm and scheduler a panel, with a line for each ratio.
func ratioFigure(results []*check.Result) Figure {
	rows, shown, degrees := worstRatios(results)
	return Figure{describe: func(view) (*figure.Figure, error) {
		drawn := slices.DeleteFunc(slices.Clone(rows), ratioRow.hasNoRatio)
		f := newPlot(lists.Map(drawn, func(row ratioRow) key { return row.key }), figure.Line, shown, shown)
		data := dataTable("algorithm", "scheduler", "ratio", "max_degree", "value")
		var failures label.Text
		for _, row := range rows {
			series := slices.Index(ratios, row.ratio)
			for _, degree := range degrees {
				switch worst, seen := row.byDegree[degree]; {
				case worst.exists:
					findLayer(&f.Panels[f.panelOf(row.key)], figure.Layer{Series: series}).Add(figure.Point{X: float64(degree), Y: worst.value})
					addRow(data, textCell(row.algorithm), textCell(row.scheduler), textCell(string(row.ratio)), intCell(degree), worst.cell())
				case seen && series == 0: // the other ratio has the same failures
					failures = label.Join(" ", failures, row.only(shown).label()+": "+label.Of(string(worst.outcome))+" at Δ\u00a0=\u00a0"+label.Int(degree)+".")
				}
			}
		}
		if len(drawn) == 0 {
			return nil, errors.New("there is no ratio to draw. " + failures.String())
		}
		f.Series = lists.Map(ratios, func(r check.Ratio) figure.Series {
			return figure.Series{Name: label.Of(ratioNames[r]), Kind: figure.Line, Owner: figure.Owner{Name: ratioNames[r]}}
		})
		f.setLabels("Maximum degree Δ", "Worst ratio")
		f.Summary = "Worst ratios to the optima against the maximum degree"
		f.Note = label.Join(" ", "The worst over all the ends of an algorithm, on the graphs checked.", failures)
		f.Data = func() *table.Table { return data }
		return &f.Figure, nil
	}}
}
