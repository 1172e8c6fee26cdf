package format

import "resdom/gosrc/format/matrix"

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
