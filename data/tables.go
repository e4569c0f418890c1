package data

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"mislab/data/internal/strictcsv"
	"mislab/misplug"
)

// table is a file that follows from the runs. checkTable passes any that has no keys.
type table struct {
	name  string
	keys  int // the leading columns that, with the fault in the last, say what a row is of
	write func(io.Writer) error
}

// tables returns those of the folder's study, in order of writing.
func (f folder) tables(results *misplug.Results) []table {
	return slices.DeleteFunc([]table{
		{curvesFile, 7, func(w io.Writer) error { return writeCurves(w, results) }},
		{nodesFile, 5, func(w io.Writer) error { return f.writeNodes(w, results) }},
		{summaryFile, 0, func(w io.Writer) error { return WriteSummaryCSV(w, results) }},
	}, func(t table) bool { return !slices.Contains(f.manifest.files(), t.name) })
}

// restore writes again what a finished folder has lost, and the curves and nodes if
// they were changed. summary.csv may be what the results were read from.
func (rec *recording) restore(f folder, results *misplug.Results, whileLocked func(func() error) error) {
	tables := f.tables(results)
	if rec.graphs != nil {
		tables = slices.Insert(tables, 0, table{name: graphsFile, write: rec.graphs})
	}
	for _, t := range tables {
		if f.has(t.name) && f.checkTable(t) == nil {
			continue
		}
		if err := whileLocked(func() error { return f.writeFile(t.name, t.write) }); err != nil {
			say("%s is lost or changed, and cannot be written again: %v", f.path(t.name), err)
		} else {
			say("%s was lost or changed, and has been written again.", f.path(t.name))
		}
	}
}

// checkTable fails unless the file has just the table's rows, as a spreadsheet may have saved them.
func (f folder) checkTable(t table) error {
	if t.keys == 0 {
		return nil
	}
	var computed bytes.Buffer
	if err := t.write(&computed); err != nil {
		return err
	}
	stored, err := os.ReadFile(f.path(t.name))
	if err != nil || bytes.Equal(stored, computed.Bytes()) {
		return err
	}
	header, _, _ := bytes.Cut(computed.Bytes(), []byte("\n"))
	columns := strings.Split(string(header), ",")
	wanted := make(map[string][][]float64) // a list, as two nodes may have one label
	err = t.readRows(computed.Bytes(), t.name, columns, func(key string, numbers []float64) error {
		wanted[key] = append(wanted[key], numbers)
		return nil
	})
	err = errors.Join(err, t.readRows(stored, f.path(t.name), columns, func(key string, numbers []float64) error {
		if len(wanted[key]) == 0 {
			return fmt.Errorf("the study has no row %s, or it is repeated", key)
		}
		want, scale := wanted[key][0], 0.0
		if wanted[key] = wanted[key][1:]; len(wanted[key]) == 0 {
			delete(wanted, key)
		}
		for _, x := range want {
			if math.Abs(x) > scale {
				scale = math.Abs(x)
			}
		}
		for i, x := range numbers {
			if !agreeAtScale(x, want[i], scale) {
				return fmt.Errorf("column %s is %v, but the runs give %v", columns[t.keys+i], x, want[i])
			}
		}
		return nil
	}))
	if err == nil && len(wanted) > 0 {
		err = fmt.Errorf("%s has lost %d of its rows", f.path(t.name), len(wanted))
	}
	if err != nil {
		return fmt.Errorf("mismatch: %w", err)
	}
	return nil
}

func (t table) readRows(text []byte, path string, columns []string, receive func(key string, numbers []float64) error) error {
	rows, err := strictcsv.NewReader(bytes.NewReader(text), path, columns)
	if err != nil {
		return err
	}
	for rows.Scan() {
		var key []string
		var numbers []float64
		for i := range columns {
			if i >= t.keys && i < len(columns)-1 {
				numbers = append(numbers, rows.Number(i))
			} else if x, err := strconv.ParseFloat(rows.Text(i), 64); err == nil { // which may come back as 10.0
				key = append(key, fmt.Sprint(x))
			} else {
				key = append(key, rows.Text(i))
			}
		}
		if err := receive(strings.Join(key, ","), numbers); err != nil {
			return cmp.Or(rows.Err(), rows.Errorf("%w", err))
		}
	}
	return rows.Err()
}
