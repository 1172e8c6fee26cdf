package pace

import (
	"errors"
	"strconv"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/instance"
)

const directiveNames = "problem, sigma, rho, sigma-at, rho-at, shift, weight, penalty, distance, " +
	"include, exclude, constraint, relation, minimal, zero-injection, directed, label or labels"

type annotationKind uint8

const (
	shiftOf annotationKind = iota + 1
	weightOf
	fractionOf // the value is a place in graphReader.fractions
	penaltyOf  // the value is a place in graphReader.penaltyTexts
	choiceOf
	zeroInjectionAt
	sigmaOf // the value is a place in graphReader.own
	rhoOf   // likewise
)

// annotation is one fact about one vertex.
type annotation struct {
	kind          annotationKind
	line          int
	vertex, value int64 // vertex is as written, counted from 1
}

const annotationBytes = 32

// readDirective reads what follows "c resdom".
func (r *graphReader) readDirective() {
	switch name := r.Word(); string(name) {
	case "shift":
		r.readShift()
	case "weight":
		r.readWeight()
	case "penalty":
		r.readPenalty()
	case "distance":
		r.readDistance()
	case "directed":
		r.kind = scan.Arcs
		r.EndLine(`"c resdom directed"`)
	case "include":
		r.readChoices(instance.Include)
	case "exclude":
		r.readChoices(instance.Exclude)
	case "problem":
		r.readProblem()
	case "sigma":
		r.readSet("sigma", &r.file.Statement.Sigma)
	case "rho":
		r.readSet("rho", &r.file.Statement.Rho)
	case "sigma-at":
		r.readOwnSet(sigmaOf)
	case "rho-at":
		r.readOwnSet(rhoOf)
	case "minimal":
		r.file.Minimal = true
		r.EndLine(`"c resdom minimal"`)
	case "zero-injection":
		r.readZeroInjection()
	case "constraint":
		r.readConstraint()
	case "relation":
		r.readRelation()
	case "label":
		r.readLabel()
	case "labels":
		r.file.PythonLabels = true
		if r.Remainder() != "python" {
			r.Fail(`expected "c resdom labels python"`)
		}
	default:
		r.Fail(`unknown "c resdom" line %.40q: use %s`, name, directiveNames)
	}
	if stated := r.file.Statement; stated.Problem != nil && (stated.Sigma != nil || stated.Rho != nil) {
		r.Fail("the file both names a problem and gives sigma or rho; keep one or the other")
	}
}

func (r *graphReader) readProblem() {
	problem, err := instance.LookUp(r.Remainder())
	if err != nil {
		r.Fail("%v", err)
	} else if earlier := r.file.Statement.Problem; earlier != nil && earlier.Name != problem.Name {
		r.Fail("the problem is %s here, but %s on an earlier line", problem.Name, earlier.Name)
	}
	r.file.Statement.Problem = &problem
}

// setText takes the rest of the line, which is a set.
func (r *graphReader) setText() string {
	const maxSetBytes = 1 << 20
	if len(r.Rest) > maxSetBytes {
		r.Refuse(r.Line, errors.New("the set is longer than the limit of 1 MiB"))
	}
	return r.Remainder()
}

func (r *graphReader) readSet(name string, target **instance.Set) {
	set, err := instance.ParseSet(r.setText())
	if err != nil {
		r.Fail("%v", err)
	} else if earlier := *target; earlier != nil && earlier.String() != set.String() {
		r.Fail("%s is %.80s here, but %.80s on an earlier line", name, set, earlier)
	}
	*target = &set
}

func (r *graphReader) readDistance() {
	distance := int(r.Integer("the distance", 1, instance.MaxNumber))
	r.EndLine("the distance")
	if earlier := r.file.Distance; earlier != 0 && earlier != distance {
		r.Fail("the distance is %d here, but %d on an earlier line", distance, earlier)
	}
	r.file.Distance = distance
}

func (r *graphReader) readShift() {
	vertex := r.Count("a vertex")
	shift := r.Integer("the shift", -instance.MaxNumber, instance.MaxNumber)
	r.EndLine("the shift")
	r.annotate(annotation{kind: shiftOf, line: r.Line, vertex: vertex, value: shift})
}

func (r *graphReader) readWeight() {
	a := annotation{kind: weightOf, line: r.Line, vertex: r.Count("a vertex")}
	word := r.Word()
	weight, err := strconv.ParseInt(string(word), 10, 64)
	if err == nil {
		a.value = weight
	} else if len(word) == 0 {
		r.Fail("the line ends where the weight should be")
	} else if _, ok := lex.ParseFraction(string(word)); !ok {
		r.Fail("the weight must be a number such as 3, 0.25 or 1/3, of at most %d characters, not %.40q",
			lex.MaxFractionBytes, word)
	} else if r.Reserve(int64(len(word)) + scan.BytesPerFraction) {
		a.kind, a.value = fractionOf, int64(len(r.fractions))
		r.fractions = append(r.fractions, string(word))
	}
	r.EndLine("the weight")
	r.annotate(a)
}

