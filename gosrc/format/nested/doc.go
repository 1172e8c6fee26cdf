// Package nested reads the formats that declare nodes with attributes, and edges that refer to them: GraphML, GEXF,
// GML, DOT, Pajek and node-link JSON. It also reads constraint problems in JSON.
//
// No reader builds a document's tree. Each streams its tokens into a network, which resolves the ids at the end.
package nested
