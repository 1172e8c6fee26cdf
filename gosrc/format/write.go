package format

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/decomp"
	"resdom/gosrc/instance"
)

// printer writes lines. Flush returns the first error.
type printer struct{ *bufio.Writer }

func newPrinter(w io.Writer) printer { return printer{bufio.NewWriterSize(w, 32<<10)} }

// line writes prefix, then the numbers with spaces between them.
func (p printer) line(prefix string, numbers ...int64) {
	text := append(p.AvailableBuffer(), prefix...)
	for i, number := range numbers {
		if i > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, number, 10)
	}
	p.Write(append(text, '\n'))
}

// WriteSolution writes a PACE solution: the size, then one vertex a line.
func WriteSolution(w io.Writer, selected []int32, labels Labels) error {
	p := newPrinter(w)
	p.line("", int64(len(selected)))
	return p.vertices(selected, labels)
}

// WriteCover writes a vertex cover of a graph with this many vertices, as PACE 2019 does.
func WriteCover(w io.Writer, vertices int, selected []int32, labels Labels) error {
	p := newPrinter(w)
	p.line("s vc ", int64(vertices), int64(len(selected)))
	return p.vertices(selected, labels)
}

func (p printer) vertices(selected []int32, labels Labels) error {
	for _, v := range selected {
		if labels == nil {
			p.line("", int64(v)+1)
		} else {
			p.line(spell(labels[v], false))
		}
	}
	return p.Flush()
}

// WriteDecomposition writes a PACE .td file for a graph with this many vertices.
// Its bags must hold numbers, so comments give the labels.
func WriteDecomposition(w io.Writer, tree *decomp.Tree, vertices int, labels Labels) error {
	p := newPrinter(w)
	p.line("s td ", int64(len(tree.Bags)), int64(tree.Width()+1), int64(vertices))
	p.labels(labels)
	var numbers []int64
	for i, bag := range tree.Bags {
		numbers = append(numbers[:0], int64(i)+1)
		for _, v := range bag {
			numbers = append(numbers, int64(v)+1)
		}
		p.line("b ", numbers...)
	}
	for _, edge := range tree.Edges {
		p.line("", int64(edge[0])+1, int64(edge[1])+1)
	}
	return p.Flush()
}

// writtenAs gives the format for each extension that stands for one which is written.
var writtenAs = map[string]Format{
	".gr": PACE, ".col": DIMACS, ".clq": DIMACS, ".dimacs": DIMACS, ".g6": Graph6, ".graph6": Graph6,
	".csv": EdgeList, ".tsv": EdgeList, ".txt": EdgeList, ".edges": EdgeList, ".edgelist": EdgeList,
}

// unwritten holds the extensions of other formats: graphs, problems and answers, data, pictures and archives.
var unwritten = strings.Fields(`
	.graphml .graphmlz .gml .gexf .gdf .gephi .dot .gv .net .paj .pajek .mtx .mm .graph .metis .chaco .sif .s6 .sparse6
	.d6 .digraph6 .b .adj .adjlist .al .el .elist .ncol .lgl .lg .lgz .lgf .gw .leda .dl .vna .tgf .tlp .gt .gxl .xgmml
	.cx .cx2 .cyjs .cys .gal .gwt .nwb .konect .snap .gpickle .osm .rdf .ttl .nt .owl .alist .dem
	.hgr .hs .scp .td .sol .cnf .wcnf .opb .pbp .lp .mps .tsp .stp
	.json .jsonl .ndjson .geojson .xml .yaml .yml .toml .html .htm .md .tex .tab .psv .xls .xlsx .xlsm .ods .doc .docx
	.pkl .pickle .joblib .npy .npz .mat .h5 .hdf5 .parquet .feather .arrow .db .sqlite .rds .rdata .shp .gpkg
	.pt .py .ipynb .png .jpg .jpeg .gif .svg .pdf .eps .ps
	.tar .tgz .7z .rar .zst .zstd .lz4 .lzma .lz .br .z .gzip .bzip2 .gz .xz .bz2 .zip`)

// FormatOf returns the format that a file's name stands for, which is PACE by default.
func FormatOf(name string) Format {
	extension, _ := extensions(name)
	return cmp.Or(writtenAs[extension], PACE)
}

// FormatToWrite returns the format that a file's name stands for, or "" if it stands for none.
// The name of a format that is not written is an error.
func FormatToWrite(name string) (Format, error) {
	extension, _ := extensions(name)
	if slices.Contains(unwritten, extension) {
		return "", fmt.Errorf("%s: resdom does not write %s files; use .gr for a graph with its problem, "+
			"or .col, .g6, .csv, .tsv or .edges, each perhaps with .gz, .xz, .bz2 or .zip", name, extension)
	}
	return writtenAs[extension], nil
}

