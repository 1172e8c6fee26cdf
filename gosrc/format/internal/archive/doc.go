// Package archive packs and unpacks gzip, bzip2, xz and zip, and holds unpacking to its limits.
package archive
