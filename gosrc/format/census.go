package format

import (
	"bytes"
	"math"
	"slices"

	"resdom/gosrc/graph"
)

// census is what the rows show of a first line that may count them.
type census struct {
	header     []int64
	n, m       int64 // m is -1 if it is not given
	rows, lone int64 // all of them, and those of one number
	fields     int64
	strays     int // rows with a vertex that is past n, or is no number
	narrow     int // the least width of a row
	wide       int // and the greatest
	low, high  int64
	hasN, hasM bool // a row has that number
	descending bool // no row starts with a greater vertex than the line before, and the first is next to n
}

// takeCensus reads ahead for as long as the first line may count the vertices. The fields that hold
// vertices are those that vertexAt accepts. It returns nil if that line counts nothing.
func (s *scanner) takeCensus(vertexAt func(field int) bool, most int) *census {
	c := &census{m: -1, narrow: math.MaxInt, low: math.MaxInt64, descending: true}
	var fields [][]byte
	var last int64
	for _, line := range s.allAhead {
		fields = splitNumbers(fields[:0], line, max(most, 4))
		if len(fields) == 0 || statedSeparator(line) != 0 {
			continue
		}
		if c.header == nil {
			for _, field := range fields {
				c.header = append(c.header, natural(field))
			}
			c.n, last = c.header[0], c.header[0]
			if slices.Min(c.header) < 0 || len(fields) > 4 || c.n > graph.MaxVertices {
				return nil
			}
			if len(fields) > 1 {
				c.m = c.header[1]
			}
			continue
		}
		c.rows++
		if len(fields) == 1 {
			c.lone++
		}
		c.narrow, c.wide = min(c.narrow, len(fields)), max(c.wide, len(fields))
		c.fields += int64(len(fields))
		stray := false
		for i, field := range fields {
			if !vertexAt(i) {
				continue
			}
			if v := natural(field); v < 0 || v > c.n {
				stray = true
			} else {
				c.low, c.high, c.hasN, c.hasM = min(c.low, v), max(c.high, v), c.hasN || v == c.n, c.hasM || v == c.m
			}
		}
		if len(c.header) > 1 && c.rows > max(2*c.m, c.n)+2 && c.header[len(c.header)-1] < c.rows/2 && !c.foreign() {
			return nil
		}
		first := natural(fields[0])
		c.descending = c.descending && first <= last && (c.rows > 1 || first >= c.n-1 || first == c.m)
		last = first
		if stray {
			c.strays++
			if c.strays > 1 {
				return nil
			}
		}
	}
	if c.header == nil || s.err != nil {
		return nil
	}
	return c
}

// dense reports whether the rows are too many, or their vertices too low, to stay below n by chance.
func (c *census) dense() bool { return c.rows >= 200 || c.low <= 1 || 8*c.rows >= c.n }

// foreign reports whether the first line would make an odd edge: a self-loop, or one apart from the rest.
func (c *census) foreign() bool { return c.m == c.n || c.m > c.n+1 || !c.hasN && !c.hasM }

// recogniseCounted judges whether the first line counts the edges below it.
// A file that does not quite add up is like one, so that reading it says what is wrong.
func (s *scanner) recogniseCounted() verdict {
	c := s.takeCensus(func(field int) bool { return field < 2 }, 0)
	switch {
	case c == nil || len(c.header) > 3:
		return unlike
	case len(c.header) == 1:
		return s.judgeOrder(c)
	case c.rows == 0:
		if len(c.header) == 2 && c.m == 0 && c.n > 1 {
			s.warn(s.sampled().line, "the only row is read as an edge; give %s if it counts the vertices and the edges", s.formatOption(CountedEdges))
		}
		return unlike
	case c.wide < 2 || c.lone > 1:
		return unlike
	case len(c.header) == 3 && c.header[1] == c.n:
		c.m = c.header[2]
		if c.rows == c.m && c.strays == 0 && c.n > 1 || c.wide == 2 && c.rows > 1 || c.rows > 4 && c.rows < c.m && c.low > 0 && c.strays == 0 {
			return like
		}
		return unlike
	case len(c.header) == 3:
		if c.wide == 2 && c.rows > 1 && (c.rows == c.m || c.rows == c.header[2]) || c.rows == c.m && c.strays == 0 && c.m > c.n+1 {
			return doubtful
		}
		return unlike
	}
	foreign, exact := c.foreign() || c.narrow > 2, c.rows == c.m || c.rows == 2*c.m && c.m > 1
	switch {
	case c.strays > 0 || c.low == 0 && c.high == c.n:
		if (foreign || c.m > c.n && !c.hasM) && exact && c.rows > 4 || c.descending && exact && c.strays == 0 {
			return doubtful
		}
	case exact && (foreign || c.m > c.n):
		return like
	case exact && c.rows >= 20 && !c.descending:
		return likely
	case c.rows == c.m || exact && s.try(readCountedEdges) != nil:
		return doubtful
	case c.descending && c.m <= c.n+1 && c.m != c.n || !c.dense():
	case foreign && c.rows > 1 || c.rows < c.m && c.rows > 2:
		return like
	}
	return unlike
}