// WriteFile writes a graph in file.Format, with the compression and the separator
// that name stands for. graph6 and edge lists hold the graph alone.
func WriteFile(w io.Writer, name string, file *GraphFile) error {
	if file.Format == Graph6 && len(file.Graph.Loops()) > 0 {
		return errors.New("graph6 cannot hold a self-loop: remove the loops, or write a .gr file")
	}
	extension, packing := extensions(name)
	return writePacked(w, packing, func(w io.Writer) error {
		switch {
		case file.Format == Graph6 || file.Format == Digraph6 && file.Graph.Directed():
			return writeGraph6(w, file.Graph)
		case file.Format == EdgeList:
			return writeEdgeList(w, file, extension)
		}
		return WriteGraph(w, file)
	})
}

// Writable reports whether WriteFile writes this format. For any other it writes PACE.
func (f Format) Writable() bool { return f == PACE || f == DIMACS || f == Graph6 || f == EdgeList }

// WriteGraph writes a PACE .gr file, or DIMACS if that is its format.
func WriteGraph(w io.Writer, file *GraphFile) error {
	g := file.Graph
	for _, text := range file.Fractions {
		if _, ok := parseFraction(text); !ok {
			return fmt.Errorf("the weight %.40q is not a number of at most %d characters", text, maxWeightBytes)
		}
	}
	for _, text := range file.PenaltyTexts {
		if err := CheckPenalty(cmp.Or(text, "0")); err != nil {
			return err
		}
	}
	p := newPrinter(w)
	header, weight, edge := "p tw ", "c resdom weight ", ""
	if file.Format == DIMACS {
		header, weight, edge = "p edge ", "n ", "e "
	} else if file.Dominating {
		header = "p ds "
	} else if file.Covering {
		header = "p td "
	} else if file.Format.HoldsSets() {
		header = "p hs "
	}
	p.line(header, int64(g.Order()), int64(g.Size()+len(g.Loops())+len(file.Hyperedges)))
	if file.Distance > 1 {
		p.line("c resdom distance ", int64(file.Distance))
	}
	if g.Directed() {
		p.line("c resdom directed")
	}
	p.statement(file.Statement)
	p.ownSets("c resdom sigma-at ", file.SigmaAt)
	p.ownSets("c resdom rho-at ", file.RhoAt)
	if file.PythonLabels {
		p.line("c resdom labels python")
	}
	p.labels(file.Labels)
	p.column("c resdom shift ", file.Shifts, 0)
	if file.Fractions == nil {
		p.column(weight, file.Weights, 1)
	}
	for v, text := range file.Fractions {
		fmt.Fprintf(p, "%s%d %s\n", weight, v+1, text)
	}
	for v, text := range file.PenaltyTexts {
		if text != "" {
			fmt.Fprintf(p, "c resdom penalty %d %s\n", v+1, text)
		}
	}
	for v, choice := range file.Choices {
		if choice&instance.Include != 0 {
			p.line("c resdom include ", int64(v)+1)
		}
		if choice&instance.Exclude != 0 {
			p.line("c resdom exclude ", int64(v)+1)
		}
	}
	for _, relation := range file.Relations {
		p.relation(relation)
	}
	for i, members := range file.Hyperedges {
		if len(members) == 0 {
			return fmt.Errorf("set %d is empty, which a file cannot say", i+1)
		}
		numbers := make([]int64, len(members))
		for at, v := range members {
			numbers[at] = int64(v) + 1
		}
		p.line("", numbers...)
	}
	for u := range g.Order() {
		if g.HasLoop(u) {
			p.line(edge, int64(u)+1, int64(u)+1)
		}
		for _, v := range g.Successors(u) {
			if u < int(v) || g.Directed() {
				p.line(edge, int64(u)+1, int64(v)+1)
			}
		}
	}
	return p.Flush()
}

func (p printer) statement(stated Statement) {
	if stated.Problem != nil {
		p.line("c resdom problem " + stated.Problem.Name)
	}
	if stated.Sigma != nil {
		p.line("c resdom sigma " + stated.Sigma.String())
	}
	if stated.Rho != nil {
		p.line("c resdom rho " + stated.Rho.String())
	}
}

func (p printer) column(prefix string, values []int64, fallback int64) {
	for v, value := range values {
		if value != fallback {
			p.line(prefix, int64(v)+1, value)
		}
	}
}
