package data

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"mislab/data/internal/fingerprint"
)

// ownership is what a manifest records of a user's parts, which a design describes only
// by their names.
type ownership struct {
	Parts       []string          `json:"parts,omitempty"`
	DataFiles   []string          `json:"data_files,omitempty"`
	Fingerprint fingerprint.Print `json:"fingerprint"`
}

// lastWithoutFingerprints is the version of the releases that recorded none.
const lastWithoutFingerprints = "0.1.0"

func (m manifest) predatesFingerprints() bool {
	return m.Own == nil && m.MislabVersion == lastWithoutFingerprints
}

// identify takes the fingerprint of the study's own parts, if it has any.
func (rec *recording) identify() (err error) {
	parts, labels := usersParts(rec.study, &rec.manifest.Study)
	if len(parts)+len(rec.study.DataFiles) > 0 {
		rec.call, err = fingerprint.Of(parts, rec.study.DataFiles)
		rec.manifest.Own = &ownership{labels, rec.study.DataFiles, rec.call.Print}
	}
	return err
}

// noteUse makes the fingerprint unsure if this call has used the folder before.
func (rec *recording) noteUse(dir string) {
	if path, _ := filepath.Abs(dir); rec.manifest.Own != nil && rec.call.Repeats(path) {
		rec.manifest.Own.Fingerprint.Unsure = true
	}
}

// vouches reports whether runs that were stored with o are those of a study with wanted.
func (o *ownership) vouches(wanted *ownership) bool {
	if o == nil || wanted == nil {
		return o == wanted
	}
	return slices.Equal(o.Parts, wanted.Parts) && o.Fingerprint.Vouches(wanted.Fingerprint)
}

// trust fails unless the first so many trials in a file of a stored study are the
// recording's. Unless the fingerprint vouches for them, it computes them all again.
func (rec *recording) trust(ctx context.Context, stored folder, name string, trials int) error {
	size, produce := rec.spotChecks, rec.sample
	switch own := stored.manifest.Own; {
	case rec.study == nil: // whose runs are at hand
		size, produce = everyTrial, rec.produce
	case own == nil && rec.manifest.Own == nil || trials == 0:
		return nil
	case !own.vouches(rec.manifest.Own) && !stored.manifest.predatesFingerprints():
		say("Checking every run in %s, as your code or its inputs may have changed.", stored.dir)
		size, produce = everyTrial, rec.compute
	}
	return stored.compare(ctx, name, trials, size, produce)
}

// needsStamp reports whether a finished folder, whose runs have been checked, would be
// checked again by the next program like this one.
func (rec *recording) needsStamp(stored folder) bool {
	wanted := rec.manifest.Own
	if wanted != nil {
		wanted = new(*wanted)
		wanted.Fingerprint.Unsure = false
	}
	return rec.study != nil && !stored.manifest.predatesFingerprints() && !stored.manifest.Own.vouches(wanted)
}

// stamp gives a locked folder, whose runs are trusted, the recording's fingerprint. One
// that predates fingerprints has only been sampled, and stays as it is.
func (rec *recording) stamp(stored folder) error {
	if reflect.DeepEqual(stored.manifest.Own, rec.manifest.Own) || stored.manifest.predatesFingerprints() {
		return nil
	}
	stored.manifest.Own = rec.manifest.Own
	return stored.writeFile(manifestFile, stored.manifest.write)
}

// say writes a notice, which is no result, to standard error.
func say(format string, args ...any) {
	_, _ = fmt.Fprintf(os.Stderr, format+"\n", args...)
}
