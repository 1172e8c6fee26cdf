"""Reading graph files. The engine parses; this module builds the networkx graphs."""

from __future__ import annotations

import ast
import json
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing
from fractions import Fraction
from itertools import compress, islice
from typing import Any, TypedDict, Unpack

import networkx as nx

from resdom._errors import InputError, warn
from resdom._hitting import with_sets
from resdom._input.files import LITERAL_ERRORS, STATEMENT, File, name_of, opened, strings
from resdom._input.keywords import takes
from resdom._input.relations import unpack_relations
from resdom._input.sets import NO_SET
from resdom._input.settings import MAX_NUMBER, integer, memory_field
from resdom._number import Number, from_text, to_text
from resdom._transport import engine, feed
from resdom._transport.message import Message

_FROM_ZERO = ("graph6", "sparse6", "digraph6")
_SET_NOUNS = {"hitting-set": "set", "set-cover": "row", "set-cover-columns": "row"}


class ReadKeywords(TypedDict, total=False):
    format: str | None
    header: bool | None
    separator: str | None
    encoding: str | None
    memory_limit: int | str | None
    columns: Sequence[str | int] | None
    directed: bool | None
    weight: str | None


@takes(ReadKeywords)
def read(
    path: File,
    **keywords: Unpack[ReadKeywords],
) -> nx.Graph[Any]:
    """Read a graph from a file in any format that the command takes, compressed or not.

    Parameters
    ----------
    path : str, path or binary file
        It must hold one graph: `read_many` takes several.
    format : str, optional
        A name that the command's --format takes, such as "pace", "edges" or "graphml".
        By default the file's mark or its name gives it.
    header : bool, optional
        Whether an edge list's first row names its columns.
    separator : {"space", "tab", "comma", "semicolon", "bar"}, optional
        What separates an edge list's columns. The character itself will do.
    encoding : str, optional
        The file's encoding, such as "windows-1252". By default it is UTF-8.
    memory_limit : int or str, optional
        As for `solve`. A graph that would not fit raises `LimitError`.
    columns : pair of str or int, optional
        The columns of a table that hold an edge's ends: names, or numbers from 1.
    directed : bool, optional
        Whether edges are arcs. By default they are if the file says so, with a warning.
    weight : str, optional
        The vertex attribute in the file that holds the weights.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        Its nodes are the file's labels, as ints if all of them are integers. Without labels
        they are 1..n, or 0..n-1 for graph6, sparse6 and digraph6. They have the file's vertex
        attributes, and its weights and shifts as "weight" and "shift". `G.graph` holds just
        the arguments of `solve` that the file states. If some vertices have their own
        `sigma` or `rho`, it is a mapping. A hitting set or set cover file gives what
        `incidence_graph` does.

    Examples
    --------
    >>> import io
    >>> G = resdom.read(io.BytesIO(b"p ds 3 2\\nc resdom weight 2 5\\n1 2\\n2 3\\n"))
    >>> G.graph
    {'problem': 'dominating-set', 'weight': 'weight'}
    >>> resdom.solve(G, **G.graph).nodes
    {1, 3}
    """
    with closing(_open("read", path, keywords)) as graphs:
        (graph,) = graphs
    return graph


@takes(ReadKeywords)
def read_many(
    path: File,
    **keywords: Unpack[ReadKeywords],
) -> Generator[nx.Graph[Any], None, None]:
    """Iterate over a file's graphs, such as the lines of a graph6 file, in bounded memory.

    The parameters are those of `read`, and `memory_limit` holds for each graph. The file is
    read only a little ahead of the iterator, so it may be a pipe of any length.

    Returns
    -------
    generator of networkx graphs
        Closing or dropping it closes a file that it opened.

    Raises
    ------
    InputError
        From the call, if an argument cannot be used. From the iterator, at a damaged graph.

    Examples
    --------
    >>> import io
    >>> [G.number_of_edges() for G in resdom.read_many(io.BytesIO(b"BW\\nBw\\n"))]
    [2, 3]
    """
    return _open("read_many", path, keywords)


def _open(operation: str, path: File, given: ReadKeywords) -> Generator[nx.Graph[Any], None, None]:
    """Check the arguments and open the file now, and return its graphs for later."""
    names = {key: given.get(key) for key in ("format", "separator", "encoding", "weight")}
    settings = strings(name=name_of(path, "read"), **names)
    settings["columns"] = _columns(given.get("columns"))
    if names["weight"] == "":
        raise InputError("weight must name a vertex attribute, but it is empty")
    for key in "header", "directed":
        value = given.get(key)
        if value not in (None, False, True):
            raise InputError(f"{key} must be True, False or None, not {value!r}")
        settings[key] = None if value is None else bool(value)
    request = Message({"operation": operation} | memory_field(given.get("memory_limit")))
    graphs = _graphs(request, path, settings)
    next(graphs)
    return graphs


def _columns(columns: object) -> list[str] | None:
    if columns is None:
        return None
    if isinstance(columns, str):
        columns = [name.strip() for name in columns.split(",")]
    # A set has no order, and an arc has one.
    ordered = isinstance(columns, list | tuple) or hasattr(columns, "tolist")
    pair: Any = columns if ordered else ()
    names = [
        name if isinstance(name, str) else str(integer(name, "a column's number", 1, MAX_NUMBER))
        for name in pair
    ]
    if len(names) != 2 or names[0] == names[1] or "" in names:
        raise InputError(
            "columns must be a pair of different names or numbers from 1, "
            f'such as ("from", "to") or (2, 3), not {columns!r:.60}'
        )
    return names


