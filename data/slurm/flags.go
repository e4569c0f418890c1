package slurm

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"mislab/data"
	"mislab/internal/number"
	"mislab/misplug"
)

// Flags say where a study is stored and run. The zero value is ready to use.
//
// Plumbing: the study command shares it with [Main], which is what programs call.
type Flags struct {
	// Builtin promises that the study has no part of the program's own but those in
	// Parts. Tasks then read it from the folder, graphs included, and do not define
	// it again.
	Builtin bool
	Parts   misplug.Parts

	Stdout, Stderr io.Writer // for the script and for messages; nil means the process's own

	out, shard                     string
	overwrite, extend, printScript bool
	shards                         int
	sbatchOptions                  []string
}

// Declare declares the flags that slurm.Main lists, except --merge.
func (fl *Flags) Declare(flags *flag.FlagSet) {
	flags.Func("out", "`folder` for runs.csv, summary.csv and manifest.json", nonEmpty(&fl.out))
	flags.BoolVar(&fl.overwrite, "overwrite", false, "replace a different study in the folder, once this one has finished")
	flags.BoolVar(&fl.extend, "extend", false, "grow the study in the folder to this one, computing only what is new")
	flags.Func("shard", "do only one `part` of the study, such as 3/16, to be merged later", nonEmpty(&fl.shard))
	flags.Func("slurm", "submit the study to Slurm as this `number` of shards and their merge", func(text string) (err error) {
		fl.shards, err = number.Whole[int](text)
		if err != nil || fl.shards < 1 || fl.shards > data.MaxShards {
			return fmt.Errorf("want 1 to %d shards", data.MaxShards)
		}
		return nil
	})
	flags.Func("sbatch", "`option` for sbatch, such as --time=2:00:00; may be repeated", func(option string) error {
		fl.sbatchOptions = append(fl.sbatchOptions, option)
		return checkOption(option)
	})
	flags.BoolVar(&fl.printScript, "print-script", false, "prepare the folder and print the script that --slurm would run")
}

// nonEmpty sets a flag that must not pass for absent when a script's variable is unset.
func nonEmpty(value *string) func(string) error {
	return func(text string) error {
		if text == "" {
			return errors.New("the value is empty")
		}
		*value = text
		return nil
	}
}

// Run does what the parsed flags say with the study that define returns. The
// results are nil if the study was left to the cluster, and in the cluster's own
// runs of the program, which get the same arguments and must reach Run again.
func (fl *Flags) Run(ctx context.Context, define func() (misplug.Study, error)) (*misplug.Results, error) {
	if task := os.Getenv(taskVariable); task != "" {
		return nil, fl.runTask(ctx, define, folder(os.Getenv(folderVariable)), task)
	}
	opts, err := fl.checkFlags()
	if err != nil {
		return nil, err
	}
	study, err := define()
	if err != nil {
		return nil, err
	}
	if fl.out == "" {
		return study.Run(ctx)
	}
	if fl.shards > 0 {
		if study.Fresh {
			return nil, errors.New("a fresh run does not go with --slurm, as the same command resumes: choose another folder, or delete this one")
		}
		if finished, err := fl.submit(ctx, study); err != nil || !finished || fl.printScript {
			return nil, err
		}
		opts = nil // only load, and never compute the study on the login node
	}
	results, err := data.Run(ctx, study, fl.out, opts...)
	if errors.Is(err, context.Canceled) {
		fl.say("The finished trials are in %s; the same command resumes.", fl.out)
	}
	return results, err
}

// checkFlags returns the options with which the flags have the folder written.
func (fl *Flags) checkFlags() ([]data.Option, error) {
	switch {
	case fl.shards == 0 && (fl.printScript || fl.sbatchOptions != nil):
		return nil, errors.New("--sbatch and --print-script need --slurm")
	case fl.shards > 0 && fl.shard != "":
		return nil, errors.New("give --slurm or --shard, not both")
	case fl.shards > 0 && fl.out == "":
		return nil, errors.New("--slurm needs --out")
	case fl.extend && (fl.shards > 0 || fl.shard != ""):
		return nil, errors.New("--extend works in one process, so it goes with neither --slurm nor --shard")
	case fl.extend && fl.overwrite:
		return nil, errors.New("give --extend or --overwrite, not both")
	case fl.extend && fl.out == "":
		return nil, errors.New("--extend needs --out")
	case fl.extend:
		return []data.Option{data.Extend()}, nil
	case fl.shard == "":
		return fl.storeOptions(), nil
	case fl.out == "":
		return nil, errors.New("--shard needs --out")
	}
	before, after, _ := strings.Cut(fl.shard, "/")
	part, partErr := number.Whole[int](before)
	count, countErr := number.Whole[int](after)
	if partErr != nil || countErr != nil {
		return nil, fmt.Errorf("--shard %q: want a number and a count, such as 3/16", fl.shard)
	}
	return append(fl.storeOptions(), data.Shard(part, count)), nil
}

func (fl *Flags) storeOptions() []data.Option {
	if fl.overwrite {
		return []data.Option{data.Overwrite()}
	}
	return nil
}

func (fl *Flags) say(format string, args ...any) {
	_, _ = fmt.Fprintf(cmp.Or[io.Writer](fl.Stderr, os.Stderr), format+"\n", args...)
}

// merge joins the folders of shards that were run by hand.
func (fl *Flags) merge(ctx context.Context, define func() (misplug.Study, error), shards []string) (*misplug.Results, error) {
	if fl.out == "" || fl.shard != "" || fl.shards != 0 || fl.extend {
		return nil, errors.New("--merge needs --out before it, and goes with none of --shard, --slurm and --extend")
	}
	study, err := define()
	if err != nil {
		return nil, err
	}
	if _, err := data.Merge(ctx, shards, fl.out, fl.storeOptions()...); err != nil {
		return nil, err
	}
	// This loads the runs, and checks that they are of the program's study.
	return data.Run(ctx, study, fl.out)
}
