package pace

import (
	"fmt"

	"resdom/gosrc/instance"
)

// setTable holds each distinct set of a file's "sigma-at" and "rho-at" lines once.
type setTable struct {
	sets   []*instance.Set
	places map[string]int64 // by every spelling that has been seen
}

// Estimates of what a new spelling takes.
const bytesPerSet, bytesPerSetByte = 200, 16

// readOwnSet reads "V SET".
func (r *graphReader) readOwnSet(kind annotationKind) {
	vertex, text := r.Count("a vertex"), r.setText()
	if text == "" {
		r.Fail("the line ends where the vertex's set should be")
	}
	place, known := r.own.places[text]
	if !known {
		place = r.addOwnSet(text)
	}
	r.annotate(annotation{kind: kind, line: r.Line, vertex: vertex, value: place})
}

func (r *graphReader) addOwnSet(text string) (place int64) {
	if !r.Reserve(bytesPerSet + bytesPerSetByte*int64(len(text))) {
		return 0
	}
	set, err := instance.ParseSet(text)
	if err != nil {
		r.Fail("%v", err)
		return 0
	}
	if r.own.places == nil {
		r.own.places = map[string]int64{}
	}
	canonical := set.String()
	place, known := r.own.places[canonical]
	if !known {
		place = int64(len(r.own.sets))
		r.own.sets = append(r.own.sets, &set)
	}
	r.own.places[text], r.own.places[canonical] = place, place
	return place
}

// ownSets turns a column of places into sets. It returns nil if none was given.
func (r *graphReader) ownSets(c column) []*instance.Set {
	if c.values == nil || !r.Reserve(8*int64(r.vertices)) {
		return nil
	}
	sets := make([]*instance.Set, r.vertices)
	for v, kind := range c.kinds {
		if kind != 0 {
			sets[v] = r.own.sets[c.values[v]]
		}
	}
	return sets
}

func (p printer) ownSets(prefix string, sets []*instance.Set) {
	spelt := map[*instance.Set]string{}
	for v, set := range sets {
		if set == nil {
			continue
		}
		if spelt[set] == "" {
			spelt[set] = set.String()
		}
		fmt.Fprintf(p, "%s%d %s\n", prefix, v+1, spelt[set])
	}
}
