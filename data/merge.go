package data

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mislab/misplug"
)

// Merge joins the folders of all the shards of a study, in any order, into the
// folder that one process would have written, and returns its summaries. It
// streams, and resumes like [Run]. Its error names every shard that is missing,
// repeated, partial or of another study. Shards of a user's parts must be of one code.
func Merge(ctx context.Context, shardDirs []string, dir string, opts ...Option) (*misplug.Results, error) {
	shards, err := openShards(shardDirs, dir)
	if err != nil {
		return nil, fmt.Errorf("data: cannot merge:\n%w", err)
	}
	rec := &recording{manifest: shards[0].manifest}
	rec.manifest.Shard = nil
	if rec.manifest.Own, err = commonOwnership(shards); err != nil {
		return nil, fmt.Errorf("data: cannot merge: %w", err)
	}
	rec.produce = func(work misplug.Work, receive func([]misplug.Run) error) error {
		return interleave(ctx, shards, work, receive)
	}
	if len(rec.manifest.Study.Graphs) > 0 {
		rec.graphs = func(w io.Writer) error { return copyFile(w, shards[0].path(graphsFile)) }
	}
	return rec.writeTo(ctx, dir, opts)
}

// commonOwnership refuses shards of different code. If they may only have had different
// inputs, as from a flag that picks the shard, the merged runs have no sure fingerprint.
func commonOwnership(shards []folder) (*ownership, error) {
	first := slices.IndexFunc(shards, func(f folder) bool { return f.manifest.Own != nil })
	if first < 0 {
		return nil, nil
	}
	common := *shards[first].manifest.Own
	for _, f := range shards {
		own := f.manifest.Own
		if !f.manifest.predatesFingerprints() && (own == nil || !slices.Equal(own.Parts, common.Parts) || !own.Fingerprint.SameCode(common.Fingerprint)) {
			return nil, fmt.Errorf("%s and %s were computed with different code or data files of yours: run the shards again with one program, which checks their runs", shards[first].dir, f.dir)
		}
		common.Fingerprint.Unsure = !own.vouches(&common)
	}
	return &common, nil
}

// openShards returns the shards in order of their numbers.
func openShards(dirs []string, out string) ([]folder, error) {
	opened, problems := openEach(dirs, out)
	if len(opened) == 0 {
		return nil, errors.Join(append(problems, errors.New("there is no shard to merge"))...)
	}
	reference := commonest(opened)
	shards := make([]folder, reference.manifest.Shard.Of)
	for _, f := range opened {
		s, wanted := f.manifest.Shard, reference.manifest
		wanted.Shard = &shard{s.Number, len(shards)}
		switch differences := f.manifest.differences(wanted); {
		case differences != "":
			problems = append(problems, fmt.Errorf("%s is foreign, of a different study than %s: %s", f.dir, reference.dir, differences))
		case shards[s.Number-1].dir != "":
			problems = append(problems, fmt.Errorf("shard %s is repeated: in %s and in %s", s, shards[s.Number-1].dir, f.dir))
		default:
			if shards[s.Number-1] = f; !f.has(runsFile) {
				problems = append(problems, fmt.Errorf("shard %s in %s is partial: run it again to finish it", s, f.dir))
			}
		}
	}
	var missing []string
	for i, f := range shards {
		if f.dir == "" {
			missing = append(missing, (&shard{i + 1, len(shards)}).String())
		}
	}
	if len(missing) > 0 {
		problems = append(problems, fmt.Errorf("missing: shard %s", strings.Join(missing, ", ")))
	}
	return shards, errors.Join(problems...)
}

func openEach(dirs []string, out string) (opened []folder, problems []error) {
	outInfo, _ := os.Stat(out)
	for _, dir := range dirs {
		f, err := openFolder(filepath.Clean(dir))
		info, _ := os.Stat(dir)
		switch {
		case err != nil:
			problems = append(problems, err)
		case os.SameFile(info, outInfo):
			problems = append(problems, fmt.Errorf("%s is both a shard and the output", dir))
		case f.manifest.Shard == nil:
			problems = append(problems, fmt.Errorf("%s holds a whole study, not a shard", dir))
		default:
			opened = append(opened, f)
		}
	}
	return opened, problems
}

// commonest returns a shard of the study that most are of, so that the odd one
// out gets the blame.
func commonest(shards []folder) folder {
	votes, best, most := make(map[string]int), shards[0], 0
	for _, f := range shards {
		study := fmt.Sprint(f.manifest.Shard.Of, f.manifest.StreamVersion, f.manifest.Study)
		if votes[study]++; votes[study] > most {
			best, most = f, votes[study]
		}
	}
	return best
}

// badShard is a fault in the input of a merge. Unlike damage, it is no reason to
// overwrite the output.
type badShard struct{ error }

// interleave delivers trials, each from the shard that has it.
func interleave(ctx context.Context, shards []folder, work misplug.Work, receive func([]misplug.Run) error) error {
	blame := func(err error) error { return cmp.Or[error](ctx.Err(), badShard{fmt.Errorf("cannot merge: %w", err)}) }
	readers := make([]*runsReader, len(shards))
	for i, f := range shards {
		var err error
		if readers[i], err = f.openRuns(runsFile); err != nil {
			return blame(err)
		}
		defer readers[i].close()
	}
	for i := range work.Count {
		index := work.Trial(i)
		runs, err := readers[index%len(shards)].seek(ctx, index/len(shards))
		if err != nil {
			return blame(err)
		}
		if err := receive(runs); err != nil {
			return err
		}
	}
	for _, r := range readers {
		if err := r.finish(ctx); err != nil {
			return blame(err)
		}
	}
	return nil
}

func copyFile(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, file)
	return errors.Join(err, file.Close())
}
