package notebook

import (
	"fmt"
	"testing"
)

func cellWith(t *testing.T, tags, outputs string) Notebook {
	t.Helper()
	n, err := Parse(fmt.Appendf(nil, `{"cells": [{"cell_type": "markdown"}, {"cell_type": "code", "source": "a"},
		{"cell_type": "code", "source": [" \n"]}, {"cell_type": "code", "source": "b", "metadata": {"tags": [%s]}, "outputs": [%s]}]}`, tags, outputs))
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func printed(stream, text string) string {
	return fmt.Sprintf(`{"output_type": "stream", "name": %q, "text": %q}`, stream, text)
}

func shown(data string) string { return `{"output_type": "display_data", "data": {` + data + `}}` }

func TestCompare(t *testing.T) {
	table := shown(`"text/plain": "7", "text/html": "<td>7"`)
	figure := func(sums, image string) string {
		return shown(fmt.Sprintf(`"application/vnd.mislab.figure": %q, "image/png": %q`, sums, image))
	}
	for _, test := range []struct {
		name, saved, fresh string
		differences        int
	}{
		{"text in other pieces", printed("stdout", "ab"), printed("stdout", "a") + "," + printed("stdout", "b"), 0},
		{"text on the other side of a table", printed("stdout", "a") + "," + table, table + "," + printed("stdout", "a"), 0},
		{"a notice", table, printed("stderr", "loaded") + "," + table, 0},
		{"a progress bar", table, shown(`"text/html": ["<progress value=\"1\">"]`) + "," + table, 0},
		{"a figure in other bytes", figure("d", "x"), figure("d", "y"), 0},
		{"a figure that was saved", "", figure("d file", ""), 0},
		{"a last digit", printed("stdout", "0.30000000000000004"), printed("stdout", "0.3"), 0},
		{"JSON in another layout", shown(`"application/json": {"a": 1, "b": 2}`), shown(`"application/json": {"b":2,"a":1}`), 0},

		{"a figure of other data", figure("d", "x"), figure("e", "x"), 1},
		{"a number", printed("stdout", "0.3000000001"), printed("stdout", "0.3"), 1},
		{"a sign", printed("stdout", "-0.3"), printed("stdout", "0.3"), 1},
		{"a large count", printed("stdout", "100000000000000001"), printed("stdout", "100000000000000000"), 1},
		{"one form of a table", table, shown(`"text/plain": "7", "text/html": "<td>8"`), 1},
		{"a cell that was never run", "", printed("stdout", "a") + "," + table, 2},
		{"an output that is gone", table + "," + table, table, 1},
		{"a saved error", `{"output_type": "error", "evalue": "panic"}`, "", 1},
	} {
		differences := Compare(cellWith(t, "", test.saved), cellWith(t, "", test.fresh))
		if len(differences) != test.differences {
			t.Errorf("%s: got %+v, want %d differences", test.name, differences, test.differences)
		}
		for _, d := range differences {
			if d.Cell != 2 {
				t.Errorf("%s is put down to cell %d, want 2", test.name, d.Cell)
			}
		}
		if differences := Compare(cellWith(t, `"varies"`, test.saved), cellWith(t, "", test.fresh)); differences != nil {
			t.Errorf("%s, in a cell that varies: got %+v", test.name, differences)
		}
	}
}