// judgeOrder is recogniseCounted for a first line of one number.
func (s *scanner) judgeOrder(c *census) verdict {
	if rows := s.sampled().rows; len(rows) > 2 && countFilled(rows[1]) == 1 && countFilled(rows[2]) > 1 {
		if s.try(readCountedEdges) != nil && c.rows > 2 {
			return like
		}
	}
	switch {
	case c.lone > 0 || c.rows == 0:
		return unlike
	case c.strays > 0 || c.low == 0 && c.high == c.n:
		if c.strays > 0 && !c.hasN && c.rows > 4 && c.dense() {
			return doubtful
		}
		return unlike
	case c.hasN: // as a lone vertex it would say nothing
		return like
	case 4*c.rows >= c.n && c.dense():
		return likely
	}
	return doubtful
}

// recogniseMETIS judges whether the file is METIS. One that is damaged is likely.
func (s *scanner) recogniseMETIS() verdict {
	t := s.sampled()
	h, ok := parseMETISHeader(splitNumbers(nil, t.lines[0], 4))
	if !ok || h.vertices == 0 || t.separator != ' ' && t.separator != '\t' {
		return unlike
	}
	lead, width := h.sizes+h.weights, countFilled(t.rows[0])
	named := s.namedFormat() == METIS
	uniform := !slices.ContainsFunc(t.rows[1:], func(row []cell) bool { return countFilled(row) != countFilled(t.rows[1]) })
	if !t.complete && uniform && countFilled(t.rows[1]) == 2 && lead == 0 && h.edges > h.vertices { // too many edges for such rows
		return unlike
	}
	c := s.takeCensus(func(field int) bool { return field >= lead && (field-lead)%h.stride == 0 }, maxRowCells)
	switch {
	case c == nil || c.rows > c.n+2:
		if named && !uniform && slices.ContainsFunc(t.rows, func(row []cell) bool { return countFilled(row) > 2 }) {
			return likely
		}
		return unlike
	case c.rows == 0:
		if blank := int64(bytes.Count(s.unread, []byte("\n"))); h.edges == 0 && (named || blank > c.n && c.n > 1) {
			return like
		}
		return unlike
	case c.rows > sampleRows && c.wide > 3 && c.narrow < c.wide && c.low > 0, c.strays == 0 && c.low > 0 && s.try(readMETIS) != nil:
		return like
	case width == 3 && c.m == c.n && c.rows == c.header[2] && c.wide <= 3 && c.rows > 1: // "n n m" and its edges
	case s.mostlyMutual(h):
		return likely
	case c.narrow == c.wide && c.wide == width:
		if width > 2 && c.strays == 0 && c.rows > 1 && c.low > 0 && (named || c.m >= c.n && c.m != c.n+1 && c.dense() && c.rows != c.m) {
			return likely
		}
	case c.wide > 2 && (c.narrow < c.wide || c.rows != c.m) && (named || c.dense() && c.rows > 1 && 2*c.m >= c.rows):
		return likely
	case width > 2 && (named || c.rows > 1 && c.rows != c.m && c.strays == 0),
		c.lone > 0 && (named || c.rows > 2 && 2*c.m >= c.fields && c.low > 0 && (c.fields >= 2*c.m-4 && c.rows >= c.n-2 || c.lone > 1 && c.foreign() && c.dense() || s.lonesRecur())):
		return likely
	}
	return unlike
}

// mostlyMutual reports whether the first rows, taken as METIS, list each other as a rule.
func (s *scanner) mostlyMutual(h metisHeader) bool {
	listed := map[[2]int64]bool{}
	var fields [][]byte
	row, before := int64(-1), 0
	for number, line := range s.allAhead {
		if row >= 0 {
			row += int64(number - before - 1) // blank rows
		}
		before = number
		if isRemark(trim(line)) {
			continue
		}
		row++
		if len(listed) > 16*sampleRows || row > 16*sampleRows {
			break
		}
		fields = splitNumbers(fields[:0], line, maxColumns)
		for i := h.sizes + h.weights; i < len(fields) && row > 0; i += h.stride {
			listed[[2]int64{row, natural(fields[i])}] = true
		}
	}
	mutual, lopsided := 0, 0
	for pair := range listed {
		if pair[0] == pair[1] {
			return false
		} else if listed[[2]int64{pair[1], pair[0]}] {
			mutual++
		} else if pair[1] <= row {
			lopsided++
		}
	}
	return mutual >= 4 && mutual > 3*lopsided
}

// lonesRecur reports whether a label that is alone in its row is in an edge too, so that it is no isolated vertex.
func (s *scanner) lonesRecur() bool {
	rows := s.sampled().rows[1:]
	seen := map[string]int{}
	for _, row := range rows {
		for _, c := range row {
			seen[string(c.text)]++
		}
	}
	return slices.ContainsFunc(rows, func(row []cell) bool { return len(row) == 1 && seen[string(row[0].text)] > 1 })
}
