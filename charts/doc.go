// Package charts makes figures and tables of studies, graphs, runs and one's own
// numbers.
//
// Each function returns a [Figure] or a [Table], whose methods can be chained.
// Show puts it under a notebook's cell, and Save writes it in the format of a
// file's extension:
//
//	charts.Growth(results, misplug.Moves).LogX().LogY().Show()
//	err := charts.SizeTable(results).Save("paper/sizes.tex")
//
// A mistake, such as a measure that the results lack, is kept: Save returns it
// and Show panics with it, which fails the cell. Methods return a changed copy,
// nothing is shared with the arguments, and the same data always give the same
// bytes.
//
// [Panels] makes one figure of several, and a [Style] such as [IEEE] gives it a
// journal's type and widths.
//
// A figure is shown as an image that turns into a live chart where scripts run.
// Saving needs no browser.
package charts

// The first word of a file's name gives its job:
//
//	results  reads studies and the checker's results, for figures and tables alike
//	figure   describes one kind of figure
//	table    describes one kind of table
//	style    changes how a figure looks
//	output   shows it, saves it, or hands it to another library
