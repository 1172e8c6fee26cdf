// Package goapi has only a test, which pins the exported API of version 0.1.0.
// It stops compiling if a released function, method, field or type is removed or changes.
// Additions need no change here.
package goapi
