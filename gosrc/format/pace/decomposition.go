package pace

import (
	"io"
	"math"
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
)

const treeHeader = `"s td BAGS LARGEST-BAG VERTICES"`

// bagLine is a bag as the file gives it. Its members end at members[end].
type bagLine struct {
	index     int32
	line, end int
}

const bagBytes = 48 // a bagLine, and the bag's slice in the tree

type treeReader struct {
	*scan.Scanner
	vertices   int
	headerLine int // 0 until the header has been read
	bagCount   int // as declared
	largestBag int64
	bags       []bagLine
	members    []int32
	edges      [][2]int32
}

// ReadDecomposition reads a PACE .td file for a graph with this many vertices.
// It checks the file against its own header; (*decomp.Tree).Validate checks
// that it decomposes the graph. Each bag is returned ascending, without the
// repeats that some published decompositions have.
func ReadDecomposition(source graphfile.Source, vertices int) (*decomp.Tree, error) {
	r := treeReader{Scanner: scan.New(source), vertices: vertices}
	for r.NextLine() {
		if r.AtComment() {
			continue
		}
		if r.AtNumber() && r.headerLine != 0 {
			r.readEdge()
			continue
		}
		switch word := r.Word(); {
		case string(word) == "s":
			r.readHeader()
		case r.headerLine == 0:
			r.Fail("expected the header, %s, but found %.40q", treeHeader, word)
		case string(word) == "b":
			r.readBag()
		default:
			r.Fail(`expected a bag, "b NUMBER VERTEX...", or an edge between bags, but found %.40q`, word)
		}
	}
	tree := r.finish()
	if r.Err != nil {
		return nil, r.Err
	}
	return tree, nil
}

func (r *treeReader) readHeader() {
	if r.headerLine != 0 {
		r.Fail("a second header; the first is on line %d", r.headerLine)
	}
	if kind := r.Word(); string(kind) != "td" {
		r.Fail("the header must be %s, but its second word is %.40q", treeHeader, kind)
	}
	r.headerLine = r.Line
	r.bagCount = int(r.Integer("the number of bags", 0, math.MaxInt32))
	r.largestBag = r.Count("the size of the largest bag")
	vertices := r.Count("the number of vertices")
	r.EndLine("the number of vertices")
	if vertices != int64(r.vertices) {
		r.Fail("the decomposition is of a graph with %d vertices, but this graph has %d", vertices, r.vertices)
	}
}

func (r *treeReader) readBag() {
	if len(r.edges) > 0 {
		r.Fail("a bag comes after an edge; all bags must come first")
	}
	index, start := r.Index("a bag's number", r.bagCount), len(r.members)
	for r.More() {
		r.members = scan.Append(r.Scanner, r.members, r.Index("a vertex", r.vertices), 4)
	}
	slices.Sort(r.members[start:])
	bag := slices.Compact(r.members[start:])
	r.members = r.members[:start+len(bag)]
	if int64(len(bag)) > r.largestBag {
		r.Fail("bag %d has %d vertices, but the header on line %d says that the largest has %d",
			index+1, len(bag), r.headerLine, r.largestBag)
	}
	r.bags = scan.Append(r.Scanner, r.bags, bagLine{index: index, line: r.Line, end: len(r.members)}, bagBytes)
}

func (r *treeReader) readEdge() {
	edge := [2]int32{r.Index("a bag's number", r.bagCount), r.Index("a bag's number", r.bagCount)}
	r.EndLine("an edge's two bags")
	r.edges = scan.Append(r.Scanner, r.edges, edge, 8)
}

func (r *treeReader) finish() *decomp.Tree {
	switch {
	case r.Line == 0:
		r.Fail("the file is empty; a decomposition starts with %s", treeHeader)
	case r.headerLine == 0:
		r.Fail("the file ends without a header, %s", treeHeader)
	case len(r.bags) < r.bagCount:
		r.Fail("the file ends after %d of the %d bags that the header on line %d declares",
			len(r.bags), r.bagCount, r.headerLine)
	}
	if r.Err != nil {
		return nil
	}
	tree := &decomp.Tree{Bags: make([][]int32, r.bagCount), Edges: r.edges}
	given := make([]bool, r.bagCount)
	start := 0
	for _, bag := range r.bags {
		if given[bag.index] {
			r.FailAt(bag.line, "bag %d is given twice", bag.index+1)
			return nil
		}
		given[bag.index], tree.Bags[bag.index] = true, r.members[start:bag.end:bag.end]
		start = bag.end
	}
	if largest := tree.Width() + 1; int64(largest) != r.largestBag {
		r.FailAt(r.headerLine, "the header says that the largest bag has %d vertices, but it has %d",
			r.largestBag, largest)
	}
	return tree
}

// WriteDecomposition writes a PACE .td file for a graph with this many vertices.
// Its bags must hold numbers, so comments give the labels.
func WriteDecomposition(w io.Writer, tree *decomp.Tree, vertices int, labels graphfile.Labels) error {
	p := newPrinter(w)
	p.Line("s td ", int64(len(tree.Bags)), int64(tree.Width()+1), int64(vertices))
	p.labels(labels)
	var numbers []int64
	for i, bag := range tree.Bags {
		numbers = append(numbers[:0], int64(i)+1)
		for _, v := range bag {
			numbers = append(numbers, int64(v)+1)
		}
		p.Line("b ", numbers...)
	}
	for _, edge := range tree.Edges {
		p.Line("", int64(edge[0])+1, int64(edge[1])+1)
	}
	return p.Flush()
}
