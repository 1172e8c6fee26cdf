// Package formattest has the helpers that the tests of all families share.
package formattest
