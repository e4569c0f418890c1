package cell

import (
	"go/token"
	"slices"
	"strings"
)

// A Memory is what a notebook has declared so far. It is a value: its methods
// return a changed copy, so that a cell that fails to build leaves no trace.
// The zero Memory is empty.
type Memory struct {
	imports []Import
	decls   []decl // in source order, which is the order of initialization
}

// With returns m with the declarations of s, each replacing whatever had its
// name. They take the place of the first that they replace, so running a cell
// again keeps the order of the notebook.
func (m Memory) With(s *Source) Memory {
	taken, blanks := map[string]bool{}, map[string]bool{}
	for _, im := range s.Imports {
		taken[im.key()] = true
	}
	types := map[string]bool{}
	added := slices.Clone(s.decls)
	for i, d := range added {
		added[i].cellID = s.ID
		for _, n := range d.names {
			taken[n.key], types[n.key] = true, d.kind == token.TYPE
		}
		if len(d.names) == 0 {
			blanks[d.text] = true
		}
	}
	next, place := m.filter(
		func(key string) bool {
			receiver, _, isMethod := strings.Cut(key, "~")
			return taken[key] || isMethod && taken[receiver] && !types[receiver]
		},
		func(d decl) bool { return blanks[d.text] || s.ID != "" && d.cellID == s.ID },
	)
	next.decls = slices.Insert(next.decls, place, added...)
	for _, im := range s.Imports {
		same := func(old Import) bool { return old.key() == im.key() && old.Path == im.Path }
		if !slices.ContainsFunc(next.imports, same) {
			next.imports = append(next.imports, im)
		}
	}
	return next
}

// Without returns m less what key names, and whether that was anything. A type
// takes its methods with it, and "_" names all blank declarations and imports.
func (m Memory) Without(key string) (Memory, bool) {
	next, first := m.filter(
		func(k string) bool { return k == key || strings.HasPrefix(k, key+"~") },
		func(decl) bool { return key == "_" },
	)
	return next, first < len(m.decls) || len(next.imports) < len(m.imports)
}

// filter drops the chosen names and blank declarations. It also returns the
// index of the first declaration that it touched, or else of the end.
func (m Memory) filter(dropName func(key string) bool, dropBlank func(decl) bool) (next Memory, first int) {
	for _, im := range m.imports {
		if !dropName(im.key()) {
			next.imports = append(next.imports, im)
		}
	}
	first = len(m.decls)
	for i, d := range m.decls {
		rest := d.without(dropName)
		gone := len(rest.names) == 0 && (len(d.names) > 0 || dropBlank(d))
		if gone || len(rest.names) < len(d.names) {
			first = min(first, i)
		}
		if !gone {
			next.decls = append(next.decls, rest)
		}
	}
	return next, first
}

// without blanks the chosen names, so that "var a, b = f()" still gives b and a
// group of constants keeps its numbering.
func (d decl) without(drop func(key string) bool) decl {
	names := d.names
	d.names = nil
	for _, n := range names {
		if !drop(n.key) {
			d.names = append(d.names, n)
		} else if n.start < n.end && n.end <= len(d.text) {
			d.text = d.text[:n.start] + "_" + blank(d.text[n.start+1:n.end]) + d.text[n.end:]
		}
	}
	return d
}

// Keys returns the sorted names of one kind: token.IMPORT, CONST, TYPE, VAR or
// FUNC. A method is Type~Method.
func (m Memory) Keys(kind token.Token) []string {
	var keys []string
	if kind == token.IMPORT {
		for _, im := range m.imports {
			keys = append(keys, im.key())
		}
	}
	for _, d := range m.decls {
		if d.kind != kind {
			continue
		}
		if len(d.names) == 0 {
			keys = append(keys, "_")
		}
		for _, n := range d.names {
			keys = append(keys, n.key)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
