// Package graphfile has what every reader takes and returns: a [Source] with its [Dialect], and the [File] that it
// holds or an error. Package format offers them under the same names, with GraphFile for File.
package graphfile
