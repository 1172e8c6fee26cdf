package protocol

import (
	"fmt"
	"slices"

	"resdom/gosrc/instance"
)

// The sets that vertices have of their own travel as a table of the distinct ones, and each
// vertex's place in it, which is noSet for a vertex that keeps the shared one. A request has the
// tables in "sigma_sets" and "rho_sets", and the places in the parts "sigma_at" and "rho_at".
const noSet = -1

// hasOwn reports whether the request gives places for "sigma" or for "rho".
func (r *request) hasOwn(name string) bool {
	_, given := r.parts[name+"_at"]
	return given
}

// ownSets returns each of n vertices' own "sigma" or "rho", or nil if none has one.
// Unless shared, every vertex must have one.
func (r *request) ownSets(name string, table [][]string, n int, shared bool) ([]*instance.Set, error) {
	places, err := unpack[int32](r.parts, name+"_at")
	if err != nil || !r.hasOwn(name) {
		return nil, err
	}
	if len(places) != n {
		return nil, fmt.Errorf("%s has %d sets for %d vertices", name, len(places), n)
	}
	sets, distinct := make([]*instance.Set, len(table)), map[string]*instance.Set{}
	for place, terms := range table {
		set, err := parseSet(name, terms)
		if err != nil {
			if v := slices.Index(places, int32(place)); v >= 0 {
				_, err = parseSet(fmt.Sprintf("the %s of %s", name, markVertex(v)), terms)
			}
			return nil, err
		}
		text := set.String()
		if distinct[text] == nil {
			distinct[text] = &set
		}
		sets[place] = distinct[text]
	}
	var own []*instance.Set
	for v, place := range places {
		switch {
		case place == noSet && shared:
		case place == noSet:
			return nil, fmt.Errorf("%s leaves out %s: give every node a set, or name a problem, "+
				"whose set the others keep", name, markVertex(v))
		case place < 0 || int(place) >= len(sets):
			return nil, fmt.Errorf("%s names set %d, but there are %d", name, place, len(sets))
		default:
			if own == nil {
				own = make([]*instance.Set, n)
			}
			own[v] = sets[place]
		}
	}
	return own, nil
}

// ownFields is a table and places, in a reply.
type ownFields struct {
	Sets   []string `json:"sets"`
	Places []int32  `json:"places"`
}

// newOwnFields returns nil if no vertex has a set of its own.
func newOwnFields(own []*instance.Set) *ownFields {
	if own == nil {
		return nil
	}
	fields, places := &ownFields{Places: make([]int32, len(own))}, map[*instance.Set]int32{nil: noSet}
	for v, set := range own {
		place, known := places[set]
		if !known {
			place = int32(len(fields.Sets))
			places[set] = place
			fields.Sets = append(fields.Sets, set.String())
		}
		fields.Places[v] = place
	}
	return fields
}

// checkWritable refuses an empty set, for which files have no spelling.
func checkWritable(name string, own []*instance.Set) error {
	checked := map[*instance.Set]bool{nil: true}
	for v, set := range own {
		if checked[set] {
			continue
		}
		if set.String() == "" {
			return fmt.Errorf("the %s of %s is empty, which a file cannot say: use include or exclude", name,
				markVertex(v))
		}
		checked[set] = true
	}
	return nil
}
