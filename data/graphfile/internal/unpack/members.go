package unpack

import (
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"mislab/data/graphfile/internal/fail"
)

// ChoiceError says that a member must be chosen, or another one.
type ChoiceError struct {
	Wanted  string // what was asked for, if anything
	Members []Member
}

func (e *ChoiceError) Error() string {
	if e.Wanted != "" {
		return fmt.Sprintf("no single member is called %q", e.Wanted)
	}
	return fmt.Sprintf("it has %d members that could be the graph", len(e.Members))
}

// Member is a file of an archive, or a sheet of a workbook.
type Member struct {
	Name    string // as [Source.Open] takes it
	Head    []byte // its first bytes
	isExtra bool   // it comes with the data, as a README does
	sheet   *Sheet // nil for a file
}

var (
	extraName = regexp.MustCompile(`(?i)(^|/)(__MACOSX/|\$RECYCLE\.BIN/|\.[^./]|~\$|(eh)?thumbs\.db$|desktop\.ini$|Icon\r$|(read[ _-]?me|licen[cs]e|copying|citation|changelog|md5sums?)([._-][^/]*)?$)` +
		`|\.(md|rst|html?|pdf|tex|bib|png|jpe?g|gif|svg|py|ipynb|r|m|sh|c|cpp|md5|sha256)$`)
	// prose matches a line that is no comment and reads like a sentence.
	prose = regexp.MustCompile(`(?m)^[^#%/c\n].* (the|of|is|are) .* (the|of|and|in|by) `)
)

func newMember(name string, content io.Reader) Member {
	m := Member{Name: strings.TrimPrefix(name, "./")}
	if m.isExtra = extraName.MatchString(m.Name); !m.isExtra {
		m.Head, _ = io.ReadAll(io.LimitReader(content, headSize))
		m.isExtra = strings.EqualFold(path.Ext(name), ".txt") && isDescription(string(m.Head))
	}
	return m
}

// isDescription recognizes sentences with no rows of data among them.
func isDescription(text string) bool { return prose.MatchString(text) && !dataRow.MatchString(text) }

var dataRow = regexp.MustCompile(`(?m)\t|\S[,;|]\S|^ *\w+ +\w+( +[\d.]+)?\r?\n *\w+ +\w+( +[\d.]+)?\r?\n`)

// candidates lists the members that could hold a graph.
func candidates(members []Member) []int {
	konect := slices.ContainsFunc(members, func(m Member) bool { return strings.HasPrefix(path.Base(m.Name), "out.") })
	var found []int
	for i, m := range members {
		kind, _, _ := strings.Cut(path.Base(m.Name), ".")
		describesKONECT := konect && (kind == "meta" || kind == "ent" || kind == "rel")
		if !m.isExtra && !describesKONECT {
			found = append(found, i)
		}
	}
	return found
}

// choose returns the index of the member that the user named, or of the only candidate.
func (u *unpacker) choose(members []Member) int {
	chosen, rest := candidates(members), ""
	listed := chosen
	if u.wanted != "" {
		chosen, rest = named(members, u.wanted)
	}
	var others []Member
	for _, i := range listed {
		if len(chosen) != 1 || i != chosen[0] {
			others = append(others, Member{Name: u.inside(members[i].Name), Head: members[i].Head})
		}
	}
	switch {
	case len(chosen) != 1 && len(listed) == 0:
		fail.On(errors.New("nothing in it could be a graph"))
	case len(chosen) != 1:
		fail.On(&ChoiceError{u.wanted, others})
	}
	u.found.Member, u.wanted = u.inside(members[chosen[0]].Name), rest
	u.found.Others = append(others, u.found.Others...)
	return chosen[0]
}

func (u *unpacker) inside(name string) string {
	if u.found.Member == "" {
		return name
	}
	return u.found.Member + "/" + name
}

// named finds a member by its path, or else by its last name. The path may go
// on inside the member, and rest is then what remains of it.
func named(members []Member, wanted string) (found []int, rest string) {
	wanted = strings.TrimPrefix(wanted, "./")
	for i, m := range slices.Backward(members) { // in a tar file, the last of a name counts
		if m.Name == wanted {
			return []int{i}, ""
		}
	}
	for i, m := range members {
		if rest, isInside := strings.CutPrefix(wanted, m.Name+"/"); isInside {
			return []int{i}, rest
		}
		if path.Base(m.Name) == wanted {
			found = append(found, i)
		}
	}
	return found, ""
}
