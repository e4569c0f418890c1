package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"mislab/data/graphfile/internal/fail"
	"mislab/data/graphfile/internal/input"
	"mislab/data/graphfile/internal/tabular"
	"mislab/data/graphfile/internal/unpack"
	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

// read reads a file, or the member of it that holds the graph, or the two that do.
func read(in *input.File, r io.Reader) {
	source, members := unpack.New(r), in.Members
	if len(members) < 2 {
		file, err := source.Open(strings.Join(members, ""))
		if members = nodesAndEdges(in, err); members == nil {
			readMember(in, enter(in, file, err))
			noteUnreadNodes(in, file)
			return
		}
	}
	if len(members) > 2 || in.Radius != nil {
		in.FailAt(0, "%d members are named, but a graph is in one, or in a table of nodes and a table of edges", len(members))
	}
	nodes, edges := findNodes(in, source, members)
	graphOfNodes, emit := tabular.ReadNodes(nodes), in.Emit
	in.Emit = func(g *graph.Graph) {
		if missing, found := graphOfNodes.AddEdgesOf(g); found {
			in.FailAtNode(missing, "the node %s is not among the ids of %s: add it there, or read the edges alone %s",
				words.Quote(missing), nodes.Name, input.WithMembers(edges))
		}
		emit(graphOfNodes.Build())
		in.Emit = func(*graph.Graph) { in.FailAt(0, "it holds several graphs, and %s the nodes of one", nodes.Name) }
	}
	file, err := source.Open(edges)
	readMember(in, enter(in, file, err))
	nodes.Notef(0, "read as the nodes of the graph; to leave them out, name the edges alone %s", input.WithMembers(edges))
	in.Include(nodes)
}

// enter returns the content of a file that was opened. From then on, messages name the member too.
func enter(in *input.File, file unpack.File, err error) io.Reader {
	if choice, ok := errors.AsType[*unpack.ChoiceError](err); ok {
		in.FailAt(0, "%w; choose one, or else a table of nodes and a table of edges:%s", err, listMembers(choice.Members))
	}
	in.Check(err)
	if file.Member != "" {
		in.Name += "/" + words.OneLine(file.Member)
	}
	if in.Sheet = file.Sheet; in.Sheet != nil {
		in.Flaws = in.Sheet.Flaws
	}
	return file
}

func listMembers(members []unpack.Member) (list string) {
	const most = 50
	for _, member := range members[:min(len(members), most)] {
		list += fmt.Sprintf("\n  %s %s", words.OneLine(member.Name), input.WithMembers(member.Name))
	}
	if len(members) > most {
		list += fmt.Sprintf("\n  and %d more", len(members)-most)
	}
	return list
}

// sibling returns a file for another member, to which the user's word on the columns does not apply.
func sibling(in *input.File) *input.File {
	other := &input.File{Settings: in.Settings, Origin: input.Origin{Name: in.Name}}
	other.Choice = input.Choice{}
	return other
}

var edgesName = regexp.MustCompile(`(?i)(edge|link)[^/]*$`)

// holds reports whether a member is a table of nodes, by its header, or of edges, by its header or its name.
func holds(in *input.File, member unpack.Member) (nodes, edges bool) {
	head := sibling(in)
	_ = fail.Try(func() { // what is no text is neither
		decode(head, bytes.NewReader(member.Head))
		nodes, edges = tabular.Headed(head)
	})
	return nodes, edges || edgesName.MatchString(member.Name)
}

// nodesAndEdges returns the two members between which err asks to choose, if they are a table of nodes and one of edges.
func nodesAndEdges(in *input.File, err error) []string {
	choice, ok := errors.AsType[*unpack.ChoiceError](err)
	if !ok || choice.Wanted != "" || len(choice.Members) != 2 || in.Radius != nil {
		return nil
	}
	for i, member := range choice.Members {
		other := choice.Members[1-i]
		nodes, _ := holds(in, member)
		if _, edges := holds(in, other); nodes && edges {
			return []string{member.Name, other.Name}
		}
	}
	return nil
}

// findNodes opens whichever of two members is the table of nodes, and names the other.
func findNodes(in *input.File, source *unpack.Source, members []string) (nodes *input.File, edges string) {
	for i, member := range members {
		nodes = sibling(in)
		file, err := source.Open(member)
		decode(nodes, enter(nodes, file, err))
		if found, _ := tabular.Headed(nodes); found {
			return nodes, members[1-i]
		}
	}
	in.FailAt(0, "two members make one graph only if one is a table of nodes, with a column Id or Name, and neither %s nor %s is: read them one at a time",
		words.Quote(members[0]), words.Quote(members[1]))
	return nil, ""
}

// noteUnreadNodes warns if a table of edges was chosen, and one of nodes left.
func noteUnreadNodes(in *input.File, chosen unpack.File) {
	if len(chosen.Others) == 0 || in.Radius != nil {
		return
	}
	if _, edges := holds(in, unpack.Member{Name: chosen.Member, Head: in.Head()}); !edges {
		return
	}
	const most = 20 // more are a collection
	for _, other := range chosen.Others[:min(len(chosen.Others), most)] {
		if nodes, _ := holds(in, other); nodes {
			in.Notef(0, "%s looks like a table of nodes, and any that have no edge are lost without it: to read both, name both %s",
				words.Quote(other.Name), input.WithMembers(other.Name, chosen.Member))
			return
		}
	}
}
