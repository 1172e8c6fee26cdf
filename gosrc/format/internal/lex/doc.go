// Package lex tells, parses and prints the words and numbers of a line. It knows no format.
package lex
