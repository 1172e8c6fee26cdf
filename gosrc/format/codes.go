package format

import (
	"resdom/gosrc/format/matrix"
	"resdom/gosrc/instance"
)

// CodeFile is a valid code, with the name of its format and, if that is an error model, its Probabilities.
type CodeFile = matrix.File

// The values of a CodeFile's Format.
const (
	MarketCode = matrix.Market
	Alist      = matrix.Alist
	ErrorModel = matrix.ErrorModel
)

// ReadCode reads Matrix Market, an alist or a detector error model, as the contents show. A modulus of 0 stands for 2.
func ReadCode(source Source, modulus int) (*CodeFile, error) { return matrix.ReadCode(source, modulus) }

// ReadErrorModel reads a detector error model of stim, which may be empty. Each error of the flattened model is a
// column, in order.
func ReadErrorModel(source Source) (*CodeFile, error) { return matrix.ReadErrorModel(source) }

// ReadSyndromes reads a code's syndromes, one a line: as digits, as numbers, or in stim's format dets.
func ReadSyndromes(source Source, code *instance.Code) ([]instance.Vector, error) {
	return matrix.ReadSyndromes(source, code)
}

// ReadColumnWeights reads one number a line for each of a code's columns.
func ReadColumnWeights(source Source, columns int) ([]string, error) {
	return matrix.ReadWeights(source, columns)
}
