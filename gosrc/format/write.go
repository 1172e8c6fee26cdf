package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/nauty"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/format/table"
)

// writtenAs gives the format for each extension that stands for one which is written.
var writtenAs = map[string]Format{
	".gr":       graphfile.PACE,
	".col":      graphfile.DIMACS,
	".clq":      graphfile.DIMACS,
	".dimacs":   graphfile.DIMACS,
	".g6":       graphfile.Graph6,
	".graph6":   graphfile.Graph6,
	".csv":      graphfile.EdgeList,
	".tsv":      graphfile.EdgeList,
	".txt":      graphfile.EdgeList,
	".edges":    graphfile.EdgeList,
	".edgelist": graphfile.EdgeList,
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

// FormatToWrite returns the format that a file's name stands for, or "" if it stands for none.
// The name of a format that is not written is an error.
func FormatToWrite(name string) (Format, error) {
	extension, _ := archive.Extensions(name)
	if slices.Contains(unwritten, extension) {
		return "", fmt.Errorf("%s: resdom does not write %s files; use .gr for a graph with its problem, "+
			"or .col, .g6, .csv, .tsv or .edges, each perhaps with .gz, .xz, .bz2 or .zip", name, extension)
	}
	return writtenAs[extension], nil
}

// WriteFile writes a graph in file.Format, with the compression and the separator
// that name stands for. graph6 and edge lists hold the graph alone.
func WriteFile(w io.Writer, name string, file *GraphFile) error {
	if file.Format == graphfile.Graph6 && len(file.Graph.Loops()) > 0 {
		return errors.New("graph6 cannot hold a self-loop: remove the loops, or write a .gr file")
	}
	extension, packing := archive.Extensions(name)
	return archive.Write(w, packing, func(w io.Writer) error {
		switch {
		case file.Format == graphfile.Graph6 || file.Format == graphfile.Digraph6 && file.Graph.Directed():
			return nauty.Write(w, file.Graph)
		case file.Format == graphfile.EdgeList:
			return table.WriteEdgeList(w, file, extension)
		}
		return pace.WriteGraph(w, file)
	})
}

// WriteDecompositionFile is [WriteDecomposition], with the compression that name stands for.
func WriteDecompositionFile(w io.Writer, name string, tree *decomp.Tree, vertices int) error {
	_, packing := archive.Extensions(name)
	return archive.Write(w, packing, func(w io.Writer) error { return WriteDecomposition(w, tree, vertices, nil) })
}

// NamesDecomposition reports whether a file's name is that of a decomposition, compressed or not.
func NamesDecomposition(name string) bool {
	extension, _ := archive.Extensions(name)
	return extension == ".td"
}
