// Package goapi has only tests. One pins the exported API of version 0.1.0: it
// stops compiling if a released function, method, field or type is removed or
// changes, and additions need no change here. The others hold the module's
// source to its rules of style, and its packages to their layers.
package goapi