func (r *graphReader) readChoices(choice instance.Choices) {
	for r.More() {
		r.annotate(annotation{kind: choiceOf, line: r.Line, vertex: r.Count("a vertex"), value: int64(choice)})
	}
}

// readZeroInjection reads vertices. A line without any still says that the others pass no observation on.
func (r *graphReader) readZeroInjection() {
	r.statesZeroInjection = true
	for r.More() {
		r.annotate(annotation{kind: zeroInjectionAt, line: r.Line, vertex: r.Count("a vertex")})
	}
}

func (r *graphReader) placeZeroInjection() {
	if !r.statesZeroInjection || !r.Reserve(int64(r.vertices)) {
		return
	}
	r.file.ZeroInjection = make([]bool, r.vertices)
	for v, kind := range r.zeroInjection.kinds {
		r.file.ZeroInjection[v] = kind != 0
	}
}

// annotate records a, or holds it back until the header gives the number of vertices.
func (r *graphReader) annotate(a annotation) {
	v := int(a.vertex - 1)
	switch {
	case r.Err != nil:
	case r.headerLine == 0:
		r.early = scan.Append(r.Scanner, r.early, a, annotationBytes)
	case a.vertex < 1 || a.vertex > int64(r.vertices):
		r.FailAt(a.line, "a vertex must be in 1..%d, not %d", r.vertices, a.vertex)
	case a.kind == shiftOf:
		r.setValue(&r.shifts, "shift", a)
	case a.kind == weightOf || a.kind == fractionOf:
		r.setValue(&r.weights, "weight", a)
	case a.kind == penaltyOf:
		r.setValue(&r.penalties, "penalty", a)
	case a.kind == zeroInjectionAt:
		r.setValue(&r.zeroInjection, "zero injection", a)
	case a.kind == sigmaOf:
		r.setValue(&r.sigmas, "sigma", a)
	case a.kind == rhoOf:
		r.setValue(&r.rhos, "rho", a)
	case r.file.Choices != nil:
		r.file.Choices[v] |= instance.Choices(a.value)
	case r.Reserve(int64(r.vertices)):
		r.file.Choices = make([]instance.Choices, r.vertices)
		r.file.Choices[v] = instance.Choices(a.value)
	}
}

// column is a number for each vertex. It takes no memory until one is given.
type column struct {
	values []int64
	kinds  []annotationKind // 0 where none is given
}

func (r *graphReader) setValue(c *column, name string, a annotation) {
	if c.values == nil {
		if !r.Reserve(9 * int64(r.vertices)) {
			return
		}
		c.values, c.kinds = make([]int64, r.vertices), make([]annotationKind, r.vertices)
	}
	v := a.vertex - 1
	if c.kinds[v] != 0 {
		here, earlier := r.spellValue(a.kind, a.value), r.spellValue(c.kinds[v], c.values[v])
		if here != earlier {
			r.FailAt(a.line, "vertex %d has %s %.80s here, but %.80s on an earlier line", a.vertex, name, here, earlier)
		}
	}
	c.values[v], c.kinds[v] = a.value, a.kind
}

func (r *graphReader) spellValue(kind annotationKind, value int64) string {
	switch kind {
	case fractionOf:
		return r.fractions[value]
	case penaltyOf:
		return r.penaltyTexts[value]
	case sigmaOf, rhoOf:
		return r.own.sets[value].String()
	}
	return strconv.FormatInt(value, 10)
}

// placeWeights gives the file its weights: as integers if the solver takes them as they are.
func (r *graphReader) placeWeights() {
	weights := r.weights.complete(1)
	if r.fractions == nil && (&instance.Instance{Graph: r.file.Graph, Weights: weights}).Validate() == nil {
		r.file.Weights = weights
		return
	}
	if !r.Reserve(int64(r.vertices) * scan.BytesPerFraction) {
		return
	}
	fractions := make([]string, r.vertices)
	for v, kind := range r.weights.kinds {
		fractions[v] = r.spellValue(kind, weights[v])
	}
	r.file.Fractions = fractions
}

// complete returns the values with fallback for the missing ones, or nil if none was given.
func (c *column) complete(fallback int64) []int64 {
	for v, kind := range c.kinds {
		if kind == 0 {
			c.values[v] = fallback
		}
	}
	return c.values
}
