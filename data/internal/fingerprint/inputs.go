package fingerprint

import (
	"os"
	"regexp"
	"slices"
	"strings"
)

// settings are the environment variables that functions of package misplug read.
var settings = map[string]string{"SeedOr": "MISLAB_SEED", "TrialsOr": "MISLAB_TRIALS"}

var (
	argumentReader    = regexp.MustCompile(`^(os\.Args|flag\.|github\.com/)`)
	environmentReader = regexp.MustCompile(`^(os|syscall)\.(Getenv|LookupEnv|Environ|ExpandEnv)$`)
	plainLookup       = regexp.MustCompile(`\. (Getenv|LookupEnv) \( "\w+" \)`) // as tokens spaces it
)

// inputs returns a checksum of the arguments, if the code may read any, and of the
// environment variables that it names. If it computes such a name, they all count.
func (c *code) inputs() string {
	if !c.hasState {
		return ""
	}
	var text strings.Builder
	lookups, readsArguments := 0, false
	for u := range c.covered {
		text.WriteString(u.tokens())
		for importPath, name := range u.names() {
			text.WriteString(`"` + settings[name.Name] + `"`)
			readsArguments = readsArguments || argumentReader.MatchString(importPath+"."+name.Name)
			if environmentReader.MatchString(importPath + "." + name.Name) {
				lookups++
			}
		}
	}
	readsAny := lookups > len(plainLookup.FindAllString(text.String(), -1))
	inputs := environment(func(name string) bool { return readsAny || strings.Contains(text.String(), `"`+name+`"`) })
	if readsArguments {
		inputs = append(inputs, arguments()...)
	}
	return sum(inputs...)
}

var everChanging = regexp.MustCompile(`^(_|PWD|GONB_.*)$`)

// environment returns the variables whose names may be read, with their values.
func environment(mayBeRead func(name string) bool) []string {
	return slices.DeleteFunc(slices.Sorted(slices.Values(os.Environ())), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return everChanging.MatchString(name) || !mayBeRead(name)
	})
}

var (
	// storageFlag says where a study is stored or run, and storageSwitch has no value.
	storageFlag   = regexp.MustCompile(`^--?(out|shard|slurm|sbatch|workers|format|test\.(?:testlogfile|timeout|gocoverdir))(=|$)`)
	storageSwitch = regexp.MustCompile(`^--?(overwrite|extend|fresh|quiet|print-script)$`)
)

// arguments returns those of the program that can change a result.
func arguments() (kept []string) {
	for args := os.Args[1:]; len(args) > 0 && args[0] != "--merge"; args = args[1:] {
		if found := storageFlag.FindStringSubmatch(args[0]); found == nil && !storageSwitch.MatchString(args[0]) {
			kept = append(kept, args[0])
		} else if found != nil && found[2] == "" && len(args) > 1 {
			args = args[1:]
		}
	}
	return kept
}
