// Package signature knows the files of PACE, DIMACS and nauty by one line. It lies below the readers because others
// need that too: binary DIMACS must not be decoded, a line of graph6 must not wait for the next, and a table must not
// take a PACE header for an edge.
package signature
