package data

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"mislab/data/internal/strictcsv"
	"mislab/misplug"
)

// runsReader streams runs.csv a trial at a time, in the manifest's order. Rows
// that a user has sorted otherwise wait in memory for their turn.
type runsReader struct {
	manifest manifest
	columns  *runColumns
	file     *os.File
	rows     *strictcsv.Reader
	rowsRead int

	read       int                 // trials so far
	runs       []misplug.Run       // of the last trial read
	rowNumbers []int               // of those runs
	onTrial    func([]misplug.Run) // if set, sees every trial

	index *runIndex           // nil until a row is out of order
	early map[int]numberedRun // by their places in the manifest's order
}

type numberedRun struct {
	misplug.Run
	row int // from 1, below the header
}

// maxEarlyRuns fill about 4 GB.
const maxEarlyRuns = 10_000_000

func (f folder) openRuns(name string) (*runsReader, error) {
	file, err := os.Open(f.path(name))
	if err != nil {
		return nil, err
	}
	columns := newRunColumns(&f.manifest.Study)
	rows, err := strictcsv.NewReader(file, file.Name(), columns.names)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &runsReader{manifest: f.manifest, columns: columns, file: file, rows: rows}, nil
}

// readTrials passes each trial of a finished folder to receive.
func (f folder) readTrials(ctx context.Context, receive func([]misplug.Run)) error {
	runs, err := f.openRuns(runsFile)
	if err != nil {
		return err
	}
	defer runs.close()
	runs.onTrial = receive
	return runs.finish(ctx)
}

// runsEndWell reports whether runs.csv ends with the row that it should, which
// shows at no cost that it was not cut short.
func (f folder) runsEndWell() bool {
	file, err := os.Open(f.path(runsFile))
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	_, _ = file.Seek(-4096, io.SeekEnd) // a shorter file is read from its start
	tail, err := io.ReadAll(file)
	if err != nil || f.manifest.trials() == 0 {
		return false
	}
	last := f.manifest.coordinates(f.manifest.runs() - 1)
	tail, whole := bytes.CutSuffix(tail, append([]byte{','}, endRow(appendText(nil, last.Fault))...))
	return whole && bytes.HasPrefix(tail[bytes.LastIndexByte(tail, '\n')+1:], appendCoordinates(nil, &last))
}

func (r *runsReader) close() { _ = r.file.Close() }

// next returns the next trial. Its runs may be kept, but the slice is reused.
func (r *runsReader) next(ctx context.Context) ([]misplug.Run, error) {
	size := r.manifest.Study.RunsPerTrial()
	r.runs, r.rowNumbers = r.runs[:0], r.rowNumbers[:0]
	for i := range size {
		run, err := r.runAt(ctx, r.read*size+i)
		if err != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
		r.runs = append(r.runs, run.Run)
		r.rowNumbers = append(r.rowNumbers, run.row)
	}
	r.read++
	if r.onTrial != nil {
		r.onTrial(r.runs)
	}
	return r.runs, nil
}

// runAt returns the run at a place in the manifest's order. All before it must
// have been taken.
func (r *runsReader) runAt(ctx context.Context, wanted int) (numberedRun, error) {
	if run, found := r.early[wanted]; found {
		delete(r.early, wanted)
		return run, nil
	}
	for ctx.Err() == nil {
		run, place, err := r.readRow(wanted)
		_, repeated := r.early[place]
		switch {
		case errors.Is(err, io.EOF) && len(r.early) == 0:
			return run, fmt.Errorf("%s is cut short: it ends before run %s", r.file.Name(), r.manifest.coordinates(wanted))
		case errors.Is(err, io.EOF):
			return run, fmt.Errorf("%s: run %s is missing", r.file.Name(), r.manifest.coordinates(wanted))
		case err != nil || place == wanted:
			return run, err
		case place < wanted || repeated:
			return run, r.rows.Errorf("run %s is repeated", run.Coordinates)
		case len(r.early) == maxEarlyRuns:
			return run, r.rows.Errorf("run %s is missing, or more than %d rows are out of order", r.manifest.coordinates(wanted), maxEarlyRuns)
		}
		r.early[place] = run
	}
	return numberedRun{}, ctx.Err()
}

// readRow returns the file's next run, with its place in the manifest's order.
// It is quickest if that is the expected place.
func (r *runsReader) readRow(expected int) (run numberedRun, place int, err error) {
	if !r.rows.Scan() {
		return run, 0, cmp.Or(r.rows.Err(), io.EOF)
	}
	r.rowsRead++
	found := r.columns.readCoordinates(r.rows)
	if err := r.rows.Err(); err != nil {
		return run, 0, err
	}
	place, at := expected, r.manifest.coordinates(expected)
	if found != at {
		if place, err = r.placeOf(found); err != nil {
			return run, 0, err
		}
		at = r.manifest.coordinates(place) // whose text does not hold on to the line
	}
	run = numberedRun{r.columns.readRun(r.rows, at), r.rowsRead}
	return run, place, r.rows.Err()
}

func (r *runsReader) placeOf(at misplug.Coordinates) (int, error) {
	if r.index == nil {
		r.index, r.early = newRunIndex(&r.manifest.Study), make(map[int]numberedRun)
	}
	trial, treatment, found := r.index.locate(at)
	before := r.manifest.selection().Count(trial)
	if !found || r.manifest.trial(before) != trial {
		return 0, r.rows.Errorf("the study has no run %s", at)
	}
	return before*r.manifest.Study.RunsPerTrial() + treatment, nil
}

// seek reads on to the trial with an index in the folder, and returns it.
func (r *runsReader) seek(ctx context.Context, index int) ([]misplug.Run, error) {
	for r.read <= index {
		if _, err := r.next(ctx); err != nil {
			return nil, err
		}
	}
	return r.runs, nil
}

// finish reads the remaining trials, and checks that nothing follows them.
func (r *runsReader) finish(ctx context.Context) error {
	if _, err := r.seek(ctx, r.manifest.trials()-1); err != nil {
		return err
	}
	if r.rows.Scan() {
		return r.rows.Errorf("a row follows the study's last run")
	}
	return r.rows.Err()
}
