package reproduce

import (
	"context"
	"fmt"
	"path/filepath"
	"sync"

	"golang.org/x/sync/errgroup"

	"mislab/kernel/environment"
)

// execute runs the notebooks side by side, so that one builds or draws while
// another computes, and writes each as it ends.
func execute(ctx context.Context, jupyter *environment.Environment, o Options, shipped map[string][]byte, out *folder, p *progress) error {
	parameters := []string{fmt.Sprint("MISLAB_SEED=", o.Seed), fmt.Sprint("MISLAB_TRIALS=", o.trials())}
	group, ctx := errgroup.WithContext(ctx)
	var writing sync.Mutex
	for _, name := range p.longestFirst() {
		// Jupyter picks a kernel's ports some time before the kernel takes them, so
		// two kernels that start together may be given the same.
		starting, started := context.WithCancel(ctx)
		group.Go(func() error {
			defer started()
			executed, page, err := jupyter.Execute(ctx, filepath.Join(o.Dir, name), shipped[name], parameters, func(cell int, part float64) {
				started()
				p.reach(name, cell, part)
			})
			if err != nil {
				return err
			}
			writing.Lock()
			defer writing.Unlock()
			return out.write(map[string][]byte{name: executed, pageName(name): page})
		})
		<-starting.Done()
	}
	return group.Wait()
}
