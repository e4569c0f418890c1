// Package family generates seeded classes of graphs.
//
// A graph depends only on its family, parameters, order and seed, and is the
// same on every platform. Every built-in family takes time linear in the nodes
// and edges, and refuses at once a graph beyond the limits of package graph.
package family

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/spec"
)

// Family is a class of graphs with values for its parameters.
//
// A mistake in making one, such as an unknown parameter, is kept and reported by
// [Family.Check] and by any use of the family, so that calls can be chained.
type Family struct {
	*class
	values Params
	err    error
}

// Params holds the values of a family's parameters by name.
type Params map[string]float64

func (p Params) int(name string) int { return int(p[name]) }

// Func adds the edges of one graph to a builder that has n nodes. It must take
// all its randomness from random, and keep no state: a study calls it from
// several goroutines.
//
// The builder ends the function, by a panic that the family recovers, at the
// first mistake, at a limit of package graph, or on an interrupt. So b is only
// for the goroutine on which the function is called.
type Func func(b *graph.Builder, n int, p Params, random *rand.Rand) error

// New makes a family of a function. The name declares any parameters with their
// defaults, as in "caterpillar:legs=3".
func New(name string, generate Func) Family {
	declared, err := spec.Parse(name)
	if err == nil {
		err = spec.CheckName(declared.Name)
	}
	if takesName(declared) {
		err = fmt.Errorf("name %q belongs to a built-in family", declared.Name)
	} else if generate == nil {
		err = fmt.Errorf("%s has a nil function", name)
	}
	c := class{name: declared.Name, generate: generate.guarded, own: generate}
	c.size = func(int, Params) (float64, error) { return 0, nil } // unknown: the builder holds the limit
	for _, p := range declared.Params {
		c.params = append(c.params, param{p.Name, p.Value, -math.MaxFloat64, math.MaxFloat64, false})
	}
	f := define(c)
	f.err = err
	return f
}

func (generate Func) guarded(b *graph.Builder, n int, p Params, random rng.Source) error {
	return interrupt.Call(func() error { return generate(b, n, maps.Clone(p), rand.New(&random)) })
}

// With returns the family with a parameter changed.
//
// Beside its own, every family has the parameter weights. A value W above 0 gives each
// node a whole weight from 1 to W, evenly and independently.
func (f Family) With(name string, value float64) Family {
	if f.class == nil || f.err != nil {
		return f
	}
	params := f.allParams()
	i := slices.IndexFunc(params, func(p param) bool { return strings.EqualFold(p.name, name) })
	if i < 0 {
		f.err = fmt.Errorf("%s has no parameter %q: its parameters are %q", f.name, name, slices.Sorted(maps.Keys(f.values)))
		return f
	}
	switch p := params[i]; {
	case !(value >= p.low && value <= p.high):
		f.err = fmt.Errorf("%s: %s=%v is outside %v to %v", f.name, p.name, value, p.low, p.high)
	case p.whole && value != math.Trunc(value):
		f.err = fmt.Errorf("%s: %s=%v is not a whole number", f.name, p.name, value)
	case i == len(f.params) && value == 0: // so the family is the same as one never given weights
		f.values = maps.Clone(f.values)
		delete(f.values, p.name)
	default:
		f.values = maps.Clone(f.values)
		f.values[p.name] = value + 0 // −0 becomes 0
	}
	return f
}

// Sweep returns the family once for each value of a parameter.
func (f Family) Sweep(name string, values ...float64) []Family {
	return lists.Map(values, func(value float64) Family { return f.With(name, value) })
}

// Params returns a copy of the values of all the parameters.
func (f Family) Params() Params { return maps.Clone(f.values) }

// String returns the name with the parameters that are not at their defaults,
// as in unitdisk:r=0.12. Results list the family under it.
func (f Family) String() string {
	if f.class == nil {
		return ""
	}
	s := spec.Spec{Name: f.name}
	for _, p := range f.allParams() {
		if value := f.values[p.name]; value != p.fallback {
			s.Params = append(s.Params, spec.Param{Name: p.name, Value: value})
		}
	}
	return s.String()
}

// Check returns why the family has no graph of order n, or nil.
func (f Family) Check(n int) error {
	switch {
	case f.class == nil:
		return errors.New("family: the zero Family has no graphs")
	case f.err != nil:
		return fmt.Errorf("family: %w", f.err)
	case n < 0 || n > graph.MaxOrder:
		return fmt.Errorf("family: %s: order %d is outside 0 to %d", f, n, graph.MaxOrder)
	}
	edges, err := f.size(n, f.values)
	if err == nil && edges > graph.MaxSize {
		err = fmt.Errorf("about %.2g edges are over the limit of %d", edges, graph.MaxSize)
	}
	if err != nil {
		return fmt.Errorf("family: %s with n=%d: %w", f, n, err)
	}
	return nil
}

// Generate returns the graph of order n for a seed, named after the family.
func (f Family) Generate(n int, seed uint64) (*graph.Graph, error) {
	return f.GenerateContext(context.Background(), n, seed)
}

// GenerateContext is like [Family.Generate], but gives up when ctx ends.
func (f Family) GenerateContext(ctx context.Context, n int, seed uint64) (*graph.Graph, error) {
	g, err := interrupt.Await(ctx, func() (*graph.Graph, error) {
		return f.build(ctx, new(graph.Builder), n, seed, (*graph.Builder).Build)
	})
	if err != nil {
		return nil, err
	}
	return g.Named(f.String()), nil
}

// build fills b with the graph of order n for a seed, and returns what finish
// makes of it.
func (f Family) build(ctx context.Context, b *graph.Builder, n int, seed uint64, finish func(*graph.Builder) (*graph.Graph, error)) (*graph.Graph, error) {
	if err := f.Check(n); err != nil {
		return nil, err
	}
	var g *graph.Graph
	err := b.Supervise(ctx, func() error {
		b.Reset(n)
		err := f.generate(b, n, f.values, rng.Source(rng.DeriveNamed(seed, "graph")))
		if err == nil {
			f.weigh(b, seed)
			g, err = finish(b)
		}
		return err
	})
	// A user's function may have recovered from being stopped, and left half a graph.
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("family: %s with n=%d: %w", f, n, err)
	}
	return g, nil
}
