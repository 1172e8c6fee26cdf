// Package table reads the formats that are made of rows: edge lists (CSV, SNAP, KONECT, SIF), adjacency lists (METIS
// among them) and matrices. It writes edge lists.
//
// Few of these say what they are, so a [Sampler] keeps the first rows, from which the separator, the header and the
// columns of the edges are found. A file that has a second plausible reading is refused, with the option that
// settles it.
package table
