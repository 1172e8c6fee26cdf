// Package nauty reads and writes the formats of Brendan McKay's nauty, which hold one graph a line: a mark, the number
// of vertices, and then bits, six to a character. In graph6 the bits are the upper triangle of the adjacency matrix by
// columns, in digraph6 the whole matrix by rows, and in sparse6 a list of edges.
package nauty
