// Package goapi has only tests. They hold the module's source to its rules of
// style, and its packages to their layers.
package goapi
