package graphfile

import (
	"slices"
	"strconv"

	"resdom/gosrc/format/internal/lex"
)

// MaxLabelBytes is the length of the longest label.
const MaxLabelBytes = 4096

// Labels holds each vertex's name, all different. If it is nil, vertices are numbered from 1.
type Labels []string

// Text returns a vertex's label as it is, or its number.
func (l Labels) Text(v int) string {
	if l == nil {
		return strconv.Itoa(v + 1)
	}
	return l[v]
}

// Name returns a vertex as one word: a label is in quotes if it must be.
func (l Labels) Name(v int) string { return lex.Spell(l.Text(v), true) }

// Integers reports whether each label is an integer, written the usual way.
func (l Labels) Integers() bool {
	for _, label := range l {
		if value, err := strconv.ParseInt(label, 10, 64); err != nil || strconv.FormatInt(value, 10) != label {
			return false
		}
	}
	return true
}

// Extend returns labels for a graph that has grown to this many vertices. The new
// ones are the least unused positive integers. Without labels, it returns none.
func (l Labels) Extend(vertices int) Labels {
	if l == nil {
		return nil
	}
	taken, extended := l.Index(), slices.Clone(l)
	for number := 1; len(extended) < vertices; number++ {
		if _, used := taken[strconv.Itoa(number)]; !used {
			extended = append(extended, strconv.Itoa(number))
		}
	}
	return extended
}

// Index returns the vertex of each label.
func (l Labels) Index() map[string]int32 {
	index := make(map[string]int32, len(l))
	for v, label := range l {
		index[label] = int32(v)
	}
	return index
}
