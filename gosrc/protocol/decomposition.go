package protocol

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format"
	"resdom/gosrc/graph"
	"resdom/gosrc/outfile"
	"resdom/gosrc/solve"
)

func runDecompose(ctx context.Context, r *request, out *reply) error {
	g, graphErr := r.graph(out)
	options, optionsErr := r.options()
	if err := cmp.Or(graphErr, optionsErr); err != nil {
		return badInput(err)
	}
	tree, err := solve.Decompose(ctx, g, options)
	if err != nil {
		return err
	}
	out.putTree(tree)
	return nil
}

// runReadDecomposition asks for the file as "read" does, and replies as "decompose" does.
func runReadDecomposition(ctx context.Context, r *request, out *reply) error {
	g, graphErr := r.graph(out)
	settings, _, settingsErr := r.fileSettings()
	if err := cmp.Or(graphErr, settingsErr); err != nil {
		return badInput(err)
	}
	delete(out.fields, "self_loops") // which need no bag
	tree, err := format.ReadDecomposition(format.Source{
		Reader: &feed{request: r, number: settings.Feed, waiting: &graphBatch{}}, Name: settings.Name,
		MemoryLimit: solve.DefaultMemoryLimit(), Stopped: ctx.Err,
	}, g.Order())
	if err != nil {
		return readingFailure(ctx, err)
	}
	if err := checkDecomposes(tree, g, settings.Name); err != nil {
		return err
	}
	out.putTree(tree)
	return nil
}

// runWriteDecomposition writes the request's decomposition, where "write" would its graph.
func runWriteDecomposition(ctx context.Context, r *request, out *reply) error {
	g, graphErr := r.graph(out)
	tree, treeErr := r.decomposition()
	settings, _, settingsErr := r.fileSettings()
	if err := cmp.Or(graphErr, treeErr, settingsErr); err != nil {
		return badInput(err)
	}
	delete(out.fields, "self_loops")
	if err := checkDecomposes(tree, g, "the tree"); err != nil {
		return err
	}
	var text bytes.Buffer
	if err := format.WriteDecompositionFile(&text, settings.Name, tree, g.Order()); err != nil {
		return badInput(err)
	}
	var replaceable outfile.Mark
	if !format.NamesDecomposition(settings.Name) {
		replaceable = func(file *io.SectionReader) bool {
			old := format.Source{Reader: file, MemoryLimit: solve.DefaultMemoryLimit()}
			_, err := format.ReadDecomposition(old, g.Order())
			return err == nil
		}
	}
	err := r.store(ctx, &text, replaceable, out)
	if errors.Is(err, outfile.ErrForeign) {
		return badInput(fmt.Errorf("%s holds something other than a decomposition, which would be lost: "+
			"choose a name that ends in .td", settings.Name))
	}
	return err
}

func checkDecomposes(tree *decomp.Tree, g *graph.Graph, name string) error {
	fault, invalid := errors.AsType[*decomp.Fault](tree.Validate(g))
	if !invalid {
		return nil
	}
	return badInput(fmt.Errorf("%s is no decomposition of the graph: %s", name, fault.Describe(markVertex)))
}

func (r *request) decomposition() (*decomp.Tree, error) {
	bags, bagsErr := unpackRows(r.parts, "bags")
	ends, endsErr := unpack[int32](r.parts, "bag_edges")
	if len(ends)%2 != 0 {
		return nil, errors.New("a tree edge has only one end")
	}
	tree := &decomp.Tree{Bags: bags, Edges: make([][2]int32, len(ends)/2)}
	for i := range tree.Edges {
		tree.Edges[i] = [2]int32(ends[2*i:])
	}
	return tree, cmp.Or(bagsErr, endsErr)
}

func (out *reply) putTree(tree *decomp.Tree) {
	ends := make([]int32, 0, 2*len(tree.Edges))
	for _, edge := range tree.Edges {
		ends = append(ends, edge[:]...)
	}
	out.fields["width"] = tree.Width()
	out.parts.putRows("bags", tree.Bags)
	out.parts["bag_edges"] = pack(ends)
}
