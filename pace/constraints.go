package main

import (
	"fmt"
	"strings"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

func sumOf(c format.Constraint) weights.Sum {
	return weights.Sum{Vertices: c.Vertices, Coefficients: c.Coefficients, Allowed: c.Allowed}
}

// constrained returns an instance with further constraints, as a file writes them.
func constrained(in *instance.Instance, written []format.Constraint) (*instance.Instance, error) {
	scaled := make([]instance.Constraint, len(written))
	for i, c := range written {
		var err error
		scaled[i], err = sumOf(c).Constraint()
		if err != nil {
			return nil, fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	return in.With(scaled...), nil
}

// blame sorts an instance's constraints by where they came from. The numbers count from 1 within each kind.
type blame struct {
	Sets        []int32 `json:"sets"`
	Constraints []int32 `json:"constraints,omitempty"` // the file's, and then those of --constraint
	Size        bool    `json:"size,omitempty"`
}

func newBlame(file *format.GraphFile, indices []int32) blame {
	b := blame{Sets: []int32{}}
	sets := int32(len(file.Hyperedges))
	for _, index := range indices {
		switch {
		case index < sets:
			b.Sets = append(b.Sets, index+1)
		case int(index-sets) < len(file.Constraints):
			b.Constraints = append(b.Constraints, index-sets+1)
		default:
			b.Size = true
		}
	}
	return b
}

// constraintFlag returns the text of the flag that gave the constraint with a number, or "" if the file did.
func (a *app) constraintFlag(file *format.GraphFile, number int32) string {
	inFile := len(file.Constraints) - len(a.request.Constraints)
	if int(number) <= inFile {
		return ""
	}
	return printable(a.request.Constraints[int(number)-inFile-1])
}

func (a *app) printConflict(file *format.GraphFile, c *solve.Conflict) {
	if len(c.Vertices) > 0 {
		noun := ""
		if int(c.Vertices[0]) >= file.Selectable() {
			noun = "clients "
		}
		a.printf("c conflict %s%s\n", noun, a.appendVertices(nil, c.Vertices, ' '))
	}
	b := newBlame(file, c.Constraints)
	spaced := func(numbers []int32) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
	if len(b.Sets) > 0 {
		a.printf("c conflict %ss %s\n", hyperedgeNoun(file), spaced(b.Sets))
	}
	if b.Size {
		a.printf("c conflict size %s\n", a.size)
	}
	if b.Constraints != nil {
		a.printf("c conflict constraints %s\n", spaced(b.Constraints))
	}
	for _, number := range b.Constraints {
		if text := a.constraintFlag(file, number); text != "" {
			a.printf("c constraint %d is %s\n", number, text)
		}
	}
}

// describe says in the user's own names and numbers how a selection breaks a condition.
func (a *app) describe(file *format.GraphFile, violation instance.Violation, selected []bool) string {
	if v := violation.Vertex; v >= file.Selectable() {
		demand, _, _ := file.RhoAt[v].Interval()
		sites := counted(countSelected(file.Graph.Neighbours(v), selected), "selected site")
		return fmt.Sprintf("client %s is reached by %s, but needs %d", a.labels.Name(v), sites, demand)
	} else if v >= 0 {
		return fmt.Sprintf("vertex %s %s", a.labels.Name(v), violation.Reason)
	}
	b := newBlame(file, []int32{int32(violation.Constraint)})
	switch {
	case b.Size:
		return fmt.Sprintf("the size is %d, but --size asks for %s", len(verticesOf(selected)), a.size)
	case b.Constraints == nil:
		return fmt.Sprintf("%s %d %s", hyperedgeNoun(file), b.Sets[0], violation.Reason)
	}
	number := b.Constraints[0]
	name, c := fmt.Sprintf("constraint %d", number), file.Constraints[number-1]
	if text := a.constraintFlag(file, number); text != "" {
		name += " (" + text + ")"
	}
	sum := weights.Format(sumOf(c).Total(selected))
	return fmt.Sprintf("%s has the sum %s, which is not in %s", name, sum, c.Allowed)
}

func countSelected(vertices []int32, selected []bool) (count int) {
	for _, v := range vertices {
		if selected[v] {
			count++
		}
	}
	return count
}
