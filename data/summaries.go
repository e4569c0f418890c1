package data

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"mislab/data/internal/strictcsv"
	"mislab/misplug"
)

// WriteSummaryCSV writes the results' summaries as summary.csv holds them.
func WriteSummaryCSV(w io.Writer, results *misplug.Results) error {
	row, out := newSummaryRow(&results.Design), bufio.NewWriter(w)
	_, _ = out.Write(headerRow(row.names())) // Flush reports any error
	for i := range results.Summaries {
		row.set(&results.Summaries[i])
		_, _ = out.Write(row.appendCSV(out.AvailableBuffer()))
	}
	return out.Flush()
}

// WriteSummaryJSON writes a list with an object for each of the results'
// summaries. Its keys are the columns of summary.csv.
func WriteSummaryJSON(w io.Writer, results *misplug.Results) error {
	row, out := newSummaryRow(&results.Design), bufio.NewWriter(w)
	_ = out.WriteByte('[') // Flush reports any error
	for i := range results.Summaries {
		row.set(&results.Summaries[i])
		text, err := row.appendJSON(append(out.AvailableBuffer(), '\n'))
		if err != nil {
			return fmt.Errorf("data: %w", err)
		}
		_, _ = out.Write(text)
		if i < len(results.Summaries)-1 {
			_ = out.WriteByte(',')
		} else {
			_ = out.WriteByte('\n')
		}
	}
	_, _ = out.WriteString("]\n")
	return out.Flush()
}

// readSummaries reads summary.csv into the manifest's order, and checks that it
// has exactly the manifest's rows.
func (f folder) readSummaries(ctx context.Context) ([]misplug.Summary, error) {
	file, err := os.Open(f.path(summaryFile))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	design := &f.manifest.Study
	row := newSummaryRow(design)
	rows, err := strictcsv.NewReader(file, file.Name(), row.names())
	if err != nil {
		return nil, err
	}
	index, size := newRunIndex(design), design.RunsPerTrial()
	summaries := make([]misplug.Summary, len(index.sources)*size)
	for ctx.Err() == nil {
		if err := rows.Next(); errors.Is(err, io.EOF) {
			return f.completeSummaries(summaries)
		} else if err != nil {
			return nil, err
		}
		if err := row.read(rows); err != nil {
			return nil, err
		}
		s := row.get()
		at := misplug.Coordinates{Family: s.Family, N: s.N, Trial: 1, Algorithm: s.Algorithm, Scheduler: s.Scheduler, Fault: s.Fault}
		first, hasSource := index.trial(at)
		treatment, hasTreatment := index.treatment(at)
		place := first/design.Trials*size + treatment
		switch {
		case !hasSource || !hasTreatment || s.Trials == 0 || s.Trials != f.manifest.trialsFrom(first):
			return nil, rows.Errorf("the study has no %s with %d trials", describeSetting(at), s.Trials)
		case summaries[place].Trials > 0:
			return nil, rows.Errorf("%s is repeated", describeSetting(at))
		case s.Stable > 0 && math.IsNaN(s.Size.Mean+s.Moves.Mean+s.Steps.Mean+s.Rounds.Mean):
			return nil, rows.Errorf("a mean is empty, though %d runs are stable", s.Stable)
		}
		summaries[place] = s
	}
	return nil, ctx.Err()
}

// completeSummaries checks that the only places left empty are those of which a
// shard has no trial, and drops them.
func (f folder) completeSummaries(summaries []misplug.Summary) ([]misplug.Summary, error) {
	design := &f.manifest.Study
	size := design.RunsPerTrial()
	for place := range summaries {
		first := place / size * design.Trials
		if summaries[place].Trials != f.manifest.trialsFrom(first) {
			return nil, fmt.Errorf("%s is cut short, or has lost the row of %s", f.path(summaryFile), describeSetting(design.Coordinates(first*size+place%size)))
		}
	}
	return slices.DeleteFunc(summaries, func(s misplug.Summary) bool { return s.Trials == 0 }), nil
}

func describeSetting(at misplug.Coordinates) string {
	return fmt.Sprintf("%s,%d,%s,%s (fault %s)", at.Family, at.N, at.Algorithm, at.Scheduler, at.Fault)
}
