// Package format reads and writes graphs, tree decompositions, solutions, Lights Out boards, formulas and constraint
// problems, and reads codes. It chooses a graph's reader, and is all that a program needs to import.
//
// The reader is the one that the user names, or else the one whose mark the file has, or else the one that its name
// stands for. What is left is a table. The readers come in families, a package each:
//
//   - [resdom/gosrc/format/pace]: PACE, DIMACS and their relatives
//   - [resdom/gosrc/format/table]: edge lists, adjacency lists and matrices
//   - [resdom/gosrc/format/nested]: GraphML, GEXF, GML, DOT, Pajek and JSON
//   - [resdom/gosrc/format/nauty]: graph6, sparse6 and digraph6
//   - [resdom/gosrc/format/matrix]: codes as Matrix Market, alist and detector error models
//
// Files count vertices and bags from 1; the values in memory count from 0. Every reader takes gzip, bzip2, xz or zip,
// UTF-8 or UTF-16, any line ending, any spacing and blank lines. Memory grows with the data that has been read,
// whatever a header claims. A malformed file gives a *[SyntaxError], and one that does not fit its memory limit a
// *[MemoryError].
package format
