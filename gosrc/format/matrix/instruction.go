package matrix

import (
	"bytes"
	"strings"

	"resdom/gosrc/format/internal/lex"
)

// instruction is the kind of a line of a detector error model.
type instruction int

const (
	unknown instruction = iota
	errorMechanism
	detector
	logicalObservable
	shiftDetectors
	repeat
)

var instructionNames = [...]string{
	errorMechanism:    "error",
	detector:          "detector",
	logicalObservable: "logical_observable",
	shiftDetectors:    "shift_detectors",
	repeat:            "repeat",
}

func instructionNamed(name []byte) instruction {
	for kind := errorMechanism; kind <= repeat; kind++ {
		if known := instructionNames[kind]; len(name) == len(known) && bytes.EqualFold(name, []byte(known)) {
			return kind
		}
	}
	return unknown
}

// cutName splits a text after the letters, digits and underscores that it starts with.
func cutName(text []byte) (name, rest []byte) {
	end := 0
	for end < len(text) && inName(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

func inName(b byte) bool { return lower(b)-'a' < 26 || b-'0' <= 9 || b == '_' }

// lower returns a letter in lower case, and no letter for any other byte.
func lower(b byte) byte { return b | 0x20 }

// gates are the instructions that a stim circuit is likely to start with.
const gates = `qubit_coords shift_coords tick observable_include
	r rx ry rz m mx my mz mr mrx mry mrz mpp mxx myy mzz mpad
	i x y z h s s_dag sqrt_x sqrt_y c_xyz cx cy cz cnot swap iswap
	e correlated_error x_error y_error z_error depolarize1 depolarize2 pauli_channel_1 pauli_channel_2 heralded_erase`

func isGate(name []byte) bool { return lex.IsAmong(string(name), strings.Fields(gates)) }

const circuitGiven = "this is a stim circuit, not a detector error model; " +
	`make one with "stim analyze_errors", or with circuit.detector_error_model()`
