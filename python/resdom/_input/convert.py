"""Lists of edges, dicts of neighbours and adjacency matrices as networkx graphs.

What has two readings is refused, with the way to spell out each.
"""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import dataclass
from numbers import Integral, Real
from os import PathLike
from typing import Any, Protocol, TypeAlias

import networkx as nx

from resdom._errors import InputError
from resdom._input.collections import are_bits, is_missing, is_series, is_sparse, listed
from resdom._result import Node


class Matrix(Protocol):
    """An array, a sparse matrix or a data frame."""

    @property
    def shape(self) -> tuple[int, ...]: ...


GraphLike: TypeAlias = (
    "nx.Graph[Node] | Mapping[Node, Iterable[Node]] | Iterable[Collection[Node]] | Matrix"
)

_FORMS = "a networkx graph, a list of edges, a dict of neighbours or an adjacency matrix"
_UNDIRECTED_EDGE_VIEWS = ("EdgeView", "EdgeDataView", "MultiEdgeView", "MultiEdgeDataView")


def as_graph(G: Any) -> nx.Graph[Any]:
    """Return G if it is a networkx graph, and otherwise the one that it stands for."""
    if isinstance(G, nx.Graph):
        return G
    kind = type(G).__name__
    if arcs := matrix_arcs(G):
        pairs = zip(arcs.tails.tolist(), arcs.heads.tolist(), strict=True)
        return _build(range(arcs.order), pairs, arcs.directed)
    if type(G).__module__ == "networkx.classes.reportviews":
        if kind in _UNDIRECTED_EDGE_VIEWS:
            return _from_edges([edge[:2] for edge in G])
        fix = ": pass the graph itself"
    elif isinstance(G, str | bytes | PathLike) or hasattr(G, "read"):
        fix = ": the graph comes first, and resdom.read(path) reads one from a file"
    elif hasattr(G, "columns"):
        fix = ": use networkx.from_pandas_edgelist or networkx.from_pandas_adjacency"
    elif is_series(G):
        fix = ": pass its .to_dict() if it holds neighbours, or its .tolist() if it holds edges"
    elif isinstance(G, Mapping):
        return _from_neighbours(G)
    elif isinstance(G, Iterable) and not isinstance(G, type):
        return _from_edges(G)
    else:
        fix = ""
    raise InputError(f"G must be {_FORMS}, not {kind}{fix}")


def _build(nodes: Iterable[Any], edges: Iterable[Any], directed: bool = False) -> nx.Graph[Any]:
    graph: nx.Graph[Any] = nx.DiGraph() if directed else nx.Graph()
    try:
        graph.add_nodes_from((node, {}) for node in nodes)
        graph.add_edges_from(edges)
    except (TypeError, ValueError) as error:
        raise InputError(f"G names something that cannot be a node: {error}") from None
    if any(map(is_missing, graph)):
        raise InputError(
            "G names the node NaN or NA, which stands for a missing value: drop its edges"
        )
    return graph


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | nx.Graph)


def _from_edges(items: Iterable[Any]) -> nx.Graph[Any]:
    edges, rows = [], list(items)
    if _resembles_matrix(rows):
        other = ", or write each edge as a tuple" if len(rows) == 2 else ""
        raise InputError(
            f"G is a {len(rows)}×{len(rows)} nested list, which may be an adjacency matrix: "
            f"pass numpy.array(G) if it is{other}"
        )
    for index, row in enumerate(rows):
        if isinstance(row, nx.Graph):
            raise InputError("G holds graphs, not edges: solve_many takes several graphs")
        edge = tuple(row) if _is_collection(row) and not isinstance(row, Mapping) else ()
        if len(edge) != 2 and not (len(edge) == 3 and isinstance(edge[2], Mapping)):
            raise InputError(
                f"G must be {_FORMS}, but its item {index} is {row!r:.60}, not a pair of nodes; "
                "if its items list neighbours, pass dict(enumerate(G))"
            )
        edges.append(edge)
    graph = _build((), edges)
    pairs = all(isinstance(row, tuple) for row in rows)
    if not pairs and not isinstance(items, Set) and _resembles_neighbours(edges):
        raise InputError(
            "G may list edges, or each node's two neighbours: pass a dict from each node to its "
            "neighbours, as in dict(enumerate(G)), or write each edge as a tuple"
        )
    if _resembles_items(edges):
        raise InputError(
            "G may pair each node with its neighbours, or with a node that is a collection: "
            "pass dict(G) if they are neighbours, or else networkx.Graph(list(G))"
        )
    return graph


