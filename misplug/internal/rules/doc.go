// Package rules is the compiled form of an algorithm, which the simulator and
// the exact methods share. [Of] returns an algorithm's [Table].
//
// # Rule tables
//
// A guard asks only whether at least k neighbors are in a given state and
// relation. Each distinct question is a [Query], and a node's move is a table
// look-up on its state and the answers. The fast paths work on that directly.
//
// # Any algorithm
//
// A [Model] runs any algorithm, table or general, on one graph. Its states are
// indexes: node v holds one from 0 to Count(v)−1, unless [Table.Unbounded] is set, in
// which case there is no exhaustive answer. A tool goes through configurations so:
//
//	config := &rules.Config{Graph: g, IDs: ids}
//	model := table.NewModel(&poller)
//	model.Load(config)                      // again for other ids or another graph
//	model.Reset(states)                     // or Set, for one node
//	model.Choose(nodes, choices)            // choices[v] is None or v's enabled row
//	model.Outcomes(nil, v, choices[v])      // next states, with their probabilities
//	table.InSet(config.States[v])           // membership
//	verifier.Verify(&poller, table, config) // the set's size, and whether the goal holds
//
// The nodes of a step draw independently, and all read the configuration before
// it. An outcome may be the state that the node has, which is still a move.
//
// What a tool may assume is in the table. [Table.Random] says that there are
// draws, and [Table.Distance] how far a move is seen. [Table.UsesIDs] says whether
// ids matter, and an id that is read while Config.IDs is nil is an error. With
// [Table.NeverSilent] a run ends in the first configuration that meets the [Goal],
// and otherwise in the first silent one. Functions written in Go can also read the
// graph's weights, and meet neighbors in the order of their numbers.
//
// # Witnesses
//
// Fill a sim.Trace with the graph, algorithm and ids, with Start from [Model.Name],
// and with each move's Node and, if its rule draws, To. Its method Replay checks
// every move, and returns a result with the whole trace.
package rules
