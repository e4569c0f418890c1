package data

import (
	"bufio"
	"cmp"
	"context"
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
	row := newSummaryRow(&results.Design)
	return writeRows(w, row.names(), results.Summaries, func(text []byte, s *misplug.Summary) []byte {
		row.set(s)
		return row.appendCSV(text)
	})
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
			return prefixed(err)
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

// readSummaries reads summary.csv into the manifest's order.
func (f folder) readSummaries(ctx context.Context) ([]misplug.Summary, error) {
	summaries := make([]misplug.Summary, len(f.manifest.sources())*f.manifest.Study.RunsPerTrial())
	return summaries, f.scanSummaries(ctx, func(place int, s misplug.Summary) error {
		summaries[place] = s
		return nil
	})
}

// scanSummaries passes on each row of summary.csv with its place in the manifest's
// order, and checks that it has exactly the manifest's rows.
func (f folder) scanSummaries(ctx context.Context, receive func(place int, s misplug.Summary) error) error {
	file, err := os.Open(f.path(summaryFile))
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	design := &f.manifest.Study
	row := newSummaryRow(design)
	rows, err := strictcsv.NewReader(file, file.Name(), row.names())
	if err != nil {
		return err
	}
	index, sources, size := newRunIndex(design), f.manifest.sources(), design.RunsPerTrial()
	seen := make([]bool, len(sources)*size)
	for rows.Scan() {
		if err := cmp.Or(ctx.Err(), row.read(rows)); err != nil {
			return err
		}
		s := row.get()
		at := misplug.Coordinates{Family: s.Family, N: s.N, Trial: 1, Algorithm: s.Algorithm, Scheduler: s.Scheduler, Fault: s.Fault}
		first, treatment, isInStudy := index.locate(at)
		source, isInFolder := slices.BinarySearch(sources, first)
		place := source*size + treatment
		switch {
		case !isInStudy || !isInFolder || s.Trials != f.manifest.trialsFrom(first):
			return rows.Errorf("the study has no %s with %d trials", describeSetting(at), s.Trials)
		case seen[place]:
			return rows.Errorf("%s is repeated", describeSetting(at))
		case s.Stable > 0 && math.IsNaN(s.Size.Mean+s.Moves.Mean+s.Steps.Mean+s.Rounds.Mean):
			return rows.Errorf("a mean is empty, though %d runs are stable", s.Stable)
		}
		seen[place] = true
		if err := receive(place, s); err != nil {
			return err
		}
	}
	if lost := slices.Index(seen, false); lost >= 0 && rows.Err() == nil {
		return fmt.Errorf("%s is cut short, or has lost the row of %s", file.Name(), describeSetting(design.Coordinates(sources[lost/size]*size+lost%size)))
	}
	return rows.Err()
}

func describeSetting(at misplug.Coordinates) string {
	return fmt.Sprintf("%s,%d,%s,%s (fault %s)", at.Family, at.N, at.Algorithm, at.Scheduler, at.Fault)
}