def _resembles_neighbours(rows: list[tuple[Any, ...]]) -> bool:
    """Say whether pairs are also the neighbours of nodes numbered from 0 or 1, in another graph."""
    for first in 0, 1:
        nodes = range(first, first + len(rows))
        mutual = all(
            isinstance(v, Integral) and v != u and int(v) in nodes and u in rows[int(v) - first]
            for u, row in zip(nodes, rows, strict=True)
            for v in row
        )
        if mutual:
            edges = {frozenset((u, v)) for u, row in zip(nodes, rows, strict=True) for v in row}
            return edges != set(map(frozenset, rows))
    return False


def _resembles_items(edges: list[tuple[Any, ...]]) -> bool:
    """Say whether pairs are like the items of a dict of neighbours."""
    if not edges or not all(isinstance(edge[1], tuple | frozenset) for edge in edges):
        return False
    nodes = {edge[0] for edge in edges}
    return len(nodes) == len(edges) and all(nodes.issuperset(edge[1]) for edge in edges)


def _resembles_matrix(rows: list[Any]) -> bool:
    """Say whether nested lists are square, and hold only 0 and 1 or have 0 on the diagonal."""
    if not rows or not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return False
    entries = [entry for row in rows for entry in row]
    return all(isinstance(entry, Real) for entry in entries) and (
        set(entries) <= {0, 1} or not any(row[i] for i, row in enumerate(rows))
    )


def _from_neighbours(neighbours: Mapping[Any, Any]) -> nx.Graph[Any]:
    rows = [listed(row, f"G[{node!r}]", "neighbours") for node, row in neighbours.items()]
    if _resembles_marks(rows):
        raise InputError(
            "G gives each node a row of 0 and 1, which may be a row of an adjacency matrix: "
            "list each node's neighbours once, or pass a numpy array"
        )
    arcs = [(node, other) for node, row in zip(neighbours, rows, strict=True) for other in row]
    graph = _build(neighbours, arcs)
    for node in graph:
        starts_with_key = isinstance(node, tuple) and node and node[0] in neighbours
        if starts_with_key and node not in neighbours:
            raise InputError(
                f"G lists the neighbour {node!r}, which may be the node {node[0]!r} with a "
                "weight: list only the nodes, or make the tuple a key too"
            )
    stated = set(arcs)
    for u, v in arcs:
        if v in neighbours and (v, u) not in stated:
            raise InputError(
                f"G lists {v!r} as a neighbour of {u!r} but not the reverse, so it may be "
                "directed: pass networkx.Graph(G) or networkx.DiGraph(G)"
            )
    return graph


def _resembles_marks(rows: list[list[Any]]) -> bool:
    """Say whether the rows of a dict have a 0 or a 1 for each node."""
    return len(rows) > 1 and all(len(row) == len(rows) and are_bits(row) for row in rows)


@dataclass(frozen=True)
class Arcs:
    """The entries of an adjacency matrix that are not zero, row by row, as two numpy arrays."""

    order: int
    tails: Any
    heads: Any
    directed: bool


def matrix_arcs(G: Any) -> Arcs | None:
    """Return the arcs of G if it is an array or a sparse matrix."""
    if is_sparse(G):
        return _from_matrix(G, dense=False)
    numpy = sys.modules.get("numpy")  # if it has not been imported, it cannot have made G
    if numpy and isinstance(G, numpy.ndarray):
        return _from_matrix(G, dense=True)
    return None


def _from_matrix(matrix: Any, dense: bool) -> Arcs:
    import numpy

    shape = matrix.shape
    as_edges = "pass list(map(tuple, G.tolist())) if its rows are edges"
    if len(shape) != 2 or shape[0] != shape[1]:
        fix = f": {as_edges}" if dense and shape[1:] == (2,) else ""
        raise InputError(f"G is an array of shape {shape}, but an adjacency matrix is square{fix}")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"an adjacency matrix holds real numbers, but G holds {matrix.dtype}")
    if dense:
        matrix = numpy.asarray(matrix.filled(0) if hasattr(matrix, "filled") else matrix)
        entries = matrix
    else:
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
        entries = matrix.data
    if not numpy.isfinite(entries).all():
        raise InputError("G holds NaN or an infinity: an adjacency matrix has 0 for no edge")
    if dense and shape == (2, 2) and _resembles_edges(matrix.tolist()):
        raise InputError(
            "G is a 2×2 array, which may be an adjacency matrix or two edges: "
            f"pass G != 0 if it is a matrix, or {as_edges}"
        )
    joined = matrix != 0
    one_way = joined != joined.T
    tails, heads = joined.nonzero()
    return Arcs(shape[0], tails, heads, directed=bool(one_way.any() if dense else one_way.nnz))


def _resembles_edges(rows: list[list[float]]) -> bool:
    """Say whether a 2×2 array could well be two different edges between numbered nodes."""
    (a, b), (c, d) = rows
    whole = all(entry == int(entry) for entry in (a, b, c, d))
    return whole and a != b and c != d and {a, b} != {c, d}
