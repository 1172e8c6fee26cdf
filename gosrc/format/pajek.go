package format

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/graph"
)

// pajekReader reads a Pajek network, or a project that holds one.
type pajekReader struct {
	*network
	section     string // in lower case, without its star
	sectionLine int
	headerLine  int // of *Vertices; 0 before it
	firstMode   int // the number of vertices in the first of two modes, or 0
	hasArcs     bool
	hasEdges    bool
	entries     int64 // of the matrix, so far

	rows    []pajekRow
	numbers map[int64]int32 // the vertices, if the rows do not number them 1..n
}

// pajekRow is a line that describes a vertex.
type pajekRow struct {
	line   int
	number int64
	text   []byte // after the number
}

const pajekOther = "other" // a project's partition, vector or the like

func readPajek(n *network) {
	r := pajekReader{network: n}
	for r.nextLine() {
		switch first := r.rest[0]; {
		case first == '%' || first == '#' || bytes.HasPrefix(r.rest, []byte("/*")):
		case first == '*':
			r.endSection()
			r.startSection()
		default:
			r.readLine()
		}
	}
	r.endSection()
	if r.headerLine == 0 {
		r.failAt(0, `the Pajek file has no network, which starts with "*Vertices N"`)
	}
	r.finish(kindOf(r.hasArcs && !r.hasEdges))
}

func (r *pajekReader) startSection() {
	word := r.word()
	section := strings.ToLower(strings.TrimPrefix(string(word), "*"))
	switch section {
	case "network":
		if r.headerLine != 0 {
			r.failSecondGraph()
		}
	case "vertices":
		if r.section == pajekOther {
			return
		}
		r.readHeader()
	case "arcs", "arcslist", "edges", "edgeslist", "matrix":
		if r.headerLine == 0 {
			r.fail(`%s comes before "*Vertices N"`, word)
		}
		if r.more() && r.rest[0] == ':' {
			r.drop(ofEdge, "relation")
		}
		r.hasArcs, r.hasEdges = r.hasArcs || section[0] == 'a', r.hasEdges || section[0] == 'e'
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		r.drop(ofNode, section)
		section = pajekOther
	default:
		r.fail("resdom does not read Pajek's section %.40q", word)
	}
	r.section, r.sectionLine, r.entries = section, r.line, 0
}

func (r *pajekReader) readHeader() {
	if r.headerLine != 0 {
		r.failSecondGraph()
	}
	order := r.count("the number of vertices")
	if err := graph.CheckSize(order, 0); err != nil {
		r.refuse(r.line, err)
	}
	if r.more() && r.rest[0] != '%' {
		r.firstMode = int(r.integer("the size of the first mode", 0, order))
	}
	r.order, r.headerLine = int(order), r.line
}

func (r *pajekReader) readLine() {
	kind := kindOf(strings.HasPrefix(r.section, "arcs"))
	switch r.section {
	case pajekOther:
	case "vertices":
		if len(r.rows) == r.order {
			r.fail("more vertices than the %d that line %d declares; edges come after *Edges or *Arcs", r.order, r.headerLine)
		}
		number := r.count("a vertex's number")
		if r.reserve(int64(len(r.rest))) {
			r.rows = appendWithin(r.scanner, r.rows, pajekRow{r.line, number, bytes.Clone(r.rest)}, 40)
		}
	case "arcs", "edges":
		if relation, rest, found := bytes.Cut(r.rest, []byte(":")); found && isDigits(relation) { // "2: u v" is an edge of relation 2
			r.drop(ofEdge, "relation")
			r.rest = rest
		}
		r.addEdge(r.vertex(), r.vertex(), kind)
		if r.more() && r.rest[0] != '%' {
			r.dropEdgeValues()
		}
	case "arcslist", "edgeslist":
		for u := r.vertex(); r.more() && r.rest[0] != '%'; {
			r.addEdge(u, r.vertex(), kind)
		}
	case "matrix":
		for r.more() {
			r.readEntry()
		}
	default:
		r.fail(`expected Pajek's "*Vertices N", but found %.40q`, r.rest)
	}
}

func (r *pajekReader) dropEdgeValues() {
	if r.atNumber() {
		r.drop(ofEdge, "weight")
		r.word()
	}
	if r.more() {
		r.drop(ofEdge, "drawing or time")
	}
}

func (r *pajekReader) vertex() int32 {
	if r.numbers == nil {
		return r.scanner.index("a vertex", r.order)
	}
	number := r.count("a vertex")
	v, known := r.numbers[number]
	if !known {
		r.fail("no vertex has the number %d", number)
	}
	return v
}

func (r *pajekReader) matrixShape() (rows, columns int64) {
	if r.firstMode > 0 {
		return int64(r.firstMode), int64(r.order - r.firstMode)
	}
	return int64(r.order), int64(r.order)
}

