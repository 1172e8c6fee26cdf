package matrix

import (
	"cmp"
	"fmt"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/instance"
)

// The formats of a code.
const (
	Market     = "matrix-market"
	Alist      = "alist"
	ErrorModel = "dem"
)

// File is a valid code as a file states it.
type File struct {
	instance.Code
	Probabilities []float64 // for each column of an error model; nil in the other formats
	Format        string    // Market, Alist or ErrorModel
}

const knownFormats = `a code is Matrix Market, which starts with "%%MatrixMarket", ` +
	`an alist, which starts with "COLUMNS ROWS", or a detector error model`

// ReadCode reads a code in the format that its contents show. A modulus of 0 stands for 2.
func ReadCode(source graphfile.Source, modulus int) (*File, error) {
	modulus = cmp.Or(modulus, 2)
	if modulus < 2 || modulus > instance.MaxModulus {
		return nil, fmt.Errorf("the modulus must be from 2 to %d, not %d", instance.MaxModulus, modulus)
	}
	s := scan.New(source)
	file := &File{Code: instance.Code{Modulus: modulus}, Format: detect(s)}
	switch {
	case file.Format == Market:
		file.Checks = readMarket(s, modulus)
	case file.Format == Alist:
		file.Checks = readAlist(s)
	case file.Format == ErrorModel && modulus == 2:
		file = readErrorModel(s)
	case file.Format == ErrorModel:
		s.Refuse(0, fmt.Errorf("a detector error model has the modulus 2, not %d", modulus))
	}
	return unlessFailed(s, file)
}

// ReadErrorModel reads a detector error model, which may be empty. Each error of the flattened model is a column.
func ReadErrorModel(source graphfile.Source) (*File, error) {
	s := scan.New(source)
	return unlessFailed(s, readErrorModel(s))
}

func unlessFailed[T any](s *scan.Scanner, value T) (none T, err error) {
	if s.Err != nil {
		return none, s.Err
	}
	return value, nil
}

// detect goes by the first line that is no comment, and consumes nothing. If it fails, it returns "".
func detect(s *scan.Scanner) string {
	for number, line := range s.Ahead {
		line = lex.Trim(line)
		_, hasBanner := signature.MarketBanner(line)
		fields := lex.SplitNumbers(nil, line, 2)
		name, _ := cutName(line)
		switch {
		case hasBanner:
			return Market
		case len(fields) == 0:
			continue
		case len(fields) == 2 && lex.IsDigits(fields[0]) && lex.IsDigits(fields[1]):
			return Alist
		case instructionNamed(name) != unknown || isGate(name):
			return ErrorModel
		}
		s.FailAt(number, "no format starts with %.40q: %s", line, knownFormats)
		return ""
	}
	s.FailAt(0, "the file is empty: %s", knownFormats)
	return ""
}
