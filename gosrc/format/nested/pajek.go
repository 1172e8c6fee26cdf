package nested

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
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
	for r.NextLine() {
		switch first := r.Rest[0]; {
		case first == '%' || first == '#' || bytes.HasPrefix(r.Rest, []byte("/*")):
		case first == '*':
			r.endSection()
			r.startSection()
		default:
			r.readLine()
		}
	}
	r.endSection()
	if r.headerLine == 0 {
		r.FailAt(0, `the Pajek file has no network, which starts with "*Vertices N"`)
	}
	r.finish(scan.KindOf(r.hasArcs && !r.hasEdges))
}

func (r *pajekReader) startSection() {
	word := r.Word()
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
			r.Fail(`%s comes before "*Vertices N"`, word)
		}
		if r.More() && r.Rest[0] == ':' {
			r.drop(ofEdge, "relation")
		}
		r.hasArcs, r.hasEdges = r.hasArcs || section[0] == 'a', r.hasEdges || section[0] == 'e'
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		r.drop(ofNode, section)
		section = pajekOther
	default:
		r.Fail("resdom does not read Pajek's section %.40q", word)
	}
	r.section, r.sectionLine, r.entries = section, r.Line, 0
}

func (r *pajekReader) readHeader() {
	if r.headerLine != 0 {
		r.failSecondGraph()
	}
	order := r.Count("the number of vertices")
	if err := graph.CheckSize(order, 0); err != nil {
		r.Refuse(r.Line, err)
	}
	if r.More() && r.Rest[0] != '%' {
		r.firstMode = int(r.Integer("the size of the first mode", 0, order))
	}
	r.order, r.headerLine = int(order), r.Line
}

func (r *pajekReader) readLine() {
	kind := scan.KindOf(strings.HasPrefix(r.section, "arcs"))
	switch r.section {
	case pajekOther:
	case "vertices":
		if len(r.rows) == r.order {
			r.Fail("more vertices than the %d that line %d declares; edges come after *Edges or *Arcs",
				r.order, r.headerLine)
		}
		number := r.Count("a vertex's number")
		if r.Reserve(int64(len(r.Rest))) {
			row := pajekRow{line: r.Line, number: number, text: bytes.Clone(r.Rest)}
			r.rows = scan.Append(r.Scanner, r.rows, row, 40)
		}
	case "arcs", "edges":
		// "2: u v" is an edge of relation 2.
		if relation, rest, found := bytes.Cut(r.Rest, []byte(":")); found && lex.IsDigits(relation) {
			r.drop(ofEdge, "relation")
			r.Rest = rest
		}
		r.addEdge(r.vertex(), r.vertex(), kind)
		if r.More() && r.Rest[0] != '%' {
			r.dropEdgeValues()
		}
	case "arcslist", "edgeslist":
		for u := r.vertex(); r.More() && r.Rest[0] != '%'; {
			r.addEdge(u, r.vertex(), kind)
		}
	case "matrix":
		for r.More() {
			r.readEntry()
		}
	default:
		r.Fail(`expected Pajek's "*Vertices N", but found %.40q`, r.Rest)
	}
}

func (r *pajekReader) dropEdgeValues() {
	if r.AtNumber() {
		r.drop(ofEdge, "weight")
		r.Word()
	}
	if r.More() {
		r.drop(ofEdge, "drawing or time")
	}
}

func (r *pajekReader) vertex() int32 {
	if r.numbers == nil {
		return r.Scanner.Index("a vertex", r.order)
	}
	number := r.Count("a vertex")
	v, known := r.numbers[number]
	if !known {
		r.Fail("no vertex has the number %d", number)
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
	word := r.Word()
	value, err := strconv.ParseFloat(string(word), 64)
	switch {
	case err != nil || math.IsNaN(value):
		r.Fail("an entry of the matrix must be a number, not %.40q", word)
	case r.entries == rows*columns:
		r.Fail("the matrix has more than its %d by %d entries", rows, columns)
	case value != 0:
		r.addEdge(int32(r.entries/columns), int32(r.entries%columns)+int32(r.firstMode), scan.KindOf(r.firstMode == 0))
		if value != 1 {
			r.drop(ofEdge, "weight")
		}
	}
	r.entries++
}

func (r *pajekReader) endSection() {
	rows, columns := r.matrixShape()
	switch {
	case r.Err != nil:
	case r.section == "matrix" && r.entries < rows*columns:
		r.FailAt(r.sectionLine, "the matrix ends after %d of its %d by %d entries", r.entries, rows, columns)
	case r.section == "vertices" && len(r.rows) > 0 && r.Reserve(int64(r.order)*scan.BytesPerLabel):
		line := r.Line
		r.placeRows()
		r.Line, r.rows = line, nil
	}
}

// placeRows labels the vertices. One with no label goes by its number. If each
// has a row, any numbers will do, as networkx writes its nodes' "id".
func (r *pajekReader) placeRows() {
	outOfRange := func(row pajekRow) bool { return row.number < 1 || row.number > int64(r.order) }
	foreign := len(r.rows) == r.order && slices.ContainsFunc(r.rows, outOfRange)
	numbers := make(map[int64]int32, len(r.rows))
	r.ids = make(graphfile.Labels, r.order)
	for v := range r.ids {
		r.ids[v] = strconv.Itoa(v + 1)
	}
	for i, row := range r.rows {
		v := int32(row.number - 1)
		r.Line = row.line
		if foreign {
			v, r.ids[i] = int32(i), strconv.FormatInt(row.number, 10)
		} else if outOfRange(row) {
			r.Fail("a vertex must be in 1..%d, not %d", r.order, row.number)
		}
		if _, repeated := numbers[row.number]; repeated {
			r.Fail("a second vertex has the number %d", row.number)
		}
		if r.Err != nil {
			return
		}
		numbers[row.number] = v
		r.describe(v, string(r.CheckText(row.text)))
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
	text = strings.TrimSpace(text)
	for text != "" && len(fields) < 2*maxNodeAttributes && r.Err == nil {
		if len(fields) > 0 && text[0] == '[' && text[len(text)-1] == ']' {
			r.drop(ofNode, "time")
			break
		}
		var field string
		field, text = r.cutField(text)
		fields = append(fields, unescapeEntities(field, nil))
		text = strings.TrimSpace(text)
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
	for i := 1; i < len(text) && (end == 0 || i <= graphfile.MaxLabelBytes); i++ {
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
		r.Fail("a quote is not closed before a space or the line's end")
		return "", ""
	}
	return text[1:end], text[end+1:]
}
