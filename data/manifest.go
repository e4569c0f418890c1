package data

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"mislab/data/internal/textfile"
	"mislab/internal/version"
	"mislab/misplug"
	"mislab/misplug/check"
)

// formatVersion is the newest format. Every earlier one must still open.
const formatVersion = 2

// formatOf returns the oldest format that can hold a study, so that as many
// releases as possible can open it. Version 2 adds measures, curves, nodes, the
// weights of given graphs and the traits of algorithms.
func formatOf(design misplug.Design) int {
	if len(design.Measures)+len(design.TrackNames())+len(design.WeightsSHA256)+len(design.Traits) == 0 {
		return 1
	}
	return 2
}

// MaxShards is the most parts into which a study can be split. It fits Slurm's
// default MaxArraySize.
const MaxShards = 1000

// manifest is manifest.json. It holds nothing that differs between two runs of a
// study, such as a time or a path.
type manifest struct {
	FormatVersion int            `json:"format_version"`
	StreamVersion int            `json:"stream_version"`
	MislabVersion string         `json:"mislab_version"`
	GoVersion     string         `json:"go_version"`
	Shard         *shard         `json:"shard,omitempty"`
	Own           *ownership     `json:"own,omitempty"` // nil for a study of built-in parts
	Study         misplug.Design `json:"study"`
}

// shard is every Of-th trial, so that shards take equally long.
type shard struct {
	Number int `json:"number"`
	Of     int `json:"of"`
}

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.Number, s.Of) }

func newManifest(design misplug.Design) manifest {
	return manifest{formatOf(design), misplug.StreamVersion, version.Full(), runtime.Version(), nil, nil, design}
}

// selection returns the trials that belong in the folder.
func (m manifest) selection() misplug.Selection {
	if m.Shard == nil {
		return misplug.Selection{Stride: 1}
	}
	return misplug.Selection{First: m.Shard.Number - 1, Stride: m.Shard.Of}
}

func (m manifest) trials() int { return m.selection().Count(m.Study.TotalTrials()) }
func (m manifest) runs() int   { return m.trials() * m.Study.RunsPerTrial() }

// trial returns the index in the whole study of the folder's trial with an index.
func (m manifest) trial(index int) int {
	s := m.selection()
	return s.First + index*s.Stride
}

// trialsFrom returns how many trials the folder has of the family and order, or
// the graph, whose first trial has an index in the whole study.
func (m manifest) trialsFrom(first int) int {
	return m.selection().Count(first+m.Study.Trials) - m.selection().Count(first)
}

// sources returns the index in the whole study of the first trial of each family and
// order, and of each graph. It leaves out those of which a shard has no trial.
func (m manifest) sources() (firsts []int) {
	for first := 0; first < m.Study.TotalTrials(); first += m.Study.Trials {
		if m.trialsFrom(first) > 0 {
			firsts = append(firsts, first)
		}
	}
	return firsts
}

// coordinates returns those of the folder's run at a place in the manifest's order.
func (m *manifest) coordinates(place int) misplug.Coordinates {
	size := m.Study.RunsPerTrial()
	return m.Study.Coordinates(m.trial(place/size)*size + place%size)
}

// workAfter returns the folder's trials but the first so many.
func (m manifest) workAfter(done int) misplug.Work {
	return misplug.Work{Count: m.trials() - done, Trial: func(i int) int { return m.trial(done + i) }}
}

// files returns the names that the study's files can have, in order of writing.
func (m manifest) files() []string {
	names := []string{manifestFile, graphsFile}
	if len(m.Study.Curves) > 0 {
		names = append(names, curvesFile)
	}
	if m.Study.PerNode {
		names = append(names, nodesFile)
	}
	return append(names, summaryFile, runsFile)
}

func (m manifest) checkShard() error {
	if s := m.Shard; s != nil && (s.Number < 1 || s.Number > s.Of || s.Of > MaxShards) {
		return fmt.Errorf("shard %s: want 1 ≤ number ≤ count ≤ %d", s, MaxShards)
	}
	return nil
}

func readManifest(path string) (manifest, error) {
	var m manifest
	file, err := os.Open(path)
	if err != nil {
		return m, err
	}
	defer func() { _ = file.Close() }()
	const maxBytes = 1 << 29
	text, err := io.ReadAll(io.LimitReader(textfile.NewReader(file), maxBytes))
	if err == nil {
		err = json.Unmarshal(text, &m)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return m, fmt.Errorf("%s:%d: %w", path, 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
	}
	switch {
	case m.FormatVersion > formatVersion: // before err, as a newer format may not fit
		err = fmt.Errorf("format version %d is newer than the %d that mislab %s reads: upgrade mislab", m.FormatVersion, formatVersion, version.Number)
	case err != nil:
	case m.FormatVersion < 1:
		err = errors.New("not a mislab manifest: it has no format_version")
	default:
		_, err = misplug.NewCollector(m.Study, false)
		err = cmp.Or(m.checkShard(), err)
	}
	if err != nil {
		return m, fmt.Errorf("%s: %w", path, err)
	}
	for _, name := range []string{check.Greedy.String(), check.LadderAdversary.String()} {
		if m.Own != nil && slices.Contains(m.Own.Parts, schedulerKind.label(name)) {
			m.Study.OwnAdversaries = append(m.Study.OwnAdversaries, name)
		}
	}
	return m, nil
}

// write encodes the graphs one at a time, as a million at once would take a gigabyte.
func (m manifest) write(w io.Writer) error {
	graphs := m.Study.Graphs
	m.Study.Graphs = graphs[:0]
	const listStart = "\n    \"graphs\": ["
	text, err := indented(m, "")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w) // whose Flush reports any error
	if len(graphs) > 0 {
		before, after, _ := bytes.Cut(text, []byte(listStart))
		_, _ = out.Write(before)
		separator := listStart
		for _, g := range graphs {
			_, _ = fmt.Fprintf(out, "%s\n      %s", separator, misplug.Must(indented(g, "      ")))
			separator = ","
		}
		text = append([]byte("\n    "), after...)
	}
	_, _ = fmt.Fprintf(out, "%s\n", text)
	return out.Flush()
}

func indented(value any, prefix string) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent(prefix, "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(text.Bytes()), err
}
