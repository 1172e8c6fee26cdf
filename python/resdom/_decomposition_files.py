"""Tree decompositions as PACE `.td` files. The engine parses, prints and validates."""

from __future__ import annotations

import json

from resdom._input.convert import GraphLike, as_graph
from resdom._input.decomposition import Decomposition, Tree, pack_decomposition, unpack_tree
from resdom._input.files import File, in_numeric_order, name_of, opened, store
from resdom._input.graph import Numbering
from resdom._result import Node
from resdom._transport import engine, feed


def read_decomposition(G: GraphLike[Node], path: File) -> tuple[int, Tree[Node]]:
    """Read a tree decomposition of `G` from a PACE `.td` file, compressed or not.

    The file's vertices are numbered from 1, as `write` and the command number them: in
    ascending order if all nodes are integers, and otherwise in the order of `G`.

    Parameters
    ----------
    G : graph
        As for `solve`.
    path : str, path or binary file

    Returns
    -------
    width, tree
        As from `tree_decomposition`, and so ready for ``decomposition=``. A bag that lies
        within a neighbouring one may be merged into it.

    Raises
    ------
    InputError
        If the file is malformed, or is no decomposition of `G`.

    Examples
    --------
    >>> import io
    >>> file = io.BytesIO(b"s td 2 2 3\\nb 1 1 2\\nb 2 2 3\\n1 2\\n")
    >>> width, tree = resdom.read_decomposition(nx.path_graph("abc"), file)
    >>> width, sorted(map(sorted, tree))
    (1, [['a', 'b'], ['b', 'c']])
    """
    numbering = Numbering(in_numeric_order(as_graph(G)))
    request = numbering.request("read_decomposition")
    name = name_of(path, "read")
    with opened(path) as file, feed.offered(file) as number:
        request.parts["file"] = json.dumps({"name": name, "feed": number}).encode()
        reply = engine.run(request, numbering.labels)
    return reply.header["width"], unpack_tree(reply, numbering.labels)


def write_decomposition(G: GraphLike[Node], decomposition: Decomposition[Node], path: File) -> None:
    """Write a tree decomposition of `G` as a PACE `.td` file.

    Its vertices are numbered as in the file that `write` makes of `G`. A write that fails
    leaves any earlier file as it was.

    Parameters
    ----------
    G : graph
        As for `solve`.
    decomposition : (width, tree) or tree
        As for `solve`.
    path : str, path or binary file
        Add .gz, .xz, .bz2 or .zip to compress. A name without .td replaces only a file that
        holds a decomposition with as many vertices.

    Raises
    ------
    InputError
        If it is no decomposition of `G`, or the file holds something else.
    OSError
        If the file cannot be written.

    Examples
    --------
    >>> import io
    >>> G, file = nx.complete_graph("abc"), io.BytesIO()
    >>> resdom.write_decomposition(G, resdom.tree_decomposition(G), file)
    >>> file.getvalue()
    b's td 1 3 3\\nb 1 1 2 3\\n'
    """
    numbering = Numbering(in_numeric_order(as_graph(G)))
    request = numbering.request("write_decomposition")
    request.parts |= pack_decomposition(decomposition, numbering)
    request.parts["file"] = json.dumps({"name": name_of(path, "write")}).encode()
    store(request, numbering.labels, path)
