package annotate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// items splits a list at the commas that are not in quotes. Spaces split it too, where they can be nothing else.
func (a *annotator) items(list string) []string {
	list = strings.TrimSpace(list)
	if _, found := a.sites.find(list); found {
		return []string{list}
	}
	var items []string
	for _, item := range splitOutsideQuotes(list, ',') {
		if strings.Contains(item, " ") && a.isWords(item) {
			items = append(items, strings.Fields(item)...)
		} else {
			items = append(items, item)
		}
	}
	return items
}

// isWords reports whether each word of an item ends in a label, in a graph whose labels have no spaces.
func (a *annotator) isWords(item string) bool {
	isOther := func(word string) bool {
		_, found := a.sites.find(word[strings.LastIndex(word, "*")+1:])
		return !found
	}
	hasSpace := func(label string) bool { return strings.Contains(label, " ") }
	return !slices.ContainsFunc(strings.Fields(item), isOther) && !slices.ContainsFunc(a.sites.labels, hasSpace)
}

func splitOutsideQuotes(text string, separator byte) (parts []string) {
	start, quoted := 0, false
	for i := range len(text) {
		if text[i] == '"' {
			quoted = !quoted
		} else if text[i] == separator && !quoted {
			parts = append(parts, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

// listed returns the vertices in some lists of labels and conditions.
func (a *annotator) listed(option string, lists []string) (vertices []int32) {
	for _, list := range lists {
		for _, item := range a.items(list) {
			vertices = append(vertices, a.vertices(option, item)...)
		}
	}
	if a.Err != nil {
		return nil
	}
	return vertices
}

// vertices returns the one that an item is the label of, or those that meet it as a condition.
func (a *annotator) vertices(option, item string) []int32 {
	s := a.sites
	if v, found := s.find(item); found {
		return []int32{v}
	}
	label := lex.Unquote([]byte(item))
	if v, found := s.find(label); found {
		return []int32{v}
	}
	if _, isCondition := graphfile.CutCondition(item); isCondition && label == item {
		condition, err := graphfile.ParseCondition(item)
		if err != nil {
			a.refuse("%s: %w", option, err)
		}
		return a.meeting(s, condition)
	}
	a.refuse("%s: no %s has the label %.40q%s", option, s.noun, label, a.adviceOn(label))
	return nil
}

// adviceOn returns a clause on a label that no site has, or "".
func (a *annotator) adviceOn(label string) string {
	s := a.sites
	switch similar := similarTo(label, s.labels); {
	case s.has(label):
		return fmt.Sprintf("; compare that column with a value, as in '%.40s=yes'", label)
	case similar != "":
		return fmt.Sprintf("; did you mean %.40q?", similar)
	case s.labels == nil:
		return fmt.Sprintf("; they are numbered from 1 to %d", s.count)
	}
	return ""
}

const constraintForms = `write terms with <=, >= or = and a plain number, as in 'cost<=4000', ` +
	`or with a colon and a set, as in 'region=north : 2..'`

// constraint reads "TERMS : SET", or "TERMS <= K" and its like.
func (a *annotator) constraint(text string) graphfile.Constraint {
	option := fmt.Sprintf("--constraint %.80q", text)
	terms, allowed, ok := cutConstraint(text)
	if !ok {
		a.refuse("%s: %s", option, constraintForms)
	} else if err := cmp.Or(graphfile.CheckCommas(allowed), graphfile.CheckSums(allowed)); err != nil {
		a.refuse("%s: %w; %s", option, err, constraintForms)
	}
	if strings.TrimSpace(terms) == "" {
		a.refuse("%s: there are no terms; %s", option, constraintForms)
	}
	c := graphfile.Constraint{Allowed: allowed}
	for _, term := range a.items(terms) {
		vertices, coefficients := a.term(option, term)
		c.Vertices = append(c.Vertices, vertices...)
		c.Coefficients = append(c.Coefficients, coefficients...)
	}
	return c
}

// cutConstraint splits at the last colon, or else at the last <=, >= or =.
func cutConstraint(text string) (terms, allowed string, ok bool) {
	colon, equals := strings.LastIndex(text, ":"), strings.LastIndex(text, "=")
	if colon > equals {
		return text[:colon], strings.TrimSpace(text[colon+1:]), true
	}
	if equals < 0 {
		return "", "", false
	}
	terms, bound := text[:equals], strings.TrimSpace(text[equals+1:])
	if _, isNumber := lex.ParseFraction(bound); !isNumber || strings.HasSuffix(terms, "!") {
		return "", "", false
	}
	if terms, atMost := strings.CutSuffix(terms, "<"); atMost {
		return terms, ".." + withWholePart(bound), true
	}
	if terms, atLeast := strings.CutSuffix(terms, ">"); atLeast {
		return terms, strings.TrimSuffix(bound, ".") + "..", true
	}
	return strings.TrimSuffix(terms, "="), bound, true
}

// withWholePart writes .5 as 0.5, which can follow the dots of a range.
func withWholePart(number string) string {
	if strings.HasPrefix(number, ".") {
		return "0" + number
	}
	return number
}

// term reads VERTICES, COLUMN, or FACTOR*VERTICES, in which the factor is a number or a column, and no vertices stand
// for all.
func (a *annotator) term(option, term string) (vertices []int32, coefficients []string) {
	s := a.sites
	_, isLabel := s.find(term)
	parts := splitOutsideQuotes(term, '*')
	factor, scope := "", term
	switch {
	case isLabel && s.has(term):
		a.refuse("%s: %.40q is both a %s and a column; write 1*%[2]s for the %[3]s, or %[2]s* for the column",
			option, term, s.noun)
	case isLabel:
	case term == "":
		a.refuse("%s: a term is empty", option)
	case s.has(term):
		factor, scope = term, ""
	case len(parts) > 1 && parts[0] != "":
		factor, scope = parts[0], strings.Join(parts[1:], "*")
	case !strings.ContainsAny(term, `<>="`):
		a.refuse("%s: %.40q is neither a %s nor a column; %s", option, term, s.noun, s.describeColumns())
	}
	if scope == "" {
		for v := range int32(s.count) {
			vertices = append(vertices, v)
		}
	} else {
		vertices = a.vertices(option, scope)
	}
	if a.Err != nil {
		return nil, nil
	}
	return vertices, a.coefficients(factor, vertices)
}

// coefficients returns a factor's value at each of some vertices, which ascend. No factor is 1.
func (a *annotator) coefficients(factor string, vertices []int32) []string {
	if factor == "" || isConstant(a.sites, factor) {
		return slices.Repeat([]string{cmp.Or(factor, "1")}, len(vertices))
	}
	values := a.values(a.sites, factor, func(v int, _ string) bool {
		_, counted := slices.BinarySearch(vertices, int32(v))
		return !counted || a.isExcluded(v)
	})
	coefficients := slices.Repeat([]string{"0"}, len(vertices))
	for i, v := range vertices {
		if a.Err == nil && values[v] != "" {
			coefficients[i] = values[v]
		}
	}
	return coefficients
}