// readEntry reads one number of the matrix, whose rows may span lines.
func (r *pajekReader) readEntry() {
	rows, columns := r.matrixShape()
	word := r.word()
	value, err := strconv.ParseFloat(string(word), 64)
	switch {
	case err != nil || math.IsNaN(value):
		r.fail("an entry of the matrix must be a number, not %.40q", word)
	case r.entries == rows*columns:
		r.fail("the matrix has more than its %d by %d entries", rows, columns)
	case value != 0:
		r.addEdge(int32(r.entries/columns), int32(r.entries%columns)+int32(r.firstMode), kindOf(r.firstMode == 0))
		if value != 1 {
			r.drop(ofEdge, "weight")
		}
	}
	r.entries++
}

func (r *pajekReader) endSection() {
	rows, columns := r.matrixShape()
	switch {
	case r.err != nil:
	case r.section == "matrix" && r.entries < rows*columns:
		r.failAt(r.sectionLine, "the matrix ends after %d of its %d by %d entries", r.entries, rows, columns)
	case r.section == "vertices" && len(r.rows) > 0 && r.reserve(int64(r.order)*bytesPerLabel):
		line := r.line
		r.placeRows()
		r.line, r.rows = line, nil
	}
}

// placeRows labels the vertices. One with no label goes by its number. If each
// has a row, any numbers will do, as networkx writes its nodes' "id".
func (r *pajekReader) placeRows() {
	foreign := len(r.rows) == r.order && slices.ContainsFunc(r.rows, func(row pajekRow) bool { return row.number < 1 || row.number > int64(r.order) })
	numbers := make(map[int64]int32, len(r.rows))
	r.ids = make(Labels, r.order)
	for v := range r.ids {
		r.ids[v] = strconv.Itoa(v + 1)
	}
	for i, row := range r.rows {
		v := int32(row.number - 1)
		r.line = row.line
		if foreign {
			v, r.ids[i] = int32(i), strconv.FormatInt(row.number, 10)
		} else if row.number < 1 || row.number > int64(r.order) {
			r.fail("a vertex must be in 1..%d, not %d", r.order, row.number)
		}
		if _, repeated := numbers[row.number]; repeated {
			r.fail("a second vertex has the number %d", row.number)
		}
		if r.err != nil {
			return
		}
		numbers[row.number] = v
		r.describe(v, string(r.checkText(row.text)))
	}
	if foreign {
		r.numbers = numbers
	}
	if label := r.attributes["label"]; label != nil {
		for v, id := range r.ids {
			if v >= len(label.values) || label.values[v] == nil {
				r.setAttribute(int32(v), "label", id)
			}
		}
		r.labelBy("label")
	}
}

// describe reads a vertex's label, coordinates, shape, and pairs of a name and a value.
func (r *pajekReader) describe(v int32, text string) {
	var fields []string
	for text = strings.TrimSpace(text); text != "" && len(fields) < 2*maxNodeAttributes && r.err == nil; text = strings.TrimSpace(text) {
		if len(fields) > 0 && text[0] == '[' && text[len(text)-1] == ']' {
			r.drop(ofNode, "time")
			break
		}
		var field string
		field, text = r.cutField(text)
		fields = append(fields, unescapeEntities(field, nil))
	}
	if len(fields) == 0 {
		return
	}
	r.setAttribute(v, "label", fields[0])
	fields = fields[1:]
	for _, axis := range []string{"x", "y", "z"} {
		if len(fields) == 0 {
			return
		}
		if coordinate, numeric := numberOrText(fields[0]).(json.Number); numeric {
			r.setAttribute(v, axis, coordinate)
			fields = fields[1:]
		}
	}
	if len(fields)%2 == 1 {
		r.setAttribute(v, "shape", fields[0])
		fields = fields[1:]
	}
	for pair := range slices.Chunk(fields, 2) {
		if pair[0] != "label" {
			r.setAttribute(v, pair[0], untypedValue(pair[1]))
		}
	}
}

// cutField splits text after a word or a string. networkx escapes no quote, so a string
// ends at a quote before a space: the first that leaves its inner quotes in pairs, if any does.
func (r *pajekReader) cutField(text string) (field, rest string) {
	if text[0] != '"' {
		end := strings.IndexAny(text, " \t")
		if end < 0 {
			return text, ""
		}
		return text[:end], text[end:]
	}
	end, paired := 0, true
	for i := 1; i < len(text) && (end == 0 || i <= MaxLabelBytes); i++ {
		if text[i] != '"' {
			continue
		}
		closes := i+1 == len(text) || text[i+1] == ' ' || text[i+1] == '\t'
		if closes && (paired || end == 0) {
			end = i
		}
		if closes && paired {
			break
		}
		paired = !paired
	}
	if end == 0 {
		r.fail("a quote is not closed before a space or the line's end")
		return "", ""
	}
	return text[1:end], text[end+1:]
}