def _graphs(request: Message, path: File, settings: dict[str, Any]) -> Generator[Any, None, None]:
    """Yield a placeholder once the engine accepts the request, and then the graphs."""
    with ExitStack() as stack:
        file = stack.enter_context(opened(path))
        number = stack.enter_context(feed.offered(file))
        request.parts["file"] = json.dumps(settings | {"feed": number}).encode()
        replies = stack.enter_context(closing(engine.replies(request)))
        engine.checked(next(replies), request, [])
        yield None
        for reply in replies:
            if "graphs" in engine.checked(reply, request, []).header:
                for message in reply.header["warnings"]:
                    warn(message)
                yield from _batch(reply, settings["name"])


def _batch(reply: Message, name: str) -> Iterator[nx.Graph[Any]]:
    """Build the graphs of a reply, one at a time. gosrc/protocol/read.go defines it."""
    vertices = iter(reply.integers("edges"))
    for fields in reply.header["graphs"]:
        nodes = _nodes(fields, name)
        G: nx.Graph[Any] = nx.DiGraph() if "directed" in fields else nx.Graph()
        G.add_nodes_from(nodes)
        ends = map(nodes.__getitem__, islice(vertices, 2 * fields["edges"]))
        G.add_edges_from(zip(ends, ends, strict=True))
        for attribute in fields.get("attributes", ()):
            pairs = zip(nodes, attribute["Values"], strict=True)
            values = {node: value for node, value in pairs if value is not None}
            nx.set_node_attributes(G, values, attribute["Name"])
        _state_problem(G, nodes, fields, reply)
        if fields["format"] in _SET_NOUNS:
            sets = enumerate(fields.get("sets", ()), 1)
            noun = _SET_NOUNS[fields["format"]]
            G = with_sets(G, {(noun, i): [nodes[v] for v in members or ()] for i, members in sets})
        yield G


def _state_problem(
    G: nx.Graph[Any], nodes: list[Any], fields: dict[str, Any], reply: Message
) -> None:
    """Put the problem that a file states in `G.graph`, and its numbers on the nodes."""
    G.graph |= {key: fields[key] for key in STATEMENT if key in fields}
    for key in "sigma", "rho":
        if f"{key}_at" in fields:
            G.graph[key] = _own_sets(fields[f"{key}_at"], nodes, fields.get(key))
    if "fractions" in fields:
        fields["weight"] = map(from_text, fields["fractions"])
    for key in "weight", "shift":
        if key in fields:
            nx.set_node_attributes(G, dict(zip(nodes, fields[key], strict=True)), key)
            G.graph[key] = key
    for key in "include", "exclude":
        if key in fields:
            G.graph[key] = {nodes[v] for v in fields[key]}
    if "relations" in fields:
        G.graph["relations"] = unpack_relations(reply, nodes)
    if "constraints" in fields:
        G.graph["constraints"] = [_constraint(stated, nodes) for stated in fields["constraints"]]
    G.graph |= {key: fields[key] for key in ("distance", "minimal") if key in fields}
    if "zero_injection" in fields:
        G.graph["zero_injection"] = set(compress(nodes, fields["zero_injection"]))
    if "penalties" in fields:
        texts = zip(nodes, fields["penalties"], strict=True)
        nx.set_node_attributes(G, {node: from_text(p) for node, p in texts if p}, "penalty")
        G.graph["penalty"] = "penalty"


def _constraint(stated: dict[str, Any], nodes: list[Any]) -> tuple[dict[Any, Number], str]:
    """Return a constraint as `solve` takes it. A file may repeat a vertex, whose terms add up."""
    vertices = stated["vertices"] or ()
    texts = stated["coefficients"] or ["1"] * len(vertices)
    terms: dict[Any, Number] = {}
    for v, text in zip(vertices, texts, strict=True):
        node = nodes[v]
        if node in terms:  # as fractions, since a sum of floats would be rounded
            terms[node] = Fraction(to_text(terms[node])) + Fraction(text)
        else:
            terms[node] = from_text(text)
    return terms, stated["allowed"]


def _own_sets(own: dict[str, Any], nodes: list[Any], shared: str | None) -> dict[Any, str]:
    """Return a mapping for `solve`, which takes no shared set beside one: so that is filled in."""
    sets = own["sets"]
    return {
        node: text
        for node, place in zip(nodes, own["places"], strict=True)
        if (text := shared if place == NO_SET else sets[place]) is not None
    }


def _nodes(fields: dict[str, Any], name: str) -> list[Any]:
    """Return the node that each vertex of a file stands for."""
    labels = fields.get("labels")
    if labels is None:
        first = 0 if fields["format"] in _FROM_ZERO else 1
        return list(range(first, first + fields["vertices"]))
    if not fields.get("python_labels"):
        return list(map(int, labels) if fields.get("integer_labels") else labels)
    nodes: dict[Any, str] = {}
    for label in labels:
        try:
            node = ast.literal_eval(label)
            earlier = nodes.setdefault(node, label)
        except LITERAL_ERRORS:
            node = None
        if node is None:
            raise InputError(f"{name}: the label {label[:40]!r} is not a Python literal for a node")
        if earlier != label:
            raise InputError(f"{name}: the labels {earlier!r} and {label!r} are equal in Python")
    return list(nodes)
