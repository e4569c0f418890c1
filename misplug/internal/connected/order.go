package connected

import (
	"context"
	"fmt"
	"iter"

	"mislab/misplug/graph"
)

// Order is the connected graphs of N nodes, one of each isomorphism class.
type Order struct {
	N     int
	codes []Code
}

// List returns the graphs of each order, or says which is out of range.
func List(ctx context.Context, orders ...int) (listed []Order, err error) {
	for _, n := range orders {
		if n < 1 || n > MaxOrder {
			return nil, fmt.Errorf("order %d is outside 1 to %d: larger graphs can be read from a file, or from nauty's geng", n, MaxOrder)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		listed = append(listed, Order{n, All(n)})
	}
	return listed, nil
}

// Count returns the number of graphs.
func (o Order) Count() int { return len(o.codes) }

// Graph returns the graph with an index.
func (o Order) Graph(i int) *graph.Graph { return o.codes[i].Graph(o.N) }

// Graphs yields the graphs in a fixed order, as a survey takes them.
func (o Order) Graphs() iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		for _, code := range o.codes {
			if !yield(code.Graph(o.N), nil) {
				return
			}
		}
	}
}

// Total estimates the sum of a cost over the graphs, from evenly spaced samples.
func (o Order) Total(samples int, cost func(*graph.Graph) (float64, error)) (float64, error) {
	var sum, sampled float64
	for i := 0; i < len(o.codes); i += 1 + len(o.codes)/samples {
		c, err := cost(o.Graph(i))
		if err != nil {
			return 0, err
		}
		sum, sampled = sum+c, sampled+1
	}
	return sum / sampled * float64(len(o.codes)), nil
}
