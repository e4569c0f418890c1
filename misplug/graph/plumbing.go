package graph

import (
	"context"

	"mislab/internal/interrupt"
)

// BuildInto is like [Builder.Build] but replaces *g. Copies of g, and slices that
// it handed out, stay as they were.
//
// Plumbing: use [Builder.Build].
func (b *Builder) BuildInto(g *Graph) error {
	built, err := b.Build()
	if err == nil {
		*g = *built
	}
	return err
}

// BuildBorrowed is like [Builder.Build], but the graph stays the builder's and
// is overwritten by the next call. [Graph.Named] makes a copy that lasts.
//
// Plumbing: it lets a study generate graphs without allocating.
func (b *Builder) BuildBorrowed() (*Graph, error) {
	if b.err != nil {
		return nil, b.err
	}
	if b.lent == nil {
		b.lent = &Graph{borrowed: true}
	}
	b.layOut(b.lent)
	return b.lent, nil
}

// Supervise calls work, which uses the builder. At the builder's first mistake,
// or soon after ctx ends, a call to the builder does not return: the stack is
// unwound, and Supervise returns the error. So even an endless loop ends.
//
// Plumbing: it is how families and faults are stopped.
func (b *Builder) Supervise(ctx context.Context, work func() error) (err error) {
	b.supervised, b.poller = true, interrupt.NewPoller(ctx)
	defer func() { b.supervised, b.poller = false, interrupt.Poller{} }()
	defer interrupt.Catch(&err)
	b.poller.Poll()
	return work()
}

// Poller returns the poller of [Builder.Supervise].
//
// Plumbing: it is for generators that work long before they add an edge.
func (b *Builder) Poller() *interrupt.Poller { return &b.poller }
