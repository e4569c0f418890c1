package data

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"time"

	"mislab/misplug"
)

// salvage passes on the whole trials that an interrupted attempt left, and
// returns their number and the bytes that they fill. A crash can leave anything
// after them, so the first flaw ends the reading and is no error.
func (f folder) salvage(ctx context.Context, receive func([]misplug.Run)) (trials int, size int64, err error) {
	reader, err := f.openRuns(runsFile + partialSuffix)
	if err != nil {
		return 0, 0, unlessFlaw(err)
	}
	defer reader.close()
	// Each trial must have exactly the bytes that would be written for it.
	raw, got := bufio.NewReader(io.NewSectionReader(reader.file, 0, math.MaxInt64)), []byte(nil)
	match := func(want []byte) error {
		got = append(got[:0], want...)
		if _, err := io.ReadFull(raw, got); err != nil || !bytes.Equal(got, want) {
			return cmp.Or(err, errors.New("other bytes"))
		}
		size += int64(len(want))
		return nil
	}
	want := headerRow(reader.columns.names)
	for err = match(want); err == nil && trials < f.manifest.trials() && ctx.Err() == nil; trials++ {
		var runs []misplug.Run
		if runs, err = reader.next(ctx); err != nil {
			break
		}
		want = reader.columns.appendTrial(want[:0], runs)
		if err = match(want); err != nil {
			break
		}
		receive(runs)
	}
	return trials, size, cmp.Or(ctx.Err(), unlessFlaw(err))
}

// unlessFlaw keeps an error of the system, which says nothing of the file's
// contents and must not cost the work in it. A missing file is only a flaw.
func unlessFlaw(err error) error {
	if _, ofSystem := errors.AsType[*fs.PathError](err); ofSystem && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// runsWriter appends trials to the partial runs.csv.
type runsWriter struct {
	columns *runColumns
	file    *os.File
	buffer  []byte

	flushed, received time.Time
	slowUntil         time.Time // until then, each trial is flushed
}

// appendRuns continues the partial runs.csv after its first size bytes.
func (f folder) appendRuns(size int64) (*runsWriter, error) {
	file, err := os.OpenFile(f.path(runsFile+partialSuffix), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	if err := file.Truncate(size); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	w := &runsWriter{columns: newRunColumns(&f.manifest.Study), file: file, received: time.Now()}
	if size == 0 {
		w.buffer = headerRow(w.columns.names)
	}
	return w, nil
}

func (w *runsWriter) write(runs []misplug.Run) error {
	const maxBuffered, maxDelay = 1 << 17, 100 * time.Millisecond
	w.buffer = w.columns.appendTrial(w.buffer, runs)
	now := time.Now()
	if gap := now.Sub(w.received); gap > maxDelay {
		w.slowUntil = now.Add(gap) // several workers' slow trials can arrive together
	}
	w.received = now
	if len(w.buffer) < maxBuffered && now.Sub(w.flushed) < maxDelay && now.After(w.slowUntil) {
		return nil
	}
	return w.flush()
}

func (w *runsWriter) flush() error {
	_, err := w.file.Write(w.buffer)
	w.buffer, w.flushed = w.buffer[:0], time.Now()
	if err != nil {
		return fmt.Errorf("%w; finished trials are kept, and running the study again resumes it", err)
	}
	return nil
}

func (w *runsWriter) close() error { return errors.Join(w.flush(), w.file.Sync(), w.file.Close()) }
