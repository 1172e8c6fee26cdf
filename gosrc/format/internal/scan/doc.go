// Package scan has the [Scanner] on which every reader is built. It unpacks and decodes a source, splits it into
// lines and words, counts memory against the limit, keeps the first error, and builds the graph.
package scan
